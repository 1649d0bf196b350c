"""Writes test/fixtures/circuits/qiskit-2.qasm and qiskit-3.qasm, and in qasm.json Qiskit's state for each .qasm there."""
import re

import numpy as np
import qiskit
from qiskit import QuantumCircuit, QuantumRegister, qasm2, qasm3
from qiskit.circuit import Gate, ParameterVector, library
from qiskit.quantum_info import Statevector, random_unitary

from common import FIXTURES, pairs, write

FOLDER = FIXTURES / "circuits"
VALUES = [0.3, -1.1]


def every_gate(seed, first, second):
    """Qiskit's standard gates on random wires, then controlled, unitary and nested ones, which take the two angles."""
    random = np.random.default_rng(seed)
    circuit = QuantumCircuit(QuantumRegister(2, "left"), QuantumRegister(3, "right"))

    def angles(count):
        return random.uniform(-3, 3, count).round(3).tolist()

    def place(gate):
        circuit.append(gate, random.permutation(5)[: gate.num_qubits].tolist())

    for wire in range(5):
        circuit.u(*angles(3), wire)
    for gate in library.get_standard_gate_name_mapping().values():
        if isinstance(gate, Gate) and gate.num_qubits > 0:
            place(gate.base_class(*angles(len(gate.params))))
    for gate in [library.MCXGate(3), library.MCXGate(4), library.CXGate(ctrl_state=0)]:
        place(gate)
    place(library.RYGate(0.4).control(2, annotated=False))
    place(library.UnitaryGate(random_unitary(4, seed)))
    circuit.barrier()
    layer = QuantumCircuit(2, name="layer")
    layer.ry(first, 0)
    layer.rzz(2 * second - first / 3 + np.pi / 2, 0, 1)
    place(layer.to_gate())
    circuit.rx(-second, 4)
    circuit.measure_all()
    return circuit


def case(name, circuit, values=()):
    state = Statevector(circuit.remove_final_measurements(inplace=False).reverse_bits())
    return {"name": name, "values": dict(values), "state": pairs(state.data)}


fixed, free = every_gate(2, *VALUES), every_gate(3, *ParameterVector("θ", 2))
# Qiskit tells two gates of one name apart by an address in memory, which would change the file at each run.
(FOLDER / "qiskit-2.qasm").write_text(re.sub(r"_\d{9,}", "_1", qasm2.dumps(fixed)) + "\n")
(FOLDER / "qiskit-3.qasm").write_text(qasm3.dumps(free), encoding="utf-8")

cases = [
    case("qiskit-2.qasm", fixed),
    case("qiskit-3.qasm", free.assign_parameters(VALUES), zip(["_θ_0_", "_θ_1_"], VALUES)),
    case("legacy-2.qasm", QuantumCircuit.from_qasm_file(FOLDER / "legacy-2.qasm")),
    case("modifiers-3.qasm", qasm3.load(FOLDER / "modifiers-3.qasm")),
]
source = f"Qiskit {qiskit.__version__}, Statevector, with qubit 0 made the most significant bit"
write("circuits/qasm.json", {"source": f"{source}. It also wrote the files qiskit-*.qasm", "cases": cases})
