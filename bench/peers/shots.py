"""One UCCSD energy from shots on Lightning, which prepares the state once and samples it for each given group."""

import pennylane as qml
from harness import fastest, reply, request
from sector import native_uccsd, read_integrals


def energy(fcidump, parameters, applied, angles, shots, constant, groups):
    data = read_integrals(fcidump)
    terms = [term for group in groups for term in group]
    words = [qml.pauli.PauliWord(dict(letters)).operation() for _, letters in terms]
    hamiltonian = qml.Hamiltonian([coefficient for coefficient, _ in terms], words)
    places = iter(range(len(terms)))
    hamiltonian.grouping_indices = [[next(places) for _ in group] for group in groups]
    operations = native_uccsd(data, parameters, applied, angles)
    tape = qml.tape.QuantumScript(operations, [qml.expval(hamiltonian)], shots=shots)
    device = qml.device("lightning.qubit", wires=2 * data["NORB"], seed=1)
    (value,), timing = fastest(lambda: device.execute([tape]), seconds=0, at_least=1)
    reply(value=constant + float(value), timing=timing)


energy(**request())
