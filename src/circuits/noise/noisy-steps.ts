// Every circuit with channels is, up to a global phase, a product of three kinds of step on one or two wires. The
// simulators of noise work on these, and so need know no gate or channel by name.
import type { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { type Angle, fixedAngle, isFixed } from '../angle.js';
import type { Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import { inverted, matrixOf } from '../operation.js';
import { decomposed, isBasic } from '../synthesis/decompose.js';
import { isChannel, krausOf } from './channels.js';

/** exp(-i angle/2 axis), with an angle that varies. */
export interface VariableRotation {
  readonly kind: 'rotation';
  readonly wire: number;
  readonly axis: 'X' | 'Y' | 'Z';
  readonly angle: Angle;
}

/** A channel on one wire, or with a single operator, a fixed gate. Equal steps share their list of operators. */
export interface KrausMap {
  readonly kind: 'kraus';
  readonly wire: number;
  readonly operators: readonly ComplexMatrix[];
}

/** A CNOT, after which its two wires become maximally mixed with the probability `depolarizing`. */
export interface NoisyCnot {
  readonly kind: 'cnot';
  readonly control: number;
  readonly target: number;
  readonly depolarizing: number;
}

export type NoisyStep = VariableRotation | KrausMap | NoisyCnot;

const AXES: Readonly<Record<string, VariableRotation['axis']>> = { RX: 'X', RY: 'Y', RZ: 'Z' };

const isElementary = (operation: Operation): boolean =>
  isBasic(operation) && (operation.params.every(isFixed) || (operation.gate in AXES && !operation.adjoint));

export function noisyStepsOf(operations: readonly Operation[]): NoisyStep[] {
  const steps: NoisyStep[] = [];
  const known = new Map<string, ComplexMatrix[]>();
  for (const operation of decomposed(operations.flatMap(onOneWire), isElementary)) {
    const { gate, wires, params } = operation;
    const [wire, target] = wires;
    if (gate === 'CNOT') steps.push({ kind: 'cnot', control: wire, target, depolarizing: 0 });
    else if (wires.length === 2) depolarize(steps, wire, target, params[0].constant);
    else if (!params.every(isFixed)) steps.push({ kind: 'rotation', wire, axis: AXES[gate], angle: params[0] });
    else steps.push({ kind: 'kraus', wire, operators: operatorsOf(operation, known) });
  }
  return steps;
}

/** The depolarizing of two wires commutes with a CNOT on them, so it joins the last one, or the first of a new pair. */
function depolarize(steps: NoisyStep[], control: number, target: number, depolarizing: number): void {
  const cnot: NoisyCnot = { kind: 'cnot', control, target, depolarizing };
  const last = steps.at(-1);
  const joins = last?.kind === 'cnot' && last.control === control && last.target === target && last.depolarizing === 0;
  if (joins) steps[steps.length - 1] = cnot;
  else steps.push(cnot, { ...cnot, depolarizing: 0 });
}

function operatorsOf(operation: Operation, known: Map<string, ComplexMatrix[]>): ComplexMatrix[] {
  if (operation.kraus) return krausOf(operation);
  const values = operation.params.map(({ constant }) => constant);
  const key = `${operation.gate} ${values} ${operation.adjoint}`;
  const operators = known.get(key) ?? (isChannel(operation) ? krausOf(operation) : [matrixOf(operation, values)]);
  known.set(key, operators);
  return operators;
}

/** A PauliError is a phase flip of one wire, between the Clifford gates that take its word to that wire's Z. */
function onOneWire(operation: Operation): Operation[] {
  if (operation.gate !== 'PauliError') return [operation];
  const { word = '', params } = operation;
  const wires = operation.wires.filter((_, i) => word[i] !== 'I');
  if (wires.length === 0) return [];
  const change = [
    ...operation.wires.flatMap((wire, i) => {
      if (word[i] === 'Y') return place('RX', [wire], fixedAngle(Math.PI / 2));
      return word[i] === 'X' ? place('Hadamard', [wire]) : [];
    }),
    ...wires.slice(1).map((wire) => place('CNOT', [wire, wires[0]])),
  ];
  return [...change, place('PhaseFlip', [wires[0]], ...params), ...inverted(change)];
}
