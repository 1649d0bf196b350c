# Two ansatzes on Ising chains of growing length: one has a barren plateau.
# Try: ritz batch configs/barren-plateau.yaml --out runs/plateau
task: landscape
hamiltonian:
  model: {type: ising, sites: "${sites}"}
ansatz: {layers: 12}
landscape: {samples: 300}
sweep:
  ansatz.type: [hardware-efficient, hva]
  sites: [4, 6, 8, 10]
