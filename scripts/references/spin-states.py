"""The lowest states of each irrep in some active spaces, with their spins, from PySCF's dense CI matrices."""
import numpy as np
from common import FIXTURES, rounded, write
from pyscf import fci, gto, mcscf, scf, symm
from pyscf.tools import fcidump

WATER = "O 0 0 0; H 0 0.76 0.59; H 0 -0.76 0.59"


def solved(atoms, spin, group):
    return scf.RHF(gto.M(atom=atoms, basis="sto-3g", spin=spin, symmetry=group, verbose=0)).run(conv_tol=1e-13)


def case(name, atoms, spin, group, electrons, orbitals):
    field = solved(atoms, spin, group)
    casci = mcscf.casci.CASCI(field, orbitals, electrons)
    one_body, constant = casci.get_h1eff()
    counts = casci.nelecas
    irreps = field.get_orbsym(field.mo_coeff)[casci.ncore : casci.ncore + orbitals]
    strings = [fci.cistring.gen_occslst(range(orbitals), count) for count in counts]
    alpha, beta = (np.bitwise_xor.reduce(irreps[filled], axis=1) for filled in strings)
    places, matrix = fci.direct_spin1.pspace(one_body, casci.get_h2eff(), orbitals, counts, np=10**4)
    products = (alpha[:, None] ^ beta).ravel()[places]
    states = []
    for irrep in np.unique(products):
        inside = products == irrep
        energies, vectors = np.linalg.eigh(matrix[np.ix_(inside, inside)])
        for energy, entries in list(zip(energies, vectors.T))[:7]:
            vector = np.zeros(len(places))
            vector[places[inside]] = entries
            square = fci.spin_square(vector.reshape(len(alpha), -1), orbitals, counts)[0]
            states.append([rounded(energy + constant, 9), rounded(square, 4), symm.irrep_id2name(group, irrep)])
    active = {"electrons": electrons, "orbitals": orbitals}
    return {"name": name, "atoms": atoms, "multiplicity": spin + 1, "active": active, "states": sorted(states)}


cases = [
    case("water", WATER, 0, "C2v", 6, 5),
    case("CH2", "C 0 0 0; H 0 0.86 0.7; H 0 -0.86 0.7", 0, "C2v", 4, 4),
    case("NH2", "N 0 0 0; H 0 0.8 0.65; H 0 -0.8 0.65", 1, "C2v", 5, 5),
    case("N2", "N 0 0 0; N 0 0 1.2", 0, "D2h", 6, 6),
]
write("chemistry/spin-states.json", {"cases": cases})

active = mcscf.CASCI(solved(WATER, 0, "C2v"), 5, 6)
one_body, constant = active.get_h1eff()
labels = [fcidump.ORBSYM_MAP["C2v"][irrep] for irrep in active._scf.get_orbsym(active.mo_coeff)[2:]]
path = FIXTURES / "hamiltonians/water-orbsym.fcidump"
fcidump.from_integrals(str(path), one_body, active.get_h2eff(), 5, 6, constant, orbsym=labels, tol=1e-12, float_format=" %.12f")
