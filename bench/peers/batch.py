"""A LiH curve as a loop in PennyLane: its own Hartree-Fock or PySCF's, UCCSD's excitations, adjoint gradients, L-BFGS-B."""

import time

import numpy
import pennylane as qml
from harness import reply, request
from scipy.optimize import minimize

task = request()
singles, doubles = qml.qchem.excitations(4, 12)
occupied = qml.qchem.hf_state(4, 12)
device = qml.device("lightning.qubit", wires=12)


@qml.qnode(device, diff_method="adjoint")
def energy(angles, hamiltonian):
    # Givens rotations: Lightning has a kernel for each, and they are far quicker than the UCCSD template.
    qml.AllSinglesDoubles(angles, range(12), occupied, singles, doubles)
    return qml.expval(hamiltonian)


def solve(length):
    molecule = qml.qchem.Molecule(["Li", "H"], numpy.array([[0, 0, 0], [0, 0, length]]), unit="angstrom")
    sentence, _ = qml.qchem.molecular_hamiltonian(molecule, method="pyscf")
    hamiltonian = qml.SparseHamiltonian(sentence.sparse_matrix(wire_order=range(12)), range(12))
    slopes = qml.grad(energy, argnums=0)

    def objective(angles):
        gradient = slopes(qml.numpy.array(angles), hamiltonian)
        return float(slopes.forward), gradient

    return minimize(objective, numpy.zeros(len(singles) + len(doubles)), jac=True, method="L-BFGS-B").fun


start = time.process_time()
energies = [solve(length) for length in task["lengths"]]
reply(energies=energies, cpu=1000 * (time.process_time() - start))
