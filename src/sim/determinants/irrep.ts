import type { OrbitalIrreps } from '../../chemistry/electronic-structure.js';
import { lowestPosition32 } from '../../pauli/bits.js';
import type { Strings } from '../sector/strings.js';
import { type CiState, realVectorsOf } from './ci-vector.js';

/** A state with less of its weight in one irrep is a mixture. */
const MIN_WEIGHT = 0.99;

/** The name of a state's irrep, or null if it mixes several. */
export function irrepOfState(state: CiState, { codes, names }: OrbitalIrreps): string | null {
  const weights = new Float64Array(Math.max(...names.keys()) + 1);
  for (const { alpha, beta, blocks } of realVectorsOf(state)) {
    const [rows, columns] = [irrepsOf(alpha, codes), irrepsOf(beta, codes)];
    for (let row = 0; row < rows.length; row++) {
      const block = alpha.blockOf[row];
      addWeights(weights, blocks[block].row(alpha.places[row]), rows[row], columns.subarray(beta.starts[block]));
    }
  }
  return names.get(weights.findIndex((weight) => weight >= MIN_WEIGHT)) ?? null;
}

function addWeights(weights: Float64Array, amplitudes: Float64Array, row: number, columns: Int32Array): void {
  for (let k = 0; k < amplitudes.length; k++) weights[row ^ columns[k]] += amplitudes[k] * amplitudes[k];
}

function irrepsOf({ all }: Strings, codes: readonly number[]): Int32Array {
  return all.map((string) => {
    let product = 0;
    for (let rest = string; rest !== 0; rest &= rest - 1) product ^= codes[lowestPosition32(rest)];
    return product;
  });
}
