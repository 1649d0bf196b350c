"""The state of a deep circuit on Lightning, in double precision, or on qsim, in single precision and at its best fusion.

A gate is [name, wires, angles], or ["QubitUnitary", wires, entries] with real and imaginary parts interleaved.
Translating the circuit is untimed. Some amplitudes come back, to be compared.
"""

import numpy as np
from harness import fastest, reply, request

job = request()
QUBITS, GATES, INDICES = job["qubits"], job["gates"], job["indices"]


def timed(work):
    return fastest(work, 0, job["rounds"])


def matrix_of(entries):
    numbers = np.array(entries).view(complex)
    return numbers.reshape(int(np.sqrt(numbers.size)), -1)


def lightning():
    from pennylane_lightning.lightning_qubit._state_vector import LightningStateVector

    holder = LightningStateVector(QUBITS)
    state = holder.state_vector
    calls = [
        (state.applyMatrix, (matrix_of(numbers), wires, False))
        if name == "QubitUnitary"
        else (getattr(state, name), (wires, False, numbers))
        for name, wires, numbers in GATES
    ]

    def forward():
        state.resetStateVector()
        for call, arguments in calls:
            call(*arguments)

    _, timing = timed(forward)
    return holder.state[INDICES], timing, None


def qsim():
    import cirq
    import qsimcirq

    def ising(gate):
        return lambda angle: gate(exponent=angle / np.pi, global_shift=-0.5)

    makers = dict(RY=cirq.ry, RZ=cirq.rz, CZ=lambda: cirq.CZ, QubitUnitary=lambda *parts: cirq.MatrixGate(matrix_of(parts)))
    makers.update(IsingXX=ising(cirq.XXPowGate), IsingYY=ising(cirq.YYPowGate), IsingZZ=ising(cirq.ZZPowGate))
    line = cirq.LineQubit.range(QUBITS)
    circuit = cirq.Circuit(makers[name](*numbers).on(*(line[wire] for wire in wires)) for name, wires, numbers in GATES)
    translated, _ = qsimcirq.QSimCircuit(circuit).translate_cirq_to_qsim(line)
    bits = "\n".join(format(index, f"0{QUBITS}b")[::-1] for index in INDICES)

    def with_fusion(width):
        options = qsimcirq.QSimOptions(max_fused_gate_size=width, denormals_are_zeros=True)
        settings = {**options.as_dict(), "c": translated, "i": bits, "s": 0}
        return *timed(lambda: qsimcirq.qsim.qsim_simulate(settings)), width

    return min(map(with_fusion, job["fusions"]), key=lambda trial: trial[1]["cpu"])


amplitudes, timing, fusion = {"Lightning": lightning, "qsim": qsim}[job["peer"]]()
reply(amplitudes=np.array(amplitudes, complex).view(float).tolist(), forward=timing, fusion=fusion)
