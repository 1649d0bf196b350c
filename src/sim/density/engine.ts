import type { Circuit, Operation } from '../../circuits/circuit.js';
import { noisyStepsOf } from '../../circuits/noise/noisy-steps.js';
import type { ReportProgress } from '../../feedback.js';
import { sentenceOfMatrix } from '../../hamiltonians/decompose.js';
import { type Hamiltonian, isSentence, type Operator } from '../../hamiltonians/hamiltonian.js';
import { Team } from '../../wasm/team.js';
import type { Engine, Job, Program, State } from '../backend.js';
import { progressOf } from '../mixed-states.js';
import { maxCheckpoints, vectorsThatFit } from './cost.js';
import { mixedStateOf } from './entries.js';
import { DensityEvolution } from './evolution.js';
import { fuse } from './fuse.js';
import { IndexedSentence, probabilitiesOf } from './readings.js';
import { DensitySpace } from './space.js';
import type { Transfer } from './transfer.js';

/** How many vectors there is room for beside the state. Tests lower them, so that small circuits run as large ones do. */
export interface Room {
  readonly hasSecond: boolean;
  readonly checkpoints: number;
}

/** A change of basis: the part that has to be applied, if any, and the last map of each wire, which a reading absorbs. */
interface Basis {
  readonly evolution?: DensityEvolution;
  readonly last: ReadonlyMap<number, Transfer>;
}

const NO_ANGLES = new Float64Array();
const NO_GATES: readonly Operation[] = [];

export class DensityEngine implements Engine {
  readonly kernel = 'wasm-simd';
  readonly threads: number;
  private readonly state: number;
  private readonly spares: number[] = [];
  private readonly sentences = new WeakMap<Operator | Hamiltonian, IndexedSentence>();
  private readonly bases = new WeakMap<readonly Operation[], Basis>();

  constructor(
    private readonly hamiltonian: Hamiltonian,
    private readonly space: DensitySpace,
    private readonly room: Room,
    private readonly progress?: ReportProgress,
  ) {
    this.threads = space.team.threads;
    this.state = space.allocate();
  }

  compile({ operations, parameters }: Circuit): Program {
    const { space, state } = this;
    const evolution = new DensityEvolution(space, fuse(noisyStepsOf(operations)), parameters, this.progress);
    async function run(values: Float64Array): Promise<Float64Array> {
      space.reset(state);
      await evolution.apply(values, state);
      return space.view(state);
    }
    return {
      energy: async (values, cost) => this.indexed(cost?.operator).expectation(await run(values)),
      gradient: async (values, cost) => {
        const sentence = this.indexed(cost?.operator);
        const [costate] = this.spare(1);
        const checkpoints = (wanted: number) => this.spare(1 + Math.min(wanted, this.room.checkpoints)).slice(1);
        let value = 0;
        const gradient = await evolution.gradient(values, { state, costate, checkpoints }, () => {
          value = sentence.expectation(space.view(state));
          sentence.writeTo(space.view(costate));
        });
        return { value, gradient };
      },
      prepare: async (values) => {
        const kept = values.slice();
        return this.readable(await run(kept), () => run(kept));
      },
    };
  }

  close(): Promise<void> {
    return this.space.close();
  }

  /** Without room for a copy, a change of basis spoils the state, and `prepareAgain` mends it. */
  private readable(coefficients: Float64Array, prepareAgain: () => Promise<unknown>): State {
    const { space, state } = this;
    return {
      expectation: async (operator) => this.indexed(operator).expectation(coefficients),
      variance: async (operator) => this.indexed(operator).variance(coefficients),
      mixed: mixedStateOf(coefficients, this.hamiltonian.qubits),
      probabilities: async (wires, gates = NO_GATES) => {
        const { evolution, last } = this.basisOf(gates);
        if (!evolution) return probabilitiesOf(coefficients, wires, last);
        const [vector] = this.room.hasSecond ? this.spare(1) : [state];
        if (vector !== state) space.copy(vector, state);
        await evolution.apply(NO_ANGLES, vector);
        const probabilities = probabilitiesOf(space.view(vector), wires, last);
        if (vector === state) await prepareAgain();
        return probabilities;
      },
    };
  }

  private basisOf(gates: readonly Operation[]): Basis {
    let basis = this.bases.get(gates);
    if (!basis) {
      const fused = fuse(noisyStepsOf(gates));
      basis = {
        evolution: fused.maps.length > 0 ? new DensityEvolution(this.space, { ...fused, last: [] }, []) : undefined,
        last: new Map(fused.last.map((map) => [map.wire, map.matrix(NO_ANGLES)])),
      };
      this.bases.set(gates, basis);
    }
    return basis;
  }

  /** So many vectors beside the state, allocated on first use. */
  private spare(count: number): number[] {
    while (this.spares.length < count) this.spares.push(this.space.allocate());
    return this.spares.slice(0, count);
  }

  private indexed(operator?: Operator): IndexedSentence {
    const sentence = () =>
      !operator ? this.hamiltonian.sentence() : isSentence(operator) ? operator : sentenceOfMatrix(operator);
    const indexed = this.sentences.get(operator ?? this.hamiltonian) ?? new IndexedSentence(sentence());
    this.sentences.set(operator ?? this.hamiltonian, indexed);
    return indexed;
  }
}

export async function openDensity(job: Job, seconds: number): Promise<Engine> {
  const { qubits } = job.circuit;
  const space = new DensitySpace(qubits, await Team.start({ threads: job.threads, seconds }));
  const room = { hasSecond: vectorsThatFit(qubits) > 1, checkpoints: maxCheckpoints(qubits) };
  return new DensityEngine(job.hamiltonian, space, room, progressOf(job, seconds));
}
