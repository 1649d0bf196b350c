import type { Circuit, Operation } from '../../circuits/circuit.js';
import { lower } from '../../circuits/lower.js';
import { inverted } from '../../circuits/operation.js';
import type { Step } from '../../circuits/steps.js';
import { isSentence, type Operator } from '../../hamiltonians/hamiltonian.js';
import { LruCache } from '../../lru-cache.js';
import { memoised } from '../../once.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import type { Random } from '../../random.js';
import { Heap } from '../../wasm/heap.js';
import { Team } from '../../wasm/team.js';
import type { Engine, Job, SparseAmplitudes } from '../backend.js';
import { type Amplitudes, type Dtype, precisionOf } from '../dtype.js';
import { loadOperator } from '../operators/load.js';
import type { LoadedOperator } from '../operators/operator.js';
import { StateSpace } from '../operators/space.js';
import {
  type CompiledCircuit,
  type Evolution,
  type Simulator,
  type Taperable,
  VectorEngine,
} from '../vector-engine.js';
import { jobCost, MAX_COPIED_QUBITS, MIN_CANONICAL_QUBITS } from './cost.js';
import { type Framed, framed, reachOf } from './frame.js';
import { FusedCircuit, type FusionOptions } from './fused-circuit.js';
import { MaskSpan } from './masks.js';
import type { Tiling } from './passes.js';
import { marginals, nonzeroAmplitudes, sample } from './readout.js';
import { Runner } from './runner.js';
import { FlipSubspace } from './subspace.js';

/** Sizes that tests shrink, so that small circuits take the paths of large ones. */
export interface Thresholds {
  readonly tiling?: Tiling;
  readonly maxCopiedQubits?: number;
  readonly minTaperedQubits?: number;
}

/** Below this, loading the Hamiltonian a second time costs more than a subspace saves. */
const MIN_TAPERED_QUBITS = 10;

/** A circuit that is fused on first use: for all qubits, or for a subspace that it stays in. */
interface Fusable {
  readonly origin: number;
  readonly reach: MaskSpan;
  fused(subspace?: FlipSubspace): FusedCircuit;
}

/** One state in one heap, and a second vector from the time that a gradient or a change of basis first needs it. */
export class HeapSimulator implements Simulator<number> {
  readonly threads: number;
  readonly vectors: StateSpace;
  readonly state: number;
  private readonly runner: Runner;
  private readonly fusedBases = new WeakMap<readonly Operation[], FusedCircuit>();
  /** The Hamiltonian in each recent subspace. An adaptive run alternates between two: its circuit's, and its pool's. */
  private readonly taperedHamiltonians = new LruCache<string, LoadedOperator>(2);
  private readonly pools = memoised((pool: Circuit) => this.fusable(pool, 'any'));
  private second?: number;

  /** The simulator owns `team`, and closes it. `factored` may replace the steps of a circuit by cheaper ones. */
  constructor(
    qubits: number,
    team: Team,
    private readonly thresholds: Thresholds = {},
    private readonly dtype: Dtype = 'float64',
    private readonly factored = (steps: readonly Step[]): readonly Step[] => steps,
  ) {
    this.threads = team.threads;
    this.vectors = new StateSpace(new Heap(), team, qubits, dtype);
    this.runner = new Runner(this.vectors.heap, team, dtype);
    this.state = this.vectors.allocate();
  }

  costate(): number {
    this.second ??= this.vectors.allocate();
    return this.second;
  }

  compile(circuit: Circuit): CompiledCircuit<number> {
    if (circuit.qubits !== this.vectors.qubits)
      throw new Error(`this engine runs ${this.vectors.qubits} qubits, not ${circuit.qubits}`);
    const { runner, state } = this;
    const own = this.fusable(circuit, 'zero');
    const within = (subspace?: FlipSubspace): Evolution => ({
      forward: (values) => runner.forward(own.fused(subspace), values, state),
      backward: (values) => runner.backward(own.fused(subspace), values, state, this.costate()),
    });
    return {
      ...this.taperable(within, own.reach, own.origin),
      withPool: (pool) => {
        const { reach, fused } = this.pools(pool);
        const zeros = new Float64Array(pool.parameters.length);
        const throughPool = (subspace?: FlipSubspace): Evolution => ({
          ...within(subspace),
          backward: () => runner.backward(fused(subspace), zeros, state, this.costate()),
        });
        return this.taperable(throughPool, new MaskSpan([...own.reach.basis, ...reach.basis]), own.origin);
      },
    };
  }

  load(operator: Operator): LoadedOperator {
    return loadOperator(this.vectors, operator);
  }

  probabilities(wires: readonly number[], basis?: readonly Operation[]): Promise<Float64Array> {
    return this.inBasis(basis, (amplitudes) => marginals(amplitudes, wires));
  }

  sample(shots: number, random: Random, wires: readonly number[], basis?: readonly Operation[]): Promise<Uint32Array> {
    return this.inBasis(basis, (amplitudes) => sample(amplitudes, shots, random, wires));
  }

  async amplitudes(): Promise<Float64Array> {
    const view = this.vectors.view(this.state);
    return view instanceof Float64Array ? view : new Float64Array(view);
  }

  async sparseAmplitudes(limit: number): Promise<SparseAmplitudes | undefined> {
    return nonzeroAmplitudes(this.vectors.view(this.state), limit);
  }

  async close(): Promise<void> {
    await this.vectors.team.close();
    this.vectors.heap.close();
  }

  private fusable({ qubits, parameters, operations }: Circuit, start: FusionOptions['start']): Fusable {
    const circuit = framed(this.factored(lower(operations)), qubits, start === 'zero');
    const made = new Map<string | undefined, FusedCircuit>();
    const fused = (subspace?: FlipSubspace): FusedCircuit => {
      const known =
        made.get(subspace?.key) ??
        this.fuse(subspace?.circuit(circuit) ?? circuit, { qubits: subspace?.qubits ?? qubits, parameters, start });
      made.set(subspace?.key, known);
      return known;
    };
    return { origin: circuit.origin, reach: reachOf(circuit), fused };
  }

  /** An evolution on all qubits and, if it stays in a subspace, tapered to that. Its state then takes the start of the vector. */
  private taperable(
    within: (subspace?: FlipSubspace) => Evolution,
    reach: MaskSpan,
    origin: number,
  ): Evolution & Taperable<number> {
    const { qubits, heap, team } = this.vectors;
    if (reach.rank === qubits || qubits < (this.thresholds.minTaperedQubits ?? MIN_TAPERED_QUBITS)) return within();
    const subspace = new FlipSubspace(reach, origin);
    const vectors = new StateSpace(heap, team, subspace.qubits, this.dtype);
    return {
      ...within(),
      tapered: (hamiltonian) =>
        isSentence(hamiltonian)
          ? { ...within(subspace), vectors, operator: this.loadInto(subspace, vectors, hamiltonian) }
          : undefined,
    };
  }

  private loadInto(subspace: FlipSubspace, vectors: StateSpace, hamiltonian: PauliSentence): LoadedOperator {
    return this.taperedHamiltonians.get(subspace.key, () =>
      loadOperator(vectors, subspace.operator(hamiltonian, this.vectors.qubits)),
    );
  }

  private fuse(circuit: readonly Step[] | Framed, options: FusionOptions): FusedCircuit {
    return new FusedCircuit(circuit, { ...options, dtype: this.dtype, tiling: this.thresholds.tiling });
  }

  private fuseBasis(basis: readonly Operation[]): FusedCircuit {
    return this.fuse(this.factored(lower(basis)), { qubits: this.vectors.qubits, parameters: [], start: 'any' });
  }

  private async inBasis<Result>(
    basis: readonly Operation[] | undefined,
    read: (amplitudes: Amplitudes) => Result,
  ): Promise<Result> {
    const { vectors, runner, state } = this;
    if (!basis?.length) return read(vectors.view(state));
    const fused = this.fusedBases.get(basis) ?? this.fuseBasis(basis);
    this.fusedBases.set(basis, fused);
    const inPlace = vectors.qubits > (this.thresholds.maxCopiedQubits ?? MAX_COPIED_QUBITS);
    const vector = inPlace ? state : this.costate();
    if (!inPlace) vectors.copy(vector, state);
    await runner.forward(fused, [], vector);
    const reading = read(vectors.view(vector));
    if (inPlace) await runner.forward(this.fuseBasis(inverted(basis)), [], state);
    return reading;
  }
}

export async function openInHeap(job: Job, dtype: Dtype): Promise<Engine> {
  const { qubits } = job.circuit;
  const factored = qubits < MIN_CANONICAL_QUBITS ? undefined : (await import('./canonical.js')).withCanonicalGates;
  const team = await Team.start({ threads: job.threads, seconds: jobCost(job, dtype).seconds });
  const simulator = new HeapSimulator(qubits, team, {}, dtype, factored);
  return new VectorEngine(job.hamiltonian, simulator, precisionOf(job, dtype));
}
