import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { inner } from '../../linalg/complex-vectors.js';
import { range } from '../../linalg/vectors.js';

/** |psi><psi| traced over all other wires, by rows. The first of `wires` is the most significant bit. */
export function reducedDensityOf(psi: Float64Array, wires: readonly number[]): Float64Array {
  const size = psi.length / 2;
  const shifts = wires.map((wire) => Math.log2(size) - 1 - wire);
  // Each row lists the amplitudes in which the wires have its bits, in the order of the other wires.
  const rows = range(2 ** wires.length).map(() => new Float64Array(psi.length / 2 ** wires.length));
  const filled = new Uint32Array(rows.length);
  for (let index = 0; index < size; index++) {
    let row = 0;
    for (const shift of shifts) row = 2 * row + ((index >> shift) & 1);
    rows[row][filled[row]++] = psi[2 * index];
    rows[row][filled[row]++] = psi[2 * index + 1];
  }
  return ComplexMatrix.build(rows.length, (i, j) => inner(rows[j], rows[i])).data;
}
