"""Writes test/fixtures/noise/: an invented calibration file, and energies under noise from PennyLane and Qiskit Aer."""
import json

import numpy as np
import pennylane as qml
from qiskit import QuantumCircuit
from qiskit.quantum_info import Kraus, SparsePauliOp
from qiskit_aer import AerSimulator
from qiskit_aer.backends.backendproperties import AerBackendProperties
from qiskit_aer.noise import NoiseModel, depolarizing_error, thermal_relaxation_error

from common import FIXTURES, pairs, rounded, write

TERMS = [[0.7, "XZY"], [-1.1, "ZZI"], [0.4, "IYX"], [1.0, "ZII"], [-0.6, "IXI"], [0.3, "YIZ"], [0.8, "IIZ"]]
DATE = "2024-01-01T00:00:00+00:00"

KRAUS = [np.array([[0.6, 0], [0, 0.8j]]), np.array([[0, 0.6], [0.8j, 0]])]
CHANNELS = [
    {"gate": "BitFlip", "wires": [1], "params": [0.2]},
    {"gate": "PhaseFlip", "wires": [0], "params": [0.3]},
    {"gate": "DepolarizingChannel", "wires": [2], "params": [0.25]},
    {"gate": "DepolarizingError", "wires": [1], "params": [0.25]},
    {"gate": "DepolarizingError", "wires": [2, 0], "params": [0.3]},
    {"gate": "PauliError", "wires": [2, 0, 1], "params": [0.15], "word": "YXZ"},
    {"gate": "AmplitudeDamping", "wires": [1], "params": [0.35]},
    {"gate": "GeneralizedAmplitudeDamping", "wires": [0], "params": [0.4, 0.2]},
    {"gate": "PhaseDamping", "wires": [1], "params": [0.45]},
    {"gate": "ResetError", "wires": [2], "params": [0.3, 0.1]},
    {"gate": "ThermalRelaxationError", "wires": [0], "params": [0.1, 5.0, 3.0, 1.0]},
    {"gate": "ThermalRelaxationError", "wires": [0], "params": [0.3, 2.0, 3.5, 1.0]},
    {"gate": "QubitChannel", "wires": [1], "params": [], "kraus": [pairs(each) for each in KRAUS]},
]


def gate(name, wires, *params):
    return {"gate": name, "wires": wires, "params": list(params)}


BEFORE = [gate(name, [w], 0.4 + w + i) for w in range(3) for i, name in enumerate(["RY", "RZ"])] + [gate("CNOT", [0, 1])]
AFTER = [gate("CNOT", [2, 1]), gate("RX", [0], 0.9), gate("Hadamard", [1]), gate("CNOT", [1, 0]), gate("T", [2])]


def pennylane_energy(channel):
    @qml.qnode(qml.device("default.mixed", wires=3))
    def energy():
        for each in [*BEFORE, channel, *AFTER]:
            name, wires, params = each["gate"], each["wires"], each["params"]
            if name == "QubitChannel":
                qml.QubitChannel(KRAUS, wires)
            elif name == "DepolarizingError":
                qml.QubitChannel(Kraus(depolarizing_error(*params, len(wires))).data, wires)
            else:
                getattr(qml, name)(*each.get("word", "").split(), *params, wires=wires)
        return qml.expval(qml.dot([c for c, _ in TERMS], [qml.pauli.string_to_pauli_word(w) for _, w in TERMS]))

    return energy()


def figures(**values):
    units = {"T1": "us", "T2": "us", "gate_length": "ns", "frequency": "GHz"}
    return [{"date": DATE, "name": name, "unit": units.get(name, ""), "value": value} for name, value in values.items()]


def calibrated(name, qubits, error, length):
    return {"qubits": qubits, "gate": name, "parameters": figures(gate_error=error, gate_length=length)}


# Qubit 2 has a T2 above twice its T1, and relaxation alone exceeds the error of its sx.
QUBITS = [(90, 70, 0.01, 0.03), (60, 100, 0.02, 0.05), (8, 20, 0.03, 0.04), (120, 40, 0.015, 0.06)]
DEVICE = {
    "backend_name": "invented",
    "backend_version": "1.0.0",
    "last_update_date": DATE,
    "qubits": [figures(T1=t1, T2=t2, frequency=5, prob_meas1_prep0=up, prob_meas0_prep1=down) for t1, t2, up, down in QUBITS],
    "gates": [calibrated("sx", [q], 4e-4 * (q + 1), 36) for q in range(4)]
    + [calibrated("rz", [q], 0, 0) for q in range(4)]
    + [calibrated("cx", on, e, t) for on, e, t in [([0, 1], 0.01, 300), ([1, 0], 0.01, 336), ([1, 2], 0.04, 400), ([2, 1], 0.04, 436), ([2, 3], 0.05, 500)]],
    "general": [],
}
NATIVE = [
    *[each for w in range(3) for each in (gate("SX", [w]), gate("RZ", [w], 0.7 + w), gate("SX", [w]), gate("RZ", [w], 2.1 - w))],
    *[gate("CNOT", [0, 1]), gate("SX", [1]), gate("CNOT", [2, 1]), gate("RZ", [1], 0.4), gate("SX", [0]), gate("CNOT", [1, 0])],
]
AER_NAMES = {"CNOT": "cx", "Hadamard": "h"}


def aer_energy(gates, model, layout):
    circuit = QuantumCircuit(max(layout) + 1)
    for each in gates:
        name = AER_NAMES.get(each["gate"], each["gate"].lower())
        getattr(circuit, name)(*each["params"], *[layout[wire] for wire in each["wires"]])
    circuit.save_expectation_value(SparsePauliOp.from_list([(word[::-1], c) for c, word in TERMS]), layout)
    return AerSimulator(method="density_matrix", noise_model=model).run(circuit).result().data()["expectation_value"]


def typed_case(noise):
    short, long = (thermal_relaxation_error(noise["t1"], noise["t2"], noise[f"{n}_qubit_time"]) for n in ("one", "two"))
    model = NoiseModel()
    model.add_all_qubit_quantum_error(depolarizing_error(noise["one_qubit"], 1).compose(short), ["rx", "ry", "rz", "h", "t"])
    model.add_all_qubit_quantum_error(depolarizing_error(noise["two_qubit"], 2).compose(long.expand(long)), ["cx"])
    return {"noise": noise, "gates": BEFORE + AFTER, "energy": rounded(aer_energy(BEFORE + AFTER, model, [0, 1, 2]))}


def device_model(device):
    return NoiseModel.from_backend_properties(AerBackendProperties.from_dict(device), readout_error=False)


def median_device():
    """Three qubits that all have the medians of DEVICE, with every pair coupled."""

    def medians(name):
        return np.median([[p["value"] for p in g["parameters"]] for g in DEVICE["gates"] if g["gate"] == name], axis=0)

    t1, t2, *_ = np.median(QUBITS, axis=0)
    gates = [calibrated("sx", [q], *medians("sx")) for q in range(3)]
    gates += [calibrated("cx", [a, b], *medians("cx")) for a in range(3) for b in range(3) if a != b]
    return {**DEVICE, "qubits": [figures(T1=t1, T2=t2, frequency=5)] * 3, "gates": gates}


TIMES = {"one_qubit": 0.01, "two_qubit": 0.05, "one_qubit_time": 5e-7, "two_qubit_time": 4e-6}
(FIXTURES / "noise/device.json").write_text(json.dumps(DEVICE, separators=(",", ":")) + "\n")
write(
    "noise/energies.json",
    {
        "terms": TERMS,
        "before": BEFORE,
        "after": AFTER,
        "channels": [{"channel": each, "energy": rounded(pennylane_energy(each))} for each in CHANNELS],
        "typed": [typed_case({**TIMES, "t1": 6e-5, "t2": t2}) for t2 in (4e-5, 1e-4)],
        "native": NATIVE,
        "devices": [
            {"qubits": [0, 1, 2], "energy": rounded(aer_energy(NATIVE, device_model(DEVICE), [0, 1, 2]))},
            {"qubits": [2, 1, 0], "energy": rounded(aer_energy(NATIVE, device_model(DEVICE), [2, 1, 0]))},
            {"energy": rounded(aer_energy(NATIVE, device_model(median_device()), [0, 1, 2]))},
        ],
    },
)
