"""The gate lists and Hamiltonians of fixtures, as PennyLane's objects."""
import pennylane as qml

SOURCE = f"PennyLane {qml.__version__}"


def measured(gates, names, qubits, measurement):
    """A QNode from the values of the named parameters to a measurement."""

    @qml.qnode(qml.device("default.qubit", wires=qubits), diff_method="backprop")
    def circuit(values):
        for gate in gates:
            angles = [values[names.index(each)] if isinstance(each, str) else each for each in gate.get("params", [])]
            getattr(qml, gate["gate"])(*angles, wires=gate["wires"])
        return measurement()

    return circuit


def hamiltonian_of(terms):
    """The operator of [coefficient, dense word] pairs."""
    return qml.dot([c for c, _ in terms], [qml.pauli.string_to_pauli_word(word) for _, word in terms])


def of_case(case, measurement):
    return measured(case["gates"], list(case["values"]), case["qubits"], measurement)


def start_of(values):
    return qml.numpy.array(list(values.values()), requires_grad=True)


def with_results(case):
    """A case with its energy, variance, gradient and probabilities computed afresh."""
    hamiltonian, start, wires = hamiltonian_of(case["hamiltonian"]), start_of(case["values"]), case["probs"]["wires"]
    energy = of_case(case, lambda: qml.expval(hamiltonian))
    matrix = qml.matrix(hamiltonian, wire_order=range(case["qubits"]))
    return case | {
        "energy": float(energy(start)),
        "variance": float(of_case(case, lambda: qml.var(qml.Hermitian(matrix, range(case["qubits"]))))(start)),
        "gradient": dict(zip(case["values"], qml.grad(energy)(start).tolist())),
        "probs": {"wires": wires, "values": of_case(case, lambda: qml.probs(wires))(start).tolist()},
    }
