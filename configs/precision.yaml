# The energy of H4 at its MP2 amplitudes, to a standard error of 1 mHa, from as few shots as ritz can plan.
# Try: ritz eval configs/precision.yaml
# Try: ritz group configs/precision.yaml --compare --state exact --chart shots.svg
# Gives: Energy -2.16 Ha ± 0.001
hamiltonian:
  molecule:
    atoms: H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3
parameters: mp2
precision: 0.001
grouping:
  relation: commuting
  max_groups: 20
