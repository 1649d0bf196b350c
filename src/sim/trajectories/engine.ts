import { AngleMap } from '../../circuits/angle.js';
import type { Circuit, Operation } from '../../circuits/circuit.js';
import { type NoisyStep, noisyStepsOf } from '../../circuits/noise/noisy-steps.js';
import type { Warn } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import { type Hamiltonian, type Operator, operatorOf } from '../../hamiltonians/hamiltonian.js';
import { inner } from '../../linalg/complex-vectors.js';
import { addScaled, range } from '../../linalg/vectors.js';
import { LruCache } from '../../lru-cache.js';
import { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import { significant } from '../../text/format.js';
import { Heap } from '../../wasm/heap.js';
import { Team } from '../../wasm/team.js';
import type { Engine, Job, Program, Slope, State } from '../backend.js';
import { progressOf } from '../mixed-states.js';
import { loadOperator } from '../operators/load.js';
import type { LoadedOperator } from '../operators/operator.js';
import { StateSpace } from '../operators/space.js';
import { marginals, sample } from '../statevector/readout.js';
import { reducedDensityOf } from './reduced-density.js';
import { rotationMatrix, Trajectory } from './trajectory.js';
import { Unravelling } from './unravel.js';
import { WireKernels } from './wires.js';

interface TrajectorySettings {
  readonly count: number;
  readonly seed: number;
  /** With shots, each has a trajectory of its own, so that their spread shows the whole error. */
  readonly isSampled: boolean;
  readonly warn: Warn;
  readonly progress?: ReportProgress;
}

/** A circuit at some parameters. */
interface Bound {
  readonly unravelling: Unravelling;
  readonly angles: Float64Array;
}

/** Operators stay loaded while they are among this many that were used last. */
const MAX_LOADED = 5;

/** With fewer trajectories than this that meet an error, their spread says little. */
const MIN_ERRORS = 30;
/** Rarer errors move no energy by a millionth of its range. */
const MIN_ERROR_CHANCE = 1e-6;

/** The mean and spread of numbers that each stand for some trajectories, by Welford's updates. */
class Moments {
  count = 0;
  mean = 0;
  squares = 0;

  add(value: number, weight: number): void {
    const step = value - this.mean;
    this.count += weight;
    this.mean += (weight * step) / this.count;
    this.squares += weight * step * (value - this.mean);
  }
}

/**
 * Every energy and gradient takes the same draws, so that an optimizer sees one function. A prepared state takes others,
 * since an optimizer has fitted its angles to the first.
 */
export class TrajectoryEngine implements Engine {
  readonly kernel = 'wasm-simd';
  readonly isStochastic = true;
  readonly threads: number;
  private readonly kernels: WireKernels;
  private readonly state: number;
  private readonly operators = new LruCache<Operator, LoadedOperator>(MAX_LOADED);
  private costate?: number;

  /** The engine owns the space's heap and team, and closes them. */
  constructor(
    private readonly hamiltonian: Hamiltonian,
    private readonly space: StateSpace,
    private readonly settings: TrajectorySettings,
  ) {
    this.threads = space.team.threads;
    this.kernels = new WireKernels(space);
    this.state = space.allocate();
  }

  compile({ operations, parameters }: Circuit): Program {
    const steps = noisyStepsOf(operations);
    const unravelling = new Unravelling(steps);
    const map = new AngleMap(unravelling.angles, parameters);
    const bound = (values: Float64Array): Bound => ({ unravelling, angles: map.angles(values) });
    return {
      energy: async (values, cost) => (await this.moments(bound(values), 'search', cost?.operator)).mean,
      gradient: async (values, cost) => {
        const { value, gradient } = await this.slopes(bound(values), cost?.operator);
        return { value, gradient: map.gradient(gradient) };
      },
      prepare: async (values) => this.readable(bound(values), steps),
    };
  }

  async close(): Promise<void> {
    await this.space.team.close();
    this.space.heap.close();
  }

  /** No state is kept, so each reading runs the trajectories again. */
  private readable(bound: Bound, steps: readonly NoisyStep[]): State {
    const { space, state, settings } = this;
    const known = new Map<Operator | undefined, Moments>();
    const moments = async (operator?: Operator): Promise<Moments> => {
      const found = known.get(operator) ?? (await this.moments(bound, 'reading', operator));
      known.set(operator, found);
      return found;
    };
    const inBasis = (basis: readonly Operation[] = []): Bound => ({
      ...bound,
      unravelling: new Unravelling([...steps, ...noisyStepsOf(basis)]),
    });
    const meanOf = async (of: Bound, read: (amplitudes: Float64Array) => ArrayLike<number>): Promise<Float64Array> => {
      let mean = new Float64Array();
      await this.forEach(of, 'reading', (weight) => {
        const values = read(space.heap.float64(state, space.bytes / 8));
        if (mean.length === 0) mean = new Float64Array(values.length);
        addScaled(mean, weight / settings.count, values);
      });
      return mean;
    };
    const probabilities: State['probabilities'] = (wires, basis) =>
      meanOf(inBasis(basis), (psi) => marginals(psi, wires));
    return {
      expectation: async (operator) => (await moments(operator)).mean,
      async standardError(operator) {
        const { errorChance } = bound.unravelling;
        if (errorChance > MIN_ERROR_CHANCE && errorChance * settings.count < MIN_ERRORS) {
          const enough = significant((2 * MIN_ERRORS) / errorChance, 1);
          settings.warn(
            `so few trajectories meet an error that the standard error may be too small; set backend.count to ${enough}`,
          );
        }
        const { count, squares } = await moments(operator);
        return Math.sqrt(squares / (count - 1) / count);
      },
      trajectoryEnergies: async () => {
        const energies = new Float64Array(settings.count).fill(Number.NaN);
        let plain = 0;
        await this.forEach(bound, 'reading', async (_weight, _trajectory, index) => {
          const energy = await this.loaded().expectation(state);
          if (index < energies.length) energies[index] = energy;
          else plain = energy;
        });
        return energies.map((energy) => (Number.isNaN(energy) ? plain : energy));
      },
      // The variance within the trajectories, plus that between them.
      variance: async (operator) => {
        let within = 0;
        await this.forEach(bound, 'reading', async (weight) => {
          within += weight * (await this.loaded(operator).variance(state));
        });
        return (within + (await moments(operator)).squares) / settings.count;
      },
      mixed: {
        reducedDensity: (wires) => meanOf(bound, (psi) => reducedDensityOf(psi, wires)),
        populations: () => probabilities(range(space.qubits)),
        weightOf: async (v) => (await meanOf(bound, (psi) => [Math.hypot(...inner(v, psi)) ** 2]))[0],
      },
      probabilities: settings.isSampled ? undefined : probabilities,
      sample: async (shots, random, wires, basis) => {
        const outcomes = new Uint32Array(shots);
        let filled = 0;
        await this.forEach(inBasis(basis), { count: shots, random }, (weight) => {
          outcomes.set(sample(space.view(state), weight, random, wires), filled);
          filled += weight;
        });
        return random.shuffle(outcomes);
      },
    };
  }

  private async moments(bound: Bound, purpose: 'search' | 'reading', operator?: Operator): Promise<Moments> {
    const moments = new Moments();
    await this.forEach(bound, purpose, async (weight) => {
      moments.add(await this.loaded(operator).expectation(this.state), weight);
    });
    return moments;
  }

  /**
   * The energy, and its derivatives by the angles. The energy is the sum of <psi|H|psi> over all unnormalised
   * trajectories, so the derivative of that, over <psi|psi>, is an estimate without bias, even where the angles change
   * how likely a jump is. Their norms add up to 1, so any constant may be taken off H: the mean so far lowers the spread.
   */
  private async slopes(bound: Bound, operator?: Operator): Promise<Slope> {
    const { space, state } = this;
    const costate = this.costate ?? space.allocate();
    this.costate = costate;
    const [moments, gradient] = [new Moments(), new Float64Array(bound.angles.length)];
    await this.forEach(bound, 'search', async (weight, trajectory) => {
      const value = await this.loaded(operator).apply(state, costate);
      space.addScaled(costate, [moments.count > 0 ? -moments.mean : -value, 0], state);
      moments.add(value, weight);
      await trajectory.backward(costate, weight / this.settings.count, gradient);
    });
    return { value: moments.mean, gradient };
  }

  /** Runs each trajectory, and calls `visit` while `state` holds it. `source` is a purpose with its own fixed draws, or shots. */
  private async forEach(
    { unravelling, angles }: Bound,
    source: string | { count: number; random: Random },
    visit: (weight: number, trajectory: Trajectory, index: number) => unknown,
  ): Promise<void> {
    const { kernels, state, settings } = this;
    const { count, random } =
      typeof source === 'string'
        ? { count: settings.count, random: new Random(settings.seed, `trajectories for a ${source}`) }
        : source;
    const { steps } = unravelling;
    const rotations = steps.flatMap((step) =>
      step.kind === 'rotation' ? rotationMatrix(step.axis, angles[step.angle]) : [],
    );
    for (const { draws, weight, done } of unravelling.trajectories(count, random)) {
      await visit(weight, await Trajectory.run(kernels, state, steps, rotations, draws), done);
      settings.progress?.({ stage: 'Trajectories', done, total: count });
      await yieldToEventLoop();
    }
  }

  private loaded(operator: Operator = operatorOf(this.hamiltonian)): LoadedOperator {
    return this.operators.get(operator, () => loadOperator(this.space, operator));
  }
}

export async function openTrajectories(job: Job, count: number, seconds: number): Promise<Engine> {
  const { hamiltonian, circuit, needs, threads, seed = 0 } = job;
  // A small state is a single item, which threads cannot share.
  const team = await Team.start({ threads, seconds: circuit.qubits > 14 ? seconds : 0 });
  const isSampled = needs.has('samples') && !needs.has('probabilities');
  const settings = {
    count,
    seed,
    isSampled,
    warn: job.warn,
    progress: isSampled ? job.progress : progressOf(job, seconds),
  };
  return new TrajectoryEngine(hamiltonian, new StateSpace(new Heap(), team, circuit.qubits), settings);
}
