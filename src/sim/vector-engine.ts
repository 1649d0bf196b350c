// Energies, adjoint gradients and overlaps on full state vectors, however those are stored.
import type { Circuit } from '../circuits/circuit.js';
import { type Hamiltonian, type Operator, operatorOf } from '../hamiltonians/hamiltonian.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { LruCache } from '../lru-cache.js';
import type { Cost, Engine, KeptState, Program, Slope, State } from './backend.js';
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
}

export interface Taperable<Handle> {
  /** The circuit and the Hamiltonian on fewer qubits, if that can be done. The state that it leaves cannot be read. */
  tapered?(hamiltonian: Operator): EvolutionWithOperator<Handle> | undefined;
}

/** The linear algebra of a simulator's vectors, each known by a `Handle` such as its address. */
export interface Vectors<Handle> {
  allocate(): Handle;
  release(vector: Handle): void;
  copy(target: Handle, source: Handle): void;
  addScaled(target: Handle, factor: Complex, source: Handle): void;
  inner(a: Handle, b: Handle): Complex;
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
  compile(circuit: Circuit): Evolution & Taperable<Handle>;
  load(operator: Operator): LoadedOperator<Handle>;
  close(): Promise<void>;
}

/** Observables stay loaded while they are among this many that were used last. */
const MAX_OBSERVABLES = 4;

const squaredModulus = ([re, im]: Complex): number => re * re + im * im;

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
  ) {
    this.threads = simulator.threads;
    this.ranks = simulator.ranks;
  }

  compile(circuit: Circuit): Program {
    const evolution = this.simulator.compile(circuit);
    return {
      energy: (values, cost) => this.energy(this.evaluation(evolution, cost), values, cost),
      gradient: (values, cost) => this.gradient(this.evaluation(evolution, cost), values, cost),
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
    return tapered ?? { ...evolution, operator: this.loaded(operator) };
  }

  private async energy(
    evaluation: EvolutionWithOperator<Handle>,
    values: Float64Array,
    { penalties = [] }: Cost = {},
  ): Promise<number> {
    await evaluation.forward(values);
    const mean = await evaluation.operator.expectation(this.simulator.state);
    return penalties.reduce((sum, { state, weight }) => sum + weight * squaredModulus(this.overlap(state)), mean);
  }

  /** The cost and its adjoint gradient. The co-state is (H + sum of weight |kept><kept|) |state>. */
  private async gradient(
    evaluation: EvolutionWithOperator<Handle>,
    values: Float64Array,
    { penalties = [] }: Cost = {},
  ): Promise<Slope> {
    const { simulator } = this;
    await evaluation.forward(values);
    const costate = simulator.costate();
    let value = await evaluation.operator.apply(simulator.state, costate);
    for (const { state, weight } of penalties) {
      const [re, im] = this.overlap(state);
      simulator.vectors.addScaled(costate, [weight * re, weight * im], this.vectorOf(state));
      value += weight * squaredModulus([re, im]);
    }
    return { value, gradient: await evaluation.backward(values) };
  }

  private readable(): State {
    const { simulator } = this;
    return {
      expectation: (operator) => this.loaded(operator).expectation(simulator.state),
      variance: (operator) => this.loaded(operator).variance(simulator.state),
      probabilities: simulator.probabilities.bind(simulator),
      sample: simulator.sample.bind(simulator),
      amplitudes: simulator.amplitudes.bind(simulator),
      sparseAmplitudes: simulator.sparseAmplitudes?.bind(simulator),
      keep: async () => this.keep(),
      overlap: async (kept) => squaredModulus(this.overlap(kept)),
    };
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
