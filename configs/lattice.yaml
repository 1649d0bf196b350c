# The Heisenberg antiferromagnet on a 2 x 3 grid. The ansatz's three default layers are too few for it.
# Try: ritz run configs/lattice.yaml
hamiltonian:
  model: {type: heisenberg, sites: [2, 3]}
ansatz: {type: hardware-efficient, layers: 10}
optimizer: {max_iterations: 1000}
