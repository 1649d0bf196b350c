"""Writes test/fixtures/chemistry/correlation.json: MP2, CISD, CCSD and CCSD(T) energies by PySCF.

An open shell goes to PySCF's unrestricted solvers in semicanonical ROHF orbitals. Its MP2 has no singles, so they are added.
"""
import itertools
import json

import numpy as np
import pyscf
from pyscf import ao2mo, cc, ci, gto, lo, mp, scf


def semicanonical(field, active):
    """The same determinant as UHF, with each spin's Fock matrix diagonal among the active occupied and virtual orbitals."""
    field = field.to_uhf()
    orbitals, energies, singles = np.array(field.mo_coeff), [], 0
    for spin, fock in enumerate(field.get_fock(dm=field.make_rdm1())):
        c = orbitals[spin]
        occupied, virtual = ([p for p in active if field.mo_occ[spin][p] == filling] for filling in (1, 0))
        for space in (occupied, virtual):
            c[:, space] = c[:, space] @ np.linalg.eigh(c[:, space].T @ fock @ c[:, space])[1]
        f = c.T @ fock @ c
        energies.append(f.diagonal())
        singles += sum(f[i, a] ** 2 / (f[i, i] - f[a, a]) for i in occupied for a in virtual)
    field.mo_coeff, field.mo_energy = orbitals, np.array(energies)
    return field, singles


def energies(field, active=None, stretched=False):
    assert field.converged
    everything = range(field.get_ovlp().shape[0])
    frozen = [p for p in everything if p not in (active or everything)] or None
    singles = 0
    if isinstance(field, scf.rohf.ROHF):
        field, singles = semicanonical(field, active or everything)
    cluster = cc.CCSD(field, frozen=frozen).set(conv_tol=1e-11, conv_tol_normt=1e-9, max_cycle=1000, diis_space=12)
    interaction = ci.CISD(field, frozen=frozen).set(conv_tol=1e-13, max_cycle=500, max_space=50, lindep=1e-16)
    guess = None
    if stretched:
        # From MP2's amplitudes, PySCF's CCSD may not converge from 2 angstrom on, and its CISD may end in another state.
        cluster.set(level_shift=0.6, diis_start_cycle=40)
        cluster.t1, cluster.t2 = (0 * t for t in cluster.get_init_guess())
        guess = np.eye(interaction.vector_size())[0]
    cluster.kernel(cluster.t1, cluster.t2)
    interaction.kernel(guess)
    assert cluster.converged and interaction.converged
    return {
        "mp2": mp.MP2(field, frozen=frozen).run().e_tot + singles,
        "cisd": interaction.e_tot,
        "ccsd": cluster.e_tot,
        "ccsd(t)": cluster.e_tot + cluster.ccsd_t(),
    }


def solved(atoms, basis, multiplicity=1, method=scf.RHF, symmetry=True):
    structure = gto.M(atom=atoms, basis=basis, spin=multiplicity - 1, symmetry=symmetry and multiplicity == 1, verbose=0)
    return method(structure).run(conv_tol=1e-12, conv_tol_grad=1e-7, max_cycle=300)


def molecule(atoms, basis, multiplicity=1, active=None, keys=None, stretched=False):
    """`active` lists the orbitals that the config's `keys` choose."""
    section = {"molecule": {"atoms": atoms, "basis": basis, "multiplicity": multiplicity}, **(keys or {})}
    return {"hamiltonian": section, "energies": energies(solved(atoms, basis, multiplicity), active, stretched)}


def hubbard(sites, coulomb, electrons):
    system = gto.M(verbose=0)
    system.nelectron, system.spin, system.incore_anyway = electrons, electrons % 2, True
    system.nao_nr = lambda *_: sites
    field = scf.RHF(system)
    repulsion = np.zeros((sites,) * 4)
    np.einsum("iiii->i", repulsion)[:] = coulomb
    field.get_hcore = lambda *_: -np.eye(sites, k=1) - np.eye(sites, k=-1)
    field.get_ovlp = lambda *_: np.eye(sites)
    field._eri = ao2mo.restore(8, repulsion, sites)
    field.run(conv_tol=1e-12, conv_tol_grad=1e-7, init_guess="1e", max_cycle=300)
    model = {"type": "hubbard", "sites": sites, "coulomb": coulomb}
    return {"hamiltonian": {"model": model, "electrons": electrons}, "energies": energies(field)}


def fcidump(field, *orbitals):
    """Over one set of orbitals, or over alpha and beta ones in Molpro's unrestricted layout."""
    structure, n, unrestricted = field.mol, field.mol.nao, len(orbitals) == 2
    lines = [f"&FCI NORB={n},NELEC={structure.nelectron},MS2={structure.spin},{'IUHF=1,' * unrestricted} /"]
    end = ["0.0 0 0 0 0"] * unrestricted
    pairs = [(p, q) for p in range(n) for q in range(p + 1)]
    for a, b in [(c, c) for c in orbitals] + [orbitals] * unrestricted:
        two = ao2mo.general(structure, (a, a, b, b), compact=False).reshape((n,) * 4)
        quartets = [pq + rs for pq, rs in itertools.product(pairs, pairs) if pq >= rs or a is not b]
        lines += [f"{two[at]:.11f} {' '.join(str(p + 1) for p in at)}" for at in quartets] + end
    for c in orbitals:
        one = c.T @ field.get_hcore() @ c
        lines += [f"{one[p, q]:.11f} {p + 1} {q + 1} 0 0" for p, q in pairs] + end
    return {"fcidump": "\n".join([*lines, f"{structure.energy_nuc():.11f} 0 0 0 0"]), "energies": energies(field)}


WATER = "O 0 0 0; H 0 0.759 0.588; H 0 -0.759 0.588"
METHYLENE = "C 0 0 0; H 0 0.99 0.42; H 0 -0.99 0.42"
chain = solved("H 0 0 0; H 0 0 0.9; H 0 0 2.1; H 0 0 3.0", "sto-3g", symmetry=False)
radical = solved("H 0 0 0; H 0 0 0.9; H 0 0 2.1; H 0 0 3.0; H 0 0 4.3", "sto-3g", 2, scf.UHF, symmetry=False)
halves = [chain.mo_coeff[:, k : k + 2] @ np.array([[1, 1], [1, -1]]) / 2**0.5 for k in (0, 2)]
cases = {
    "water": molecule(WATER, "sto-3g"),
    "water in cc-pVDZ": molecule(WATER, "cc-pvdz"),
    "water with a frozen core": molecule(WATER, "6-31g", 1, range(1, 13), {"freeze_core": True}),
    "water in listed orbitals": molecule(WATER, "6-31g", 1, [1, 3, 4, 5, 6, 8], {"active": {"orbitals": [1, 3, 4, 5, 6, 8]}}),
    "the OH radical": molecule("O 0 0 0; H 0 0 0.97", "6-31g", 2),
    "triplet CH2": molecule(METHYLENE, "6-31g", 3),
    "triplet CH2 in an active space": molecule(METHYLENE, "6-31g", 3, range(1, 9), {"active": {"electrons": 6, "orbitals": 8}}),
    "the quartet N atom": molecule("N 0 0 0", "6-31g", 4),
    "a Hubbard chain": hubbard(6, 2, 6),
    "a doped Hubbard chain": hubbard(6, 2, 5),
    "H4 over localised orbitals": fcidump(chain, np.hstack(halves)),
    "H4 over Lowdin orbitals": fcidump(chain, lo.orth_ao(chain.mol, "lowdin")),
    "H5 over UHF orbitals": fcidump(radical, *radical.mo_coeff),
}
for r in (0.9, 1.3, 1.6, 2.0, 2.4, 3.0, 4.0):
    cases[f"N2 at {r} angstrom"] = molecule(f"N 0 0 0; N 0 0 {r}", "sto-3g", stretched=r >= 2)
with open("test/fixtures/chemistry/correlation.json", "w") as file:
    json.dump({"source": f"PySCF {pyscf.__version__}", "cases": cases}, file, indent=1)
    file.write("\n")
