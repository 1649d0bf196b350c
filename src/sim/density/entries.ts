// From Pauli coefficients back to the entries of the density matrix. A word is i^|x & z| X^x Z^z, so the entries
// rho[k ^ x, k] of one x are the Walsh-Hadamard transform over z of i^|x & z| times the coefficients.
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { walshHadamard } from '../../linalg/walsh-hadamard.js';
import { popcount32 } from '../../pauli/bits.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { MixedState } from '../backend.js';

/** The function from x to those entries of the reduced matrix on `wires`, with real and imaginary parts interleaved. */
function entriesOn(state: Float64Array, wires: readonly number[]): (x: number) => Float64Array {
  const size = 2 ** wires.length;
  const spread = Int32Array.from(range(size), (bits) =>
    wires.reduce((index, wire, k) => index | (((bits >> (wires.length - 1 - k)) & 1) << (2 * wire)), 0),
  );
  const entries = new Float64Array(2 * size);
  return (x) => {
    entries.fill(0);
    for (let z = 0; z < size; z++) {
      const power = popcount32(x & z);
      entries[2 * z + (power & 1)] = ((1 - (power & 2)) * state[spread[x] + 2 * spread[z]]) / size;
    }
    walshHadamard(entries, 2);
    return entries;
  };
}

export function mixedStateOf(state: Float64Array, qubits: number): MixedState {
  return {
    async reducedDensity(wires) {
      const [entriesOf, { size, data }] = [entriesOn(state, wires), new ComplexMatrix(2 ** wires.length)];
      for (let x = 0; x < size; x++) {
        const entries = entriesOf(x);
        for (let k = 0; k < size; k++) data.set(entries.subarray(2 * k, 2 * k + 2), 2 * ((k ^ x) * size + k));
      }
      return data;
    },

    populations: async () => entriesOn(state, range(qubits))(0).filter((_, at) => at % 2 === 0),

    async weightOf(v) {
      const entriesOf = entriesOn(state, range(qubits));
      const isHeld = (k: number): boolean => v[2 * k] !== 0 || v[2 * k + 1] !== 0;
      const support = range(2 ** qubits).filter(isHeld);
      let weight = 0;
      for (let x = 0; x < 2 ** qubits; x++) {
        const columns = support.filter((k) => isHeld(k ^ x));
        if (columns.length === 0) continue;
        const entries = entriesOf(x);
        for (const k of columns) {
          const [a, b, c, d] = [v[2 * (k ^ x)], v[2 * (k ^ x) + 1], v[2 * k], v[2 * k + 1]];
          weight += (a * c + b * d) * entries[2 * k] - (a * d - b * c) * entries[2 * k + 1];
        }
        await yieldToEventLoop();
      }
      return weight;
    },
  };
}
