import type { Circuit } from '../../../circuits/circuit.js';
import { isRefusal } from '../../assessment.js';
import type { Program } from '../../backend.js';
import { BaseSectorEngine, cannot } from '../base-engine.js';
import { cheapestForm } from '../projection.js';
import type { Space } from '../space.js';
import { complexProgram } from './program.js';
import { recogniseComplex } from './stretches.js';
import { ComplexWorkspace } from './workspace.js';

/** The engine of a job whose circuit holds phases. */
export class ComplexSectorEngine extends BaseSectorEngine<ComplexWorkspace> {
  compile(circuit: Circuit): Program {
    const recognised = recogniseComplex(this.recogniser, circuit);
    if (isRefusal(recognised)) throw cannot(recognised.refusal);
    return complexProgram(circuit, recognised, this.workspaceOf(recognised.space), this.fallback);
  }

  protected newWorkspace(space: Space): ComplexWorkspace {
    const { job, recogniser, context, layout } = this;
    return new ComplexWorkspace(space, recogniser.translator, cheapestForm(job.hamiltonian), context, layout);
  }
}
