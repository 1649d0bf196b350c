import { AngleMap } from '../../circuits/angle.js';
import type { Circuit } from '../../circuits/circuit.js';
import { InputError } from '../../errors.js';
import { isRefusal } from '../assessment.js';
import type { Engine, Job, Program } from '../backend.js';
import type { KernelContext } from './context.js';
import { lackOfRoom } from './cost.js';
import { StatevectorFallback } from './fallback.js';
import { cheapestForm } from './projection.js';
import type { Recogniser } from './recogniser.js';
import type { Space } from './space.js';
import { SectorState } from './state.js';
import { type ForcedLayout, SectorWorkspace } from './workspace.js';

export class SectorEngine implements Engine {
  readonly kernel = 'wasm-simd';
  private readonly workspaces = new Map<Space, SectorWorkspace>();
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

  compile(circuit: Circuit): Required<Program> {
    const recognised = this.recogniser.recognise(circuit);
    if (isRefusal(recognised)) throw cannot(recognised.refusal);
    const { space, start, rotations } = recognised;
    const workspace = this.workspaceOf(space);
    const { runner, state } = workspace;
    const schedule = runner.schedule(rotations);
    const angles = rotations.map(({ angle }) => angle);
    const angleMap = new AngleMap(angles, circuit.parameters);

    const run = (parameters: Float64Array): Promise<void> => {
      state.values.fill(0);
      for (const { offset, amplitude } of start) state.values[offset] = amplitude;
      return runner.forward(schedule, angleMap.angles(parameters), state);
    };
    return {
      async energy(parameters, cost) {
        await run(parameters);
        return workspace.cost(cost);
      },
      async gradient(parameters, cost) {
        await run(parameters);
        const value = await workspace.cost(cost);
        return { value, gradient: angleMap.gradient(await workspace.slopes(schedule)) };
      },
      prepare: async (parameters) => {
        await run(parameters);
        return new SectorState(workspace, this.fallback.stateOf(circuit, parameters.slice()));
      },
    };
  }

  async close(): Promise<void> {
    await this.fallback.close();
    await this.context.close();
  }

  private workspaceOf(space: Space): SectorWorkspace {
    const known = this.workspaces.get(space);
    if (known) return known;
    const source = cheapestForm(this.job.hamiltonian);
    const noRoom = lackOfRoom(space, { vectors: 2, hasIntegrals: 'mixed' in source });
    if (noRoom) throw cannot(noRoom);
    const workspace = new SectorWorkspace(space, this.recogniser.translator, source, this.context, this.layout);
    this.workspaces.set(space, workspace);
    return workspace;
  }
}

export const cannot = (refusal: string): InputError => new InputError(`backend sector cannot do this: ${refusal}`);
