import { yieldToEventLoop } from '../runtime.js';
import { addScaled, dot, norm } from './vectors.js';

/**
 * Solves A x = right, for an A that need be neither symmetric nor definite, by GMRES in the simpler form of Walker and
 * Zhou (1994), which keeps the images of the trial vectors orthonormal. Undefined if the norm of the residual does not
 * fall to `tolerance`.
 */
export async function solveByMinimalResiduals(
  apply: (vector: Float64Array) => Float64Array,
  right: Float64Array,
  { tolerance, maxProducts }: { tolerance: number; maxProducts: number },
): Promise<Float64Array | undefined> {
  const [solution, residual] = [new Float64Array(right.length), right.slice()];
  const basis: { trial: Float64Array; image: Float64Array }[] = [];
  for (let before = Number.POSITIVE_INFINITY; !(norm(residual) <= tolerance); await yieldToEventLoop()) {
    if (basis.length === maxProducts) return undefined;
    // The residual is the better conditioned trial, unless it has hardly changed (Jiranek and Rozloznik, 2010).
    const trial = (norm(residual) < 0.9 * before ? residual : basis[basis.length - 1].image).slice();
    const image = apply(trial);
    before = norm(residual);
    for (const earlier of basis) {
      const part = dot(image, earlier.image);
      addScaled(image, -part, earlier.image);
      addScaled(trial, -part, earlier.trial);
    }
    const length = norm(image);
    if (!(length > 0)) return undefined;
    const added = { trial: trial.map((value) => value / length), image: image.map((value) => value / length) };
    const part = dot(residual, added.image);
    addScaled(solution, part, added.trial);
    addScaled(residual, -part, added.image);
    basis.push(added);
  }
  return solution;
}
