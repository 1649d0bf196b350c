"""Writes test/fixtures/circuits/gates.json: PennyLane's matrix of each gate that the file lists."""
import numpy as np
import pennylane as qml

from common import read, rounded, write

NAME = "circuits/gates.json"


def operation(gate, wires, params, fields, **_):
    wires = list(range(wires))
    if "split" in fields:
        return getattr(qml, gate)(*params, wires1=wires[: fields["split"]], wires2=wires[fields["split"] :])
    if "controlValues" in fields:
        return getattr(qml, gate)(wires=wires, control_values=fields["controlValues"])
    return getattr(qml, gate)(*params, *fields.values(), wires=wires)


def with_entries(case):
    matrix = np.round(qml.matrix(operation(**case), wire_order=range(case["wires"])).astype(complex), 14)
    entries = [[*at, *rounded([z.real, z.imag], 14)] for at, z in np.ndenumerate(matrix) if z]
    return case | {"entries": entries}


source = f"PennyLane {qml.__version__}, qml.matrix; entries are the non-zero [row, column, re, im]"
write(NAME, {"source": source, "gates": [with_entries(case) for case in read(NAME)["gates"]]})
