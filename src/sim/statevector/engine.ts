import type { Circuit, Operation } from '../../circuits/circuit.js';
import { lower } from '../../circuits/lower.js';
import { inverted } from '../../circuits/operation.js';
import { type Hamiltonian, type Operator, operatorOf } from '../../hamiltonians/hamiltonian.js';
import type { Complex } from '../../linalg/complex-matrix.js';
import type { Cost, Engine, KeptState, Program, Slope, State } from '../backend.js';
import { type LoadedOperator, loadOperator } from '../operators/operator.js';
import { StateSpace } from '../operators/space.js';
import { Heap } from '../wasm/heap.js';
import type { Team } from '../wasm/team.js';
import { MOST_COPIED_QUBITS } from './cost.js';
import type { Tiling } from './passes.js';
import { Plan } from './plan.js';
import { marginals, sample } from './readout.js';
import { Runner } from './runner.js';

/** Observables stay loaded while they are among this many that were used last. */
const MOST_OBSERVABLES = 4;

/** Sizes that tests shrink, so that small circuits take the paths of large ones. */
export interface Thresholds {
  readonly tiling?: Tiling;
  readonly mostCopiedQubits?: number;
}

const squaredModulus = ([re, im]: Complex): number => re * re + im * im;

/** Holds one state, and a second vector from the time that a gradient or a change of basis first needs it. */
export class StatevectorEngine implements Engine {
  readonly kernel = 'wasm-simd';
  readonly threads: number;
  private readonly heap = new Heap();
  private readonly space: StateSpace;
  private readonly runner: Runner;
  private readonly state: number;
  private second?: number;
  private loadedHamiltonian?: LoadedOperator;
  /** The most recently used comes last. */
  private readonly observables = new Map<Operator, LoadedOperator>();
  private readonly kept = new Map<KeptState, number>();
  private readonly basisPlans = new WeakMap<readonly Operation[], Plan>();

  /** The engine takes the team over, and closes it. */
  constructor(
    private readonly hamiltonian: Hamiltonian,
    qubits: number,
    private readonly team: Team,
    private readonly thresholds: Thresholds = {},
  ) {
    this.threads = team.threads;
    this.space = new StateSpace(this.heap, team, qubits);
    this.runner = new Runner(this.heap, team);
    this.state = this.space.allocate();
  }

  compile({ qubits, parameters, operations }: Circuit): Program {
    if (qubits !== this.space.qubits) throw new Error(`this engine runs ${this.space.qubits} qubits, not ${qubits}`);
    const plan = this.plan(operations, parameters, 'zero');
    return {
      energy: (values, cost) => this.energy(plan, values, cost),
      gradient: (values, cost) => this.gradient(plan, values, cost),
      prepare: async (values) => {
        await this.runner.forward(plan, values, this.state);
        return this.readable();
      },
    };
  }

  async close(): Promise<void> {
    await this.team.close();
    this.heap.close();
  }

  private plan(operations: readonly Operation[], parameters: readonly string[], start: 'zero' | 'any'): Plan {
    return new Plan(lower(operations), {
      qubits: this.space.qubits,
      parameters,
      start,
      tiling: this.thresholds.tiling,
    });
  }

  private async energy(plan: Plan, values: Float64Array, { operator, penalties = [] }: Cost = {}): Promise<number> {
    await this.runner.forward(plan, values, this.state);
    const mean = await this.loaded(operator).expectation(this.state);
    return penalties.reduce((sum, { state, weight }) => sum + weight * squaredModulus(this.overlap(state)), mean);
  }

  /** The co-state is (H + sum of weight |kept><kept|) |state>. */
  private async gradient(plan: Plan, values: Float64Array, { operator, penalties = [] }: Cost = {}): Promise<Slope> {
    await this.runner.forward(plan, values, this.state);
    const costate = this.secondVector();
    let value = await this.loaded(operator).apply(this.state, costate);
    for (const { state, weight } of penalties) {
      const [re, im] = this.overlap(state);
      this.space.addScaled(costate, [weight * re, weight * im], this.addressOf(state));
      value += weight * squaredModulus([re, im]);
    }
    return { value, gradient: await this.runner.backward(plan, values, this.state, costate) };
  }

  private readable(): State {
    return {
      expectation: (operator) => this.loaded(operator).expectation(this.state),
      variance: (operator) => this.loaded(operator).variance(this.state),
      probabilities: (wires, basis) => this.inBasis(basis, (amplitudes) => marginals(amplitudes, wires)),
      sample: (shots, random, wires, basis) =>
        this.inBasis(basis, (amplitudes) => sample(amplitudes, shots, random, wires)),
      amplitudes: async () => this.space.view(this.state),
      keep: async () => this.keep(),
      overlap: async (kept) => squaredModulus(this.overlap(kept)),
    };
  }

  private async inBasis<Reading>(
    basis: readonly Operation[] | undefined,
    read: (amplitudes: Float64Array) => Reading,
  ): Promise<Reading> {
    const { space, runner, state } = this;
    if (!basis?.length) return read(space.view(state));
    const plan = this.basisPlans.get(basis) ?? this.plan(basis, [], 'any');
    this.basisPlans.set(basis, plan);
    const inPlace = space.qubits > (this.thresholds.mostCopiedQubits ?? MOST_COPIED_QUBITS);
    const vector = inPlace ? state : this.secondVector();
    if (!inPlace) space.copy(vector, state);
    await runner.forward(plan, [], vector);
    const reading = read(space.view(vector));
    if (inPlace) await runner.forward(this.plan(inverted(basis), [], 'any'), [], state);
    return reading;
  }

  private secondVector(): number {
    this.second ??= this.space.allocate();
    return this.second;
  }

  private loaded(operator?: Operator): LoadedOperator {
    if (!operator) {
      this.loadedHamiltonian ??= loadOperator(this.space, operatorOf(this.hamiltonian));
      return this.loadedHamiltonian;
    }
    const { observables } = this;
    const loaded = observables.get(operator) ?? loadOperator(this.space, operator);
    observables.delete(operator);
    observables.set(operator, loaded);
    if (observables.size > MOST_OBSERVABLES) {
      const [[oldest, stale]] = observables;
      stale.release();
      observables.delete(oldest);
    }
    return loaded;
  }

  private keep(): KeptState {
    const address = this.space.allocate();
    this.space.copy(address, this.state);
    const kept: KeptState = {
      release: () => {
        if (this.kept.delete(kept)) this.heap.release(address);
      },
    };
    this.kept.set(kept, address);
    return kept;
  }

  /** <kept|state>. */
  private overlap(kept: KeptState): Complex {
    return this.space.inner(this.addressOf(kept), this.state);
  }

  private addressOf(kept: KeptState): number {
    const address = this.kept.get(kept);
    if (address === undefined) throw new Error('the kept state was released, or belongs to another engine');
    return address;
  }
}
