"""From a geometry to a Hamiltonian. The process is timed whole, so each program imports only what it needs."""

from harness import reply, request


def pyscf_integrals(atoms, basis, active):
    from pyscf import ao2mo, gto, scf

    molecule = gto.M(atom=[(symbol, position) for symbol, *position in atoms], basis=basis, symmetry=True, verbose=0)
    field = scf.RHF(molecule)
    field.chkfile = None
    field.kernel()
    filled = molecule.nelectron // 2
    frozen, size = (filled - active["electrons"] // 2, active["orbitals"]) if active else (0, molecule.nao)
    core, orbitals = field.mo_coeff[:, :frozen], field.mo_coeff[:, frozen : frozen + size]
    density = 2 * core @ core.T
    bare = field.get_hcore()
    fock = bare + field.get_veff(molecule, density)
    constant = molecule.energy_nuc() + (density * (bare + fock)).sum() / 2
    two_body = ao2mo.restore(1, ao2mo.full(field._eri, orbitals), size)
    return field.e_tot, constant, orbitals.T @ fock @ orbitals, two_body, 2 * (filled - frozen)


def determinant_energy(terms, electrons):
    """The first qubits are 1. Each term is its coefficient and its (qubit, letter) pairs."""
    return sum(
        float(coefficient.real) * (-1) ** sum(qubit < electrons for qubit, _ in word)
        for coefficient, word in terms
        if all(letter == "Z" for _, letter in word)
    )


def pyscf(atoms, basis, active):
    return pyscf_integrals(atoms, basis, active)[0]


def openfermion(atoms, basis, active):
    from openfermion import InteractionOperator, jordan_wigner
    from openfermion.chem.molecular_data import spinorb_from_spatial

    _, constant, one_body, two_body, electrons = pyscf_integrals(atoms, basis, active)
    one_body, two_body = spinorb_from_spatial(one_body, two_body.transpose(0, 2, 3, 1))
    operator = jordan_wigner(InteractionOperator(constant, one_body, two_body / 2))
    return determinant_energy(((value, word) for word, value in operator.terms.items()), electrons)


def pennylane(atoms, basis, _active):
    import numpy as np
    from pennylane import qchem

    symbols, positions = [atom[0] for atom in atoms], np.array([atom[1:] for atom in atoms], dtype=float)
    molecule = qchem.Molecule(symbols, positions, basis_name=basis, unit="angstrom")
    operator, _ = qchem.molecular_hamiltonian(molecule, method="dhf")
    terms = ((value, list(word.items())) for word, value in operator.pauli_rep.items())
    return determinant_energy(terms, molecule.n_electrons)


job = request()
program = {"pyscf": pyscf, "openfermion": openfermion, "pennylane": pennylane}[job["program"]]
reply(hartree_fock=float(program(job["atoms"], job["basis"], job.get("active"))))
