"""PySCF's CASCI energy, and its analytic forces."""

import numpy as np
from harness import fastest, reply, request
from pyscf import gto, mcscf, scf

job = request()
molecule = gto.M(atom=job["atoms"], basis=job["basis"], verbose=0)


def solve():
    return mcscf.CASCI(scf.RHF(molecule).run(conv_tol=1e-11), job["orbitals"], job["electrons"]).run()


casci, energy = fastest(solve, at_least=1)
gradient, forces = fastest(lambda: casci.nuc_grad_method().kernel(), at_least=1)
reply(energy=energy["cpu"], forces=forces["cpu"], force=np.linalg.norm(gradient[0]))
