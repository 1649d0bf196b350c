"""Writes test/fixtures/chemistry/energies.json: PySCF's energies of the molecules that the file lists."""
import pyscf
from pyscf import gto, mp, scf

from common import read, write

NAME = "chemistry/energies.json"


def with_energies(case):
    basis, spin = case["basis"], case["multiplicity"] - 1
    molecule = gto.M(atom=case["atoms"], basis=basis, charge=case["charge"], spin=spin, cart="*" in basis, verbose=0)
    field = scf.RHF(molecule).run(conv_tol=1e-12, max_cycle=200)
    assert field.converged, case
    second = {"mp2": round(mp.MP2(field).run().e_tot, 10)} if "mp2" in case else {}
    return case | {"hartree_fock": round(field.e_tot, 10)} | second


source = f"PySCF {pyscf.__version__}: RHF or ROHF, and MP2, with Cartesian d functions in the 6-31G* family"
write(NAME, {"source": source, "molecules": [with_energies(case) for case in read(NAME)["molecules"]]})
