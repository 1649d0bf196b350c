"""Writes test/fixtures/pennylane-circuits.json: PennyLane's results for the circuits that the file lists."""
from common import read, write
from gate_lists import SOURCE, with_results

NAME = "pennylane-circuits.json"
source = f"{SOURCE} default.qubit: qml.expval, qml.var, qml.probs, qml.grad (backprop)"
write(NAME, {"source": source, "cases": [with_results(case) for case in read(NAME)["cases"]]})
