"""Computes the values from other programs that stand as numbers in the tests, and looks for each in its test.

It writes nothing. Its exit status is 1 if no test holds one of them.
"""
import re
import sys
from pathlib import Path

import numpy as np
import pennylane as qml
import scipy.linalg
import scipy.optimize
from pyscf import fci, gto, mp, scf

from gate_lists import hamiltonian_of

NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
TESTS = {path: [*map(float, NUMBER.findall(path.read_text(encoding="utf-8")))] for path in Path("test").rglob("*.ts")}
missing = []


def report(label, value, tolerance=1e-8):
    holders = [str(path) for path, numbers in TESTS.items() if any(abs(n - value) < tolerance for n in numbers)]
    print(f"{label}: {value:.12f} in {', '.join(sorted(holders)) or 'NO TEST'}")
    if not holders:
        missing.append(label)


def hartree_fock(atoms, basis="sto-3g", occupied=None, **keys):
    """RHF or ROHF. `occupied` picks one of several solutions, by the electrons in each irreducible representation."""
    field = scf.RHF(gto.M(atom=atoms, basis=basis, verbose=0, **keys))
    if occupied:
        field.irrep_nelec = occupied
    field.run(conv_tol=1e-12, max_cycle=300)
    return field if field.converged else field.newton().run()


def stable(field):
    """The solution that is reached by going downhill from each instability."""
    while True:
        orbitals, _, is_stable, _ = field.stability(return_status=True)
        if is_stable:
            return field
        field = field.newton().run(orbitals, field.mo_occ)


def stretched(atoms, lengths):
    """The solution that is followed from the first bond length to the last."""
    density = None
    for length in lengths:
        field = scf.RHF(gto.M(atom=atoms.format(length), basis="sto-3g", verbose=0)).newton().set(conv_tol=1e-12)
        field.kernel(dm0=density)
        density = field.make_rdm1()
    return field


def full_ci():
    h2 = hartree_fock("H 0 0 0; H 0 0 0.7414")
    report("H2, Hartree-Fock", h2.e_tot)
    report("H2, MP2", mp.MP2(h2).run().e_tot)
    for level, energy in enumerate(fci.FCI(h2, singlet=False).kernel(nroots=4)[0]):
        report(f"H2, level {level}", energy)
    report("H4, full CI", fci.FCI(hartree_fock("H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3")).kernel()[0])
    repulsion = np.zeros((4,) * 4)
    np.fill_diagonal(repulsion, 4)
    report("Hubbard chain of 4", fci.direct_spin1.kernel(-np.eye(4, k=1) - np.eye(4, k=-1), repulsion, 4, 4)[0])


def perturbation_theory():
    lih = hartree_fock("Li 0 0 0; H 0 0 1.6")
    report("LiH, Hartree-Fock", lih.e_tot)
    for frozen in [[0], [0, 3, 4]]:
        report(f"LiH, MP2 without the orbitals {frozen}", mp.MP2(lih, frozen=frozen).run().e_tot)

    shells = {
        "He": [[0, [3.1, 0.4], [0.6, 0.7]], [3, [1.2, 1]], [4, [0.9, 1]]],
        "H": [[0, [1.3, 0.3], [0.25, 0.8]], [1, [1.3, 0.5], [0.25, 0.6]], [2, [0.8, 1]]],
    }
    for cart in [False, True]:
        field = hartree_fock("He 0 0 0; H 0.3 0.4 0.6", shells, charge=1, cart=cart)
        report(f"HeH+ with shells up to g, Cartesian: {cart}", field.e_tot)
        report(f"HeH+ with shells up to g, Cartesian: {cart}, MP2", mp.MP2(field).run().e_tot)

    amidogen = hartree_fock("N 0 0 0; H 0 0.8 0.63; H 0 -0.8 0.63", "6-31g", spin=1)
    report("NH2, open-shell MP2", open_shell_mp2(amidogen))


def open_shell_mp2(field):
    """UMP2 in semicanonical ROHF orbitals, plus the singles."""
    unrestricted = field.to_uhf()
    orbitals, energies, singles = [], [], 0
    for fock, count in zip(unrestricted.get_fock(), field.mol.nelec):
        blocks = np.split(field.mo_coeff, [count], axis=1)
        (filled, left), (empty, right) = (scipy.linalg.eigh(block.T @ fock @ block) for block in blocks)
        orbitals.append(np.hstack([blocks[0] @ left, blocks[1] @ right]))
        energies.append(np.concatenate([filled, empty]))
        coupling = (orbitals[-1].T @ fock @ orbitals[-1])[:count, count:]
        singles += np.sum(coupling**2 / (filled[:, None] - empty))
    unrestricted.mo_coeff, unrestricted.mo_energy, unrestricted.converged = np.array(orbitals), np.array(energies), True
    return field.e_tot + mp.UMP2(unrestricted).run().e_corr + singles


def hard_cases():
    oxygen = "O 0 0 0; O 0 0 1.2075"
    radical = {"spin": 1, "symmetry": "C2v"}
    fields = {
        "stretched LiH": stretched("Li 0 0 0; H 0 0 {}", [1.6, 2.4, 3.2, 4, 4.8]),
        "square H4": stable(hartree_fock("H .87 0 0; H 0 .87 0; H -.87 0 0; H 0 -.87 0")),
        "stretched singlet O2": hartree_fock("O 0 0 0; O 0 0 2.42", occupied={"Ag": 4, "B1u": 4}, symmetry="D2h"),
        "stretched N2": hartree_fock("N 0 0 0; N 0 0 2.196", symmetry="D2h"),
        "stretched OH": hartree_fock("O 0 0 0; H 0 0 1.94", occupied={"B1": (1, 0), "B2": (1, 1)}, **radical),
        "stretched SH": hartree_fock("S 0 0 0; H 0 0 2.682", occupied={"B1": (2, 1), "B2": (2, 2)}, **radical),
        "triplet O2": hartree_fock(oxygen, spin=2, symmetry="D2h"),
        "triplet O2 with broken symmetry": stable(hartree_fock(oxygen, spin=2)),
    }
    for label, field in fields.items():
        report(label, field.e_tot)


def ansatz_states():
    wires, reference = range(8), qml.qchem.hf_state(4, 8)
    singles, doubles = qml.qchem.excitations(4, 8)
    s_wires, d_wires = qml.qchem.excitations_to_wires(singles, doubles)

    def weights(*shape):
        return np.sin(np.arange(np.prod(shape)) + 1).reshape(shape)

    templates = {
        "UCCSD": qml.UCCSD(weights(26), wires, s_wires, d_wires, reference),
        "AllSinglesDoubles": qml.AllSinglesDoubles(weights(26), wires, reference, singles, doubles),
        "kUpCCGSD": qml.kUpCCGSD(weights(2, 36), wires, 2, 0, reference),
        "kUpCCGSD with delta_sz": qml.kUpCCGSD(weights(1, 28), wires, 1, 1, reference),
    }
    for label, template in templates.items():
        (state,) = qml.execute([qml.tape.QuantumScript([template], [qml.state()])], qml.device("default.qubit", 8))
        report(f"the state of {label}", state.real @ np.cos(np.arange(256) ** 2), 1e-10)


def natural_gradient():
    hamiltonian = hamiltonian_of([(0.8, "ZZI"), (0.5, "XIX"), (-0.45, "IXI"), (0.3, "ZIY")])

    @qml.qnode(qml.device("default.qubit"))
    def energy(point):
        a, b, c, d = point
        qml.RY(a, 0)
        qml.RX(b, 1)
        qml.Hadamard(2)
        qml.CNOT([0, 2])
        qml.CNOT([0, 1])
        qml.RY(c, 1)
        qml.RX(2 * d, 2)
        qml.CNOT([1, 2])
        qml.RZ(a, 0)
        qml.RY(d, 2)
        return qml.expval(hamiltonian)

    for approx in ["block-diag", "diag"]:
        optimizer, point = qml.QNGOptimizer(0.05, approx, lam=0.01), qml.numpy.array([0.4, -0.7, 1.1, 0.25])
        for _ in range(10):
            point = optimizer.step(energy, point)
        for name, value in zip("abc", point):
            report(f"QNG, {approx}, {name}", value)


def counts():
    """Whole numbers are too common to look for, so these are only printed."""
    valley = scipy.optimize.minimize(scipy.optimize.rosen, [-1.2, 1], jac=scipy.optimize.rosen_der, method="L-BFGS-B")
    print(f"calls of L-BFGS-B in Rosenbrock's valley: {valley.nfev}")
    for name in "RX PhaseShift ControlledPhaseShift SingleExcitationPlus CRY DoubleExcitation OrbitalRotation".split():
        gate = getattr(qml, name)
        print(f"shifted runs of {name}: {2 * len(gate(0.1, range(gate.num_wires)).parameter_frequencies[0])}")


for part in [full_ci, perturbation_theory, hard_cases, ansatz_states, natural_gradient, counts]:
    part()
sys.exit(f"no test holds: {'; '.join(missing)}" if missing else 0)
