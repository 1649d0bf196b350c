// What leaves the sector, such as a change of basis, is read from the same circuit run on the whole state.
import type { Circuit } from '../../circuits/circuit.js';
import type { Assessment, Engine, Job, Need, Program, State } from '../backend.js';
import { statevectorBackend } from '../statevector/backend.js';

/** The whole state, or why it cannot be had. */
export type WholeState = () => Promise<State | { readonly refusal: string }>;

const READINGS: ReadonlySet<Need> = new Set(['observables', 'probabilities', 'samples', 'bases']);

const detourJob = (job: Job): Job => ({ ...job, needs: READINGS, keptStates: 0 });

export async function assessDetour(job: Job): Promise<Assessment> {
  return statevectorBackend.assess(detourJob(job), {});
}

export class Detour {
  private engine?: Engine;
  private compiled?: { circuit: Circuit; program: Program };

  constructor(private readonly job: Job) {}

  /** Nothing is done until the state is asked for, and then only once. */
  stateOf(circuit: Circuit, parameters: Float64Array): WholeState {
    let state: ReturnType<WholeState> | undefined;
    return () => {
      state ??= this.prepare(circuit, parameters);
      return state;
    };
  }

  async close(): Promise<void> {
    await this.engine?.close();
  }

  private async prepare(circuit: Circuit, parameters: Float64Array): ReturnType<WholeState> {
    if (!this.engine) {
      const assessment = await assessDetour(this.job);
      if ('refusal' in assessment) return assessment;
      this.engine = await statevectorBackend.open(detourJob(this.job), {});
    }
    if (this.compiled?.circuit !== circuit) this.compiled = { circuit, program: await this.engine.compile(circuit) };
    return this.compiled.program.prepare(parameters);
  }
}
