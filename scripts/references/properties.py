"""Writes test/fixtures/chemistry/properties.json with PySCF: the dipoles, occupations and spectra of CASCI states."""
import numpy as np
from common import rounded, write
from pyscf import fci, gto, mcscf, scf

DEBYE = 2.541746473
STATES = 4


def case(name, atoms, basis, orbitals, electrons, charge=0):
    spin = electrons[0] - electrons[1]
    molecule = gto.M(atom=atoms, basis=basis, charge=charge, spin=spin, verbose=0)
    casci = mcscf.CASCI(scf.RHF(molecule).run(conv_tol=1e-13), orbitals, electrons)
    casci.fcisolver = fci.direct_spin1.FCI()
    casci.fcisolver.nroots = STATES
    casci.kernel()
    assert min(np.diff(casci.e_tot)) > 1e-3
    active = casci.mo_coeff[:, casci.ncore : casci.ncore + orbitals]
    position = active.T @ molecule.intor("int1e_r") @ active
    ground = casci.ci[0]

    def state(energy, vector):
        transition = np.tensordot(position, casci.fcisolver.trans_rdm1(ground, vector, orbitals, electrons), 2)
        return {
            "energy": rounded(energy, 9),
            "dipole": rounded(DEBYE * scf.hf.dip_moment(molecule, casci.make_rdm1(ci=vector), "AU", verbose=0), 8),
            "occupations": rounded(np.linalg.eigvalsh(casci.fcisolver.make_rdm1(vector, orbitals, electrons))[::-1], 8),
            "oscillator_strength": rounded(2 / 3 * (energy - casci.e_tot[0]) * transition @ transition, 8),
        }

    hamiltonian = {
        "molecule": {"atoms": atoms, "basis": basis, "charge": charge, "multiplicity": spin + 1},
        "active": {"electrons": sum(electrons), "orbitals": orbitals},
    }
    return {"name": name, "hamiltonian": hamiltonian, "states": list(map(state, casci.e_tot, casci.ci))}


cases = [
    case("tilted water with d functions", "O 0.2 -0.4 1; H 0.8 0.2 1.45; H -0.4 0.2 0.55", "cc-pvdz", 4, (2, 2)),
    case("a cation far from the origin", "He 3 -2 5; H 3.3 -1.6 5.6", "6-31g", 4, (1, 1), charge=1),
    case("the NH2 radical", "N 0 0 0; H 0.8 0 0.65; H -0.8 0 0.65", "sto-3g", 5, (3, 2)),
    case("a triplet without symmetry", "H 0 0 0; H 0.9 0.1 0; H 1.3 1.1 0.2; H 0.4 1.5 1.2", "sto-3g", 4, (3, 1)),
]
write("chemistry/properties.json", {"cases": cases})
