"""One circuit on Lightning, Qulacs or Aer, each at its best: set-up, transpiling and Python's gate objects are untimed.

A gate is [name, wires, angles]; slopes come back by angle, in order. Qulacs and Qiskit count qubits from the other end.
"""

import numpy as np
from harness import fastest, reply, request

job = request()
QUBITS, GATES, TERMS = job["qubits"], job["gates"], job["terms"]
MAX_SPARSE_QUBITS = 20


def timed(work):
    return fastest(work, job["seconds"], job["rounds"])


def best(trials):
    return min(trials, key=lambda trial: trial[1]["cpu"])


def single_angle_gates():
    for name, wires, angles in GATES:
        if name == "Rot":
            yield from ((part, wires, [angle]) for part, angle in zip(["RZ", "RY", "RZ"], angles))
        else:
            yield name, wires, angles


def lightning():
    """Calls the C++ state vector and adjoint method directly, which is what lightning.qubit does after its Python."""
    import pennylane as qml
    from pennylane_lightning.lightning_qubit._adjoint_jacobian import LightningAdjointJacobian
    from pennylane_lightning.lightning_qubit._state_vector import LightningStateVector
    from pennylane_lightning.lightning_qubit_ops import MeasurementsC128

    holder = LightningStateVector(QUBITS)
    state = holder.state_vector
    calls = [(getattr(state, name), wires, angles) for name, wires, angles in GATES]

    def forward():
        state.resetStateVector()
        for call, wires, angles in calls:
            call(wires, False, angles)

    words = [qml.pauli.string_to_pauli_word(word) for _, word in TERMS]
    observables = [qml.Hamiltonian([coefficient for coefficient, _ in TERMS], words)]
    if QUBITS <= MAX_SPARSE_QUBITS:
        matrix = observables[0].sparse_matrix(wire_order=range(QUBITS))
        observables.append(qml.SparseHamiltonian(matrix, range(QUBITS)))
    operations = [getattr(qml, name)(*angles, wires=wires) for name, wires, angles in single_angle_gates()]
    adjoint = LightningAdjointJacobian(holder)

    def gradient_with(observable):
        tape = qml.tape.QuantumScript(operations, [qml.expval(observable)])
        tape.trainable_params = list(range(sum(len(angles) for _, _, angles in GATES)))
        data = adjoint._process_jacobian_tape(tape)

        def gradient():
            forward()
            energy = MeasurementsC128(state).expval(data["obs_serialized"][0])
            slopes = adjoint._jacobian_lightning(state, data["obs_serialized"], data["ops_serialized"], data["tp_shift"])
            return energy, slopes

        return timed(gradient)

    (energy, slopes), timing = best(map(gradient_with, observables))
    reply(energy=energy, slopes=np.ravel(slopes).tolist(), forward=timed(forward)[1], gradient=timing)


def qulacs():
    """The optimiser cannot keep angles as parameters, so it serves the forward run, and backprop the gradient."""
    from qulacs import Observable, ParametricQuantumCircuit, QuantumCircuit, QuantumState, gate
    from qulacs.circuit import QuantumCircuitOptimizer

    fixed = dict(Hadamard=gate.H, S=gate.S, T=gate.T, CNOT=gate.CNOT, CZ=gate.CZ, SWAP=gate.SWAP, Toffoli=gate.TOFFOLI)
    # Pauli rotations as (letters, share of the angle), with 1, 2, 3 for X, Y, Z. Qulacs turns the other way.
    rotations = dict(IsingXX=[([1, 1], -1)], IsingZZ=[([3, 3], -1)], CRY=[([2], -0.5), ([3, 2], 0.5)])
    plain, parametric, shares, count = QuantumCircuit(QUBITS), ParametricQuantumCircuit(QUBITS), [], 0
    for name, wires, angles in single_angle_gates():
        wires = [QUBITS - 1 - wire for wire in wires]
        if name in fixed:
            plain.add_gate(fixed[name](*wires))
            parametric.add_gate(fixed[name](*wires))
            continue
        for letters, share in rotations.get(name, [(None, -1)]):
            if letters:
                plain.add_multi_Pauli_rotation_gate(wires[-len(letters) :], letters, share * angles[0])
                parametric.add_parametric_multi_Pauli_rotation_gate(wires[-len(letters) :], letters, share * angles[0])
            else:
                getattr(plain, f"add_{name}_gate")(wires[0], share * angles[0])
                getattr(parametric, f"add_parametric_{name}_gate")(wires[0], share * angles[0])
            shares.append((count, share))
        count += 1

    observable, state = Observable(QUBITS), QuantumState(QUBITS)
    for coefficient, word in TERMS:
        observable.add_operator(coefficient, " ".join(f"{p} {q}" for q, p in enumerate(word[::-1]) if p != "I"))

    def run(circuit):
        state.set_zero_state()
        circuit.update_quantum_state(state)

    def forward_with(block):
        circuit = plain.copy()
        if block == "light":
            QuantumCircuitOptimizer().optimize_light(circuit)
        elif block:
            QuantumCircuitOptimizer().optimize(circuit, block)
        return timed(lambda: run(circuit))

    def gradient():
        run(parametric)
        return observable.get_expectation_value(state).real, parametric.backprop(observable)

    _, forward = best(map(forward_with, [None, "light", 1, 2, 3]))
    (energy, parts), timing = timed(gradient)
    slopes = np.zeros(count)
    for (index, share), part in zip(shares, parts):
        slopes[index] += share * part
    reply(energy=energy, slopes=slopes.tolist(), forward=forward, gradient=timing)


def aer():
    """Aer has no adjoint method, so only the forward run is timed, with and without its fusion."""
    from qiskit import QuantumCircuit
    from qiskit.quantum_info import SparsePauliOp
    from qiskit_aer import AerSimulator

    names = dict(Hadamard="h", CNOT="cx", Toffoli="ccx", IsingXX="rxx", IsingZZ="rzz")
    circuit = QuantumCircuit(QUBITS)
    for name, wires, angles in GATES:
        if name == "Rot":
            circuit.u(angles[1], angles[2], angles[0], QUBITS - 1 - wires[0])
        else:
            getattr(circuit, names.get(name, name.lower()))(*angles, *(QUBITS - 1 - wire for wire in wires))
    measured = circuit.copy()
    measured.save_expectation_value(SparsePauliOp.from_list([(word, c) for c, word in TERMS]), range(QUBITS))
    circuit.save_amplitudes([0])

    def simulator(width):
        options = dict(fusion_enable=width > 0, fusion_max_qubit=max(1, width), fusion_threshold=1)
        return AerSimulator(method="statevector", precision="double", max_parallel_threads=job["threads"], **options)

    def forward_with(backend):
        return timed(lambda: backend.run(circuit, shots=1).result())

    energy = simulator(3).run(measured, shots=1).result().data()["expectation_value"]
    reply(energy=energy, forward=best(forward_with(simulator(width)) for width in [0, 2, 3, 5])[1])


{"Lightning": lightning, "Qulacs": qulacs, "Aer": aer}[job["peer"]]()
