# ADAPT-VQE on BeH2 with its bonds stretched to 2.65 angstrom, where UCCSD (--set ansatz=uccsd) misses chemical accuracy.
# Try: ritz run configs/adapt.yaml
# Gives: VQE -15.3423 Ha
# Gives: Exact -15.342325 Ha
hamiltonian:
  molecule:
    atoms: Be 0 0 0; H 0 0 2.65; H 0 0 -2.65
ansatz: adapt
