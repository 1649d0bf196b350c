"""PySCF's CASSCF from a geometry, at its default tolerances."""

from harness import fastest, reply, request
from pyscf import gto, mcscf, scf

job = request()


def solve():
    molecule = gto.M(atom=job["atoms"], basis=job["basis"], verbose=0)
    return mcscf.CASSCF(scf.RHF(molecule).run(), job["orbitals"], job["electrons"]).run().e_tot


energy, times = fastest(solve, seconds=0, at_least=job["rounds"])
reply(energy=energy, cpu=times["cpu"])
