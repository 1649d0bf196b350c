# The Heisenberg antiferromagnet on a 2 x 3 grid, with ten hardware-efficient layers.
# Try: ritz run configs/lattice.yaml
# Gives: VQE -12.517541
hamiltonian:
  model: {type: heisenberg, sites: [2, 3]}
ansatz: {type: hardware-efficient, layers: 10}
