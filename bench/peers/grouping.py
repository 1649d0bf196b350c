"""Qubit-wise grouping by PennyLane and Qiskit. Building their operators is left out of the times."""

import pennylane as qml
import rustworkx as rx
from harness import fastest, reply, request
from qiskit.quantum_info import SparsePauliOp

job = request()
observables = [qml.pauli.string_to_pauli_word(word) for word in job["words"]]
operator = SparsePauliOp(job["words"])


def by_pennylane(method):
    return lambda: len(qml.pauli.compute_partition_indices(observables, "qwc", method))


def qiskit_dsatur():
    graph = operator.noncommutation_graph(qubit_wise=True)
    return 1 + max(rx.graph_greedy_color(graph, strategy=rx.ColoringStrategy.Saturation).values())


PEERS = {
    "largest-first": {"pennylane": by_pennylane("lf"), "qiskit": lambda: len(operator.group_commuting(qubit_wise=True))},
    "dsatur": {"pennylane": by_pennylane("dsatur"), "qiskit": qiskit_dsatur},
    "rlf": {"pennylane": by_pennylane("rlf")},
}


def timed(work):
    groups, timing = fastest(work, at_least=1)
    return {"groups": groups, **timing}


reply(methods={method: {name: timed(work) for name, work in PEERS[method].items()} for method in job["methods"]})
