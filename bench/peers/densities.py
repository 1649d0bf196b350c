"""PySCF's one- and two-particle density matrices of a full-CI state."""

from harness import fastest, reply, request
from pyscf import fci, gto, scf

molecule = gto.M(atom=request()["atoms"], basis="sto-3g", verbose=0)
solver = fci.FCI(scf.RHF(molecule).run(conv_tol=1e-12))
_, vector = solver.kernel(tol=1e-12)
(_, two_particle), timing = fastest(lambda: solver.make_rdm12(vector, molecule.nao, molecule.nelec))
reply(cpu=timing["cpu"], pairs=two_particle[0, 0, 0, 0])
