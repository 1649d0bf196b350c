"""The gradient that bench/bridge.bench.ts asks of the pennylane backend, written directly in PennyLane."""

import pennylane as qml
from harness import fastest, reply, request

task = request()
qubits, layers = task["qubits"], task["layers"]
bonds = [qml.Z(q) @ qml.Z(q + 1) for q in range(qubits - 1)]
hamiltonian = qml.Hamiltonian([-1.0] * (2 * qubits - 1), bonds + [qml.X(q) for q in range(qubits)])


@qml.qnode(qml.device("lightning.qubit", wires=qubits), diff_method="adjoint")
def energy(angles):
    for layer in range(layers):
        for q in range(qubits):
            qml.RY(angles[layer, q, 0], q)
            qml.RZ(angles[layer, q, 1], q)
        for q in range(qubits - 1):
            qml.CNOT([q, q + 1])
    return qml.expval(hamiltonian)


angles = qml.numpy.array(task["angles"], requires_grad=True).reshape(layers, qubits, 2)
gradient, timing = fastest(lambda: qml.grad(energy)(angles), at_least=5)
reply(slope=float(gradient[0, 0, 0]), timing=timing)
