# QAOA for the maximum cut of a ring: which algebra do its two generators reach, and how flat is its loss?
# `ritz run` optimises the same circuit.
# Try: ritz dla configs/qaoa-maxcut.yaml
# Gives: Dimension 23
hamiltonian:
  model: {type: maxcut, sites: 8, periodic: true}
ansatz: {type: qaoa, layers: 4}
lie:
  generators: ansatz
