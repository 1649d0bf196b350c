"""PySCF's full CI for bench/exact.bench.ts. Its two solvers take turns at being the faster, so both are timed."""

from harness import fastest, reply, request
from pyscf import fci, gto, scf


def solve(atoms, symmetry, rounds):
    molecule = gto.M(atom=atoms, basis="sto-3g", symmetry=symmetry or False, verbose=0)
    field, mean_field = fastest(lambda: scf.RHF(molecule).run(), seconds=0, at_least=2)
    runs = [fastest(lambda: fci.FCI(field, singlet=singlet).kernel()[0], 0, rounds) for singlet in (True, False)]
    energy, solver = min(runs, key=lambda run: run[1]["cpu"])
    reply(energy=energy, solver=solver, meanField=mean_field)


solve(**request())
