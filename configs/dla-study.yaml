# How the Lie algebra of a Hamiltonian's words grows with the chain: as n^2 for Ising and XY, as 4^n for Heisenberg.
# Try: ritz batch configs/dla-study.yaml --out runs/dla-study
# Gives: ising 5 done 5 45 so(10) 0.8000 ...
task: dla
sweep:
  hamiltonian.model.type: [ising, xy, heisenberg]
  hamiltonian.model.sites: {from: 3, to: 12, steps: 10}
