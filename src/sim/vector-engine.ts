// Energies, adjoint gradients and overlaps on full state vectors, however those are stored.
import type { Circuit } from '../circuits/circuit.js';
import { type Hamiltonian, type Operator, operatorOf } from '../hamiltonians/hamiltonian.js';
import type { Complex } from '../linalg/complex-matrix.js';
import type { Cost, Engine, KeptState, Program, Slope, State } from './backend.js';
import type { LoadedOperator } from './operators/operator.js';
import { Recent } from './recent.js';

export interface Evolution {
  /** Overwrites the state with the circuit's. */
  forward(values: Float64Array): Promise<void>;
  /** Uses up the state and the co-state, and gives 2 Re <costate| d state> by each parameter. */
  backward(values: Float64Array): Promise<Float64Array>;
}

/** A circuit and an operator that act on the same vectors. */
export interface Setting<Vector> extends Evolution {
  readonly operator: LoadedOperator<Vector>;
}

export interface Shortcut<Vector> {
  /** A cheaper way to the Hamiltonian's energy and gradient, if there is one. The state that it leaves cannot be read. */
  shortcut?(hamiltonian: Operator): Setting<Vector> | undefined;
}

export interface Vectors<Vector> {
  allocate(): Vector;
  release(vector: Vector): void;
  copy(target: Vector, source: Vector): void;
  addScaled(target: Vector, factor: Complex, source: Vector): void;
  inner(a: Vector, b: Vector): Complex;
}

/** Holds one state, which its circuits write and its readings read. */
export interface Simulator<Vector> extends Required<Pick<State, 'probabilities' | 'sample' | 'amplitudes'>> {
  readonly threads: number;
  readonly ranks?: number;
  readonly vectors: Vectors<Vector>;
  readonly state: Vector;
  /** Allocated on first use, and shared by the gradients of all operators. */
  costate(): Vector;
  compile(circuit: Circuit): Evolution & Shortcut<Vector>;
  load(operator: Operator): LoadedOperator<Vector>;
  close(): Promise<void>;
}

/** Observables stay loaded while they are among this many that were used last. */
const MAX_OBSERVABLES = 4;

const squaredModulus = ([re, im]: Complex): number => re * re + im * im;

export class VectorEngine<Vector> implements Engine {
  readonly kernel = 'wasm-simd';
  readonly threads: number;
  readonly ranks?: number;
  private loadedHamiltonian?: LoadedOperator<Vector>;
  private readonly observables = new Recent<Operator, LoadedOperator<Vector>>(MAX_OBSERVABLES);
  private readonly kept = new Map<KeptState, Vector>();

  constructor(
    private readonly hamiltonian: Hamiltonian,
    private readonly simulator: Simulator<Vector>,
  ) {
    this.threads = simulator.threads;
    this.ranks = simulator.ranks;
  }

  compile(circuit: Circuit): Program {
    const evolution = this.simulator.compile(circuit);
    return {
      energy: (values, cost) => this.energy(this.setting(evolution, cost), values, cost),
      gradient: (values, cost) => this.gradient(this.setting(evolution, cost), values, cost),
      prepare: (values) => evolution.forward(values).then(() => this.readable()),
    };
  }

  close(): Promise<void> {
    return this.simulator.close();
  }

  private setting(evolution: Evolution & Shortcut<Vector>, { operator, penalties }: Cost = {}): Setting<Vector> {
    const shortcut = operator || penalties?.length ? undefined : evolution.shortcut?.(operatorOf(this.hamiltonian));
    return shortcut ?? { ...evolution, operator: this.loaded(operator) };
  }

  private async energy(setting: Setting<Vector>, values: Float64Array, { penalties = [] }: Cost = {}): Promise<number> {
    await setting.forward(values);
    const mean = await setting.operator.expectation(this.simulator.state);
    return penalties.reduce((sum, { state, weight }) => sum + weight * squaredModulus(this.overlap(state)), mean);
  }

  /** The co-state is (H + sum of weight |kept><kept|) |state>. */
  private async gradient(
    setting: Setting<Vector>,
    values: Float64Array,
    { penalties = [] }: Cost = {},
  ): Promise<Slope> {
    const { simulator } = this;
    await setting.forward(values);
    const costate = simulator.costate();
    let value = await setting.operator.apply(simulator.state, costate);
    for (const { state, weight } of penalties) {
      const [re, im] = this.overlap(state);
      simulator.vectors.addScaled(costate, [weight * re, weight * im], this.vectorOf(state));
      value += weight * squaredModulus([re, im]);
    }
    return { value, gradient: await setting.backward(values) };
  }

  private readable(): State {
    const { simulator } = this;
    return {
      expectation: (operator) => this.loaded(operator).expectation(simulator.state),
      variance: (operator) => this.loaded(operator).variance(simulator.state),
      probabilities: simulator.probabilities.bind(simulator),
      sample: simulator.sample.bind(simulator),
      amplitudes: simulator.amplitudes.bind(simulator),
      keep: async () => this.keep(),
      overlap: async (kept) => squaredModulus(this.overlap(kept)),
    };
  }

  private loaded(operator?: Operator): LoadedOperator<Vector> {
    const { simulator } = this;
    if (operator) return this.observables.get(operator, () => simulator.load(operator));
    this.loadedHamiltonian ??= simulator.load(operatorOf(this.hamiltonian));
    return this.loadedHamiltonian;
  }

  private keep(): KeptState {
    const { vectors, state } = this.simulator;
    const vector = vectors.allocate();
    vectors.copy(vector, state);
    const kept: KeptState = {
      release: () => {
        if (this.kept.delete(kept)) vectors.release(vector);
      },
    };
    this.kept.set(kept, vector);
    return kept;
  }

  /** <kept|state>. */
  private overlap(kept: KeptState): Complex {
    return this.simulator.vectors.inner(this.vectorOf(kept), this.simulator.state);
  }

  private vectorOf(kept: KeptState): Vector {
    const vector = this.kept.get(kept);
    if (vector === undefined) throw new Error('the kept state was released, or belongs to another engine');
    return vector;
  }
}
