import type { Circuit } from '../../circuits/circuit.js';
import { InputError } from '../../errors.js';
import type { Engine, Job, Program } from '../backend.js';
import type { KernelContext } from './context.js';
import { StatevectorFallback } from './fallback.js';
import type { Recogniser } from './recogniser.js';
import type { Space } from './space.js';
import type { ForcedLayout } from './workspace.js';

/** What the real and the complex engine share: the threads, the fallback, and a workspace for each space in use. */
export abstract class BaseSectorEngine<Workspace> implements Engine {
  readonly kernel = 'wasm-simd';
  protected readonly fallback: StatevectorFallback;
  private readonly workspaces = new Map<Space, Workspace>();

  constructor(
    protected readonly job: Job,
    protected readonly recogniser: Recogniser,
    protected readonly context: KernelContext,
    protected readonly layout?: ForcedLayout,
  ) {
    this.fallback = new StatevectorFallback(job);
  }

  get threads(): number {
    return this.context.team.threads;
  }

  abstract compile(circuit: Circuit): Program;

  async close(): Promise<void> {
    await this.fallback.close();
    await this.context.close();
  }

  protected workspaceOf(space: Space): Workspace {
    const workspace = this.workspaces.get(space) ?? this.newWorkspace(space);
    this.workspaces.set(space, workspace);
    return workspace;
  }

  protected abstract newWorkspace(space: Space): Workspace;
}

export const cannot = (refusal: string): InputError => new InputError(`backend sector cannot do this: ${refusal}`);
