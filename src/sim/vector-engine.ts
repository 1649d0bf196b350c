// Energies, adjoint gradients and overlaps on full state vectors, however those are stored.
import type { Circuit } from '../circuits/circuit.js';
import { type Hamiltonian, type Operator, operatorOf } from '../hamiltonians/hamiltonian.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { addScaled } from '../linalg/vectors.js';
import { LruCache } from '../lru-cache.js';
import type { Cost, Engine, KeptState, Precision, Program, Slope, State } from './backend.js';
import type { LoadedOperator } from './operators/operator.js';

export interface Evolution {
  /** Overwrites the state with the circuit's. */
  forward(values: Float64Array): Promise<void>;
  /** Uses up the state and the co-state, and gives 2 Re <costate| d state> by each parameter. */
  backward(values: Float64Array): Promise<Float64Array>;
}

/** A circuit and an operator that act on the same vectors. */
export interface EvolutionWithOperator<Handle> extends Evolution {
  readonly operator: LoadedOperator<Handle>;
  readonly vectors: Vectors<Handle>;
}

export interface Taperable<Handle> {
  /** The circuit and the Hamiltonian on fewer qubits, if that can be done. The state that it leaves cannot be read. */
  tapered?(hamiltonian: Operator): EvolutionWithOperator<Handle> | undefined;
}

export interface CompiledCircuit<Handle> extends Evolution, Taperable<Handle> {
  /** The circuit followed by a pool at zero. It goes forward through the circuit, and backward through the pool. */
  withPool?(pool: Circuit): Evolution & Taperable<Handle>;
}

/** The linear algebra of a simulator's vectors, each known by a `Handle` such as its address. */
export interface Vectors<Handle> {
  allocate(): Handle;
  release(vector: Handle): void;
  copy(target: Handle, source: Handle, factor?: number): void;
  addScaled(target: Handle, factor: Complex, source: Handle): void;
  inner(a: Handle, b: Handle): Complex;
  realInner(a: Handle, b: Handle): number;
}

/** Holds one state, which its circuits write and its readings read. */
export interface Simulator<Handle> extends Required<Pick<State, 'probabilities' | 'sample' | 'amplitudes'>> {
  readonly threads: number;
  readonly ranks?: number;
  readonly vectors: Vectors<Handle>;
  readonly state: Handle;
  sparseAmplitudes?: State['sparseAmplitudes'];
  /** The co-state, allocated on first use and shared by the gradients of all operators. */
  costate(): Handle;
  compile(circuit: Circuit): CompiledCircuit<Handle>;
  load(operator: Operator): LoadedOperator<Handle>;
  close(): Promise<void>;
}

/** Observables stay loaded while they are among this many that were used last. */
const MAX_OBSERVABLES = 4;

type Penalties = NonNullable<Cost['penalties']>;

const squaredModulus = ([re, im]: Complex): number => re * re + im * im;

/**
 * Divides a vector by the power of two that is nearest its norm, and gives that. Single precision has too narrow a
 * range to carry the Hamiltonian's unit through the gates.
 */
function normalise<Handle>(vectors: Vectors<Handle>, vector: Handle): number {
  const unit = 2 ** Math.round(Math.log2(vectors.realInner(vector, vector) || 1) / 2);
  vectors.copy(vector, vector, 1 / unit);
  return unit;
}

/**
 * With a `precision`, the state's norm drifts from 1 by some 1e-7, which an energy of -100 would show as 1e-5. So every
 * reading is divided by it. What is left is of the order of the energy's spread, and of second order at an eigenstate.
 */
export class VectorEngine<Handle> implements Engine {
  readonly kernel = 'wasm-simd';
  readonly threads: number;
  readonly ranks?: number;
  private loadedHamiltonian?: LoadedOperator<Handle>;
  private readonly observables = new LruCache<Operator, LoadedOperator<Handle>>(MAX_OBSERVABLES);
  private readonly snapshots = new Map<KeptState, Handle>();

  constructor(
    private readonly hamiltonian: Hamiltonian,
    private readonly simulator: Simulator<Handle>,
    readonly precision?: Precision,
  ) {
    this.threads = simulator.threads;
    this.ranks = simulator.ranks;
  }

  compile(circuit: Circuit): Program {
    const evolution = this.simulator.compile(circuit);
    const { withPool } = evolution;
    return {
      energy: (values, cost) => this.energy(this.evaluation(evolution, cost), values, cost),
      gradient: (values, cost) => this.gradient(this.evaluation(evolution, cost), values, cost),
      poolGradient:
        withPool &&
        (async (values, pool, cost) =>
          (await this.gradient(this.evaluation(withPool(pool), cost), values, cost)).gradient),
      prepare: (values) => evolution.forward(values).then(() => this.readable()),
    };
  }

  close(): Promise<void> {
    return this.simulator.close();
  }

  private evaluation(
    evolution: Evolution & Taperable<Handle>,
    { operator, penalties }: Cost = {},
  ): EvolutionWithOperator<Handle> {
    const tapered = operator || penalties?.length ? undefined : evolution.tapered?.(operatorOf(this.hamiltonian));
    return tapered ?? { ...evolution, vectors: this.simulator.vectors, operator: this.loaded(operator) };
  }

  private async energy(
    evaluation: EvolutionWithOperator<Handle>,
    values: Float64Array,
    { penalties = [] }: Cost = {},
  ): Promise<number> {
    await evaluation.forward(values);
    return this.costOf(evaluation, penalties);
  }

  private async costOf({ operator, vectors }: EvolutionWithOperator<Handle>, penalties: Penalties): Promise<number> {
    const mean = await operator.expectation(this.simulator.state);
    const sum = penalties.reduce((sum, { state, weight }) => sum + weight * squaredModulus(this.overlap(state)), mean);
    return sum / this.squaredNorm(vectors);
  }

  /**
   * The cost and its adjoint gradient. The co-state is (H + sum of weight |kept><kept|) |state>. With a `precision` the
   * cost is taken off H first, which changes no slope and leaves a far smaller vector to be rounded.
   */
  private async gradient(
    evaluation: EvolutionWithOperator<Handle>,
    values: Float64Array,
    { penalties = [] }: Cost = {},
  ): Promise<Slope> {
    const { simulator } = this;
    await evaluation.forward(values);
    const costate = simulator.costate();
    const known = this.precision && (await this.costOf(evaluation, penalties));
    let value = await evaluation.operator.apply(simulator.state, costate, known);
    for (const { state, weight } of penalties) {
      const [re, im] = this.overlap(state);
      simulator.vectors.addScaled(costate, [weight * re, weight * im], this.vectorOf(state));
      value += weight * squaredModulus([re, im]);
    }
    if (known === undefined) return { value, gradient: await evaluation.backward(values) };
    const unit = normalise(evaluation.vectors, costate);
    return { value: known, gradient: (await evaluation.backward(values)).map((slope) => slope * unit) };
  }

  private readable(): State {
    const { simulator } = this;
    const weight = this.squaredNorm(simulator.vectors);
    const expectation = async (operator?: Operator): Promise<number> =>
      (await this.loaded(operator).expectation(simulator.state)) / weight;
    const divided = (numbers: Float64Array, divisor: number): Float64Array => {
      if (this.precision) addScaled(numbers, 1 / divisor - 1, numbers);
      return numbers;
    };
    return {
      expectation,
      variance: async (operator) => {
        const mean = await expectation(operator);
        return (await this.loaded(operator).variance(simulator.state, mean)) / weight;
      },
      probabilities: async (wires, basis) => divided(await simulator.probabilities(wires, basis), weight),
      sample: simulator.sample.bind(simulator),
      amplitudes: async () => divided(await simulator.amplitudes(), Math.sqrt(weight)),
      sparseAmplitudes: simulator.sparseAmplitudes?.bind(simulator),
      keep: async () => this.keep(),
      overlap: async (kept) => squaredModulus(this.overlap(kept)) / weight,
    };
  }

  private squaredNorm(vectors: Vectors<Handle>): number {
    return this.precision ? vectors.realInner(this.simulator.state, this.simulator.state) : 1;
  }

  private loaded(operator?: Operator): LoadedOperator<Handle> {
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
        if (this.snapshots.delete(kept)) vectors.release(vector);
      },
    };
    this.snapshots.set(kept, vector);
    return kept;
  }

  /** <kept|state>. */
  private overlap(kept: KeptState): Complex {
    return this.simulator.vectors.inner(this.vectorOf(kept), this.simulator.state);
  }

  private vectorOf(kept: KeptState): Handle {
    const vector = this.snapshots.get(kept);
    if (vector === undefined) throw new Error('the kept state was released, or belongs to another engine');
    return vector;
  }
}
