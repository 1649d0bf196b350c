# Two ansatzes on Ising chains of growing length. Run it with `ritz batch`, then `ritz report` its folder.
task: landscape
hamiltonian:
  model: {type: ising, sites: "${sites}"}
ansatz: {layers: 12}
landscape: {samples: 300}
sweep:
  ansatz.type: [hardware-efficient, hva]
  sites: [4, 6, 8, 10]
