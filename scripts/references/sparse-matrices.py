"""Writes the .npz files of test/fixtures/hamiltonians: -1.5 II + 0.25 ZI + 0.5 XY, as SciPy and NumPy save it."""
import numpy as np
from scipy import sparse

from common import FIXTURES

FOLDER = FIXTURES / "hamiltonians"
I, X, Y, Z = np.eye(2), [[0, 1], [1, 0]], [[0, -1j], [1j, 0]], np.diag([1, -1])
matrix = -1.5 * np.kron(I, I) + 0.25 * np.kron(Z, I) + 0.5 * np.kron(X, Y)

for form in ["csr", "csc", "coo", "dia"]:
    sparse.save_npz(FOLDER / f"{form}.npz", sparse.csr_array(matrix).asformat(form), compressed=form != "coo")
sparse.save_npz(FOLDER / "bsr.npz", sparse.bsr_matrix(matrix.astype(np.complex64), blocksize=(2, 2)))
np.savez_compressed(FOLDER / "dense.npz", matrix)
