import type { Circuit, Operation } from '../../circuits/circuit.js';
import { lower } from '../../circuits/lower.js';
import { inverted } from '../../circuits/operation.js';
import type { Operator } from '../../hamiltonians/hamiltonian.js';
import type { Random } from '../../random.js';
import type { Engine, Job } from '../backend.js';
import { type LoadedOperator, loadOperator } from '../operators/operator.js';
import { StateSpace } from '../operators/space.js';
import { type Evolution, type Simulator, VectorEngine } from '../vector-engine.js';
import { Heap } from '../wasm/heap.js';
import { Team } from '../wasm/team.js';
import { jobCost, MOST_COPIED_QUBITS } from './cost.js';
import type { Tiling } from './passes.js';
import { Plan } from './plan.js';
import { marginals, sample } from './readout.js';
import { Runner } from './runner.js';

/** Sizes that tests shrink, so that small circuits take the paths of large ones. */
export interface Thresholds {
  readonly tiling?: Tiling;
  readonly mostCopiedQubits?: number;
}

/** One state in one heap, and a second vector from the time that a gradient or a change of basis first needs it. */
export class HeapSimulator implements Simulator<number> {
  readonly threads: number;
  readonly vectors: StateSpace;
  readonly state: number;
  private readonly runner: Runner;
  private readonly basisPlans = new WeakMap<readonly Operation[], Plan>();
  private second?: number;

  /** It takes the team over, and closes it. */
  constructor(
    qubits: number,
    team: Team,
    private readonly thresholds: Thresholds = {},
  ) {
    this.threads = team.threads;
    this.vectors = new StateSpace(new Heap(), team, qubits);
    this.runner = new Runner(this.vectors.heap, team);
    this.state = this.vectors.allocate();
  }

  costate(): number {
    this.second ??= this.vectors.allocate();
    return this.second;
  }

  compile({ qubits, parameters, operations }: Circuit): Evolution {
    if (qubits !== this.vectors.qubits)
      throw new Error(`this engine runs ${this.vectors.qubits} qubits, not ${qubits}`);
    const plan = this.plan(operations, parameters, 'zero');
    return {
      forward: (values) => this.runner.forward(plan, values, this.state),
      backward: (values) => this.runner.backward(plan, values, this.state, this.costate()),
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
    return this.vectors.view(this.state);
  }

  async close(): Promise<void> {
    await this.vectors.team.close();
    this.vectors.heap.close();
  }

  private plan(operations: readonly Operation[], parameters: readonly string[], start: 'zero' | 'any'): Plan {
    const { qubits } = this.vectors;
    return new Plan(lower(operations), { qubits, parameters, start, tiling: this.thresholds.tiling });
  }

  private async inBasis<Reading>(
    basis: readonly Operation[] | undefined,
    read: (amplitudes: Float64Array) => Reading,
  ): Promise<Reading> {
    const { vectors, runner, state } = this;
    if (!basis?.length) return read(vectors.view(state));
    const plan = this.basisPlans.get(basis) ?? this.plan(basis, [], 'any');
    this.basisPlans.set(basis, plan);
    const inPlace = vectors.qubits > (this.thresholds.mostCopiedQubits ?? MOST_COPIED_QUBITS);
    const vector = inPlace ? state : this.costate();
    if (!inPlace) vectors.copy(vector, state);
    await runner.forward(plan, [], vector);
    const reading = read(vectors.view(vector));
    if (inPlace) await runner.forward(this.plan(inverted(basis), [], 'any'), [], state);
    return reading;
  }
}

export async function openInHeap(job: Job): Promise<Engine> {
  const team = await Team.start({ threads: job.threads, seconds: jobCost(job).seconds });
  return new VectorEngine(job.hamiltonian, new HeapSimulator(job.circuit.qubits, team));
}
