# Nitrogen in cc-pVDZ has 28 orbitals. The six of its triple bond go onto 12 qubits.
# Try: ritz run configs/active-space.yaml
# Gives: VQE -109.02167 Ha
# Gives: Exact -109.021786 Ha ...
variables: {r: 1.0977}
hamiltonian:
  molecule:
    atoms: "N 0 0 0; N 0 0 ${r}"
    basis: cc-pvdz
  active: {electrons: 6, orbitals: 6}
