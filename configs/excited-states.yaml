# The three lowest states of H2 in 6-31G by deflation, each with its spin.
# Try: ritz run configs/excited-states.yaml
# Gives: VQE -1.151683 Ha
hamiltonian:
  molecule:
    atoms: H 0 0 0; H 0 0 0.7414
    basis: 6-31g
ansatz: adapt
states: 3
