"""A noisy circuit's energy in Qiskit Aer, from its density matrix or from trajectories, in double precision."""

from qiskit import QuantumCircuit
from qiskit.quantum_info import SparsePauliOp
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, depolarizing_error, thermal_relaxation_error

from harness import fastest, reply, request

NAMES = {"RY": "ry", "RZ": "rz", "CNOT": "cx"}

job = request()
noise, qubits, count = job["noise"], job["qubits"], job.get("trajectories")
circuit = QuantumCircuit(qubits)
for gate, wires, angles in job["gates"]:
    getattr(circuit, NAMES[gate])(*angles, *wires)
circuit.save_expectation_value(SparsePauliOp.from_list([(word[::-1], c) for c, word in job["terms"]]), range(qubits))

one, two = depolarizing_error(noise["one_qubit"], 1), depolarizing_error(noise["two_qubit"], 2)
if "t1" in noise:
    short, long = (thermal_relaxation_error(noise["t1"], noise["t2"], noise[f"{n}_qubit_time"]) for n in ("one", "two"))
    one, two = one.compose(short), two.compose(long.expand(long))
model = NoiseModel()
model.add_all_qubit_quantum_error(one, ["ry", "rz"])
model.add_all_qubit_quantum_error(two, ["cx"])

simulator = AerSimulator(
    method="statevector" if count else "density_matrix",
    noise_model=model,
    max_parallel_threads=1,
)
result, timing = fastest(lambda: simulator.run(circuit, shots=count or 1, seed_simulator=1).result(), at_least=1)
reply(value=result.data()["expectation_value"], timing=timing)
