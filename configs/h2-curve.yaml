# The dissociation curve of H2, with Hartree-Fock and the exact energy beside it.
# Try: ritz batch configs/h2-curve.yaml --out runs/h2-curve
# Gives: 0.5 done -1.055160 -1.055160 ...
variables: {r: 0.7414}
hamiltonian:
  molecule:
    atoms: H 0 0 0; H 0 0 ${r}
sweep:
  r: {from: 0.4, to: 3.0, steps: 27}
