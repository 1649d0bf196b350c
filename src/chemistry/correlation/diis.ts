import { dot } from '../../linalg/vectors.js';
import { solvePositive } from '../scf/diis.js';

/** How many steps DIIS remembers. */
export const DIIS_STEPS = 10;
/** Keeps the equations solvable when the steps are linearly dependent, as they soon are among few amplitudes. */
const RIDGE = 1e-12;

/** Pulay's extrapolation, as Scuseria, Lee and Schaefer apply it to amplitudes: Chem. Phys. Lett. 130, 236 (1986). */
export class Diis {
  /** `overlaps` are those of a step with itself, with the one before it, and so on back. */
  private history: { vector: Float64Array; step: Float64Array; overlaps: number[] }[] = [];

  /** The combination of the last vectors, with weights that sum to 1, whose steps cancel best. */
  extrapolate(vector: Float64Array, step: Float64Array): Float64Array {
    const earlier = this.history.slice(0, DIIS_STEPS - 1);
    const overlaps = [dot(step, step) * (1 + RIDGE), ...earlier.map((trial) => dot(step, trial.step))];
    const history = [{ vector, step, overlaps }, ...earlier];
    this.history = history;
    const matrix = history.map((_, p) => history.map((_, q) => history[Math.min(p, q)].overlaps[Math.abs(p - q)]));
    const weights = solvePositive(matrix, Array(history.length).fill(1));
    const total = weights.reduce((sum, weight) => sum + weight);
    const combined = new Float64Array(vector.length);
    for (const [k, { vector }] of history.entries()) {
      // `addScaled` is several times slower, since V8 compiles it for plain arrays too.
      const weight = weights[k] / total;
      for (let at = 0; at < combined.length; at++) combined[at] += weight * vector[at];
    }
    return combined;
  }
}
