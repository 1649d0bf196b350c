# LiH from a Pauli sentence of 631 terms on 12 qubits. `electrons` gives it a Hartree-Fock state, and so UCCSD.
# Try: ritz run configs/lih-sentence.yaml
# Gives: VQE -7.882393 Ha
hamiltonian:
  file: data/lih.paulis.txt
  electrons: 4
