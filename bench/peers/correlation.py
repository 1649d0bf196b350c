"""From a geometry to the CCSD(T) energy by PySCF, once, timed without the imports."""

import time

import numpy as np
from harness import reply, request
from pyscf import cc, gto, scf
from pyscf.cc import ccsd_t, uccsd_t  # noqa: F401 (PySCF would import these on first use)


def semicanonical(field):
    """PySCF's (T) needs a Fock matrix that is diagonal among the occupied and among the virtual orbitals."""
    field = field.to_uhf()
    field.mo_energy, field.mo_coeff = field.canonicalize(np.array(field.mo_coeff), field.mo_occ)
    return field


job = request()
start = time.process_time()
field = scf.RHF(gto.M(atom=job["atoms"], basis=job["basis"], spin=job["multiplicity"] - 1, verbose=0))
field.run(chkfile=None)
cluster = cc.CCSD(field if job["multiplicity"] == 1 else semicanonical(field)).run()
energy = cluster.e_tot + cluster.ccsd_t()
reply(energy=float(energy), cpu=1000 * (time.process_time() - start))
