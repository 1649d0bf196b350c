import type { Choice } from '../../catalog.js';
import type { ChoiceSpec } from '../../choice.js';
import { type Location, locating, RunError } from '../../errors.js';
import { type Circuit, circuitOf } from '../circuit.js';
import type { Pass, PassContext } from './pass.js';

interface InPipeline {
  /** The named stage that the pass belongs to, if the pipeline has such. */
  readonly stage?: string;
  /** Where the user asked for it. */
  readonly where: () => Location;
}

/** A pass as the user named it. */
export interface PassSpec extends InPipeline {
  readonly choice: ChoiceSpec;
}

export interface ChosenPass extends InPipeline, Choice<Pass> {}

/** The circuit after one pass. It keeps the parameters and their order, so that values and gradients carry over. */
export function applyPass(circuit: Circuit, { entry, options, where }: ChosenPass, context: PassContext): Circuit {
  const { operations } = locating(where, () => entry.apply(circuit, options, context));
  const result = circuitOf(circuit.qubits, operations, circuit.parameters);
  const invented = result.parameters[circuit.parameters.length];
  if (invented === undefined) return result;
  throw new RunError(
    `the pass ${entry.name} made up the parameter "${invented}"; a pass may use only those it is given`,
  );
}
