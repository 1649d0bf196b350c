# An Ising chain on 100 qubits, far beyond any state vector. The lie backend follows only the Pauli words
# that the circuit can reach, and the exact energy is that of free fermions.
# Try: ritz run configs/ising-100.yaml
# Gives: VQE -167.008
# Gives: Exact -167.008614
hamiltonian:
  model: {type: ising, sites: 100, coupling: 1, field: 1.5}
ansatz: {type: hva, layers: 10}
