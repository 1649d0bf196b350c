"""Heavy elements, core potentials, ghost atoms, a basis for each element and Z-matrices, in PySCF."""
import re

import basis_set_exchange as bse
import numpy as np
from common import FIXTURES, rounded, write
from pyscf import dft, gto, mp, scf

# An invented set that has what the shipped ones lack: g shells, a projector on g, and higher powers of r.
INVENTED = """BASIS "ao basis" SPHERICAL
Ca S
  1.1 0.6
  0.2 0.5
Ca G
  0.7 1.0
H SP
  2.3 0.3 0.5
  0.4 0.8 0.6
H F
  0.9 1.0
H G
  0.6 1.0
END
ECP
Ca nelec 18
Ca ul
0 1.3 -0.4
1 0.8 -2.0
3 0.9 0.7
4 1.1 -0.3
Ca S
0 2.1 3.0
2 0.6 5.0
Ca P
4 0.9 1.5
Ca D
1 1.2 -2.5
Ca F
2 0.7 -1.5
Ca G
2 0.5 0.8
END
"""
FILE = "test/fixtures/chemistry/potentials.nw"

POTENTIALS = [
    {"atoms": "I 0.1 0.2 0.3; H 1.2 -0.7 1.0", "basis": "def2-svp"},
    {"atoms": "Na 0 0 0; Cl 1.1 1.5 -1.3; H -0.9 1.2 0.4", "basis": "lanl2dz"},
    {"atoms": "Ag 0 0 0; Br 1.3 -1.2 1.5; ghost-Ag -1.0 0.4 0.9", "basis": "def2-svp"},
    {"atoms": "Fe 0 0 0; O 0.9 1.0 0.8", "basis": {"Fe": "lanl2dz", "O": "def2-svp"}},
    {"atoms": "Sn 0 0 0; O 0.9 1.0 1.2", "basis": "def2-svp", "cartesian": True},
    {"atoms": "Ca 0 0 0; H 0.7 -0.9 1.1", "basis": FILE, "charge": 1},
]

# With the orbitals of the noble gases' shells that the potentials leave.
ENERGIES = [
    ({"atoms": "H 0 0 0; Br 0 0 1.41", "basis": "cc-pvdz"}, 9),
    ({"atoms": "H 0 0 0; I 0 0 1.61", "basis": "sto-3g"}, 18),
    ({"atoms": "H 0 0 0; I 0 0 1.61", "basis": "def2-svp"}, 4),
    ({"atoms": "Rb 0 0 0; H 0 0 2.37", "basis": "3-21g", "cartesian": True}, 18),
    ({"atoms": "Zn 0 0 0", "basis": "6-31g", "cartesian": True}, 9),
    ({"atoms": "Ag 0 0 0; Cl 0 0 2.28", "basis": "lanl2dz"}, 4),
    ({"atoms": "Xe 0 0 0; F 0 0 1.98; F 0 0 -1.98", "basis": {"Xe": "lanl2dz", "F": "sto-3g"}}, 2),
    ({"atoms": "Sr 0 0 0; H 0 0 2.15", "basis": "lanl2dz", "multiplicity": 2}, 4),
    ({"atoms": "I 0 0 0; ghost-I 0 0 2.9", "basis": "lanl2dz", "charge": -1}, 0),
    ({"atoms": "Li 0 0 0; H 0 0 1.6; ghost-H 0 0 -1.6", "basis": {"Li": "sto-3g", "H": "6-31g"}}, 1),
    ({"atoms": "O\nO 1 1.45\nH 1 0.97 2 100\nH 2 0.97 1 100 3 115"}, 2),
]

Z_MATRIX = "C\nF 1 1.35\nCl 1 1.76 2 109\nBr 1 1.93 2 108 3 122\nH 1 1.09 2 110 3 -118"


def build(molecule):
    atoms = gto.format_atom(molecule["atoms"], unit=1)
    names = molecule.get("basis", "sto-3g")
    basis, ecp = {}, {}
    for label, _ in atoms:
        element = label.split("-")[-1]
        name = names[element] if isinstance(names, dict) else names
        if name == FILE:
            shells, potentials = INVENTED.split("ECP\n")
            own = re.split(r"(?m)^(?=[A-Z])", shells)
            basis[label] = gto.parse("".join(block for block in own if block.startswith(f"{element} ")))
            potential = element == "Ca" and gto.basis.parse_ecp(potentials)
        else:
            basis[label] = gto.load(name, element)
            has = "ecp_potentials" in bse.get_basis(name, elements=[element])["elements"][str(gto.charge(element))]
            potential = has and gto.basis.load_ecp(name, element)
        if potential and label == element:
            ecp[label] = potential
    spin = molecule.get("multiplicity", 1) - 1 if "multiplicity" in molecule else None
    cartesian, charge = molecule.get("cartesian", False), molecule.get("charge", 0)
    return gto.M(atom=atoms, basis=basis, ecp=ecp, cart=cartesian, charge=charge, spin=spin, verbose=0)


def potential_case(molecule):
    """Neither figure depends on the order of the functions. The gradient takes their overlap for the density."""
    mol = build(molecule)
    scale = np.diag(mol.intor("int1e_ovlp")) ** -0.5
    normalised = lambda matrix: matrix * np.outer(scale, scale)
    density = normalised(normalised(mol.intor("int1e_ovlp")))
    moved = mol.intor("ECPscalar_ipnuc")
    gradient = np.zeros((mol.natm, 3))
    for atom, (_, _, start, end) in enumerate(mol.aoslice_by_atom()):
        gradient[atom] -= 2 * np.einsum("xij,ij->x", moved[:, start:end], density[start:end])
        if mol.atom_symbol(atom) in mol._ecp:
            with mol.with_rinv_at_nucleus(atom):
                gradient[atom] += 2 * np.einsum("xij,ij->x", mol.intor("ECPscalar_iprinv"), density)
    spectrum = np.linalg.eigvalsh(normalised(mol.intor("ECPscalar")))
    return {"molecule": molecule, "spectrum": rounded(spectrum, 12), "gradient": rounded(gradient, 12)}


def skipped_integrals(mol):
    """PySCF drops a local potential's integrals over tight primitives of other atoms, which moves XeF2 by 2e-5 hartree.
    This is the local part on a fine grid, less PySCF's. The other cases lose nothing, and take PySCF as it is."""
    grid = dft.gen_grid.Grids(mol).set(atom_grid=(300, 590), prune=None).build()
    local = {label: [electrons, parts[:1]] for label, (electrons, parts) in mol.ecp.items()}
    values = np.zeros_like(grid.weights)
    for (label, _), centre in zip(mol.atom, mol.atom_coords()):
        if label in local:
            [(_, by_power)] = local[label][1]
            r = np.linalg.norm(grid.coords - centre, axis=1) + 1e-30
            values += sum(c * r ** (n - 2) * np.exp(-z * r * r) for n, terms in enumerate(by_power) for z, c in terms)
    functions = mol.eval_gto("GTOval", grid.coords)
    return (functions.T * grid.weights * values) @ functions - mol.copy().build(ecp=local).intor("ECPscalar")


def energy_case(molecule, core):
    mol = build(molecule)
    field = scf.RHF(mol)
    hamiltonian = field.get_hcore() + (skipped_integrals(mol) if "Xe" in mol.ecp else 0)
    field.run(conv_tol=1e-12, get_hcore=lambda *_: hamiltonian)
    assert field.converged
    case = {"molecule": molecule, "core": core, "electrons": mol.nelectron}
    case |= {"nuclear_repulsion": rounded(mol.energy_nuc(), 10), "hartree_fock": rounded(field.e_tot, 10)}
    return case | ({"frozen_mp2": rounded(mp.MP2(field, frozen=core).run().e_tot, 10)} if mol.spin == 0 else {})


(FIXTURES / "chemistry/potentials.nw").write_text(INVENTED)
write(
    "chemistry/elements.json",
    {
        "potentials": [potential_case(molecule) for molecule in POTENTIALS],
        "energies": [energy_case(*case) for case in ENERGIES],
        "z_matrix": {"text": Z_MATRIX, "coordinates": rounded([place for _, place in gto.mole.from_zmatrix(Z_MATRIX)])},
    },
)
