# Groups and shots of each grouping method, over two molecules.
# Try: ritz batch configs/compression-study.yaml --out runs/compression-study
# Gives: lih.xyz dsatur done 630 150 139 ...
task: group
sweep:
  hamiltonian.file: [lih.xyz, water.xyz]
  grouping.method: [greedy, largest-first, dsatur, sorted-insertion, fewest-groups, fewest-shots]
