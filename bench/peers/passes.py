"""PennyLane's passes on a list of gates, and Qiskit's energy of OpenQASM programs."""

from harness import fastest, reply, request


def time_passes(gates):
    import pennylane as qml

    operations = [getattr(qml, g["gate"])(*g.get("params", []), wires=g["wires"]) for g in gates]
    passes = {}
    for name in ["cancel-inverses", "merge-rotations", "commute-controlled"]:
        transform = getattr(qml.transforms, name.replace("-", "_"))
        # A new tape each time, since merge_rotations empties the one it is given.
        ((after,), _), timing = fastest(lambda: transform(qml.tape.QuantumScript(list(operations))), seconds=0, at_least=2)
        passes[name] = {**timing, "gates": len(after.operations)}
    reply(passes=passes)


def qiskit_energies(texts, terms, values):
    from qiskit import qasm2, qasm3
    from qiskit.quantum_info import SparsePauliOp, Statevector

    # Qiskit writes qubit 0 rightmost, and sorts parameters by name.
    hamiltonian = SparsePauliOp.from_list([(word[::-1], coefficient) for coefficient, word in terms])
    circuits = [qasm2.loads(texts[0], strict=True), qasm3.loads(texts[1]).assign_parameters(values)]
    reply(energies=[Statevector(circuit).expectation_value(hamiltonian).real for circuit in circuits])


job = request()
if job["task"] == "time":
    time_passes(job["gates"])
else:
    qiskit_energies(job["texts"], job["terms"], job["values"])
