"""Writes test/fixtures/hamiltonians/fcidump-orbitals.json: molecules over complex and localised orbitals, by PySCF."""
import itertools
import json

import numpy as np
import pyscf
from pyscf import ao2mo, fci, gto, lo, scf


def case(field, orbitals, lz=None):
    molecule, n = field.mol, orbitals.shape[1]
    bra = orbitals.conj()
    one = bra.T @ field.get_hcore() @ orbitals
    two = np.einsum("abcd,ap,bq,cr,ds->pqrs", molecule.intor("int2e"), bra, orbitals, bra, orbitals, optimize=True)
    assert abs(two.imag).max() < 1e-10
    lines = [f"&FCI NORB={n},NELEC={molecule.nelectron},MS2={molecule.spin},"]
    lines.append(f"SYMLZ={','.join(map(str, lz))} /" if lz else "/")
    for p, q, r, s in itertools.product(range(n), repeat=4):
        equal = [(p, q, r, s), (r, s, p, q), (q, p, s, r), (s, r, q, p)]
        equal += [] if lz else [(b, a, c, d) for a, b, c, d in equal]
        if (p, q, r, s) == max(equal) and abs(two[p, q, r, s]) > 1e-10:
            lines.append(f"{two[p, q, r, s].real:.11f} {p + 1} {q + 1} {r + 1} {s + 1}")
    lines += [f"{one[p, q].real:.11f} {p + 1} {q + 1} 0 0" for p in range(n) for q in range(p + 1)]
    lines.append(f"{molecule.energy_nuc():.11f} 0 0 0 0")
    return {"text": "\n".join(lines), "hartreeFock": field.e_tot, "exact": fci.FCI(field).kernel()[0]}


def solved(atoms, spin=0, symmetry=False):
    return scf.RHF(gto.M(atom=atoms, basis="sto-3g", spin=spin, symmetry=symmetry, verbose=0)).run(conv_tol=1e-12)


def with_good_lz(field, sign):
    """`sign` is -1 for the phases of Condon and Shortley."""
    names = pyscf.symm.label_orb_symm(field.mol, field.mol.irrep_name, field.mol.symm_orb, field.mo_coeff)
    orbitals, lz = field.mo_coeff.astype(complex), [0] * len(names)
    for x, y in zip(np.flatnonzero(names == "E1x"), np.flatnonzero(names == "E1y")):
        cosine, sine = field.mo_coeff[:, x], field.mo_coeff[:, y]
        orbitals[:, x], orbitals[:, y] = sign * (cosine + 1j * sine) / 2**0.5, (cosine - 1j * sine) / 2**0.5
        lz[x], lz[y] = 1, -1
    return case(field, orbitals, lz)


chain = solved("H 0 0 0; H 0 0 0.9; H 0 0 2.1; H 0 0 3.0")
apart = solved("H 0 0 0; H 0 0 9", symmetry=True)
halves = [chain.mo_coeff[:, k : k + 2] @ np.array([[1, 1], [1, -1]]) / 2**0.5 for k in (0, 2)]
cases = {
    "LiH with good Lz": with_good_lz(solved("Li 0 0 0; H 0 0 1.6", symmetry=True), 1),
    "triplet NH with good Lz": with_good_lz(solved("N 0 0 0; H 0 0 1.04", spin=2, symmetry=True), -1),
    "H4 localised among the filled and the empty": case(chain, np.hstack(halves)),
    "H4 over Lowdin orbitals": case(chain, lo.orth_ao(chain.mol, "lowdin")),
    "H2 far apart over Lowdin orbitals": case(apart, lo.orth_ao(apart.mol, "lowdin")),
}
with open("test/fixtures/hamiltonians/fcidump-orbitals.json", "w") as file:
    json.dump({"source": f"PySCF {pyscf.__version__}", "cases": cases}, file, indent=1)
    file.write("\n")
