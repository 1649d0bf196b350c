# A config to start from: the hydrogen molecule. Only `hamiltonian` is required.
# Try: ritz run configs/starter.yaml
# Gives: VQE -1.137270 Ha
# `ritz list` names every choice, and `ritz validate` checks this file without running it.

name: h2
seed: 0
variables:
  r: 0.7414                    # the bond length; change it for one run with --set r=1.0

hamiltonian:
  molecule:
    atoms: H 0 0 0; H 0 0 ${r} # in angstrom
    basis: sto-3g
  # In place of `molecule`:
  # terms: -1.05 I + 0.39 Z0 - 0.39 Z1 - 0.01 Z0 Z1 + 0.18 X0 X1
  # file: molecule.fcidump     # or XYZ, OpenFermion, PennyLane, Qiskit, Matrix Market...
  # model: {type: ising, sites: 8, field: 0.5}

ansatz: uccsd                  # needs electrons; otherwise hardware-efficient, hva, adapt, circuit...

optimizer:
  type: lbfgs                  # with shots, use adam or spsa
  max_iterations: 200

# shots: 1000                  # sample each measured circuit, as hardware would
