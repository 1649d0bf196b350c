"""PySCF's lowest full-CI states and their oscillator strengths, from a geometry."""

import numpy as np
from harness import fastest, reply, request
from pyscf import fci, gto, scf

job = request()


def strengths():
    molecule = gto.M(atom=job["atoms"], basis="sto-3g", verbose=0)
    field = scf.RHF(molecule).run()
    solver = fci.FCI(field, singlet=False)
    energies, vectors = solver.kernel(nroots=job["states"])
    position = field.mo_coeff.T @ molecule.intor("int1e_r") @ field.mo_coeff
    moments = [np.tensordot(position, solver.trans_rdm1(vectors[0], v, molecule.nao, molecule.nelec), 2) for v in vectors]
    return [2 / 3 * (energy - energies[0]) * moment @ moment for energy, moment in zip(energies, moments)]


found, timing = fastest(strengths, at_least=1)
reply(cpu=timing["cpu"], strengths=found)
