# A particle in a box of eight points, as compressed sparse rows. Its lowest energy is 2 - 2 cos(pi/9) = 0.120614758.
# Try: ritz run configs/sparse.yaml
# Gives: VQE 0.120615
hamiltonian:
  sparse:
    indptr: [0, 2, 5, 8, 11, 14, 17, 20, 22]
    indices: [0, 1, 0, 1, 2, 1, 2, 3, 2, 3, 4, 3, 4, 5, 4, 5, 6, 5, 6, 7, 6, 7]
    data: [2, -1, -1, 2, -1, -1, 2, -1, -1, 2, -1, -1, 2, -1, -1, 2, -1, -1, 2, -1, -1, 2]
