// An operator among the basis states that hold a given number of fermions.
import type { SpinlessFermions } from '../../hamiltonians/hamiltonian.js';
import { choose } from '../../linalg/combinatorics.js';
import type { LinearOperator } from '../../linalg/linear-operator.js';
import { range } from '../../linalg/vectors.js';
import { bit, indexMask } from '../../pauli/bits.js';

/** The block of an operator on all 2^qubits states. It has the operator's levels if that conserves the number. */
export function withinNumber(whole: LinearOperator, fermions: SpinlessFermions): LinearOperator {
  const indices = sectorIndices(fermions);
  const parts = whole.complex ? 2 : 1;
  const places = whole.complex
    ? new Uint32Array(2 * indices.length).map((_, k) => 2 * indices[k >> 1] + (k & 1))
    : indices;
  const [source, target] = [new Float64Array(parts * whole.dimension), new Float64Array(parts * whole.dimension)];
  return {
    dimension: indices.length,
    complex: whole.complex,
    diagonal() {
      const diagonal = whole.diagonal();
      return Float64Array.from(indices, (index) => diagonal[index]);
    },
    async apply(vector, image) {
      for (let k = 0; k < places.length; k++) source[places[k]] = vector[k];
      await whole.apply(source, target);
      for (let k = 0; k < places.length; k++) image[k] = target[places[k]];
    },
    close: () => whole.close(),
  };
}

/** Ascending. The encoding is linear, so a state's index is the XOR of those of its filled modes. */
export function sectorIndices({ count, encoding: { modes, qubits, encode } }: SpinlessFermions): Uint32Array {
  const ofMode = range(modes).map((mode) => indexMask(encode(bit(mode)) ?? 0n, qubits));
  const indices = new Uint32Array(choose(modes, count));
  let found = 0;
  const fill = (from: number, left: number, index: number): void => {
    if (left === 0) indices[found++] = index;
    else for (let mode = from; mode <= modes - left; mode++) fill(mode + 1, left - 1, index ^ ofMode[mode]);
  };
  fill(0, count, 0);
  return indices.sort();
}
