"""Counts as Qiskit, Braket, pytket and Cirq save them, for test/fixtures/counts.json.

The circuit has 11 qubits, so that a shot takes two bytes. It flips qubits 0, 3 and 9, and qubit 1 half of the time.
`flipped` is the number of shots in which qubit 1 was 1, as the package itself tells.
"""
import json
from pathlib import Path

import cirq
from braket.circuits import Circuit as BraketCircuit
from braket.devices import LocalSimulator
from cirq.contrib.qasm_import import circuit_from_qasm
from pytket.backends.backendresult import BackendResult
from pytket.qasm import circuit_from_qasm_str
from pytket.utils.outcomearray import OutcomeArray
from qiskit import QuantumCircuit
from qiskit.primitives import StatevectorSampler
from qiskit.providers.basic_provider import BasicSimulator
from qiskit_ibm_runtime import RuntimeEncoder

QUBITS, SHOTS = 11, 7
QASM = f"""OPENQASM 2.0;
include "qelib1.inc";
qreg q[{QUBITS}];
creg meas[{QUBITS}];
x q[0]; h q[1]; x q[3]; x q[9];
measure q -> meas;
"""
samples = {}


def keep(name, saved, flipped, bit_order=None, encoder=None):
    saved = json.loads(json.dumps(saved, cls=encoder, **({} if encoder else {"default": str})))
    samples[name] = {"bit_order": bit_order, "flipped": int(flipped), "saved": saved}


circuit = QuantumCircuit.from_qasm_str(QASM)
result = BasicSimulator().run(circuit, shots=SHOTS, memory=True, seed_simulator=1).result()
flipped = sum(bits[-2] == "1" for bits in result.get_memory())
keep("qiskit get_counts", result.get_counts(), flipped, "rightmost")
keep("qiskit get_memory", result.get_memory(), flipped, "rightmost")
keep("qiskit int_outcomes", result.get_counts().int_outcomes(), flipped, "rightmost")
keep("qiskit hex_outcomes", result.get_counts().hex_outcomes(), flipped)
keep("qiskit Result.to_dict", result.to_dict(), flipped)
result = StatevectorSampler(seed=2).run([circuit], shots=SHOTS).result()
keep("qiskit RuntimeEncoder", result, result[0].data.meas.slice_bits(1).get_counts()["1"], encoder=RuntimeEncoder)

circuit = BraketCircuit().i(range(QUBITS)).x(0).h(1).x(3).x(9)
result = LocalSimulator().run(circuit, shots=SHOTS).result()
flipped = result.measurements[:, 1].sum()
keep("braket measurement_counts", result.measurement_counts, flipped, "leftmost")
keep("braket measurements", result.measurements.tolist(), flipped, "leftmost")
task = LocalSimulator()._delegate.run(circuit.to_ir("OPENQASM"), shots=SHOTS)
keep("braket results.json", json.loads(task.json()), sum(int(shot[1]) for shot in task.measurements))

result = cirq.Simulator(seed=3).run(circuit_from_qasm(QASM), repetitions=SHOTS)
flipped = result.measurements["meas_1"].sum()
keep("cirq to_json", json.loads(cirq.to_json(result)), flipped)
readouts = [[int(result.measurements[f"meas_{q}"][shot, 0]) for q in range(QUBITS)] for shot in range(SHOTS)]
line = cirq.LineQubit.range(QUBITS)
gates = [cirq.X(line[0]), cirq.H(line[1]), cirq.X(line[3]), cirq.X(line[9]), cirq.measure(*line, key="meas")]
result = cirq.Simulator(seed=4).run(cirq.Circuit(gates), repetitions=SHOTS)
keep("cirq histogram", result.histogram(key="meas"), result.measurements["meas"][:, 1].sum(), "leftmost")
keep("cirq to_json, one key", json.loads(cirq.to_json(result)), result.measurements["meas"][:, 1].sum(), "leftmost")

# pytket has no simulator of its own, so its results hold Cirq's shots.
bits = circuit_from_qasm_str(QASM).bits
result = BackendResult(shots=OutcomeArray.from_readouts(readouts), c_bits=bits)
keep("pytket get_counts", {str(key): int(count) for key, count in result.get_counts().items()}, flipped, "leftmost")
keep("pytket to_dict, shots", result.to_dict(), flipped)
counts = OutcomeArray.from_readouts([shot[::-1] for shot in readouts]).counts()
keep("pytket to_dict, counts", BackendResult(counts=counts, c_bits=bits[::-1]).to_dict(), flipped)

lines = ",\n".join(f"{json.dumps(name)}: {json.dumps(sample)}" for name, sample in samples.items())
(Path(__file__).parents[2] / "test/fixtures/counts.json").write_text("{\n" + lines + "\n}\n")
