import { AngleMap } from '../../circuits/angle.js';
import type { Circuit } from '../../circuits/circuit.js';
import { InputError } from '../../errors.js';
import type { Engine, Job, Program } from '../backend.js';
import { lackOfRoom } from './cost.js';
import { Detour } from './detour.js';
import type { Machine } from './machine.js';
import { cheapestForm } from './projection.js';
import type { Recogniser } from './recogniser.js';
import type { Space } from './space.js';
import { SectorState } from './state.js';
import { Workspace } from './workspace.js';

export class SectorEngine implements Engine {
  readonly kernel = 'wasm-simd';
  private readonly workspaces = new Map<Space, Workspace>();
  private readonly detour: Detour;

  /** `tileBits` is for tests, whose spaces are too small to be tiled otherwise. */
  constructor(
    private readonly job: Job,
    private readonly recogniser: Recogniser,
    private readonly machine: Machine,
    private readonly tileBits?: number,
  ) {
    this.detour = new Detour(job);
  }

  get threads(): number {
    return this.machine.team.threads;
  }

  compile(circuit: Circuit): Required<Program> {
    const recognised = this.recogniser.recognise(circuit);
    if ('refusal' in recognised) throw cannot(recognised.refusal);
    const { space, start, rotations } = recognised;
    const workspace = this.workspaceOf(space);
    const { sweeper, state } = workspace;
    const plan = sweeper.plan(rotations);
    const angles = rotations.map(({ angle }) => angle);
    const angleMap = new AngleMap(angles, circuit.parameters);

    const run = (parameters: Float64Array): Promise<void> => {
      state.values.fill(0);
      for (const { offset, amplitude } of start) state.values[offset] = amplitude;
      return sweeper.forward(plan, angleMap.angles(parameters), state);
    };
    return {
      async energy(parameters, cost) {
        await run(parameters);
        return workspace.cost(cost);
      },
      async gradient(parameters, cost) {
        await run(parameters);
        const value = await workspace.cost(cost);
        return { value, gradient: angleMap.gradient(await sweeper.backward(plan, workspace.withCostate())) };
      },
      prepare: async (parameters) => {
        await run(parameters);
        return new SectorState(workspace, this.detour.stateOf(circuit, parameters.slice()));
      },
    };
  }

  async close(): Promise<void> {
    await this.detour.close();
    await this.machine.close();
  }

  private workspaceOf(space: Space): Workspace {
    const known = this.workspaces.get(space);
    if (known) return known;
    const noRoom = lackOfRoom(space, 2);
    if (noRoom) throw cannot(noRoom);
    const source = cheapestForm(this.job.hamiltonian);
    const workspace = new Workspace(space, this.recogniser.translator, source, this.machine, this.tileBits);
    this.workspaces.set(space, workspace);
    return workspace;
  }
}

export const cannot = (refusal: string): InputError => new InputError(`backend sector cannot do this: ${refusal}`);
