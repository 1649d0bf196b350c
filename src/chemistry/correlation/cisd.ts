// Configuration interaction with singles and doubles: the lowest level among the reference and its single and double
// excitations. The equations give s = (H - E_reference) c. The search works on x, which is c in an orthonormal basis,
// where the operator x -> y is symmetric.
import type { ReportProgress } from '../../feedback.js';
import { RitzSubspace } from '../../linalg/subspace.js';
import { plainAlgebra } from '../../linalg/vector-algebra.js';
import { largestMagnitude, norm } from '../../linalg/vectors.js';
import { parseEquations } from './equations.js';
import type { Reference } from './reference.js';

/** Each double excitation is stored four times. */
const SPIN_ORBITAL_CISD = parseEquations(`
  c[ijab] = 1/2 x[ijab] - 1/2 x[jiab] - 1/2 x[ijba] + 1/2 x[jiba]
  y[] = f[ia] x[ia] + 1/4 v[ijab] c[ijab]
  y[ia] = x[] f[ia] + x[ie] f[ae] - x[ma] f[mi] + c[imae] f[me]
        + x[nf] v[nafi] - 1/2 c[imef] v[maef] - 1/2 c[mnae] v[mnie]
  s[ijab] = 1/4 x[] v[ijab] + x[ia] f[jb] + 1/2 c[ijae] f[be] - 1/2 c[imab] f[mj] + 1/8 c[mnab] v[mnij]
          + 1/8 c[ijef] v[efab] + c[imae] v[mbej] - 1/2 x[ie] v[jeab] - 1/2 x[ma] v[mbij]
  y[ijab] = 1/2 s[ijab] - 1/2 s[jiab] - 1/2 s[ijba] + 1/2 s[jiba]
`);

const ROOT_3 = Math.sqrt(3);

/** The squared norm counts singles twice, and the part of the doubles that is odd in a and b three times. */
const CLOSED_SHELL_CISD = parseEquations(`
  c[ia] = ${Math.SQRT1_2} x[ia]
  p[ijab] = 1/2 x[ijab] + 1/2 x[jiba]
  c[ijab] = ${(1 + 1 / ROOT_3) / 2} p[ijab] + ${(1 - 1 / ROOT_3) / 2} p[ijba]
  u[ijab] = 2 c[ijab] - c[ijba]
  y[] = 2 f[ia] c[ia] + v[ijab] u[ijab]
  s[ia] = x[] f[ia] + c[ie] f[ae] - c[ma] f[mi] + u[imae] f[me]
        + 2 c[nf] v[nafi] - c[nf] v[naif] + u[mief] v[maef] - u[mnae] v[mnie]
  X[ijab] = 1/2 x[] v[ijab] + c[ia] f[jb] + c[ijae] f[be] - c[imab] f[mj] + 1/2 c[mnab] v[mnij] + 1/2 c[ijef] v[abef]
          + u[imae] v[mbej] - c[imae] v[mbje] - c[mjae] v[mbie] + c[ie] v[jabe] - c[ma] v[mbij]
  s[ijab] = X[ijab] + X[jiba]
  y[ia] = ${Math.SQRT2} s[ia]
  y[ijab] = ${(1 + ROOT_3) / 2} s[ijab] - ${(ROOT_3 - 1) / 2} s[ijba]
`);

const MAX_ITERATIONS = 500;
/** The residual at convergence, relative to the first. The energy is off by that at worst, and mostly by its square. */
const TOLERANCE = 1e-7;
/** How many vectors the search keeps, each with its image. */
export const SUBSPACE_WIDTH = 16;

const partsOf = (name: string): string[] => [`${name}[]`, `${name}[ia]`, `${name}[ijab]`];

/**
 * The total energy, or undefined if the search does not converge. Davidson's method starts from the reference, so it
 * keeps to the reference's symmetry even where a state of another lies lower.
 */
export async function cisd(reference: Reference, progress?: ReportProgress): Promise<number | undefined> {
  const { workspace, closedShell } = reference;
  const gaps = workspace.read(...partsOf('D'));
  async function apply(vector: Float64Array, image: Float64Array): Promise<void> {
    workspace.write(vector, ...partsOf('x'));
    await workspace.evaluate(closedShell ? CLOSED_SHELL_CISD : SPIN_ORBITAL_CISD);
    image.set(workspace.read(...partsOf('y')));
  }
  const algebra = plainAlgebra(gaps.length);
  const subspace = new RitzSubspace(algebra, SUBSPACE_WIDTH);
  const work = new Float64Array(gaps.length).fill(1, 0, 1);
  let scale = 0;
  await subspace.extend(work, apply);
  for (let iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
    const level = subspace.lowest(work);
    const residual = norm(work);
    if (!Number.isFinite(residual)) return undefined;
    scale ||= residual;
    if (residual <= Math.max(TOLERANCE * scale, 1e-13 * largestMagnitude(gaps))) return reference.energy + level;
    progress?.({
      stage: 'CISD',
      done: iteration,
      total: MAX_ITERATIONS,
      note: `residual ${residual.toExponential(1)}`,
    });
    algebra.precondition(work, gaps, level, 0.02 * scale);
    if (!(await subspace.extend(work, apply))) return reference.energy + level;
  }
  return undefined;
}
