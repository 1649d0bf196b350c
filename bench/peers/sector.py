"""The peers of bench/sector.bench.ts. Each job imports only what it uses, since whole processes are timed."""

import tempfile
import time

from harness import fastest, reply, request


def spin_orbitals(name):
    """d_0a_0b_2a_2b as the sources and the targets, each a list of (orbital, is beta)."""
    places = [(int(place[:-1]), place[-1] == "b") for place in name.split("_")[1:]]
    return places[: len(places) // 2], places[len(places) // 2 :]


def read_integrals(text):
    from pyscf.tools import fcidump

    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text)
        file.flush()
        return fcidump.read(file.name, verbose=False)


def tencirchem(fcidump, parameters, applied, angles):
    """The same circuit on TenCirChem's fastest engine. It numbers beta orbitals first and takes half angles."""
    import numpy as np
    from pyscf import ao2mo
    from tencirchem import UCC

    data = read_integrals(fcidump)
    n = data["NORB"]
    ucc = UCC.from_integral(
        data["H1"], ao2mo.restore(1, data["H2"], n), data["NELEC"], data["ECORE"],
        init_method="zeros", mo_coeff=np.eye(n), run_hf=False, run_mp2=False, run_ccsd=False, run_fci=False, engine="civector",
    )

    def excitation(name):
        sources, targets = spin_orbitals(name)
        return tuple(orbital + (0 if beta else n) for orbital, beta in targets[::-1] + sources[::-1])

    ucc.ex_ops = [excitation(name) for name in applied]
    ucc.param_ids = [parameters.index(name) for name in applied]
    (value, gradient), timing = fastest(lambda: ucc.energy_and_grad(np.array(angles) / 2))
    reply(value=value, gradient=list(gradient / 2), timing=timing)


def native_uccsd(data, parameters, applied, angles):
    """Each excitation is one native gate between CZs, which is many times faster than PennyLane's UCCSD template."""
    import pennylane as qml

    operations = [qml.PauliX(wire) for wire in range(data["NELEC"])]
    for name in applied:
        sources, targets = spin_orbitals(name)
        wires = [2 * orbital + beta for orbital, beta in sources + targets]
        string = [wire for first, last in zip(wires[::2], wires[1::2]) for wire in range(first + 1, last)]
        signs = [qml.CZ([wire, wires[0]]) for wire in string]
        angle = angles[parameters.index(name)]
        gate = qml.SingleExcitation(angle, wires[::-1]) if len(wires) == 2 else qml.DoubleExcitation(angle, wires)
        operations += [*signs, gate, *signs]
    return operations


def lightning(fcidump, parameters, applied, angles):
    import pennylane as qml

    data = read_integrals(fcidump)
    operations = native_uccsd(data, parameters, applied, angles)
    tape = qml.tape.QuantumScript(operations, [qml.expval(qml.Z(0) @ qml.Z(2))])
    device = qml.device("lightning.qubit", wires=2 * data["NORB"])
    config = device.setup_execution_config(qml.devices.ExecutionConfig(gradient_method="adjoint"))
    (values, slopes), timing = fastest(lambda: device.execute_and_compute_derivatives([tape], config), at_least=2)
    gradient = [float(slopes[0][applied.index(name)]) for name in parameters]
    reply(value=float(values[0]), gradient=gradient, timing=timing)


def converge(atoms):
    """TenCirChem's own UCCSD, spared its CCSD and FCI runs, and stopped at about 1e-8 hartree as ritz is."""
    start = time.perf_counter()
    from pyscf import gto
    from tencirchem import UCCSD

    imports = 1000 * (time.perf_counter() - start)
    molecule = gto.M(atom=atoms, basis="sto-3g", symmetry=True, verbose=0)
    ucc = UCCSD(molecule, run_ccsd=False, run_fci=False, engine="civector")
    ucc.scipy_minimize_options = {"ftol": 1e-8 / abs(ucc.e_hf), "gtol": 0}
    reply(energy=ucc.kernel(), imports=imports)


if __name__ == "__main__":
    fields = request()
    {"tencirchem": tencirchem, "lightning": lightning, "converge": converge}[fields.pop("job")](**fields)
