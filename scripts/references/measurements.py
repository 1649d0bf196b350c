"""Writes test/fixtures/measurements/pennylane.json: PennyLane's value and Jacobian of each measurement that it lists."""
import re
from functools import reduce

import numpy as np
import pennylane as qml
import scipy.linalg
import scipy.sparse

from common import pairs, read, rounded, write
from gate_lists import SOURCE, measured, start_of

NAME = "measurements/pennylane.json"
WIRES = range(3)

fixture = read(NAME)
config = fixture["config"]
names, start = list(config["parameters"]), start_of(config["parameters"])


def numbers(entries):
    return [complex(*entry) if isinstance(entry, list) else entry for entry in entries]


def sentence(text):
    """The operator of text such as 2 I + Z0 - 0.5 X0 Y1."""
    terms = re.findall(r"(-?) ?([\d.]+ )?((?:[IXYZ]\d* ?)+)", text)
    words = [{int(wire): letter for letter, wire in re.findall(r"([XYZ])(\d+)", word)} for *_, word in terms]
    operators = [qml.pauli.PauliWord(word).operation(wire_order=WIRES) for word in words]
    return qml.dot([float(sign + (size or "1")) for sign, size, _ in terms], operators)


def observable(spec):
    if isinstance(spec, str):
        return sentence(config["hamiltonian"]["terms"] if spec == "hamiltonian" else spec)
    match spec:
        case {"hadamard": wire}:
            return qml.Hadamard(wire)
        case {"hermitian": rows, "wires": wires}:
            return qml.Hermitian(np.array([numbers(row) for row in rows]), wires)
        case {"sparse": {"data": data, "indices": indices, "indptr": indptr}, "wires": wires}:
            return qml.Hermitian(scipy.sparse.csr_array((numbers(data), indices, indptr)).toarray(), wires)
        case {"projector": state, "wires": wires}:
            return qml.Projector(np.array([*map(int, state)] if isinstance(state, str) else numbers(state)), wires)
    raise ValueError(f"unknown observable {spec}")


def matrix_of(spec):
    """An observable on all wires. A part of a sum or a product need not be Hermitian."""
    match spec:
        case int() | float():
            return spec * np.eye(2 ** len(WIRES))
        case {"sum": parts}:
            return sum(map(matrix_of, parts))
        case {"product": parts}:
            return reduce(np.matmul, map(matrix_of, parts))
        case {"exp": exponent}:
            return scipy.linalg.expm(matrix_of(exponent))
    return qml.matrix(observable(spec), wire_order=WIRES)


def measurement_of(kind, spec):
    if kind != "probs":
        return getattr(qml, kind)(qml.Hermitian(matrix_of(spec), WIRES))
    if spec == "all" or isinstance(spec, list):
        return qml.probs(wires=WIRES if spec == "all" else spec)
    return qml.probs(op=observable(spec))


def circuit_of(measurement):
    return measured(config["ansatz"]["gates"], names, len(WIRES), lambda: qml.apply(measurement))


def with_results(case):
    ((kind, spec),) = case["measurement"].items()
    circuit = circuit_of(measurement_of(kind, spec))
    jacobian = rounded(np.transpose(qml.jacobian(circuit)(start)))
    return case | {"value": rounded(circuit(start)), "jacobian": dict(zip(names, jacobian))}


source = f"{SOURCE}, default.qubit, with Jacobians by backpropagation"
state = pairs(circuit_of(qml.state())(start))
write(NAME, {"source": source, "config": config, "state": state, "cases": [*map(with_results, fixture["cases"])]})
