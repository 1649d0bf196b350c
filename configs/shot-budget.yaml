# Four optimizers on one Ising chain, each from 20 seeds, and each with two million shots to spend.
# Try: ritz batch configs/shot-budget.yaml --out runs/shot-budget
# Gives: spsa 20 ... 1,998,000 0 of 20 ...
hamiltonian:
  model: {type: ising, sites: 3}
ansatz: {type: hardware-efficient, layers: 2}
shots: 1000
optimizer:
  max_shots: 2e6
  tolerance: 0      # none stops before its shots are spent
  stepsize: 0.1     # for adam, the only one that has this option
sweep:
  optimizer.type: [cobyla, spsa, adam, rotosolve]
  seed: {from: 1, to: 20}
