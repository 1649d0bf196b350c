# N2 is pulled apart, and VQE is set beside CCSD and CCSD(T) in the same eight valence orbitals.
# Try: ritz batch configs/n2-dissociation.yaml --out runs/n2
# Gives: 1.1 done -107.651661 -107.653827 ...
hamiltonian:
  molecule:
    atoms: N 0 0 0; N 0 0 ${r}
  active: {electrons: 10, orbitals: 8}
compare: [ccsd, ccsd(t)]
warm_start: true
sweep:
  r: {from: 0.9, to: 2.1, steps: 13}
