// The settings of a VQE search, with the defaults that depend on the Hamiltonian and the ansatz filled in.
import type { Choice } from '../catalog.js';
import { settleChoice } from '../choice.js';
import type { Circuit } from '../circuits/circuit.js';
import { type Located, refuse } from '../errors.js';
import { isSampled } from '../estimation/settings.js';
import { MIN_PRECISE_SHOTS, shotsOf } from '../estimation/shots/settings.js';
import type { Minimiser } from '../optimizers/descent.js';
import { adamInRadians } from '../optimizers/first-order.js';
import type { Optimizer } from '../optimizers/optimizer.js';
import { optimizers } from '../optimizers/optimizers.js';
import { AdaptSelector } from './adapt-selector.js';
import type { BuiltAnsatz } from './ansatz.js';
import type { Experiment } from './experiment.js';
import type { AnsatzPoint } from './loops/adapt.js';
import type { DeflationSettings } from './loops/deflation.js';
import type { PenaltyRange } from './loops/purification.js';
import { listsForces } from './properties/catalog.js';
import { energyScaleOf, firstEnergyScaleOf } from './scale.js';
import type { Problem } from './target.js';

export interface VqeSettings
  extends Pick<BuiltAnsatz, 'ansatz' | 'free' | 'keepsSector'>,
    Pick<DeflationSettings, 'penalty'> {
  /** Present for an ansatz that grows. */
  readonly selector?: AdaptSelector;
  /** The weight of a violation of the spin or the irrep that is sought. */
  readonly symmetryPenalty: PenaltyRange;
  readonly minimiser: Minimiser;
  readonly restarts: number;
  readonly maxShots?: Located<number>;
  /** Whether the user gave the starting parameters, which may be a minimum already. */
  readonly isWarmStart: boolean;
  /** Whether the states' forces are wanted, which calls for tighter defaults. */
  readonly givesForces: boolean;
  /** At 1, steps are not measured in radians, and saddle points are not left. */
  readonly defaultsVersion: Experiment['defaultsVersion'];
}

/** Values by the names of their parameters. */
export type NamedValues = Readonly<Record<string, number>>;

/** In units of the scale. Most gaps are well below the first, and a low penalty is the easier to minimise. */
const PENALTY = { initial: 3, highest: 1000 };

/** In units of the scale. The first lifts a triplet by a hartree. A heavier one slows the search. */
const SYMMETRY_PENALTY = { initial: 0.5, highest: 8 };

/** In units of the scale: the change in energy that counts as converged, and ADAPT's least pool gradient. */
const TOLERANCE = 1e-8;
const ADAPT_THRESHOLD = 1e-4;
/** The error of a force is of first order in that of the angles, where the energy's is of second order. */
const TOLERANCE_FOR_FORCES = 1e-12;

const MAX_ITERATIONS = 1000;

const BUDGET_WITHOUT_SHOTS =
  'optimizer.max_shots needs shots, since exact energies take none; set shots or precision, or remove it';

export function settleOptimizer({ search, estimation }: Pick<Experiment, 'search' | 'estimation'>): Choice<Optimizer> {
  if (search.maxShots.value !== undefined && !isSampled(estimation)) refuse(search.maxShots, BUDGET_WITHOUT_SHOTS);
  return settleChoice(search.optimizer, optimizers, isSampled(estimation) ? 'adam' : 'lbfgs');
}

/** The defaults that depend on the Hamiltonian's scale, and so on the release that began the run. */
interface Defaults extends Minimiser {
  readonly threshold: number;
}

function defaultsOf(experiment: Experiment, { hamiltonian }: Problem): Defaults {
  const scale = energyScaleOf(hamiltonian);
  const {
    optimizer: { name, options },
    maxShots,
  } = experiment.search;
  const { estimation } = experiment;
  const shots = estimation.precision.value === undefined ? estimation.shots : MIN_PRECISE_SHOTS;
  const settled = settleOptimizer(experiment);
  // Whoever names Adam, or gives it a step, gets PennyLane's steps.
  const picksAdam = settled.entry.name === 'adam' && name.value === undefined && !options.has('stepsize');
  const eps = options.has('eps') ? settled.options.eps : Number(settled.options.eps) * scale;
  return {
    optimizer: picksAdam ? { entry: adamInRadians, options: { ...settled.options, eps } } : settled,
    // Under a budget the shots run out first, since a step takes at least one circuit.
    maxIterations: Math.max(MAX_ITERATIONS, shots ? Math.ceil((maxShots.value ?? 0) / shotsOf({ shots })) : 0),
    tolerance: TOLERANCE * scale,
    threshold: ADAPT_THRESHOLD * scale,
    scale,
  };
}

function firstDefaultsOf(experiment: Experiment, { hamiltonian, target }: Problem): Defaults {
  const scale = firstEnergyScaleOf(hamiltonian);
  const isBrief = isSampled(experiment.estimation) && target.states === 1;
  const maxIterations = experiment.search.maxIterations ?? (isBrief ? 300 : MAX_ITERATIONS);
  const { entry, options } = settleOptimizer(experiment);
  const spsaStep = (): number => 0.05 * (Number(options.A ?? 0.1 * maxIterations) + 1) ** Number(options.alpha);
  return {
    optimizer: { entry, options: entry.name === 'spsa' ? { ...options, a: options.a ?? spsaStep() } : options },
    maxIterations,
    tolerance: TOLERANCE * Math.max(Math.min(1, scale), 1e-4 * scale),
    threshold: ADAPT_THRESHOLD,
    scale,
  };
}

export function settleVqe(
  experiment: Experiment,
  problem: Problem,
  built: BuiltAnsatz,
  givesForces = listsForces(experiment),
): VqeSettings {
  const { search, defaultsVersion } = experiment;
  const { restarts, maxShots, overlapPenalty, symmetryPenalty } = search;
  const { ansatz, free, keepsSector } = built;
  const defaults = (defaultsVersion > 1 ? defaultsOf : firstDefaultsOf)(experiment, problem);
  const { optimizer, scale } = defaults;
  const adaptation = built.adaptation?.();
  const threshold = adaptation?.threshold ?? defaults.threshold;
  const usual = givesForces && !isSampled(experiment.estimation) ? TOLERANCE_FOR_FORCES * scale : defaults.tolerance;
  // ADAPT's angles must settle to well within its threshold, or their leftover slopes would pass for new operators.
  const tolerance = adaptation ? Math.min(usual, (0.1 * threshold) ** 2 / scale) : usual;
  return {
    ansatz,
    free,
    keepsSector,
    selector: adaptation && new AdaptSelector({ ...adaptation, threshold }, ansatz.circuit),
    minimiser: {
      optimizer,
      maxIterations: search.maxIterations ?? defaults.maxIterations,
      tolerance: search.tolerance ?? tolerance,
      scale,
    },
    isWarmStart: ['list', 'named', 'saved'].includes(experiment.ansatz.parameters.value.kind),
    givesForces,
    defaultsVersion,
    restarts,
    maxShots: maxShots.value === undefined ? undefined : { value: maxShots.value, where: maxShots.where },
    penalty: rangeOf(overlapPenalty, PENALTY, scale),
    symmetryPenalty: rangeOf(symmetryPenalty, SYMMETRY_PENALTY, scale),
  };
}

/** A weight that the user gave is never raised. */
function rangeOf(given: number | undefined, { initial, highest }: PenaltyRange, scale: number): PenaltyRange {
  return { initial: given ?? initial * scale, highest: given ?? highest * scale };
}

/** The circuit whose parameters are those of `at.point`. */
export function circuitAt({ free, selector }: VqeSettings, at: AnsatzPoint): Circuit {
  return selector?.grown(free.circuit, at.additions) ?? free.circuit;
}

/** The value of every parameter at a point, the frozen ones included. */
export function namedValues(settings: VqeSettings, at: AnsatzPoint): NamedValues {
  const { circuit, start } = settings.ansatz;
  return Object.fromEntries([
    ...circuit.parameters.map((name, i) => [name, start[i]]),
    ...circuitAt(settings, at).parameters.map((name, i) => [name, at.point[i]]),
  ]);
}
