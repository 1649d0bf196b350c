# UCCSD for LiH in five active orbitals, taken down to CNOTs and one-qubit gates by a pipeline of two named stages.
# Try: ritz compile configs/compile.yaml
# Gives: tidy: merge-rotations 198 140 140 186
hamiltonian:
  molecule:
    atoms: Li 0 0 0; H 0 0 1.5949
  freeze_core: true
ansatz: uccsd
passes:
  lower: [decompose]
  tidy:
    - {type: commute-controlled, direction: left}
    - cancel-inverses
    - merge-rotations
