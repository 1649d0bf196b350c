# An ansatz from an OpenQASM file, whose fixed angles become the parameters that VQE optimises.
# Try: ritz run configs/openqasm.yaml
hamiltonian:
  molecule:
    atoms: H 0 0 0; H 0 0 0.7414
ansatz:
  type: qasm
  file: data/h2-pair.qasm
  trainable: true
