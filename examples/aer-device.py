"""Runs the circuits of `ritz compile --groups FOLDER` on a simulated device, and saves their counts.

    python examples/aer-device.py FOLDER COUNTS.json

The device is Qiskit's generic one, with seeded gate errors, lifetimes and readout errors, and Aer simulates it.
"""
import json
import sys
from pathlib import Path

from qiskit import QuantumCircuit, transpile
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit_aer import AerSimulator

folder, output = map(Path, sys.argv[1:])
job = json.loads((folder / "groups.json").read_text())
device = GenericBackendV2(job["qubits"], seed=7)
simulator = AerSimulator.from_backend(device)

counts = {}
for seed, entry in enumerate(job["groups"] + job["mitigation_circuits"]):
    circuit = QuantumCircuit.from_qasm_file(str(folder / entry["file"]))
    # Every circuit must be read on the same qubits as the calibration is.
    circuit = transpile(circuit, device, initial_layout=list(range(job["qubits"])), seed_transpiler=0)
    result = simulator.run(circuit, shots=entry["shots"] or 10_000, seed_simulator=1_000_000 * seed).result()
    counts[entry["file"]] = result.get_counts()

output.write_text(json.dumps(counts, indent=2, sort_keys=True) + "\n")
