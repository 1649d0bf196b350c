// `dla --restrict`: what the generators can reach from the initial state.

import { InputError, locating, type Warn } from '../../errors.js';
import type { Feedback } from '../../feedback.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { algebraOf } from '../../lie/algebra.js';
import { hasFineDetail } from '../../lie/closure/rounded.js';
import { totalDimension } from '../../lie/ideals/ideal.js';
import { coefficientsOf } from '../../lie/sparse/vector.js';
import { orbitDimension } from '../../lie/states/orbit.js';
import {
  leastDimension,
  reachesLowest,
  restrictedAlgebra,
  restrictedObservable,
  restrictedVariance,
} from '../../lie/states/restricted.js';
import { findSubspace, SUBSPACE_LIMITS, type Subspace } from '../../lie/states/subspace.js';
import { ENTANGLED_START, predictVariance } from '../../lie/variance.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { largestCoupling } from '../../pauli/sentence.js';
import { formatCount, formatSeconds } from '../../text/format.js';
import { ExactSolver } from '../../vqe/exact-solver.js';
import type { Experiment } from '../../vqe/experiment.js';
import type { LieProblem, LieStart } from '../../vqe/lie-problem.js';
import { problemOf } from '../../vqe/problem.js';
import { type DlaResult, type Findings, type Reach, resultOf } from './result.js';
import { refusalOf } from './subspace-size.js';
import { conserved, penalised, QUANTITIES } from './symmetries.js';

/** The exact level is found unasked if that should take no longer than this. */
const MAX_EXACT_SECONDS = 5;

/** Levels this close, beside the Hamiltonian's largest coefficient, are the same. */
const SAME_LEVEL = 1e-7;

/** The share of a level that a large constant term may blur. */
const ROUNDING = 1e-13;

/** The work of closing the whole algebra, where its matrices on the subspace are too large. */
const MAX_CLOSURE_WORK = 3e8;

const FINE_DETAIL =
  'a generator has a coefficient within a millionth of its size of zero or of another; floating point may miss so fine a difference, and the subspace and the algebra are then larger than is said here';

export async function analyseReach(
  problem: LieProblem,
  experiment: Experiment,
  feedback: Feedback,
): Promise<DlaResult> {
  const { start, hamiltonian } = problem;
  if (start.kind === 'unknown') throw new InputError(`the algebra cannot be restricted: ${start.reason}`);
  const limits = { ...SUBSPACE_LIMITS, progress: feedback.progress };
  const subspace = findSubspace(start.generators, start, limits);
  if (subspace.kind !== 'found') throw new InputError(refusalOf(subspace, start, hamiltonian));
  const algebra = restrictedAlgebra(subspace, limits);
  const isProved = algebra?.method === 'certificate' && !subspace.basis;
  if (!isProved && hasFineDetail(start.generators.map(coefficientsOf))) feedback.warn(FINE_DETAIL);
  const observable = hamiltonian && start.observed(hamiltonian.sentence());
  const matrix = observable && restrictedObservable(subspace, observable);
  const findings: Omit<Findings, 'independent'> = algebra
    ? {
        ...algebra,
        dimension: totalDimension(algebra.ideals),
        isLowerBound: false,
        orbit: algebra.orbitDimension,
        prediction: matrix && restrictedVariance(subspace, algebra, matrix),
      }
    : fromWholeAlgebra(start, subspace, observable, feedback);
  const lowest = await matrix?.lowestEigenvalue();
  const independent = algebraOf(problem.generators, problem.qubits, { dimension: 0, work: 0 }).generators.length;
  const { dimension } = subspace;
  return {
    ...resultOf(problem, { ...findings, independent }),
    subspace_dimension: dimension,
    controllable: algebra ? algebra.full !== undefined : isFull(findings, dimension),
    lowest_energy: lowest ?? null,
    lowest_is_reached: matrix
      ? problem.fixedGates !== 'angles' && reachesLowest(subspace, Number(findings.orbit), matrix)
      : null,
    unit: hamiltonian?.unit ?? null,
    ...(hamiltonian && lowest !== undefined
      ? await compareWithExact(hamiltonian, start, subspace, lowest, experiment, feedback)
      : NOT_COMPARED),
  };
}

/**
 * Whether a simple algebra is so(d) or su(d), which past the smallest sizes act on d states in one way. Null if
 * unknown.
 */
function isFull({ ideals }: Pick<Findings, 'ideals'>, dimension: number): boolean | null {
  return ideals?.some(({ family, n }) => family !== 'sp' && n === BigInt(dimension)) ?? null;
}

/** A simple algebra that moves the state at all acts as its whole self. Of any other, only a lower bound is known. */
function fromWholeAlgebra(
  { generators, state, preparation }: LieStart,
  subspace: Subspace,
  observable: PauliSentence | undefined,
  { warn, progress }: Feedback,
): Omit<Findings, 'independent'> {
  const whole = algebraOf(generators, state.qubits, {
    dimension: Number.POSITIVE_INFINITY,
    work: MAX_CLOSURE_WORK,
    progress,
  });
  const isProduct = preparation.length === 0;
  const orbit = isProduct ? orbitDimension(whole, state) : undefined;
  const prediction = observable && (isProduct ? predictVariance(whole, state, observable, progress) : ENTANGLED_START);
  if (whole.ideals?.length === 1 && whole.ideals[0].copies === 1n)
    return { ...whole, isLowerBound: false, orbit, prediction };
  const dimension = BigInt(Math.max(leastDimension(subspace), Number(orbit ?? 0)));
  const limit = formatCount(Math.round(Math.cbrt(SUBSPACE_LIMITS.roots)));
  warn(
    `the algebra on the subspace was not proved to be full, and its roots were not found (they are looked for on up to ${limit} states); the dimension ${formatCount(dimension)} is a lower bound`,
  );
  return { method: 'roots', dimension, isLowerBound: true, orbit, prediction };
}

type ExactComparison = Pick<Reach, 'exact' | 'holds_ground_state' | 'forbidding_symmetries'>;

const NOT_COMPARED: ExactComparison = { exact: null, holds_ground_state: null, forbidding_symmetries: [] };

/** The true lowest level and, if the subspace misses it, the conserved quantities that are the reason. */
async function compareWithExact(
  hamiltonian: Hamiltonian,
  start: LieStart,
  subspace: Subspace,
  lowest: number,
  { exact: wanted }: Experiment,
  { warn, progress }: Feedback,
): Promise<ExactComparison> {
  async function levelOf(operator: Hamiltonian, isAsked: boolean, listener: Warn): Promise<number | undefined> {
    try {
      const plan = await locating(wanted.where, () =>
        new ExactSolver({ warn: listener, progress }).plan(problemOf(operator)),
      );
      if (isAsked || plan.seconds <= MAX_EXACT_SECONDS) return await plan.solve(async ({ states }) => states[0].energy);
      listener(
        `the exact level would take about ${formatSeconds(plan.seconds)}, and is left out; --set exact=true asks for it`,
      );
      return undefined;
    } catch (error) {
      if (isAsked || !(error instanceof InputError)) throw error;
      return undefined;
    }
  }
  const exact = wanted.value === false ? undefined : await levelOf(hamiltonian, wanted.value === true, warn);
  if (exact === undefined) return NOT_COMPARED;
  const scale = largestCoupling(hamiltonian.sentence());
  const tolerance = SAME_LEVEL * scale + ROUNDING * Math.abs(exact);
  const isAbove = (level = exact): boolean => level - exact > tolerance;
  if (exact - lowest > tolerance) return { ...NOT_COMPARED, exact };
  if (!isAbove(lowest)) return { ...NOT_COMPARED, exact, holds_ground_state: true };
  // A penalty on other values of a quantity raises the lowest level exactly if no ground state has this value.
  const forbidding: Reach['forbidding_symmetries'][number][] = [];
  for (const kind of QUANTITIES) {
    for (const quantity of conserved(kind(hamiltonian, start), start, subspace)) {
      const level = await levelOf(penalised(hamiltonian, quantity, scale), false, () => {});
      if (isAbove(level)) forbidding.push({ name: quantity.name, value: quantity.value });
    }
    if (forbidding.length > 0) break;
  }
  return { exact, holds_ground_state: false, forbidding_symmetries: forbidding };
}
