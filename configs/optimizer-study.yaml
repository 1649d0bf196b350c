# Four optimizers on one Ising chain, each from five seeded starts.
# Try: ritz batch configs/optimizer-study.yaml --out runs/optimizer-study
# Gives: lbfgs 1 done -4.758770 -4.758770 ...
hamiltonian:
  model: {type: ising, sites: 4}
optimizer: {max_iterations: 300}
sweep:
  optimizer.type: [lbfgs, adam, nesterov, spsa]
  seed: [1, 2, 3, 4, 5]
