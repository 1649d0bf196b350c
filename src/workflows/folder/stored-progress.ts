// The `progress` of a checkpoint. It is a type of its own, so that the loops can change and stored runs still open.
import type { OrbitalSearch } from '../../vqe/loops/orbitals.js';
import type { VqeGuess } from '../../vqe/search.js';
import type { VqeProgress } from '../../vqe/vqe-solver.js';

/** Under `optimize_orbitals`, the search for the states lies inside that for the orbitals. */
export interface RunProgress extends VqeProgress {
  readonly orbitals?: OrbitalSearch<VqeGuess>;
}

interface StoredAddition {
  readonly index: number;
  readonly gradient: number | null;
  readonly energy: number | null;
  readonly penalty?: number;
}

type OptimizerStop =
  | 'energy-tolerance'
  | 'gradient-tolerance'
  | 'noise-floor'
  | 'no-parameters'
  | 'max-iterations'
  | 'no-progress'
  | 'energy-rose'
  | 'max-shots';

interface StoredMinimum {
  readonly additions: readonly StoredAddition[];
  readonly point: readonly number[];
  readonly value: number;
  readonly gradient?: readonly number[];
  readonly iterations?: number;
  readonly overshoots?: boolean;
  readonly penalty?: number;
  readonly stop: OptimizerStop | 'pool-gradient' | 'max-operators' | 'gate-noise';
}

interface StoredDescent {
  /** As the optimizer returned it. A plug-in may add fields, and `memory` is the optimizer's own. */
  readonly iterate: { readonly point: readonly number[]; readonly value: number; readonly memory: unknown };
  readonly iterations: number;
  readonly calmSteps: number;
  readonly recent: readonly number[];
  readonly lowest?: { readonly value: number; readonly iteration: number };
  readonly variance?: number;
  readonly lowestBound?: number;
  readonly slopes?: {
    readonly mean: readonly number[];
    readonly meanSquare: readonly number[];
    readonly weight: number;
    readonly squaredWeight: number;
  };
  readonly stop?: OptimizerStop;
}

interface StoredOrbitalSearch {
  readonly iterations: number;
  readonly from: {
    readonly coefficients: readonly number[];
    readonly guess?: readonly Pick<StoredMinimum, 'additions' | 'point'>[];
    readonly densities: { readonly one: readonly number[]; readonly two: readonly number[] };
    readonly energy: number;
  };
  readonly step: readonly number[];
  readonly expectedChange: number;
  readonly radius: number;
  readonly relaxations: readonly { readonly step: readonly number[]; readonly response: readonly number[] }[];
  readonly isLast?: boolean;
}

export interface StoredProgress {
  readonly iterations: number;
  readonly found: readonly StoredMinimum[];
  /** Of the state being sought: the attempts that have ended, the best of them, and the one under way. */
  readonly tries: number;
  readonly best?: StoredMinimum;
  readonly trial?: { readonly additions: readonly StoredAddition[]; readonly descent: StoredDescent };
  readonly penalty: number;
  /** The weight of the penalty on the spin or the irrep, where there is one. */
  readonly weight?: number;
  readonly random: readonly number[];
  readonly spending: Readonly<Record<'evaluations' | 'energies' | 'circuits' | 'shots', number>>;
  readonly orbitals?: StoredOrbitalSearch;
}

export function storedProgress({ search, iterations, random, resources, orbitals }: RunProgress): StoredProgress {
  const { finished: tries = 0, best, attempt, weight } = search.next ?? {};
  const trial = attempt && { additions: attempt.additions, descent: attempt.minimisation };
  return {
    iterations,
    found: search.found,
    tries,
    best,
    trial,
    penalty: search.penalty,
    weight,
    random,
    spending: resources,
    orbitals,
  };
}

export function restoredProgress(stored: StoredProgress): RunProgress {
  const { iterations, found, tries, best, trial, penalty, weight, random, spending } = stored;
  const attempt = trial && { additions: trial.additions, minimisation: trial.descent };
  return {
    search: { found, penalty, next: { finished: tries, best, attempt, weight } },
    iterations,
    random,
    resources: spending,
    orbitals: stored.orbitals,
  };
}
