"""The energy of a Pauli sum on a full state: a pass per term, and a sparse matrix built beforehand."""

from collections import defaultdict

import numpy as np
import qulacs
from harness import fastest, reply, request
from pennylane_lightning import lightning_qubit_ops as lightning
from scipy.sparse import csr_matrix

job = request()
qubits, terms = job["qubits"], job["terms"]
index = np.arange(2**qubits)
state = np.sin(1.1 * index) + 1j * np.cos(0.7 * index)
state /= np.linalg.norm(state)


def mask(word, letters):
    return int("".join("1" if letter in letters else "0" for letter in word), 2)


def bands():
    """For each X mask: the rows whose entry is not zero, their columns, and the entries. Molecules are real."""
    by_flip = defaultdict(list)
    for coefficient, word in terms:
        by_flip[mask(word, "XY")].append((coefficient * (-1) ** (word.count("Y") // 2), mask(word, "ZY")))
    for flip, members in by_flip.items():
        entries = sum(np.where(np.bitwise_count(index & z) & 1, -c, c) for c, z in members)
        rows = np.flatnonzero(abs(entries) > 1e-14)
        yield rows, rows ^ flip, entries[rows]


def sparse_matrix():
    indptr = np.zeros(2**qubits + 1, np.int32)
    for rows, _, _ in bands():
        indptr[rows + 1] += 1
    np.cumsum(indptr, out=indptr)
    indices, data, ends = np.empty(indptr[-1], np.int32), np.empty(indptr[-1]), indptr[:-1].copy()
    for rows, columns, entries in bands():
        indices[ends[rows]], data[ends[rows]] = columns, entries
        ends[rows] += 1
    matrix = csr_matrix((data, indices, indptr), shape=(2**qubits, 2**qubits))
    matrix.sort_indices()
    return matrix


def per_term():
    observable = qulacs.Observable(qubits)
    for coefficient, word in terms:
        observable.add_operator(coefficient, " ".join(f"{p} {qubits - 1 - q}" for q, p in enumerate(word) if p != "I"))
    vector = qulacs.QuantumState(qubits)
    vector.load(state)
    return {"Qulacs": lambda: observable.get_expectation_value(vector)}, 0


def sparse():
    matrix = sparse_matrix()
    parts = state.view(float).reshape(-1, 2)
    widened = matrix.astype(complex, copy=False)
    arrays = matrix.indptr.astype(np.uint64), matrix.indices.astype(np.uint64), widened.data
    vector = lightning.StateVectorC128(qubits)
    vector.updateData(state)
    ways = {
        "SciPy, real": lambda: np.vdot(parts, matrix @ parts),
        "SciPy, complex": lambda: np.vdot(state, widened @ state).real,
        "Lightning": lambda: lightning.MeasurementsC128(vector).expval(*arrays),
    }
    return ways, matrix.data.nbytes + matrix.indices.nbytes + matrix.indptr.nbytes


ways, size = {"per-term": per_term, "sparse": sparse}[job["method"]]()
runs = [(name, *fastest(work, at_least=3 if qubits < 20 else 1)) for name, work in ways.items()]
reply(bytes=size, runs=[{"name": name, "energy": float(energy), "cpu": time["cpu"]} for name, energy, time in runs])
