"""Writes test/fixtures/chemistry/lowest.json: the lowest RHF or ROHF energy that PySCF finds, without symmetry.

Each case starts from four of PySCF's guesses, and from random mixtures of the frontier orbitals of the best solution so
far. Each start is converged by Newton's method, and led on from every saddle point. It takes a minute.
"""
import numpy as np
import pyscf
from pyscf import gto, scf

from common import read, write

FILE = "chemistry/lowest.json"
GUESSES = ["minao", "atom", "sap", "1e"]
MIXTURES = 6


def stable(molecule, orbitals, occupations):
    for _ in range(6):
        field = scf.RHF(molecule).newton()
        field._scf._eri = field._eri = molecule.repulsion
        field.chkfile, field.conv_tol, field.max_cycle = None, 1e-10, 60
        field.kernel(orbitals, occupations)
        orbitals, _, is_stable, _ = field.stability(return_status=True)
        if is_stable and field.converged:
            break
    return field


def lowest(atoms, basis, charge=0, multiplicity=1, **_):
    potentials = {"default": basis} if basis == "def2-svp" else None
    molecule = gto.M(atom=atoms, basis=basis, ecp=potentials, charge=charge, spin=multiplicity - 1, verbose=0)
    molecule.repulsion = molecule.intor("int2e", aosym="s8")
    found = []
    for guess in GUESSES:
        field = scf.RHF(molecule)
        field._eri = molecule.repulsion
        field.run(init_guess=guess, chkfile=None, max_cycle=30)
        order = np.argsort(-field.mo_occ, kind="stable")
        found.append(stable(molecule, field.mo_coeff[:, order], field.mo_occ[order]))
    random = np.random.default_rng(1)
    alpha, beta = molecule.nelec
    for _ in range(MIXTURES):
        best = min(found, key=lambda field: field.e_tot)
        orbitals = best.mo_coeff.copy()
        frontier = orbitals[:, max(0, beta - 4) : alpha + 3]
        frontier[:] = frontier @ np.linalg.qr(random.normal(size=(frontier.shape[1],) * 2))[0]
        found.append(stable(molecule, orbitals, best.mo_occ))
    return min(field.e_tot for field in found)


if __name__ == "__main__":
    cases = [case | {"lowest": round(lowest(**case), 8)} for case in read(FILE)["molecules"]]
    write(FILE, {"source": f"PySCF {pyscf.__version__}", "molecules": cases})
