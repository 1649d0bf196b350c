# How many circuits and shots LiH needs, by each grouping method and under each mapping.
# Try: ritz group configs/grouping.yaml --compare
# Gives: Fewest groups 63, ...
hamiltonian:
  molecule:
    atoms: Li 0 0 0; H 0 0 1.5949
  freeze_core: true
grouping:
  method: fewest-groups
