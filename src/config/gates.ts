// The `gates` and `blocks` of a config, read into operations.
import { unknownName } from '../catalog.js';
import { type Angle, fixedAngle, isFixed, namedAngle } from '../circuits/angle.js';
import { limitOperations } from '../circuits/ansatz.js';
import type { Bit, Control, Operation } from '../circuits/circuit.js';
import { checkParameterName, parseAngle } from '../circuits/expression.js';
import { gates } from '../circuits/gates/table.js';
import { LATE_PREPARATION } from '../circuits/lower.js';
import { controlled, inverted, type OperationFields, operationOf, wiresOf } from '../circuits/operation.js';
import { type LibraryGate, libraryGates } from '../circuits/qasm/library.js';
import { InputError } from '../errors.js';
import { type Complex, ComplexMatrix, complexOf } from '../linalg/complex-matrix.js';
import { qubitOf, type Register } from '../pauli/register.js';
import { counted } from '../text/format.js';
import type { ConfigNode } from './node.js';
import type { BlockData, GateData } from './schema/ansatz.js';

type GateNode = ConfigNode<GateData>;

/** What wires and names mean: in the circuit itself, or inside one use of a block. */
interface Scope {
  wire(label: string): number;
  angle(name: string): Angle;
  /** The circuit's parameter for a name that is not an argument. */
  parameter(name: string): string;
  readonly depth: number;
}

const MAX_BLOCK_DEPTH = 64;
const COMMON_KEYS = ['wires', 'params', 'adjoint', 'controls', 'control_values', 'repeat'];

/** The operations of `ansatz.gates`, which are to follow `preparation`. */
export function readGates(ansatz: ConfigNode, register: Register, preparation: readonly Operation[]): Operation[] {
  const list = ansatz.child('gates').as<GateData[]>();
  if (list.value === undefined)
    ansatz.fail('a circuit needs "gates", a list such as [{gate: RY, wires: [0], params: [a]}]');
  const reader = new GateReader(ansatz.child('blocks').as());
  list.locate(() => limitOperations(reader.sizeOf(list.items(), []), 'with its blocks and repeats, the circuit'));

  const scope: Scope = { wire: (label) => qubitOf(label, register), angle: namedAngle, parameter: String, depth: 0 };
  const touched = new Set(preparation.flatMap(wiresOf));
  return list.items().flatMap((node) => {
    const operations = reader.read(node, scope);
    for (const operation of operations) {
      if (operation.gate === 'StatePrep' && operation.wires.some((wire) => touched.has(wire)))
        node.fail(LATE_PREPARATION);
      for (const wire of wiresOf(operation)) touched.add(wire);
    }
    return operations;
  });
}

class GateReader {
  private readonly sizes = new Map<string, number>();
  /** How many copies `own_params` has made of each parameter. */
  private readonly copies = new Map<string, number>();
  private copiesMade = 0;
  private readonly library = libraryGates();

  constructor(private readonly blocks: ConfigNode<Record<string, BlockData>>) {}

  /** How many gates these expand to, counting one more for each use of a block. `within` are the blocks being expanded. */
  sizeOf(nodes: readonly GateNode[], within: readonly string[]): number {
    return nodes.reduce((size, node) => {
      const { block, repeat = 1 } = node.value;
      if (repeat === 0) return size + 1;
      const once = block === undefined ? (this.standardOf(node)?.size ?? 1) : this.sizeOfBlock(node, block, within);
      return size + repeat * once;
    }, 0);
  }

  private sizeOfBlock(node: GateNode, name: string, within: readonly string[]): number {
    if (within.includes(name)) node.fail(`the block ${name} uses itself: ${[...within, name].join(' > ')}`);
    limitDepth(node, within.length);
    const size = this.sizes.get(name) ?? 1 + this.sizeOf(this.gatesOf(node), [...within, name]);
    this.sizes.set(name, size);
    return size;
  }

  /** The gate, if only OpenQASM and Qiskit have a name for it, as for sdg and cu3. */
  private standardOf({ value: { gate = '' } }: GateNode): LibraryGate | undefined {
    return gates.find(gate) ? undefined : this.library.get(gate.toLowerCase());
  }

  private blockOf(node: GateNode): ConfigNode<BlockData> {
    const name = node.get('block');
    const block = this.blocks.child(String(name.value));
    if (block.value !== undefined) return block.as();
    return name.fail(unknownName('block', String(name.value), Object.keys(this.blocks.value ?? {})));
  }

  private gatesOf(node: GateNode): readonly GateNode[] {
    const block = this.blockOf(node);
    return (block.isMap ? block.child('gates') : block).as<GateData[]>().items();
  }

  read(node: GateNode, scope: Scope): Operation[] {
    const { gate, block, repeat = 1 } = node.value;
    if ((gate === undefined) === (block === undefined))
      node.fail('each entry needs either "gate" or "block", as in {gate: CNOT, wires: [0, 1]}');
    if (block !== undefined) return this.readBlock(node, block, scope);
    const standard = this.standardOf(node);
    const once = standard ? readStandardGate(node, standard, scope) : [readGate(node, scope)];
    return Array(repeat).fill(once).flat();
  }

  private readBlock(node: GateNode, name: string, scope: Scope): Operation[] {
    refuseOtherKeys(node, 'a block', ['block', 'own_params']);
    const copiesBefore = this.copiesMade;
    const forward = Array.from({ length: node.value.repeat ?? 1 }, () => this.scopeIn(node, name, scope)).flatMap(
      (inner) => this.gatesOf(node).flatMap((each) => this.read(each, inner)),
    );
    if (
      node.value.own_params &&
      this.copiesMade === copiesBefore &&
      !forward.every(({ params }) => params.every(isFixed))
    )
      node
        .get('own_params')
        .fail(
          `own_params copies the parameters that are named inside ${name}, and it has none; those that a use gives as "params" stay shared`,
        );
    return modified(forward, node, scope);
  }

  private scopeIn(node: GateNode, name: string, outer: Scope): Scope {
    limitDepth(node, outer.depth);
    const block = this.blockOf(node);
    const wires = readWires(node.get('wires'), outer);
    const angles = readAngles(node.get('params'), outer);
    const labels = block.get('wires').value?.map(String);
    const formals = block.get('params').value ?? [];
    block.get('params').locate(() => formals.forEach(checkParameterName));
    for (const [key, names] of [
      ['wires', labels],
      ['params', formals],
    ] as const)
      if (names && new Set(names).size < names.length) block.get(key).fail(`the ${key} of a block must all differ`);
    if (new Set(wires).size < wires.length) node.get('wires').fail('the wires of a block must all differ');
    if (labels && labels.length !== wires.length)
      node.fail(`the block ${name} acts on ${counted(labels.length, 'wire')}, not ${wires.length}`);
    if (formals.length !== angles.length)
      node.fail(`the block ${name} takes ${counted(formals.length, 'param')}, not ${angles.length}`);

    const parameter = node.value.own_params ? this.copying(outer) : outer.parameter;
    function wire(label: string): number {
      const given = labels ? wires[qubitOf(label, { labels })] : wires.find((_, i) => String(i) === label);
      if (given !== undefined) return given;
      throw new InputError(
        `the block ${name} has no wire ${label}: a use gives it ${counted(wires.length, 'wire')}, which it numbers from 0`,
      );
    }
    return {
      wire: node.value.wires === undefined ? outer.wire : wire,
      angle: (written) => angles[formals.indexOf(written)] ?? namedAngle(parameter(written)),
      parameter,
      depth: outer.depth + 1,
    };
  }

  /** Each name stands for a new copy of its parameter. Copies are counted by name, so two blocks never share one. */
  private copying(outer: Scope): Scope['parameter'] {
    const own = new Map<string, string>();
    const copyOf = (original: string): string => {
      const count = this.copies.get(original) ?? 0;
      this.copies.set(original, count + 1);
      this.copiesMade++;
      return `${original}_${count}`;
    };
    return (name) => {
      const copy = own.get(name) ?? copyOf(outer.parameter(name));
      own.set(name, copy);
      return copy;
    };
  }
}

function limitDepth(node: GateNode, depth: number): void {
  if (depth >= MAX_BLOCK_DEPTH) node.fail(`blocks are nested deeper than the limit of ${MAX_BLOCK_DEPTH}`);
}

function refuseOtherKeys(node: GateNode, subject: string, own: readonly string[]): void {
  const stray = node.entries().find(([key]) => !COMMON_KEYS.includes(key) && !own.includes(key));
  if (stray) throw new InputError(`${subject} takes no "${stray[0]}"; remove it`, stray[1].keyLocation);
}

/** The operations with the entry's `adjoint` and `controls`. */
function modified(forward: Operation[], node: GateNode, scope: Scope): Operation[] {
  const controls = readControls(node, scope, false);
  return node.locate(() => {
    const operations = node.value.adjoint ? inverted(forward) : forward;
    return controls.length > 0 ? operations.map((operation) => controlled(operation, controls)) : operations;
  });
}

function readStandardGate(node: GateNode, standard: LibraryGate, scope: Scope): Operation[] {
  const name = String(node.value.gate);
  refuseOtherKeys(node, name, ['gate']);
  const [wires, angles] = [readWires(node.get('wires'), scope), readAngles(node.get('params'), scope)];
  if (wires.length !== standard.qubits)
    node.fail(`${name} acts on ${counted(standard.qubits, 'wire')}, not ${wires.length}`);
  if (new Set(wires).size < wires.length) node.get('wires').fail(`the wires of ${name} must all differ`);
  if (angles.length !== standard.angles)
    node.fail(`${name} takes ${counted(standard.angles, 'param')}, not ${angles.length}`);
  return modified(standard.operations(angles, wires), node, scope);
}

function readGate(node: GateNode, scope: Scope): Operation {
  const { gate: written = '', word, split, bits, vector, matrix, parities, adjoint, own_params } = node.value;
  if (own_params !== undefined) node.get('own_params').fail('only a block takes "own_params"; remove it');
  const gate = node.get('gate').locate(() => gates.get(written));
  const hasOwnControls = gate.fields?.includes('controlValues') ?? false;
  const controls = readControls(node, scope, hasOwnControls);
  const fields: OperationFields = {
    adjoint,
    controls,
    ...(word !== undefined && { word }),
    ...(split !== undefined && { split }),
    ...(bits !== undefined && { bits: readBits(node.get('bits')) }),
    ...(vector && { vector: vector.map(readComplex) }),
    ...(matrix && { matrix: readMatrix(node.get('matrix')) }),
    ...(parities && {
      parities: node
        .get('parities')
        .items()
        .map((each) => ({ wires: readWires(each.get('wires'), scope), value: each.value.value as Bit })),
    }),
    ...(hasOwnControls &&
      node.value.control_values !== undefined && {
        controlValues: readBits(node.get('control_values')).slice(controls.length),
      }),
  };
  const [wires, angles] = [readWires(node.get('wires'), scope), readAngles(node.get('params'), scope)];
  return node.locate(() => operationOf(gate.name, wires, angles, fields));
}

/** The items of a list, where a single value stands for a list of one. */
function listed(node: ConfigNode): readonly ConfigNode[] {
  return node.value === undefined || Array.isArray(node.value) ? node.items() : [node];
}

function readWires(node: ConfigNode, scope: Scope): number[] {
  return listed(node).map((wire) => wire.locate(() => scope.wire(String(wire.value))));
}

function readAngles(node: ConfigNode, scope: Scope): Angle[] {
  return listed(node).map((angle) =>
    typeof angle.value === 'number'
      ? fixedAngle(angle.value)
      : parseAngle(angle.source, ({ text }) => scope.angle(text)),
  );
}

/** `control_values` holds the values of `controls`, then those of the gate's own control wires if it has such. */
function readControls(node: GateNode, scope: Scope, hasOwnControls: boolean): Control[] {
  const wires = readWires(node.get('controls'), scope);
  const given = node.get('control_values');
  const values = given.value === undefined ? wires.map((): Bit => 1) : readBits(given);
  if (values.length < wires.length || (values.length > wires.length && !hasOwnControls))
    given.fail(
      `control_values has ${counted(values.length, 'value')}, but "controls" has ${counted(wires.length, 'wire')}`,
    );
  return wires.map((wire, i) => ({ wire, value: values[i] }));
}

function readBits(node: ConfigNode): Bit[] {
  const digits = Array.isArray(node.value) ? node.value.map(Number).join('') : String(node.value);
  if (!/^[01]*$/.test(digits)) node.fail('expected bits, such as [1, 0] or "10"');
  return [...digits].map((digit) => Number(digit) as Bit);
}

const readComplex = (entry: number | number[]): Complex => complexOf(entry as number | Complex);

function readMatrix(node: ConfigNode<GateData['matrix']>): ComplexMatrix {
  const rows = node.items();
  const uneven = rows.find(({ value }) => value.length !== rows.length);
  uneven?.fail(
    `the matrix has ${counted(rows.length, 'row')}, so each needs as many entries, not ${uneven.value.length}`,
  );
  return ComplexMatrix.fromRows(rows.map(({ value }) => value.map(readComplex)));
}
