import type { Operation } from '../circuit.js';
import { gates } from '../gates/table.js';
import { stepsOf } from '../lower.js';
import { isChannel } from '../noise/channels.js';
import { inverted } from '../operation.js';
import type { Step } from '../steps.js';
import { coupledExchangeCircuit } from './coupled-exchange.js';
import { writeDiagonal, writePreparation } from './multiplexor.js';
import { writeRotation } from './rotation.js';
import { twoQubitCircuit } from './two-qubit.js';
import { writeUnitary } from './unitary.js';
import { GateWriter } from './writer.js';

/** A CNOT, or a gate that only ever has one wire. */
export function isBasic({ gate, controls }: Operation): boolean {
  return !controls && (gate === 'CNOT' || gates.find(gate)?.wires === 1);
}

/** The same circuit, up to a global phase, in the gates that `isKept` accepts and CNOT, H, X, RX, RY and RZ. Channels stay. */
export function decomposed(operations: readonly Operation[], isKept = isBasic): Operation[] {
  const writer = new GateWriter();
  function write(operation: Operation): void {
    if (isChannel(operation) || isKept(operation)) {
      writer.add(operation);
      return;
    }
    // A control would turn the global phase of a gate's own decomposition into a relative one.
    const parts = operation.controls ? undefined : gates.get(operation.gate).decomposition?.(operation);
    if (parts) (operation.adjoint ? inverted(parts) : parts).forEach(write);
    else stepsOf(operation).forEach(writeStep);
  }
  function writeStep(step: Step): void {
    const exchange = step.kind === 'rotation' && coupledExchangeCircuit(step);
    if (exchange) exchange.forEach(write);
    else if (step.kind === 'rotation') writeRotation(writer, step);
    else if (step.kind === 'diagonal') writeDiagonal(writer, step);
    else if (step.kind === 'preparation') writePreparation(writer, step);
    else if (step.targets.length !== 2 || step.controls.length > 0) writeUnitary(writer, step);
    else twoQubitCircuit(step.matrix, step.targets).forEach(write);
  }
  operations.forEach(write);
  return writer.operations;
}
