"""Runs ritz's circuits on PennyLane devices: a line of JSON in, a line of JSON out. See python.ts."""

import base64
import inspect
import itertools
import json
import os
import signal
import sys
import threading
import time

# Replies get standard output to themselves; whatever a device prints goes to standard error.
REPLIES = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)
PARENT = os.getppid()

try:
    import numpy as np
    import pennylane as qml
    import scipy.sparse

    IMPORT_FAILURE = None
except ImportError as failure:
    IMPORT_FAILURE = f"{sys.executable} cannot import PennyLane ({failure}); pip install pennylane, or set RITZ_PYTHON"

MAX_DENSE_WIRES = 8


class Missing(Exception):
    """Something that the user has to install, or to name differently."""


def packed(numbers) -> str:
    return base64.b64encode(np.asarray(numbers, dtype=float).tobytes()).decode()


def unpacked(text: str):
    return np.frombuffer(base64.b64decode(text), dtype=float).copy()


def apply(gates: list, angles) -> None:
    for gate in gates:
        name, wires = gate["gate"], gate["wires"]
        arguments = [angles[param["slot"]] if isinstance(param, dict) else param for param in gate.get("params", [])]
        if "array" in gate:
            array = unpacked(gate["array"]).view(complex)
            arguments = [array.reshape(2 ** len(wires), -1) if name == "QubitUnitary" else array]
        if name == "GlobalPhase":
            # It changes no expectation, and adjoint methods cannot differentiate it.
            arguments = [qml.math.unwrap(arguments)[0]]
        if "word" in gate:
            arguments.append(gate["word"])
        if gate.get("controls"):
            apply_controlled(arguments[0], wires, gate["controls"])
        else:
            getattr(qml, name)(*arguments, wires=wires)


def apply_controlled(matrix, wires: list, controls: list) -> None:
    """Lightning 0.45 cannot take an adjoint gradient through a controlled matrix, so one is avoided where it can be."""
    control_wires, values = [control["wire"] for control in controls], [control["value"] for control in controls]
    with qml.QueuingManager.stop_recording():
        operation = qml.ctrl(qml.QubitUnitary(matrix, wires=wires), control_wires, values)
    if np.array_equal(matrix, [[0, 1], [1, 0]]):
        qml.MultiControlledX(control_wires + wires, values)
    elif len(operation.wires) <= MAX_DENSE_WIRES:
        qml.QubitUnitary(operation.matrix(), wires=operation.wires)
    else:
        qml.apply(operation)


class Device:
    def __init__(self, name: str, qubits: int, options: dict):
        self.name, self.wires, self.options = name, list(range(qubits)), options
        try:
            self.device = qml.device(name, wires=qubits, **options)
        except Exception as failure:
            raise Missing(f"the PennyLane device {name} cannot start: {failure}") from failure
        self.seedable = "seed" in inspect.signature(type(self.device).__init__).parameters and "seed" not in options
        adjoint = qml.devices.ExecutionConfig(gradient_method="adjoint")
        self.method = "adjoint" if self.device.supports_derivatives(adjoint) else "parameter-shift"
        self.circuits: list = []
        self.operators: list = []

    def add_circuit(self, gates: list) -> int:
        self.circuits.append(gates)
        return len(self.circuits) - 1

    def add_operator(self, terms=None, indptr=None, indices=None, real=None, imaginary=None) -> int:
        if terms is None:
            data = unpacked(real) + 1j * (unpacked(imaginary) if imaginary else 0)
            arrays = (data, unpacked(indices).astype(np.int64), unpacked(indptr).astype(np.int64))
            operator = qml.SparseHamiltonian(scipy.sparse.csr_matrix(arrays, shape=(2 ** len(self.wires),) * 2), self.wires)
        else:
            words = [qml.pauli.PauliWord(dict(zip(term["wires"], term["word"]))).operation(wire_order=[0]) for term in terms]
            operator = qml.Hamiltonian([float(term["coefficient"]) for term in terms] or [0.0], words or [qml.I(0)])
        self.operators.append(operator)
        return len(self.operators) - 1

    def node(self, circuit: int, measure, basis=(), device=None, method=None):
        def run(*angles):
            apply(self.circuits[circuit], angles)
            apply(basis, ())
            return measure()

        return qml.QNode(run, device or self.device, diff_method=method)

    def method_for(self, operator) -> str:
        """The adjoint method of default.qubit makes the operator a dense matrix, which on 15 wires takes 16 GiB."""
        if self.name != "default.qubit" or len(operator.wires) <= MAX_DENSE_WIRES:
            return self.method
        return "parameter-shift" if isinstance(operator, qml.SparseHamiltonian) else "backprop"

    def expectation(self, circuit: int, angles: str, operator: int) -> str:
        return packed([self.node(circuit, lambda: qml.expval(self.operators[operator]))(*unpacked(angles))])

    def matrix_variance(self, circuit: int, angles: str, operator: int) -> str:
        matrix = self.operators[operator].sparse_matrix()
        powers = [qml.SparseHamiltonian(power, self.wires) for power in (matrix, matrix @ matrix)]
        mean, square = self.node(circuit, lambda: [qml.expval(power) for power in powers])(*unpacked(angles))
        return packed([max(0.0, square - mean**2)])

    def gradient(self, circuit: int, angles: str, operator: int) -> str:
        """The value, then its slope by each angle."""
        if not angles:
            return self.expectation(circuit, angles, operator)
        observable = self.operators[operator]
        slopes = qml.grad(self.node(circuit, lambda: qml.expval(observable), method=self.method_for(observable)))
        gradient = slopes(*(qml.numpy.array(angle, requires_grad=True) for angle in unpacked(angles)))
        return packed([slopes.forward, *np.ravel(gradient)])

    def probabilities(self, circuit: int, angles: str, wires: list, basis: list) -> str:
        return packed(self.node(circuit, lambda: qml.probs(wires=wires), basis)(*unpacked(angles)))

    def state(self, circuit: int, angles: str) -> str:
        state = np.array(self.node(circuit, qml.state)(*unpacked(angles)), dtype=complex)
        if state.ndim > 1:
            raise Missing(f"the PennyLane device {self.name} holds a density matrix, which has no amplitudes; measure probs")
        return packed(state.view(float))

    def sample(self, circuit: int, angles: str, wires: list, basis: list, shots: int, seed: int) -> str:
        """A simulator is made anew with each seed, so that a resumed run draws the same shots."""
        device = qml.device(self.name, wires=len(self.wires), seed=seed, **self.options) if self.seedable else None
        bits = qml.set_shots(self.node(circuit, lambda: qml.sample(wires=wires), basis, device), shots)(*unpacked(angles))
        return packed(np.reshape(bits, (shots, len(wires))) @ 2.0 ** np.arange(len(wires))[::-1])


def end_with_parent() -> None:
    """A signal can kill ritz in the middle of a long call, and the device should then be freed."""
    while os.getppid() == PARENT:
        time.sleep(1)
    os._exit(1)


def serve() -> None:
    # Ctrl-C reaches the whole process group. ritz saves its run, and then ends this process itself.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    devices: dict = {}
    numbers = itertools.count()

    def answer(method: str, params: dict):
        if IMPORT_FAILURE:
            raise Missing(IMPORT_FAILURE)
        if method == "open":
            number = next(numbers)
            devices[number] = Device(**params)
            return number
        if method == "close":
            del devices[params["device"]]
            return None
        return getattr(devices[params.pop("device")], method)(**params)

    for line in sys.stdin:
        try:
            reply = {"result": answer(**json.loads(line))}
        except Missing as failure:
            reply = {"error": str(failure), "missing": True}
        except Exception as failure:
            reply = {"error": f"{type(failure).__name__}: {failure}", "missing": False}
        print(json.dumps(reply), file=REPLIES, flush=True)


if __name__ == "__main__":
    serve()
