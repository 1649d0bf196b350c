import type { Operation } from '../circuit.js';
import { gates } from '../gates/table.js';
import { stepsOf } from '../lower.js';
import { inverted } from '../operation.js';
import type { Step } from '../steps.js';
import { writeDiagonal, writePreparation } from './multiplexor.js';
import { writeRotation } from './rotation.js';
import { writeUnitary } from './unitary.js';
import { GateWriter } from './writer.js';

/** The same circuit, up to a global phase, in CNOTs, one-qubit gates and whatever else `isKept`. */
export function decomposed(
  operations: readonly Operation[],
  isKept: (operation: Operation) => boolean = () => false,
): Operation[] {
  const writer = new GateWriter();
  const write = (operation: Operation): void => {
    const { name, wires, decomposition } = gates.get(operation.gate);
    const isPlain = !operation.controls;
    if ((isPlain && (wires === 1 || name === 'CNOT')) || isKept(operation)) writer.add(operation);
    // A control would turn the global phase of a gate's own decomposition into a relative one.
    else if (isPlain && decomposition)
      (operation.adjoint ? inverted(decomposition(operation)) : decomposition(operation)).forEach(write);
    else for (const step of stepsOf(operation)) writeStep(writer, step);
  };
  operations.forEach(write);
  return writer.operations;
}

function writeStep(writer: GateWriter, step: Step): void {
  if (step.kind === 'rotation') writeRotation(writer, step);
  else if (step.kind === 'unitary') writeUnitary(writer, step);
  else if (step.kind === 'diagonal') writeDiagonal(writer, step);
  else writePreparation(writer, step);
}
