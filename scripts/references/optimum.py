"""Writes test/fixtures/optimum.json: entropies, fidelities and cuts from PennyLane and numpy."""
import json

import numpy as np
import pennylane as qml

N = 5
angles = np.random.default_rng(0).uniform(-3, 3, (2, N, 3))


@qml.qnode(qml.device("default.qubit", wires=N))
def entangled(measure):
    qml.StronglyEntanglingLayers(angles, range(N))
    return measure()


def fidelity(hamiltonian):
    values, vectors = np.linalg.eigh(qml.matrix(hamiltonian, wire_order=range(N)))
    return float(np.sum(np.abs(vectors[:, values < values[0] + 1e-9].conj().T @ entangled(qml.state)) ** 2))


def chain(patterns):
    def word(letters, first):
        return qml.prod(*(getattr(qml, letter)(first + k) for k, letter in enumerate(letters)))

    return qml.sum(*(c * word(p, first) for p, c in patterns.items() for first in range(N - len(p) + 1)))


# Levels of one, six, two and four states; a complex Hamiltonian; and a diagonal one.
PATTERNS = [
    {"ZZ": -1, "X": 0.7},
    {"XX": -1, "YY": -1, "ZZ": -1},
    {"XX": 1, "YY": 1, "ZZ": 1},
    {"ZXZ": -1},
    {"XY": 1, "YX": -1, "Z": 0.3, "X": 0.2},
    {"ZZ": 1},
]
EDGES = [[0, 1, 1], [1, 2, 2], [0, 2, 0.5], [2, 3, 1], [3, 4, 1.5], [1, 4, 1]]

probabilities = entangled(qml.probs)
cuts = np.array([sum(w for a, b, w in EDGES if (k >> (N - 1 - a) ^ k >> (N - 1 - b)) & 1) for k in range(2**N)])
with open("test/fixtures/optimum.json", "w") as file:
    json.dump(
        {
            "angles": angles.ravel().tolist(),
            "entropies": [
                [wires, float(entangled(lambda: qml.vn_entropy(wires)))] for wires in [[2], [3, 0], [0, 1, 4], [4, 1, 2, 3]]
            ],
            "fidelities": [[patterns, fidelity(chain(patterns))] for patterns in PATTERNS],
            "edges": EDGES,
            "approximation_ratio": float(probabilities @ cuts / cuts.max()),
            "optimum_probability": float(probabilities[cuts == cuts.max()].sum()),
            "best_weight": float(cuts[probabilities >= 1e-3].max()),
        },
        file,
    )
    file.write("\n")
