import { appended, type Circuit } from '../../circuits/circuit.js';
import { isRefusal } from '../assessment.js';
import type { Program } from '../backend.js';
import { BaseSectorEngine, cannot } from './base-engine.js';
import { lackOfRoom } from './cost.js';
import { SectorEvolution } from './evolution.js';
import { cheapestForm, isIntegrals } from './projection.js';
import type { SectorCircuit } from './recogniser.js';
import type { Space } from './space.js';
import { SectorState } from './state.js';
import { SectorWorkspace } from './workspace.js';

export class SectorEngine extends BaseSectorEngine<SectorWorkspace> {
  private pool?: { readonly circuit: Circuit; readonly evolution: SectorEvolution };

  compile(circuit: Circuit): Required<Program> {
    const evolution = this.evolutionOf(this.recognise(circuit), circuit);
    const { workspace } = evolution;
    return {
      async energy(parameters, cost) {
        await evolution.forward(parameters);
        return workspace.cost(cost);
      },
      async gradient(parameters, cost) {
        await evolution.forward(parameters);
        return { value: await workspace.cost(cost), gradient: await evolution.backward() };
      },
      poolGradient: async (parameters, pool, cost) => {
        const [before, after] = this.inOneSpace(circuit, evolution, pool);
        await before.forward(parameters);
        await before.workspace.cost(cost);
        after.setParameters(new Float64Array(pool.parameters.length));
        return after.backward();
      },
      prepare: async (parameters) => {
        await evolution.forward(parameters);
        return new SectorState(workspace, this.fallback.stateOf(circuit, parameters.slice()));
      },
    };
  }

  protected newWorkspace(space: Space): SectorWorkspace {
    const source = cheapestForm(this.job.hamiltonian);
    const noRoom = lackOfRoom(space, { vectors: 2, hasIntegrals: isIntegrals(source) });
    if (noRoom) throw cannot(noRoom);
    return new SectorWorkspace(space, this.recogniser.translator, source, this.context, this.layout);
  }

  private recognise(circuit: Circuit): SectorCircuit {
    const recognised = this.recogniser.recognise(circuit);
    if (isRefusal(recognised)) throw cannot(recognised.refusal);
    return recognised;
  }

  private evolutionOf(recognised: SectorCircuit, { parameters }: Circuit): SectorEvolution {
    return new SectorEvolution(this.workspaceOf(recognised.space), recognised, parameters);
  }

  /** The evolutions of a circuit and of a pool after it. Their space is the circuit's `own`, unless the pool leaves that. */
  private inOneSpace(circuit: Circuit, own: SectorEvolution, pool: Circuit): [SectorEvolution, SectorEvolution] {
    const known = this.pool?.circuit === pool ? this.pool.evolution : undefined;
    if (known?.workspace === own.workspace) return [own, known];
    const { space, start, rotations } = this.recognise(appended(circuit, pool.operations));
    const count = own.schedule.rotations;
    const evolution =
      known?.workspace.space === space
        ? known
        : this.evolutionOf({ space, start, rotations: rotations.slice(count) }, pool);
    this.pool = { circuit: pool, evolution };
    return [this.evolutionOf({ space, start, rotations: rotations.slice(0, count) }, circuit), evolution];
  }
}
