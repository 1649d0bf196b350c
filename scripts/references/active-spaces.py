"""Writes test/fixtures/chemistry/active-spaces.json and polarised.nw: PySCF's CASSCF, AVAS, natural orbitals and Molden files."""
import io

import numpy as np
import pyscf
from common import FIXTURES, rounded, write
from pyscf import fci, gto, mcscf, mp, scf
from pyscf.mcscf import avas
from pyscf.tools import molden

WATER = "O 0 0 0; H 0 0.76 0.59; H 0 -0.76 0.59"
STRETCHED = "O 0 0 0; H 0 1.4 1.1; H 0 -1.4 1.1"
METHYLENE = "C 0 0 0; H 0 0.99 0.6; H 0 -0.99 0.6"
FORMALDEHYDE = "C 0 0 0; O 1.2 0 0; H -0.59 0.94 0; H -0.59 -0.94 0"
SKEW = "O 0.1 0.2 -0.1; H 0.8 0.7 0.3; H -0.5 0.1 0.7"
LITHIUM_HYDRIDE = "Li 0 0 0; H 0 0 1.6"


def hartree_fock(molecule, symmetry=False):
    spin = molecule.get("multiplicity", 1) - 1
    mol = gto.M(atom=molecule["atoms"], basis=molecule["basis"], spin=spin, symmetry=symmetry, verbose=0)
    return scf.RHF(mol).run(conv_tol=1e-12)


def molecule(atoms, basis="6-31g", **more):
    return {"atoms": atoms, "basis": basis, **more}


def casscf(name, mol, electrons, orbitals, weights=None, symmetry=False, **keys):
    mc = mcscf.CASSCF(hartree_fock(mol, symmetry), orbitals, electrons)
    if weights:
        mc.fcisolver = fci.direct_spin1.FCI(mc.mol)
    if keys.get("spin_pure"):
        mc.fix_spin_(ss=0, shift=1)
    if "irrep" in keys:
        mc.fcisolver.wfnsym = keys["irrep"]
    if weights:
        mc = mc.state_average_(weights)
    mc.run(conv_tol=1e-11)
    assert mc.converged, name
    occupations = np.linalg.eigvalsh(mc.fcisolver.make_rdm1(mc.ci, orbitals, mc.nelecas))[::-1]
    hamiltonian = {"molecule": mol, "active": {"electrons": electrons, "orbitals": orbitals}, **keys}
    hamiltonian["optimize_orbitals"] = {"weights": weights} if weights else True
    energies = mc.e_states if weights else [mc.e_tot]
    return {
        "name": name,
        "hamiltonian": hamiltonian,
        "hartree_fock": rounded(mc._scf.e_tot, 10),
        "energies": rounded(energies, 10),
        "occupations": rounded(occupations, 7),
    }


def casci(mf, orbitals, electrons, coefficients):
    return rounded(mcscf.CASCI(mf, orbitals, electrons).kernel(coefficients)[0], 10)


def by_atomic_orbitals(mol, labels, frozen=0, threshold=0.2):
    mf = hartree_fock(mol)
    orbitals, electrons, coefficients = avas.avas(mf, labels, threshold=threshold, openshell_option=3, ncore=frozen)
    return {
        "hamiltonian": {"molecule": mol, "active": {"atomic_orbitals": labels, "threshold": threshold}, "freeze_core": frozen},
        "active_space": {"electrons": int(electrons), "orbitals": int(orbitals)},
        "energy": casci(mf, orbitals, electrons, coefficients),
    }


def natural(mol, electrons, orbitals, frozen=0):
    mf = hartree_fock(mol)
    values, vectors = np.linalg.eigh(mp.MP2(mf, frozen=frozen).run().make_rdm1())
    return {
        "hamiltonian": {"molecule": mol, "active": {"electrons": electrons, "orbitals": orbitals, "natural": True}, "freeze_core": frozen},
        "occupations": rounded(values[::-1], 9),
        "energy": casci(mf, orbitals, electrons, mf.mo_coeff @ vectors[:, ::-1]),
    }


def open_shell_occupations(mol):
    """The doubles of unrestricted MP2 about ROHF, with each kind of orbital mixed only among itself."""
    mf = hartree_fock(mol)
    unrestricted = mf.to_uhf()
    unrestricted.mo_energy, unrestricted.mo_coeff = unrestricted.canonicalize(unrestricted.mo_coeff, unrestricted.mo_occ)
    dual = mf.get_ovlp() @ mf.mo_coeff
    density = dual.T @ sum(mp.UMP2(unrestricted).run(exclude_t1=True).make_rdm1(ao_repr=True)) @ dual
    within = lambda filling: np.linalg.eigvalsh(density[np.ix_(mf.mo_occ == filling, mf.mo_occ == filling)])[::-1]
    return {"molecule": mol, "occupations": rounded([*within(2), *np.diag(density)[mf.mo_occ == 1], *within(0)], 9)}


def by_irreps(atoms, occupied, virtual):
    mf = hartree_fock(molecule(atoms, "sto-3g"), symmetry=True)
    filled = {name: count // 2 for name, count in mf.get_irrep_nelec().items()}
    mc = mcscf.CASCI(mf, sum(occupied.values()) + sum(virtual.values()), 2 * sum(occupied.values()))
    active = {name: occupied.get(name, 0) + virtual.get(name, 0) for name in filled}
    core = {name: filled[name] - occupied.get(name, 0) for name in filled}
    return rounded(mc.kernel(mc.sort_mo_by_irrep(active, core))[0], 10)


POLARISED = {
    "He": "He S\n 6.3 0.15\n 1.1 0.53\n 0.3 0.44\nHe P\n 1.2 1\nHe D\n 0.9 1\nHe F\n 0.8 1\nHe G\n 0.7 1\n",
    "H": "H S\n 3.4 0.15\n 0.6 0.53\n 0.2 0.44\nH P\n 0.8 1\n",
}


def molden_orbital(atoms, cartesian):
    """The lowest orbital, as PySCF's Molden file lists it."""
    basis = {element: gto.basis.parse(text) for element, text in POLARISED.items()}
    mf = scf.RHF(gto.M(atom=atoms, basis=basis, cart=cartesian, charge=2, verbose=0)).run(conv_tol=1e-13)
    text = io.StringIO()
    molden.orbital_coeff(mf.mol, text, mf.mo_coeff[:, :1], ignore_h=False)
    rows = [line.split() for line in text.getvalue().splitlines() if line.split()[0].isdigit()]
    return {"atoms": atoms, "cartesian": cartesian, "coefficients": rounded([float(row[1]) for row in rows], 9)}


(FIXTURES / "chemistry/polarised.nw").write_text('BASIS "ao basis"\n' + "".join(POLARISED.values()) + "END\n")
BOND = [1.2, 1.3, 1.4, 1.5, 1.6]
write(
    "chemistry/active-spaces.json",
    {
        "source": f"PySCF {pyscf.__version__}",
        "casscf": [
            casscf("LiH", molecule(LITHIUM_HYDRIDE), 2, 2),
            casscf("stretched water", molecule(STRETCHED), 4, 4),
            casscf("triplet methylene", molecule(METHYLENE, multiplicity=3), 4, 4),
            casscf("singlet methylene", molecule(METHYLENE), 2, 2, spin_pure=True),
            casscf("water's B1 singlet", molecule(WATER), 2, 2, symmetry=True, spin_pure=True, irrep="B1"),
            casscf("two singlets of H2", molecule("H 0 0 0; H 0 0 0.9"), 2, 2, [0.5, 0.5], spin_pure=True),
            casscf("two weighted singlets of LiH", molecule("Li 0 0 0; H 0 0 2.5"), 2, 2, [0.75, 0.25], spin_pure=True),
        ],
        "saddle": [casscf("water", molecule(WATER), 4, 4, symmetry=symmetry) for symmetry in (True, False)],
        "avas": [
            by_atomic_orbitals(molecule(FORMALDEHYDE), ["C 2pz", "O 2pz"]),
            by_atomic_orbitals(molecule(SKEW), ["O 2px", "H 1s"], frozen=1),
            by_atomic_orbitals(molecule(WATER), ["1 H 1s"], threshold=0.1),
            by_atomic_orbitals(molecule(METHYLENE, multiplicity=3), ["C 2p"]),
        ],
        "natural": [natural(molecule(LITHIUM_HYDRIDE), 2, 5), natural(molecule(WATER), 4, 4, frozen=1)],
        "open_shell": open_shell_occupations(molecule(METHYLENE, multiplicity=3)),
        "curve": {
            "r": BOND,
            "energies": [by_irreps(f"O 0 0 0; H 0 {r} 0.6; H 0 -{r} 0.6", {"A1": 1, "B1": 1}, {"A1": 1, "B2": 1}) for r in BOND],
        },
        "molden": [molden_orbital("He 0.1 0.2 0.3; H 0.7 0.6 -0.2; H -0.3 0.9 0.5", cartesian) for cartesian in (False, True)],
    },
)
