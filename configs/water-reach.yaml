# Can UCCSD's excitations reach the ground state of water from Hartree-Fock, and how many parameters does that take?
# Try: ritz dla configs/water-reach.yaml
# Gives: Dimension 8,778
hamiltonian:
  molecule: {atoms: O 0 0 0; H 0 0.759 0.588; H 0 -0.759 0.588}
ansatz: uccsd
lie:
  generators: ansatz
  restrict: true
