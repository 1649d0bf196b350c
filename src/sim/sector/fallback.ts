// What leaves the sector, such as a change of basis, is read from the same circuit run on the full state.
import type { Circuit } from '../../circuits/circuit.js';
import type { Operator } from '../../hamiltonians/hamiltonian.js';
import { isRefusal, type Refusal } from '../assessment.js';
import type { Assessment, Engine, Job, Need, Program, State } from '../backend.js';
import { statevectorBackend } from '../statevector/backend.js';

/** The full state, or why it cannot be had. */
export type FullState = () => Promise<State | Refusal>;

/** The variance of an operator that leads out of the sector, or null where the full state cannot be had. */
export async function fullVariance(fullState: FullState, operator?: Operator): Promise<number | null> {
  const full = await fullState();
  return isRefusal(full) ? null : (full.variance?.(operator) ?? null);
}

const READINGS: ReadonlySet<Need> = new Set(['observables', 'probabilities', 'samples', 'bases']);

const fallbackJob = (job: Job): Job => ({ ...job, needs: READINGS, keptStates: 0 });

export async function assessFallback(job: Job): Promise<Assessment> {
  return statevectorBackend.assess(fallbackJob(job), {});
}

/** The `statevector` backend, opened on first use, for the readings that a sector cannot give. */
export class StatevectorFallback {
  private engine?: Engine;
  private compiled?: { circuit: Circuit; program: Program };

  constructor(private readonly job: Job) {}

  /** The full state of a circuit, which is prepared when it is first asked for. */
  stateOf(circuit: Circuit, parameters: Float64Array): FullState {
    let state: ReturnType<FullState> | undefined;
    return () => {
      state ??= this.prepare(circuit, parameters);
      return state;
    };
  }

  async close(): Promise<void> {
    await this.engine?.close();
  }

  private async prepare(circuit: Circuit, parameters: Float64Array): ReturnType<FullState> {
    if (!this.engine) {
      const assessment = await assessFallback(this.job);
      if (isRefusal(assessment)) return assessment;
      this.engine = await statevectorBackend.open(fallbackJob(this.job), {});
    }
    if (this.compiled?.circuit !== circuit) this.compiled = { circuit, program: await this.engine.compile(circuit) };
    return this.compiled.program.prepare(parameters);
  }
}
