"""Writes H2.fcidump and H2.paulis.txt in test/fixtures/hamiltonians, and test/fixtures/grouping/h2o.txt.

The integrals are PySCF's in STO-3G, and the Pauli terms OpenFermion's under Jordan-Wigner.
"""
import numpy as np
import openfermion as of
from openfermion.chem.molecular_data import spinorb_from_spatial
from pyscf import ao2mo, gto, scf
from pyscf.tools import fcidump

from common import FIXTURES


def hartree_fock(atoms):
    field = scf.RHF(gto.M(atom=atoms, basis="sto-3g", symmetry=True, verbose=0))
    field.run(conv_tol=1e-14, conv_tol_grad=1e-10)
    # An orbital's sign is arbitrary, so its first coefficient that is not zero is made positive.
    for orbital in field.mo_coeff.T:
        orbital *= np.sign(orbital[abs(orbital) > 1e-6][0])
    return field


def integrals(field):
    orbitals = field.mo_coeff
    repulsion = ao2mo.restore(1, ao2mo.kernel(field.mol, orbitals), len(orbitals))
    return orbitals.T @ field.get_hcore() @ orbitals, repulsion


def pauli_lines(field):
    core, repulsion = integrals(field)
    one, two = spinorb_from_spatial(core, repulsion.transpose(0, 2, 3, 1))
    operator = of.jordan_wigner(of.InteractionOperator(field.energy_nuc(), one, two / 2))
    terms = {"".join(dict(word).get(q, "I") for q in range(len(one))): c.real for word, c in operator.terms.items()}
    return "".join(f"{terms[word]:.12g} {word}\n" for word in sorted(terms) if abs(terms[word]) > 1e-10)


hydrogen = hartree_fock("H 0 0 0; H 0 0 0.7414")
core, repulsion = integrals(hydrogen)
# The orbitals are Ag and B1u, which are 1 and 5 in Molpro's numbering.
path = str(FIXTURES / "hamiltonians/H2.fcidump")
fcidump.from_integrals(path, core, ao2mo.restore(8, repulsion, 2), 2, 2, hydrogen.energy_nuc(), orbsym=[1, 5])
(FIXTURES / "hamiltonians/H2.paulis.txt").write_text(pauli_lines(hydrogen))

water = hartree_fock("O 0 0 0; H 0 0.7569503272637 0.5858822766183; H 0 -0.7569503272637 0.5858822766183")
heading = "# H2O in STO-3G under Jordan-Wigner, from PySCF and OpenFermion.\n"
(FIXTURES / "grouping/h2o.txt").write_text(heading + pauli_lines(water))
