"""From a geometry to the CASCI energy by PySCF, once, timed without the imports."""

import time

from harness import reply, request
from pyscf import gto, mcscf, scf

job = request()
start = time.process_time()
atoms = [(symbol, position) for symbol, *position in job["atoms"]]
field = scf.RHF(gto.M(atom=atoms, basis=job["basis"], symmetry=job["symmetry"], verbose=0))
field.run(chkfile=None)
casci = mcscf.CASCI(field, job["active"]["orbitals"], job["active"]["electrons"])
casci.run(canonicalization=False)
reply(energy=float(casci.e_tot), cpu=1000 * (time.process_time() - start))
