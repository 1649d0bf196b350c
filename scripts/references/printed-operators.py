"""Writes test/fixtures/hamiltonians/printed-operators.json: operators as other tools print and save them.

Run from the project's root with cirq-core, numpy, openfermion, pandas, pennylane, qiskit, qiskit-nature, qulacs and
scipy installed. Each group's `terms` come from OpenFermion, as dense words with qubit 0 leftmost.
"""
import base64
import io
import json
from importlib.metadata import version

import cirq
import numpy as np
import openfermion as of
import pandas as pd
import pennylane as qml
import qulacs
import scipy.io
import scipy.sparse
from qiskit.quantum_info import Operator, SparseObservable, SparsePauliOp
from qiskit_nature.second_q.operators import FermionicOp


def terms_of(operator, qubits):
    operator.compress()
    return {"".join(dict(word).get(q, "I") for q in range(qubits)): complex(c).real for word, c in operator.terms.items()}


def saved(write, buffer=io.StringIO):
    file = buffer()
    write(file)
    return file.getvalue()


def binary(write):
    return "base64:" + base64.b64encode(saved(write, io.BytesIO)).decode()


def qubit_operator():
    operator = of.QubitOperator("", -1.5) + of.QubitOperator("Z0", 0.25) + of.QubitOperator("X1 Y2", -0.625)
    on = lambda q: -1.5 + 0.25 * cirq.Z(q[0]) - 0.625 * cirq.X(q[1]) * cirq.Y(q[2])
    line, grid = on(cirq.LineQubit.range(3)), on([cirq.GridQubit(*place) for place in [(0, 2), (0, 10), (1, 0)]])
    named = on([cirq.NamedQubit(name) for name in ["a2", "a10", "b"]])
    qiskit = SparsePauliOp.from_sparse_list([("", [], -1.5), ("Z", [0], 0.25), ("XY", [1, 2], -0.625)], 3)
    observable = qulacs.Observable(3)
    for coefficient, word in [(-1.5, ""), (0.25, "Z 0"), (-0.625, "X 1 Y 2")]:
        observable.add_operator(coefficient, word)
    wires = np.arange(3)
    pennylane = qml.Hamiltonian(np.array([-1.5, 0.25, -0.625]), [qml.I(wires), qml.Z(wires[0]), qml.X(1) @ qml.Y(2)])
    terms = terms_of(operator, 3)
    frame = pd.DataFrame({"pauli": list(terms), "coeff": list(terms.values())})
    samples = {
        **{f"cirq: {show.__name__} on {name} qubits": show(each)
           for name, each in [("line", line), ("grid", grid), ("named", named)] for show in (str, repr)},
        **{f"cirq: to_json on {name} qubits": cirq.to_json(each, indent=None) for name, each in [("line", line), ("grid", grid)]},
        "qulacs: to_json": observable.to_json(),
        "qiskit: repr": repr(qiskit),
        "qiskit: to_list": str(qiskit.to_list()),
        "qiskit: to_sparse_list": str(qiskit.to_sparse_list()),
        "qiskit: SparseObservable": repr(SparseObservable(qiskit)),
        "pennylane: str": str(pennylane),
        "pennylane: repr": repr(pennylane),
        "openfermion: str": str(operator),
        "json: OpenFermion's terms": str(operator.terms),
        "table: to_csv": frame.to_csv(),
        "table: to_csv without index": frame.to_csv(index=False),
        "table: to_csv without headings": frame.to_csv(header=False),
        "table: to_csv of unnamed columns": pd.DataFrame(terms.items()).to_csv(),
        "table: to_csv with decimal commas": frame.to_csv(sep=";", decimal=","),
        "table: to_csv with quoted decimal commas": frame.to_csv(decimal=","),
        "table: to_csv with tabs": frame.to_csv(sep="\t"),
        "table: to_csv of complex numbers": frame.astype({"coeff": complex}).to_csv(),
        "table: to_string": frame.to_string(),
        "table: to_string of complex numbers": frame.astype({"coeff": complex}).to_string(),
        "table: to_string indexed by word": frame.set_index("pauli").to_string(),
        "table: Series": str(frame.set_index("pauli").coeff),
        "table: to_csv of a Series": pd.Series(terms).to_csv(),
        **{f"json: to_json {orient}": frame.to_json(orient=orient) for orient in "columns records split index values table".split()},
        "json: to_dict of lists": json.dumps(frame.to_dict("list")),
    }
    return {"terms": terms, "samples": samples}


def projectors():
    half = lambda word, sign: of.QubitOperator("", 0.5) + of.QubitOperator(word, sign / 2)
    operator = half("Z2", 1) * half("X0", -1) + 2 * half("Y1", 1) * half("Z0", -1) + 4 * half("X2", 1) * half("Y0", -1)
    observable = SparseObservable.from_list([("0I-", 1), ("Ir1", 2), ("+Il", 4)])
    samples = {"qiskit: projectors": repr(observable), "qiskit: projectors in a list": str(observable.to_sparse_list())}
    return {"terms": terms_of(operator, 3), "samples": samples}


def fermions():
    parts = [([], 1.5), ([(0, 1), (2, 0)], 0.5 + 0.25j), ([(2, 1), (0, 0)], 0.5 - 0.25j), ([(1, 1), (1, 0)], -2.0)]
    operator = sum((of.FermionOperator(tuple(word), c) for word, c in parts), of.FermionOperator())
    nature = FermionicOp({" ".join(f"{'-+'[up]}_{mode}" for mode, up in word): c for word, c in parts}, num_spin_orbitals=3)
    word_of = lambda word: qml.FermiWord({(i, mode): "-+"[up] for i, (mode, up) in enumerate(word)})
    pennylane = qml.FermiSentence({word_of(word): c for word, c in parts})
    samples = {
        "openfermion: FermionOperator": str(operator),
        "qiskit-nature: str": str(nature),
        "qiskit-nature: repr": repr(nature),
        "pennylane: str of a FermiSentence": str(pennylane),
        "pennylane: repr of a FermiSentence": repr(pennylane),
    }
    return {"terms": terms_of(of.jordan_wigner(operator), 3), "samples": samples}


def matrix(word, dtype):
    operator = of.QubitOperator("", 3) + of.QubitOperator("Z0", 1) + of.QubitOperator(word, 2)
    dense = of.get_sparse_operator(operator, 2).toarray()
    dense = dense if dtype is complex else dense.real.astype(dtype)
    frame = pd.DataFrame(dense)
    samples = {
        "matrix: savetxt": saved(lambda file: np.savetxt(file, dense, fmt="%.2e", header="H")),
        "matrix: savetxt with commas": saved(lambda file: np.savetxt(file, dense, fmt="%g", delimiter=",")) if dtype is not complex else frame.to_csv(index=False, header=False),
        "matrix: str": str(dense),
        "matrix: repr": repr(dense),
        "matrix: tolist": str(dense.tolist()),
        "matrix: Operator": repr(Operator(dense)),
        "matrix: to_csv": frame.to_csv(),
        "matrix: to_csv with decimal commas": frame.to_csv(index=False, sep=";", decimal=","),
        "matrix: to_string": frame.to_string(),
        "mtx: array": saved(lambda file: scipy.io.mmwrite(file, dense), io.BytesIO).decode(),
        "mtx: coordinate": saved(lambda file: scipy.io.mmwrite(file, scipy.sparse.coo_array(dense)), io.BytesIO).decode(),
        "npz: save in Fortran order": binary(lambda file: np.save(file, np.asfortranarray(dense))),
        "npz: savez": binary(lambda file: np.savez_compressed(file, h=dense)),
    }
    return {"terms": terms_of(operator, 2), "samples": {f"{name} ({np.dtype(dtype)})": text for name, text in samples.items()}}


tools = "cirq-core numpy openfermion pandas pennylane qiskit qiskit-nature qulacs scipy".split()
groups = [qubit_operator(), projectors(), fermions(), matrix("X0 Y1", complex), matrix("X1", float), matrix("X0", np.uint32)]
with open("test/fixtures/hamiltonians/printed-operators.json", "w", encoding="utf-8") as file:
    json.dump({"versions": {tool: version(tool) for tool in tools}, "groups": groups}, file, indent=2, ensure_ascii=False)
    file.write("\n")
