"""Writes test/fixtures/chemistry/densities.json with PySCF: integrals of active spaces, and their states' density matrices."""
import json
from pathlib import Path

import numpy as np
from pyscf import ao2mo, fci, gto, mcscf, scf

FILE = Path(__file__).parents[2] / "test/fixtures/chemistry/densities.json"


def listed(array):
    return np.round(array, 11).ravel().tolist()


def case(name, atoms, spin, orbitals, electrons):
    field = scf.RHF(gto.M(atom=atoms, basis="sto-3g", spin=spin, symmetry=True, verbose=0)).run(conv_tol=1e-13)
    casci = mcscf.casci.CASCI(field, orbitals, electrons)
    one_body, constant = casci.get_h1eff()
    two_body = ao2mo.restore(1, casci.get_h2eff(), orbitals)
    solver = fci.direct_spin1.FCI()
    energies, vectors = solver.kernel(one_body, two_body, orbitals, electrons, nroots=4, ecore=constant)
    assert min(np.diff(energies)) > 1e-3
    rdm1, rdm2 = solver.make_rdm12(vectors[0], orbitals, electrons)
    return {
        "name": name, "orbitals": orbitals, "electrons": electrons, "constant": constant,
        "oneBody": listed(one_body), "twoBody": listed(two_body), "energies": listed(energies),
        "rdm1": listed(rdm1), "rdm2": listed(rdm2),
        "spinSquared": [round(fci.spin_square(vector, orbitals, electrons)[0], 9) for vector in vectors],
        "transitions": [listed(solver.trans_rdm1(vectors[0], vector, orbitals, electrons)) for vector in vectors],
    }


cases = [
    case("water with a frozen core", "O 0 0 0; H 0 0.85 0.62; H 0 -0.85 0.62", 0, 4, (2, 2)),
    case("the NH2 radical", "N 0 0 0; H 0 0.8 0.65; H 0 -0.8 0.65", 1, 5, (3, 2)),
]
FILE.write_text(json.dumps(cases, separators=(",", ":")) + "\n")
