import type { Circuit } from '../../../circuits/circuit.js';
import { isRefusal } from '../../assessment.js';
import type { Engine, Job, Program } from '../../backend.js';
import type { KernelContext } from '../context.js';
import { cannot } from '../engine.js';
import { StatevectorFallback } from '../fallback.js';
import { cheapestForm } from '../projection.js';
import type { Recogniser } from '../recogniser.js';
import type { Space } from '../space.js';
import type { ForcedLayout } from '../workspace.js';
import { complexProgram } from './program.js';
import { recogniseComplex } from './stretches.js';
import { ComplexWorkspace } from './workspace.js';

/** The engine of a job whose circuit holds phases. */
export class ComplexSectorEngine implements Engine {
  readonly kernel = 'wasm-simd';
  private readonly workspaces = new Map<Space, ComplexWorkspace>();
  private readonly fallback: StatevectorFallback;

  constructor(
    private readonly job: Job,
    private readonly recogniser: Recogniser,
    private readonly context: KernelContext,
    private readonly layout?: ForcedLayout,
  ) {
    this.fallback = new StatevectorFallback(job);
  }

  get threads(): number {
    return this.context.team.threads;
  }

  compile(circuit: Circuit): Program {
    const { job, recogniser, context, workspaces } = this;
    const recognised = recogniseComplex(recogniser, circuit);
    if (isRefusal(recognised)) throw cannot(recognised.refusal);
    const { space } = recognised;
    const workspace =
      workspaces.get(space) ??
      new ComplexWorkspace(space, recogniser.translator, cheapestForm(job.hamiltonian), context, this.layout);
    workspaces.set(space, workspace);
    return complexProgram(circuit, recognised, workspace, this.fallback);
  }

  async close(): Promise<void> {
    await this.fallback.close();
    await this.context.close();
  }
}
