"""ffsim's UCJ for bench/lucj.bench.ts: two layers from CCSD's amplitudes, with the last orbital rotation."""

import ffsim
import numpy as np
from harness import fastest, reply, request
from pyscf import cc, gto, scf


def measure(atoms, rounds):
    field = scf.RHF(gto.M(atom=atoms, basis="sto-3g", verbose=0)).run(conv_tol=1e-12)
    cluster = cc.CCSD(field).run(conv_tol=1e-11, conv_tol_normt=1e-9)
    data = ffsim.MolecularData.from_scf(field)
    size = {"norb": data.norb, "nelec": data.nelec}
    operator = ffsim.UCJOpSpinBalanced.from_t_amplitudes(cluster.t2, t1=cluster.t1, n_reps=2)
    hamiltonian = ffsim.linear_operator(data.hamiltonian, **size)

    def prepare():
        return ffsim.apply_unitary(ffsim.hartree_fock_state(**size), operator, **size, copy=False)

    def energy():
        state = prepare()
        return np.vdot(state, hamiltonian @ state).real

    _, state = fastest(prepare, at_least=3)
    value, whole = fastest(energy, at_least=rounds)
    reply(value=value, state=state, energy=whole)


measure(**request())
