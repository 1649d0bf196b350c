# An ansatz from an OpenQASM file, whose fixed angles become the parameters that VQE optimises.
# Try: ritz run configs/openqasm.yaml
# Gives: VQE -1.137270 Ha
hamiltonian:
  molecule:
    atoms: H 0 0 0; H 0 0 0.7414
ansatz:
  type: qasm
  file: data/h2-pair.qasm
  trainable: true
