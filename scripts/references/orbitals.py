"""Writes test/fixtures/chemistry/orbitals.json with PySCF, and the basis file that it uses for potassium."""
import itertools
import json
from pathlib import Path

import basis_set_exchange
import numpy as np
import scipy.linalg
from pyscf import gto, mcscf, scf
from pyscf.symm import irrep_id2name

FOLDER = Path(__file__).parents[2] / "test/fixtures/chemistry"
WATER = "O 0 0 0; H 0 0.757 0.586; H 0 -0.757 0.586"
STRETCHED = "O 0 0 0; H 0 0.85 0.62; H 0 -0.85 0.62"
# The s and p subshells of the noble gas before each element.
CORES = {"H": [], "O": ["1s"], "F": ["1s"], "Na": ["1s", "2s", "2p"], "K": ["1s", "2s", "2p", "3s", "3p"]}


def solve(atoms, basis="sto-3g", spin=0, symmetry=True):
    mol = gto.M(atom=atoms, basis=basis, spin=spin, symmetry=symmetry, verbose=0)
    return scf.RHF(mol).run(conv_tol=1e-13, conv_tol_grad=1e-8, max_cycle=300)


def casci(field, orbitals, size, electrons):
    solver = mcscf.casci.CASCI(field.mol, size, electrons)
    solver.fcisolver.pspace_size = 5000
    return solver.kernel(orbitals)[0]


def rotated():
    """Programs differ in the signs of their orbitals, so the energies for all signs of the angles are listed."""
    field, angles, energies = solve(WATER, "6-31g"), [[0, 3, 0.05], [3, 7, 0.9], [1, 7, 2.5]], []
    for signs in itertools.product([1, -1], repeat=len(angles)):
        kappa = np.zeros_like(field.mo_coeff)
        for sign, (p, q, angle) in zip(signs, angles):
            kappa[p, q], kappa[q, p] = sign * angle, -sign * angle
        energies.append(casci(field, field.mo_coeff @ scipy.linalg.expm(kappa), 4, 4))
    return {"atoms": WATER, "angles": angles, "energies": sorted(energies)}


def moved():
    """The frozen and then the active orbitals, each made orthonormal by Lowdin's method in the new overlap."""
    old, new = solve(WATER, "6-31g", symmetry=False), solve(STRETCHED, "6-31g", symmetry=False)
    overlap, done = new.get_ovlp(), old.mo_coeff[:, :0]
    for block in np.split(old.mo_coeff, [3, 7], axis=1):
        block = block - done @ done.T @ overlap @ block
        done = np.hstack([done, block @ np.linalg.inv(scipy.linalg.sqrtm(block.T @ overlap @ block))])
    return {"from": WATER, "to": STRETCHED, "energy": casci(new, done, 4, 4)}


def irreps(atoms):
    field = solve(atoms)
    names = scf.hf_symm.get_orbsym(field.mol, field.mo_coeff)
    return {"atoms": atoms, "group": field.mol.groupname, "irreps": [irrep_id2name(field.mol.groupname, k) for k in names]}


def frozen(atoms, spin=0, file=None):
    """The core is the doubly filled orbitals that project most on the core shells of the MINAO or STO-6G atoms."""
    field = solve(atoms, str(FOLDER / file) if file else "sto-3g", spin)
    mol, orbitals = field.mol, field.mo_coeff
    minimal = gto.M(atom=mol._atom, unit="bohr", basis="sto-6g" if file else "minao", spin=spin)
    shells = [k for k, (_, element, shell, _) in enumerate(minimal.ao_labels(fmt=False)) if shell in CORES[element]]
    cross = gto.intor_cross("int1e_ovlp", minimal, mol)[shells] @ orbitals
    character = (cross * np.linalg.solve(minimal.intor("int1e_ovlp")[np.ix_(shells, shells)], cross)).sum(axis=0)
    core = sorted(np.argsort(-character[: mol.nelec[1]])[: len(shells)].tolist())
    rest = [p for p in range(mol.nao) if p not in core]
    energy = casci(field, orbitals[:, core + rest], len(rest), tuple(n - len(core) for n in mol.nelec))
    basis = f"test/fixtures/chemistry/{file}" if file else "sto-3g"
    return {"molecule": {"atoms": atoms, "basis": basis, "multiplicity": spin + 1}, "core": core, "energy": energy}


(FOLDER / "kf.nw").write_text(basis_set_exchange.get_basis("sto-3g", elements=["F", "K"], fmt="nwchem"))
ETHYLENE = "C 0 0 0.667; C 0 0 -0.667; H 0 0.923 1.238; H 0 -0.923 1.238; H 0 0.923 -1.238; H 0 -0.923 -1.238"
DIAZENE = "N 0.62 0 0; N -0.62 0 0; H 0.93 0.98 0; H -0.93 -0.98 0"
PEROXIDE = "O 0 0.73 0; O 0 -0.73 0; H 0.8 0.9 0.5; H -0.8 -0.9 0.5"
references = {
    "program": "PySCF",
    "rotated": rotated(),
    "moved": moved(),
    "irreps": [irreps(atoms) for atoms in [WATER, ETHYLENE, DIAZENE, PEROXIDE, "O 0 0 0; H 0.97 0 0; F -0.2 1.42 0"]],
    "frozen": [
        frozen("Na 0 0 0; F 0 0 1.93"),
        frozen("K 0 0 0; F 0 0 2.17", file="kf.nw"),
        frozen("Na 0 0 0; F 0 0 2.4; H 0 0 3.33", spin=1),
    ],
}
(FOLDER / "orbitals.json").write_text(json.dumps(references, indent=2) + "\n")
