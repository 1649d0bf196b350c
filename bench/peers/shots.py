"""One UCCSD energy from shots on Lightning, which prepares the state once and samples it for each qubit-wise group."""

import pennylane as qml
from harness import fastest, reply, request
from pennylane_lightning.lightning_qubit._measurements import LightningMeasurements
from pennylane_lightning.lightning_qubit._state_vector import LightningStateVector
from sector import native_uccsd, read_integrals


def energy(fcidump, parameters, applied, angles, shots, constant, groups):
    """The groups are measured one by one, since the device would sample each word of a sum, or group them anew."""
    data = read_integrals(fcidump)
    tape = qml.tape.QuantumScript(native_uccsd(data, parameters, applied, angles))
    means = [[qml.expval(qml.pauli.PauliWord(dict(word)).operation()) for _, word in group] for group in groups]

    def estimate():
        reader = LightningMeasurements(LightningStateVector(2 * data["NORB"]).get_final_state(tape))
        total = constant
        for group, measured in zip(groups, means):
            values = reader._measure_with_samples_diagonalizing_gates(measured, qml.measurements.Shots(shots))
            total += sum(coefficient * float(value) for (coefficient, _), value in zip(group, values))
        return total

    value, timing = fastest(estimate, seconds=0, at_least=2)
    reply(value=value, timing=timing)


energy(**request())
