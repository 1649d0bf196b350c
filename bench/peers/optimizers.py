"""PennyLane's AdaptiveOptimizer on lightning.qubit, and SciPy's L-BFGS-B and COBYLA on objectives that ritz serves."""

import json
import sys
import time

from harness import reply


def adapt(terms, qubits, electrons, target, seconds, stepsize):
    import pennylane as qml
    from pennylane import numpy as np

    words = [qml.pauli.string_to_pauli_word(word) for _, word in terms]
    matrix = qml.Hamiltonian([size for size, _ in terms], words).sparse_matrix(wire_order=range(qubits))
    hamiltonian = qml.SparseHamiltonian(matrix, range(qubits))
    singles, doubles = qml.qchem.excitations(electrons, qubits)
    pool = [qml.DoubleExcitation(0.0, wires) for wires in doubles] + [qml.SingleExcitation(0.0, wires) for wires in singles]

    @qml.qnode(qml.device("lightning.qubit", wires=qubits), diff_method="adjoint")
    def circuit():
        for wire in range(electrons):
            qml.PauliX(wire)
        return qml.expval(hamiltonian)

    optimizer = qml.AdaptiveOptimizer(stepsize=stepsize)
    start = time.process_time()
    hartree_fock = energy = float(np.real(circuit()))
    operators = 0
    while energy > target and time.process_time() - start < seconds:
        circuit, _, _ = optimizer.step_and_cost(circuit, pool)
        energy, operators = float(np.real(circuit())), operators + 1
    reply(hartree_fock=hartree_fock, energy=energy, operators=operators, cpu=1000 * (time.process_time() - start))


def lbfgs(start):
    """Writes each point that SciPy wants, and reads its value and gradient."""
    from scipy.optimize import minimize

    def objective(point):
        print(json.dumps({"point": point.tolist()}), flush=True)
        slope = json.loads(sys.stdin.readline())
        return slope["value"], slope["gradient"]

    minimize(objective, start, jac=True, method="L-BFGS-B", options={"ftol": 1e-14, "gtol": 1e-7, "maxiter": 5000})


def cobyla(start, evaluations):
    """Writes each point that SciPy wants, and reads its value."""
    from scipy.optimize import minimize

    def objective(point):
        print(json.dumps({"point": point.tolist()}), flush=True)
        return json.loads(sys.stdin.readline())["value"]

    minimize(objective, start, method="COBYLA", options={"tol": 1e-6, "maxiter": evaluations})


task = json.loads(sys.stdin.readline())
{"adapt": adapt, "lbfgs": lbfgs, "cobyla": cobyla}[task.pop("job")](**task)
