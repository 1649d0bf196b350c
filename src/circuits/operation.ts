import { Catalog } from '../catalog.js';
import { InputError } from '../errors.js';
import type { ComplexMatrix } from '../linalg/complex-matrix.js';
import { maskOf, positionsOf } from '../pauli/bits.js';
import { letterAt } from '../pauli/word.js';
import { counted } from '../text/format.js';
import { type Angle, fixedAngle, isFiniteAngle } from './angle.js';
import type { Control, Operation } from './circuit.js';
import { GATE_FIELDS, type Gate } from './gates/gate.js';
import { gates } from './gates/table.js';
import { type Channel, channels, checkedChannel, refuseChannel } from './noise/channels.js';
import type { Rotation } from './steps.js';

export type OperationFields = Omit<Operation, 'gate' | 'wires' | 'params'>;

/** All that an operation can name. */
export const gatesAndChannels = new Catalog<Gate | Channel>('gate', [...gates.entries, ...channels.entries]);

/** A checked operation. `name` may be an alias in any letter case, and a number stands for a fixed angle. */
export function operationOf(
  name: string,
  wires: readonly number[],
  params: readonly (Angle | number)[] = [],
  { adjoint, controls, ...fields }: OperationFields = {},
): Operation {
  const gate = gatesAndChannels.get(name);
  const operation: Operation = {
    gate: gate.name,
    wires,
    params: params.map((angle) => (typeof angle === 'number' ? fixedAngle(angle) : angle)),
    ...fields,
    ...(adjoint && { adjoint }),
    ...(controls?.length && { controls }),
  };
  checkWires(gate, operation);
  checkAngles(gate, operation);
  const stray = GATE_FIELDS.find((field) => fields[field] !== undefined && !gate.fields?.includes(field));
  if (stray) throw new InputError(`${gate.name} takes no "${stray.replace('Values', '_values')}"; remove it`);
  if ('kraus' in gate) return checkedChannel(gate, operation);
  return gate.complete?.(operation) ?? operation;
}

function checkWires({ name, wires: arity }: Gate | Channel, operation: Operation): void {
  const { length } = operation.wires;
  if (typeof arity === 'number' ? length !== arity : length < arity.atLeast) {
    const expected = typeof arity === 'number' ? counted(arity, 'wire') : `at least ${counted(arity.atLeast, 'wire')}`;
    throw new InputError(`${name} acts on ${expected}, not ${length}`);
  }
  const wires = wiresOf(operation);
  const bad = wires.find((wire) => !Number.isInteger(wire) || wire < 0);
  if (bad !== undefined) throw new InputError(`a wire is a whole number from 0, not ${bad}`);
  if (wires.length > 1 && new Set(wires).size < wires.length) {
    const repeated = wires.find((wire, i) => wires.indexOf(wire) < i);
    throw new InputError(`${name} has wire ${repeated} twice; its wires and controls must all differ`);
  }
}

function checkAngles({ name, params: names }: Gate | Channel, { params }: Operation): void {
  if (params.length !== names.length) {
    const expected = names.length === 0 ? 'no params' : `${counted(names.length, 'param')} (${names.join(', ')})`;
    throw new InputError(`${name} takes ${expected}, not ${params.length}`);
  }
  if (!params.every(isFiniteAngle)) throw new InputError(`an angle of ${name} is not a finite number`);
}

/** The step as a gate: PauliRot, or SubspaceRot if it has parities. */
export function rotationOperation({ word, parities, angle }: Omit<Rotation, 'kind'>): Operation {
  const support = positionsOf(word.x | word.z | maskOf(parities.flatMap(({ wires }) => wires)));
  const wires = support.length > 0 ? support : [0];
  const placed = { wires, params: [angle], word: wires.map((wire) => letterAt(word, wire)).join('') };
  return parities.length > 0 ? { gate: 'SubspaceRot', ...placed, parities } : { gate: 'PauliRot', ...placed };
}

/** Every wire that the operation touches: its extra controls, then its own. */
export function wiresOf({ wires, controls }: Operation): readonly number[] {
  return controls ? [...controls.map(({ wire }) => wire), ...wires] : wires;
}

/** The controls among the gate's own wires, such as the first wire of a CNOT. */
export function leadingControlsOf({ gate, wires, controlValues }: Operation): Control[] {
  const count = controlValues?.length ?? gates.find(gate)?.controls ?? 0;
  return wires.slice(0, count).map((wire, i) => ({ wire, value: controlValues?.[i] ?? 1 }));
}

/** The gate's matrix on its own wires, with `adjoint` but without `controls`. It has 4^wires entries. */
export function matrixOf(operation: Operation, angles: readonly number[]): ComplexMatrix {
  const matrix = gates.get(operation.gate).matrix(angles, operation);
  return operation.adjoint ? matrix.adjoint() : matrix;
}

export function inverseOf(operation: Operation): Operation {
  refuseChannel(operation, 'has no inverse');
  const { adjoint, ...plain } = operation;
  if (adjoint) return plain;
  return (
    gates.get(plain.gate).inverse?.(plain) ??
    operationOf(plain.gate, plain.wires, plain.params, { ...plain, adjoint: true })
  );
}

/** The operation without `adjoint`, where its gate can do without. */
export function withoutAdjoint(operation: Operation): Operation {
  if (!operation.adjoint) return operation;
  const { adjoint: _, ...plain } = operation;
  return gates.get(plain.gate).inverse?.(plain) ?? operation;
}

export function inverted(operations: readonly Operation[]): Operation[] {
  return operations.map(inverseOf).reverse();
}

export function controlled(operation: Operation, controls: readonly Control[]): Operation {
  const { gate, wires, params, ...fields } = operation;
  return operationOf(gate, wires, params, { ...fields, controls: [...controls, ...(fields.controls ?? [])] });
}

/** The operation with each wire replaced by its image. */
export function relabelled(operation: Operation, image: (wire: number) => number): Operation {
  const { wires, controls, parities } = operation;
  return {
    ...operation,
    wires: wires.map(image),
    ...(controls && { controls: controls.map(({ wire, value }) => ({ wire: image(wire), value })) }),
    ...(parities && { parities: parities.map((parity) => ({ ...parity, wires: parity.wires.map(image) })) }),
  };
}
