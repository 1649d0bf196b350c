// The smallest subspace that holds an initial state and that the generators keep.
import type { ReportProgress } from '../../feedback.js';
import { BinarySpan } from '../../pauli/gf2.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import type { EntangledStart } from '../circuit/initial-state.js';
import { looksRounded } from '../closure/rounded.js';
import { MAX_ROOTS_WORK } from '../ideals/matrix-roots.js';
import { coefficientsOf } from '../sparse/vector.js';
import { BasisFrame } from './basis-frame.js';
import { BasisStates, generatorBands } from './basis-states.js';
import { ModularAlgebra } from './certificate.js';
import { invariantSubspace } from './invariant-subspace.js';

export interface SubspaceLimits {
  /** The most basis states that the subspace may be spread over. */
  readonly states: number;
  /** For a certificate, the most that the dimension times the entries of a sum of generators may be. */
  readonly proof: number;
  /** For a dense basis, the most that the basis states times the square of the dimension may be. */
  readonly basis: number;
  /** For roots, the most that the cube of the dimension may be. */
  readonly roots: number;
  readonly progress?: ReportProgress;
}

/** Limits that keep each stage within about a minute. */
export const SUBSPACE_LIMITS: SubspaceLimits = { states: 2 ** 16, proof: 1e9, basis: 1024 ** 3, roots: MAX_ROOTS_WORK };

/** Limits that keep all stages within about a second, for figures that were not asked for. */
export const QUICK_LIMITS: SubspaceLimits = { states: 2 ** 11, proof: 2e7, basis: 3e7, roots: 128 ** 3 };

export interface Subspace {
  readonly kind: 'found';
  readonly dimension: number;
  readonly frame: BasisFrame;
  readonly states: BasisStates;
  /** An orthonormal basis, unless the subspace is all that those states span. */
  readonly basis?: readonly Float64Array[];
  /** The initial state, in the subspace's coordinates. */
  readonly start: Float64Array;
  /** Whether the initial state and all rotations are real in those coordinates. */
  readonly isReal: boolean;
  /** The family that the algebra is proved to hold all of. */
  readonly proved?: 'so' | 'su';
}

export type NoSubspace =
  | { readonly kind: 'unclear' }
  // The generators reach more basis states than `found`, which is as many as can be held.
  | { readonly kind: 'too-many-states'; readonly found: number }
  | { readonly kind: 'too-large'; readonly states: number; readonly maxDimension: number };

/** The largest dimension for which a dense basis on so many basis states is found. */
const maxDimensionOn = (states: number, limits: SubspaceLimits): number => Math.floor(Math.sqrt(limits.basis / states));

/** Whether the generators that are one word reach more basis states than this. Each independent flip doubles them. */
function wordsReachMore(generators: readonly PauliSentence[], frame: BasisFrame, states: number): boolean {
  const flips = new BinarySpan();
  return generators.some(
    (generator) =>
      generator.terms.length === 1 && flips.add(frame.of(generator).terms[0].word.x) && flips.size > states,
  );
}

export function findSubspace(
  generators: readonly PauliSentence[],
  initial: EntangledStart,
  limits: SubspaceLimits,
): Subspace | NoSubspace {
  const { progress } = limits;
  const frame = new BasisFrame(initial);
  const amplitudes = !wordsReachMore(generators, frame, limits.states) && frame.amplitudes(limits.states);
  if (!amplitudes) return { kind: 'too-many-states', found: limits.states };
  const bands = generatorBands(
    generators.map((generator) => frame.of(generator)),
    initial.state.qubits,
  );
  const states = new BasisStates(
    bands,
    amplitudes.map(({ ones }) => ones),
    (size, spanned, entries) =>
      size > limits.states || (spanned > maxDimensionOn(size, limits) && spanned * entries > limits.proof),
    progress,
  );
  const { size } = states;
  if (!states.isComplete) return { kind: 'too-many-states', found: Math.min(size - 1, limits.states) };
  const vector = new Float64Array(2 * size);
  for (const [at, { amplitude }] of amplitudes.entries()) vector.set(amplitude, 2 * at);
  const isReal = states.areRotationsReal && amplitudes.every(({ amplitude }) => Math.abs(amplitude[1]) < 1e-14);
  const whole: Subspace = { kind: 'found', dimension: size, frame, states, start: vector, isReal };

  // Exact arithmetic would take rounded coefficients at their word, and so break the relations among them.
  const isRounded = looksRounded(generators.map(coefficientsOf));
  const canProve = (dimension: number): boolean =>
    dimension * states.pattern.columns.length <= limits.proof && !(isRounded && dimension ** 3 <= limits.roots);
  const modular = new ModularAlgebra(states, progress);
  const withProof = (subspace: Subspace): Subspace =>
    canProve(subspace.dimension) ? { ...subspace, proved: modular.certify(subspace.dimension) } : subspace;

  const maxDimension = maxDimensionOn(size, limits);
  const isBasisState = amplitudes.length === 1;
  const least = isBasisState && !isRounded ? modular.leastDimension(canProve(size) ? size : maxDimension) : 1;
  if (least === size) return withProof(whole);
  const tooLarge: NoSubspace = { kind: 'too-large', states: size, maxDimension };
  if (least > maxDimension || least === 1) {
    // A certificate on all the basis states shows that they have no smaller subspace.
    const tried = withProof(whole);
    if (tried.proved) return tried;
    if (least > maxDimension) return tooLarge;
  }
  const found = invariantSubspace(states, { vector, error: Number.EPSILON }, maxDimension, progress);
  if (found.kind !== 'found') return found.kind === 'unclear' ? found : tooLarge;
  const { basis } = found;
  if (basis.length < least) return { kind: 'unclear' };
  if (basis.length === size) return least === 1 ? whole : withProof(whole);
  const part = { ...whole, dimension: basis.length, basis, start: new Float64Array(2 * basis.length).fill(1, 0, 1) };
  return isBasisState ? withProof(part) : part;
}
