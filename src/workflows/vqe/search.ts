// The whole of a VQE run as one step function over plain data:
//   for each state, for each restart, for each operator that ADAPT adds, for each step of the optimizer.
// Everything that a step depends on is in `Progress`, so a run goes on from a checkpoint bit for bit.
import type { Ansatz } from '../../circuits/ansatz.js';
import type { Circuit } from '../../circuits/circuit.js';
import { type Instruments, Landscape, type Spending } from '../../estimation/landscape.js';
import { type Descent, type Minimiser, type StopReason, startDescent, stepDescent } from '../../optimizers/descent.js';
import type { Objective, Vector } from '../../optimizers/optimizer.js';
import type { RandomState } from '../../random.js';
import type { KeptState, State } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import type { Addition, Growth, GrowthStop } from './adapt.js';
import { objectiveOf } from './objective.js';

export interface Goal {
  readonly ansatz: Ansatz;
  readonly growth?: Growth;
  readonly minimiser: Minimiser;
  readonly restarts: number;
  readonly states: number;
  /** The weight of an overlap with a lower state, and how far it may be raised. */
  readonly penalty: { readonly initial: number; readonly highest: number };
}

/** A minimum that was reached. */
export interface Solution {
  readonly additions: readonly Addition[];
  readonly point: Vector;
  readonly value: number;
  readonly stop: StopReason | GrowthStop;
}

interface Trial {
  readonly additions: readonly Addition[];
  readonly descent: Descent;
}

export interface Progress {
  readonly iterations: number;
  readonly found: readonly Solution[];
  /** Of the state being sought: the tries that have ended, the best of them, and the one under way. */
  readonly tries: number;
  readonly best?: Solution;
  readonly trial?: Trial;
  readonly penalty: number;
  readonly random: RandomState;
  readonly spending: Readonly<Spending>;
}

/** A state that overlaps the lower ones by more than this is sought again, under a higher penalty. */
export const ORTHOGONAL = 1e-3;
/** An excited state's own tries start this near the ground state's start, from where the penalty leads to a low level. */
const EXCITED_SPREADS = [0.3, 1];

export class Search {
  private readonly kept: KeptState[] = [];
  private cached?: { readonly key: string; readonly objective: Objective };

  constructor(
    readonly goal: Goal,
    readonly instruments: Instruments,
  ) {}

  /** The progress before any step, or that of a checkpoint, with the instruments set to match. */
  begin(resumed?: Progress): Progress {
    if (resumed) {
      this.instruments.random.state = resumed.random;
      Object.assign(this.instruments.spending, resumed.spending);
    }
    return resumed ?? this.stamped({ iterations: 0, found: [], tries: 0, penalty: this.goal.penalty.initial });
  }

  isOver({ found }: Progress): boolean {
    return found.length === this.goal.states;
  }

  async advance(progress: Progress): Promise<Progress> {
    await this.keep(progress.found);
    return this.stamped({ ...progress, ...(await this.change(progress)) });
  }

  circuitOf(additions: readonly Addition[], base = this.goal.ansatz.circuit): Circuit {
    return this.goal.growth?.grown(base, additions) ?? base;
  }

  async prepare({ additions, point }: Solution): Promise<State> {
    return (await this.instruments.engine.compile(this.circuitOf(additions))).prepare(Float64Array.from(point));
  }

  /** The summed |overlap|^2 of a state with these solutions, which must be among those found before it. */
  async overlap(state: State, lower: number): Promise<number> {
    let sum = 0;
    for (const kept of this.kept.slice(0, lower)) sum += await required(state, 'overlap')(kept);
    return sum;
  }

  /** Keeps the states that later ones must avoid. */
  async keep(found: readonly Solution[]): Promise<void> {
    for (const solution of found.slice(this.kept.length, this.goal.states - 1)) {
      this.kept.push(await required(await this.prepare(solution), 'keep')());
    }
  }

  private stamped(progress: Omit<Progress, 'random' | 'spending'>): Progress {
    return { ...progress, random: this.instruments.random.state, spending: { ...this.instruments.spending } };
  }

  private async change(progress: Progress): Promise<Partial<Progress>> {
    const { minimiser, growth } = this.goal;
    if (!progress.trial) return { trial: await this.startTrial(progress, await this.origin(progress)) };
    const { additions, descent } = progress.trial;
    if (!descent.stop) {
      const next = await stepDescent(
        minimiser,
        await this.objective(progress, additions),
        descent,
        this.instruments.random,
      );
      return { iterations: progress.iterations + 1, trial: { additions, descent: next } };
    }

    const { point, value } = descent.iterate;
    const reached = { additions, point, value };
    const compile = (circuit: Circuit): Promise<Landscape> => this.landscape(progress, circuit);
    const next =
      (await growth?.next({ ...reached, circuit: this.circuitOf(additions) }, minimiser.tolerance, compile)) ??
      descent.stop;
    if (next === 'no-progress' && this.instruments.sampling)
      return this.endTrial(progress, { ...reached, stop: 'noise-floor' });
    if (typeof next === 'string') return this.endTrial(progress, { ...reached, stop: next });
    return { trial: await this.startTrial(progress, { additions: [...additions, next], point: [...point, 0] }) };
  }

  /** An excited state gets a second try unasked: every level above the one that is sought is a place to get stuck. */
  private ownTries(state: number): number {
    return state > 0 && !this.instruments.sampling ? 2 : 1;
  }

  private async origin({ found: { length: state }, tries }: Progress): Promise<Pick<Solution, 'additions' | 'point'>> {
    const { ansatz } = this.goal;
    if (state === 0 && tries === 0) return { additions: [], point: Array.from(ansatz.start) };
    const additions = await this.seeds(state, tries);
    const spread = tries < this.ownTries(state) ? EXCITED_SPREADS[tries] : Math.PI;
    const centre = [...ansatz.start, ...additions.map(() => 0)];
    return { additions, point: centre.map((angle) => angle + this.instruments.random.uniform(-spread, spread)) };
  }

  /** ADAPT seeks state k first among the k lowest excitations, and then among random ones. */
  private async seeds(state: number, tries: number): Promise<Addition[]> {
    const { ansatz, growth } = this.goal;
    if (!growth) return [];
    const compile = (circuit: Circuit): Promise<Landscape> => Landscape.compile(this.instruments, circuit);
    const lowest = tries + 1 < this.ownTries(state) ? await growth.lowestLying(state, ansatz, compile) : [];
    return lowest.length > 0 ? lowest : growth.drawn(ansatz.circuit.qubits, this.instruments.random);
  }

  private async startTrial(
    progress: Progress,
    { additions, point }: Pick<Solution, 'additions' | 'point'>,
  ): Promise<Trial> {
    const objective = await this.objective(progress, additions);
    return { additions, descent: await startDescent(this.goal.minimiser, objective, point, this.instruments.random) };
  }

  private async endTrial(progress: Progress, solution: Solution): Promise<Partial<Progress>> {
    const { found, tries, penalty } = progress;
    const best = progress.best && progress.best.value <= solution.value ? progress.best : solution;
    if (tries + 1 < this.ownTries(found.length) + this.goal.restarts)
      return { trial: undefined, tries: tries + 1, best };
    const fresh = { trial: undefined, tries: 0, best: undefined };
    const raisable = found.length > 0 && 4 * penalty <= this.goal.penalty.highest;
    if (raisable && (await this.overlap(await this.prepare(best), found.length)) > ORTHOGONAL)
      return { ...fresh, penalty: 4 * penalty };
    return { ...fresh, found: [...found, best] };
  }

  private async objective(progress: Progress, additions: readonly Addition[]): Promise<Objective> {
    const key = [progress.found.length, progress.penalty, ...additions.map(({ index }) => index)].join();
    if (this.cached?.key !== key) {
      const landscape = await this.landscape(progress, this.circuitOf(additions));
      const curvature = additions.length === 0 && progress.found.length === 0 ? this.goal.ansatz.curvature : undefined;
      this.cached = { key, objective: objectiveOf(landscape, this.instruments, curvature) };
    }
    return this.cached.objective;
  }

  private landscape({ penalty: weight }: Progress, circuit: Circuit): Promise<Landscape> {
    return Landscape.compile(
      this.instruments,
      circuit,
      this.kept.map((state) => ({ state, weight })),
    );
  }
}
