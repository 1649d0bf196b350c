# Two ansatzes on Ising chains of growing length: one has a barren plateau.
# Try: ritz batch configs/barren-plateau.yaml --out runs/plateau
# Gives: hardware-efficient 10 done 10 0.02 0.0185 ...
# Gives: hva 10 done 10 5.5 1.909 ...
task: landscape
hamiltonian:
  model: {type: ising, sites: "${sites}"}
ansatz: {layers: 12}
landscape: {samples: 300}
sweep:
  ansatz.type: [hardware-efficient, hva]
  sites: [4, 6, 8, 10]
