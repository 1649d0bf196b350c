# The Hubbard model on a chain of four sites at half filling, with two qubits tapered off.
# Try: ritz run configs/hubbard.yaml
# Gives: VQE -1.953145
hamiltonian:
  model: {type: hubbard, sites: 4, hopping: 1, coulomb: 4}
  mapping: parity
  spin_order: blocked
  taper: true
ansatz: {type: kupccgsd, layers: 3}
