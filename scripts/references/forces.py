"""Writes test/fixtures/chemistry/forces.json with PySCF: the forces of CASCI and CASSCF states, and some minima."""
import numpy as np
from common import rounded, write
from pyscf import fci, gto, mcscf, scf
from scipy.optimize import minimize


def case(name, atoms, basis, orbitals, electrons, charge=0, state=0, optimize=False):
    spin = electrons[0] - electrons[1]
    ecp = {"I": basis} if basis.startswith("def2") else None
    molecule = gto.M(atom=atoms, basis=basis, ecp=ecp, charge=charge, spin=spin, verbose=0)
    method = (mcscf.CASSCF if optimize else mcscf.CASCI)(scf.RHF(molecule).run(conv_tol=1e-13), orbitals, electrons)
    method.fcisolver = fci.direct_spin1.FCI()
    method.fcisolver.nroots = state + 1
    method.run(conv_tol=1e-12)
    gradient = method.nuc_grad_method().kernel(**({"state": state} if state else {}))
    hamiltonian = {
        "molecule": {"atoms": atoms, "basis": basis, "charge": charge, "multiplicity": spin + 1},
        "active": {"electrons": sum(electrons), "orbitals": orbitals},
        **({"optimize_orbitals": True} if optimize else {}),
    }
    energy = method.e_tot[state] if state else method.e_tot
    return {"name": name, "hamiltonian": hamiltonian, "state": state, "energy": rounded(energy, 9), "forces": rounded(-gradient, 8)}


def minimum(centre, angle, orbitals, electrons, optimize=False):
    """The bond length in angstrom, the angle in degrees and the energy of XH2 in STO-3G at the minimum near `angle`."""

    def energy(shape):
        y, z = shape[0] * np.sin(shape[1] / 2), shape[0] * np.cos(shape[1] / 2)
        atoms = f"{centre} 0 0 0; H 0 {y} {z}; H 0 {-y} {z}"
        molecule = gto.M(atom=atoms, basis="sto-3g", spin=electrons[0] - electrons[1], verbose=0)
        method = (mcscf.CASSCF if optimize else mcscf.CASCI)(scf.RHF(molecule).run(conv_tol=1e-13), orbitals, electrons)
        return method.run(conv_tol=1e-12).e_tot

    found = minimize(energy, [1.05, np.radians(angle)], method="Nelder-Mead", options={"xatol": 1e-5, "fatol": 1e-11})
    return {"length": rounded(found.x[0], 5), "angle": rounded(np.degrees(found.x[1]), 3), "energy": rounded(found.fun, 9)}


WATER = "O 0.2 -0.4 1; H 0.8 0.2 1.45; H -0.4 0.3 0.55"
cases = [
    case("tilted water with d functions", WATER, "cc-pvdz", 4, (2, 2)),
    case("an excited singlet of water", WATER, "6-31g", 4, (2, 2), state=2),
    case("ethylene, with eight operations", "C 0 0 0.68; C 0 0 -0.68; H 0 0.9 1.25; H 0 -0.9 1.25; H 0 0.9 -1.25; H 0 -0.9 -1.25", "6-31g", 2, (1, 1)),
    case("a cation with f functions", "Li 3 -2 5; H 3.8 -1.1 6.1; H 3.2 -1.1 6.6", "cc-pvtz", 2, (1, 1), charge=1),
    case("hydrogen iodide with a core potential", "I 0.1 0.2 0; H 0.9 1.1 1.2", "def2-svp", 4, (3, 3)),
    case("water by CASSCF", WATER, "6-31g", 2, (1, 1), optimize=True),
    case("a triplet by CASSCF", "C 0 0 0; H 1 0.1 0.45; H -1.05 0 0.4", "6-31g", 3, (3, 1), optimize=True),
]
minima = {
    "water": minimum("O", 100, 7, (5, 5)),
    "smallWater": minimum("O", 100, 4, (2, 2)),
    "triplet": minimum("C", 125, 4, (3, 1)),
    "optimizedTriplet": minimum("C", 125, 2, (2, 0), optimize=True),
}
write("chemistry/forces.json", {"cases": cases, "minima": minima})
