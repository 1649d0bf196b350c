"""Writes test/fixtures/circuits/braket-gates.json: each of Braket's gates as it writes it, and its matrix.

Needs amazon-braket-sdk.
"""
import json
from importlib.metadata import version

import numpy as np
from braket.circuits import Gate
from braket.circuits.serialization import IRType, OpenQASMSerializationProperties

ANGLES = [0.7, -1.9, 0.4]
NAMES_BY_ANGLES = [
    "I H X Y Z S Si T Ti V Vi CV CNot CY CZ ECR Swap ISwap CCNot CSwap",
    "Rx Ry Rz PhaseShift CPhaseShift CPhaseShift00 CPhaseShift01 CPhaseShift10 PSwap XY XX YY ZZ GPi GPi2",
    "PRx",
    "U MS",
]

cases = []
for count, names in enumerate(NAMES_BY_ANGLES):
    for name in names.split():
        gate = getattr(Gate, name)(*ANGLES[:count])
        call = gate.to_ir(list(range(gate.qubit_count)), IRType.OPENQASM, OpenQASMSerializationProperties())
        matrix = [[[round(z.real, 13), round(z.imag, 13)] for z in row] for row in np.array(gate.to_matrix(), complex)]
        cases.append(json.dumps({"call": call, "qubits": gate.qubit_count, "matrix": matrix}, separators=(",", ":")))

with open("test/fixtures/circuits/braket-gates.json", "w") as file:
    file.write(f'{{"source": "amazon-braket-sdk {version("amazon-braket-sdk")}", "cases": [\n' + ",\n".join(cases) + "\n]}\n")
