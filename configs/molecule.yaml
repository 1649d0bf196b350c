# The hydroxyl radical from its geometry: ROHF orbitals, a frozen core, then UCCSD on 10 qubits.
# Try: ritz run configs/molecule.yaml
# Gives: VQE -74.387100 Ha
hamiltonian:
  molecule:
    atoms:
      - [O, 0, 0, 0]
      - [H, 0, 0, 0.9697]
    basis: sto-3g
    multiplicity: 2
  freeze_core: true
