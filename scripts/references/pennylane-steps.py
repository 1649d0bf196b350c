"""Writes test/fixtures/optimizers/pennylane-steps.json: where PennyLane's optimizers take the file's circuit."""
import pennylane as qml

from common import read, write
from gate_lists import SOURCE, hamiltonian_of, of_case, start_of, with_results

NAME = "optimizers/pennylane-steps.json"
OPTIMIZERS = ["GradientDescent", "Momentum", "NesterovMomentum", "Adagrad", "RMSProp", "Adam"]
STEPS = 20

circuit = with_results(read(NAME)["circuit"])
hamiltonian = hamiltonian_of(circuit["hamiltonian"])
energy = of_case(circuit, lambda: qml.expval(hamiltonian))


def run(name):
    optimizer, point = getattr(qml, f"{name}Optimizer")(), start_of(circuit["values"])
    for _ in range(STEPS):
        point = optimizer.step(energy, point)
    values = dict(zip(circuit["values"], point.tolist()))
    return {"optimizer": name, "step": STEPS, "values": values, "energy": float(energy(point))}


source = f"{SOURCE} qml.<optimizer>Optimizer.step on default.qubit"
write(NAME, {"source": source, "circuit": circuit, "runs": [run(name) for name in OPTIMIZERS]})
