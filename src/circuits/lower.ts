import { InputError } from '../errors.js';
import { formatCount } from '../text/format.js';
import { scaleAngle } from './angle.js';
import { MAX_OPERATIONS } from './ansatz.js';
import type { Operation } from './circuit.js';
import { controlStep } from './gates/gate.js';
import { conjugates } from './gates/given.js';
import { gates } from './gates/table.js';
import { refuseChannel } from './noise/channels.js';
import { wiresOf } from './operation.js';
import type { Step } from './steps.js';

/** Few gates have more than three steps, but a QFT has thousands. */
const MAX_STEPS = 3 * MAX_OPERATIONS;

/** The steps whose product is exactly these operations, global phase included. */
export function lower(operations: readonly Operation[]): Step[] {
  if (latePreparation(operations)) throw new InputError(LATE_PREPARATION);
  const steps: Step[] = [];
  for (const operation of operations) {
    for (const step of stepsOf(operation)) steps.push(step);
    if (steps.length > MAX_STEPS)
      throw new InputError(`the circuit comes to more than the limit of ${formatCount(MAX_STEPS)} elementary gates`);
  }
  return steps;
}

export function stepsOf(operation: Operation): Step[] {
  refuseChannel(operation, 'has no place here, where the circuit must be unitary; remove it');
  const { gate, adjoint, controls } = operation;
  const forward = gates.get(gate).steps(operation);
  const steps = adjoint ? forward.map(inverseStep).reverse() : forward;
  return controls ? steps.map((step) => controlStep(step, controls)) : steps;
}

export const LATE_PREPARATION = 'StatePrep must come before every other gate on its wires, the initial state included';

/** The first StatePrep on a wire that is already in use. */
function latePreparation(operations: readonly Operation[]): Operation | undefined {
  const last = operations.findLastIndex(({ gate }) => gate === 'StatePrep');
  const touched = new Set<number>();
  for (const operation of operations.slice(0, last + 1)) {
    if (operation.gate === 'StatePrep' && operation.wires.some((wire) => touched.has(wire))) return operation;
    for (const wire of wiresOf(operation)) touched.add(wire);
  }
  return undefined;
}

export function inverseStep(step: Step): Step {
  switch (step.kind) {
    case 'rotation':
      return { ...step, angle: scaleAngle(step.angle, -1) };
    case 'unitary':
      return { ...step, matrix: step.matrix.adjoint() };
    case 'diagonal':
      return { ...step, entries: conjugates(step.entries) };
    case 'preparation':
      throw new Error('a state preparation cannot be inverted');
  }
}
