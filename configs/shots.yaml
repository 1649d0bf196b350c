# The energy of H2 at its MP2 amplitudes, from shots. Each bin has 100 times the shots and a tenth of the error.
# Try: ritz eval configs/shots.yaml
# Gives: Energy -1.135 Ha ± 0.0002
hamiltonian:
  molecule:
    atoms: H 0 0 0; H 0 0 0.7414
parameters: mp2
shots: [100, 10000, 1000000]
grouping:
  relation: commuting
  allocation: variance
measurements:
  - counts: all
