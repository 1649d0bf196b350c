"""The matrix of the core potentials, and its gradient from the integrals that PySCF's own forces take."""

import numpy as np
from harness import fastest, reply, request
from pyscf import gto

job = request()
molecule = gto.M(atom=job["atoms"], basis=job["basis"], ecp=job["basis"], verbose=0)
density = molecule.intor("int1e_ovlp")


def gradient():
    rows = np.zeros((molecule.natm, 3))
    moved = molecule.intor("ECPscalar_ipnuc")
    for atom, (_, _, start, end) in enumerate(molecule.aoslice_by_atom()):
        rows[atom] -= 2 * np.einsum("xij,ij->x", moved[:, start:end], density[start:end])
        if molecule.atom_nelec_core(atom) > 0:
            with molecule.with_rinv_at_nucleus(atom):
                rows[atom] += 2 * np.einsum("xij,ij->x", molecule.intor("ECPscalar_iprinv"), density)
    return rows


matrix, matrix_time = fastest(lambda: molecule.intor_symmetric("ECPscalar"))
rows, gradient_time = fastest(gradient, at_least=1)
reply(energy=(density * matrix).sum(), slope=np.linalg.norm(rows), matrix=matrix_time, gradient=gradient_time)
