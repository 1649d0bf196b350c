# A Hamiltonian typed as a Pauli sentence. Without electrons, the default ansatz is hardware-efficient.
# Try: ritz run configs/ising-chain.yaml
# Gives: VQE -4.758770
hamiltonian:
  terms: |
    - Z0 Z1 - Z1 Z2 - Z2 Z3
    - X0 - X1 - X2 - X3
