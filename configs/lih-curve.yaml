# The dissociation curve of LiH. Each point starts from the angles of the one before.
# Try: ritz batch configs/lih-curve.yaml --out runs/lih-curve
# Gives: 1.1 done -7.825531 -7.825537 ...
variables: {r: 1.5949}
hamiltonian:
  molecule:
    atoms: Li 0 0 0; H 0 0 ${r}
warm_start: true
sweep:
  r: {from: 0.9, to: 4.0, steps: 32}
