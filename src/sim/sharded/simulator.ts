import type { Circuit, Operation } from '../../circuits/circuit.js';
import { inverseStep, lower } from '../../circuits/lower.js';
import type { Step } from '../../circuits/steps.js';
import { isSentence, type Operator } from '../../hamiltonians/hamiltonian.js';
import type { Random } from '../../random.js';
import { availableCores } from '../../runtime.js';
import { Team } from '../../wasm/team.js';
import type { Engine, Job } from '../backend.js';
import { precisionOf } from '../dtype.js';
import { type Evolution, type Simulator, VectorEngine } from '../vector-engine.js';
import { type Communicator, requireAgreement, SINGLE_PROCESS } from './communicator.js';
import { type Cluster, geometryOf, secondsPerRank } from './geometry.js';
import { ShardedOperator } from './operator.js';
import { gathered, shardedMarginals, shardedSample } from './readout.js';
import { Route } from './route.js';
import { type GateStep, type QubitLayout, scheduleFrom, scheduleToward } from './schedule.js';
import { type ShardedVector, Shards } from './shards.js';
import { narrowed } from './steps.js';

/** A state in shards. Between calls it is in the natural layout, so operators and kept states need know no other. */
export class ShardedSimulator implements Simulator<ShardedVector> {
  readonly threads: number;
  readonly ranks?: number;
  readonly state: ShardedVector;
  private second?: ShardedVector;

  constructor(readonly vectors: Shards) {
    this.threads = vectors.team.threads;
    if (vectors.communicator !== SINGLE_PROCESS) this.ranks = vectors.communicator.ranks;
    this.state = vectors.allocate();
  }

  costate(): ShardedVector {
    this.second ??= this.vectors.allocate();
    return this.second;
  }

  compile({ qubits, parameters, operations }: Circuit): Evolution {
    const { vectors: shards, state } = this;
    const { geometry, naturalLayout } = shards;
    if (qubits !== geometry.qubits) throw new Error(`this engine runs ${geometry.qubits} qubits, not ${qubits}`);
    const steps = lower(operations);
    const legs = scheduleToward(this.gatesAmong(steps), naturalLayout, geometry.globalQubits);
    const outline = legs.flatMap(({ layout, steps }) => [...layout, steps.length]);
    requireAgreement(shards.communicator, 'circuits', [geometry.chunkQubits, ...outline]);
    const route = new Route(
      shards,
      legs,
      parameters,
      steps.filter((step) => step.kind === 'preparation'),
    );
    return {
      forward: async (values) => {
        requireAgreement(shards.communicator, 'parameters', values);
        await route.forward(values, state);
      },
      backward: (values) => route.backward(values, state, this.costate()),
    };
  }

  load(operator: Operator): ShardedOperator {
    const numbers = isSentence(operator)
      ? operator.terms.flatMap(({ coefficient, word }) => [coefficient, Number(word.x), Number(word.z)])
      : operator.real;
    requireAgreement(this.vectors.communicator, 'operators', numbers);
    return new ShardedOperator(this.vectors, operator);
  }

  probabilities(wires: readonly number[], basis?: readonly Operation[]): Promise<Float64Array> {
    return this.inBasis(basis, (layout) => shardedMarginals(this.vectors, this.state, layout, wires));
  }

  sample(shots: number, random: Random, wires: readonly number[], basis?: readonly Operation[]): Promise<Float64Array> {
    return this.inBasis(basis, (layout) => shardedSample(this.vectors, this.state, layout, shots, random, wires));
  }

  async amplitudes(): Promise<Float64Array> {
    return gathered(this.vectors, this.state);
  }

  close(): Promise<void> {
    return this.vectors.close();
  }

  private gatesAmong(steps: readonly Step[]): GateStep[] {
    const { localQubits } = this.vectors.geometry;
    return steps.flatMap((step) => (step.kind === 'preparation' ? [] : narrowed(step, localQubits)));
  }

  /** Changes the basis in place, reads in whatever layout that leaves, and retraces its way. */
  private async inBasis<Result>(
    basis: readonly Operation[] | undefined,
    read: (layout: QubitLayout) => Result,
  ): Promise<Result> {
    const { vectors: shards, state } = this;
    if (!basis?.length) return read(shards.naturalLayout);
    const there = scheduleFrom(this.gatesAmong(lower(basis)), shards.naturalLayout, shards.geometry.globalQubits);
    const back = there
      .map(({ layout, steps }) => ({ layout, steps: this.gatesAmong(steps.map(inverseStep).reverse()) }))
      .reverse();
    await new Route(shards, there, []).forward([], state);
    const reading = read(back[0].layout);
    await new Route(shards, back, []).forward([], state);
    return reading;
  }
}

export async function openOn(cluster: Cluster, job: Job, communicator: Communicator): Promise<Engine> {
  const cores = availableCores(cluster.ranksOnNode);
  const team = await Team.start({ threads: job.threads, seconds: secondsPerRank(job, cluster), cores });
  return new VectorEngine(
    job.hamiltonian,
    new ShardedSimulator(new Shards(geometryOf(job, cluster), communicator, team)),
    precisionOf(job, cluster.dtype),
  );
}
