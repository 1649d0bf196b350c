// The `gates` and `blocks` of a config, read into a gate list.
import { unknownName } from '../../catalog.js';
import type { Block, GateEntry, GateList, TableEntry, WireName } from '../../circuits/ansatz/gate-list.js';
import { limitOperations } from '../../circuits/ansatz.js';
import type { Bit } from '../../circuits/circuit.js';
import { checkParameterName } from '../../circuits/expression.js';
import { gatesAndChannels } from '../../circuits/operation.js';
import { type LibraryGate, libraryGates } from '../../circuits/qasm/library.js';
import { InputError } from '../../errors.js';
import { type Complex, ComplexMatrix, complexOf } from '../../linalg/complex-matrix.js';
import { counted } from '../../text/format.js';
import type { ConfigNode } from '../node.js';
import type { BlockData, GateData } from '../schema/ansatz.js';

type GateNode = ConfigNode<GateData>;

/** A block with the number of gates that it expands to, and how deep the blocks in it nest, itself included. */
interface SizedBlock extends Block {
  readonly size: number;
  readonly depth: number;
}

const MAX_BLOCK_DEPTH = 64;
const COMMON_KEYS = ['wires', 'params', 'adjoint', 'controls', 'control_values', 'repeat'];

/** The list `gates` of an `ansatz` section. One that would expand to too many gates is refused now. */
export function readGateList(ansatz: ConfigNode): GateList {
  const list = ansatz.child('gates').as<GateData[]>();
  const { gates, size } = new GateReader(ansatz.child('blocks').as()).readList(list.items(), []);
  list.locate(() => limitOperations(size, 'with its blocks and repeats, the circuit'));
  return gates;
}

class GateReader {
  private readonly read = new Map<string, SizedBlock>();
  private readonly library = libraryGates();

  constructor(private readonly blocks: ConfigNode<Record<string, BlockData>>) {}

  /** `within` are the blocks being read. Each use of a block counts as one gate more, so that empty ones have a limit too. */
  readList(nodes: readonly GateNode[], within: readonly string[]): Pick<SizedBlock, 'gates' | 'size' | 'depth'> {
    const entries: GateEntry[] = [];
    let [size, depth] = [0, 0];
    for (const node of nodes) {
      const { gate, block: name, repeat = 1 } = node.value;
      if ((gate === undefined) === (name === undefined))
        node.fail('each entry needs either "gate" or "block", as in {gate: CNOT, wires: [0, 1]}');
      if (name === undefined) {
        const standard = gatesAndChannels.find(String(gate)) ? undefined : this.library.get(String(gate).toLowerCase());
        entries.push(standard ? readLibraryGate(node, standard) : readTableGate(node));
        size += repeat * (standard?.size ?? 1);
      } else if (repeat > 0) {
        const block = this.blockOf(node, name, within);
        entries.push(readBlockUse(node, name, block));
        [size, depth] = [size + repeat * block.size, Math.max(depth, block.depth)];
      }
    }
    return { gates: entries, size, depth };
  }

  private blockOf(use: GateNode, name: string, within: readonly string[]): SizedBlock {
    if (within.includes(name)) use.fail(`the block ${name} uses itself: ${[...within, name].join(' > ')}`);
    const known = this.read.get(name);
    if (within.length + (known?.depth ?? 1) > MAX_BLOCK_DEPTH)
      use.fail(`blocks are nested deeper than the limit of ${MAX_BLOCK_DEPTH}`);
    if (known) return known;
    const node = this.blocks.child(name).as<BlockData>();
    if (node.value === undefined)
      use.get('block').fail(unknownName('block', name, Object.keys(this.blocks.value ?? {})));
    const list = (node.isMap ? node.child('gates') : node).as<GateData[]>();
    const { gates, size, depth } = this.readList(list.items(), [...within, name]);
    const block = { ...readArguments(node), gates, size: size + 1, depth: depth + 1 };
    this.read.set(name, block);
    return block;
  }
}

function readArguments(block: ConfigNode<BlockData>): Pick<Block, 'wires' | 'params'> {
  const names = { wires: block.get('wires').value?.map(String), params: block.get('params').value ?? [] };
  block.get('params').locate(() => names.params.forEach(checkParameterName));
  for (const key of ['wires', 'params'] as const) {
    if (new Set(names[key]).size < (names[key]?.length ?? 0))
      block.get(key).fail(`the ${key} of a block must all differ`);
  }
  return names;
}

function readBlockUse(node: GateNode, name: string, block: Block): GateEntry {
  refuseOtherKeys(node, 'a block', ['block', 'own_params']);
  checkArity(node, `the block ${name}`, block.wires?.length, block.params.length);
  const ownParams = node.get('own_params').holding(node.value.own_params ?? false);
  return { kind: 'block', ...readEntry(node, name), block, ownParams };
}

function readLibraryGate(node: GateNode, gate: LibraryGate): GateEntry {
  const name = String(node.value.gate);
  refuseOtherKeys(node, name, ['gate']);
  checkArity(node, name, gate.qubits, gate.angles);
  return { kind: 'library', ...readEntry(node, name), gate };
}

function readTableGate(node: GateNode): TableEntry {
  const { word, split, bits, vector, matrix, kraus, parities, own_params, control_values } = node.value;
  if (own_params !== undefined) node.get('own_params').fail('only a block takes "own_params"; remove it');
  const gate = node.get('gate').locate(() => gatesAndChannels.get(String(node.value.gate)));
  const hasOwnControls = gate.fields?.includes('controlValues') ?? false;
  const entry = readEntry(node, gate.name, hasOwnControls);
  const fields = {
    ...(word !== undefined && { word }),
    ...(split !== undefined && { split }),
    ...(bits !== undefined && { bits: readBits(node.get('bits')) }),
    ...(vector && { vector: vector.map(readComplex) }),
    ...(matrix && { matrix: readMatrix(node.get('matrix')) }),
    ...(kraus && { kraus: node.get('kraus').items().map(readMatrix) }),
    ...(hasOwnControls &&
      control_values !== undefined && {
        controlValues: readBits(node.get('control_values')).slice(entry.controls.length),
      }),
  };
  const readParity = (each: ConfigNode) => ({
    wires: readWires(each.child('wires')),
    value: each.child('value').value as Bit,
  });
  return { kind: 'table', ...entry, fields, parities: parities && node.get('parities').items().map(readParity) };
}

/** The keys that every kind of entry has. */
function readEntry(node: GateNode, name: string, hasOwnControls = false): Omit<TableEntry, 'kind' | 'fields'> {
  const { wires, adjoint, repeat = 1 } = node.value;
  return {
    where: node.located.where,
    name,
    wires: node.get('wires').holding(wires === undefined ? undefined : readWires(node.get('wires'))),
    params: listed(node.get('params')).map((angle) => (typeof angle.value === 'number' ? angle.value : angle.source)),
    controls: readControls(node, hasOwnControls),
    adjoint,
    repeat,
  };
}

function refuseOtherKeys(node: GateNode, subject: string, own: readonly string[]): void {
  const stray = node.entries().find(([key]) => !COMMON_KEYS.includes(key) && !own.includes(key));
  if (stray) throw new InputError(`${subject} takes no "${stray[0]}"; remove it`, stray[1].keyLocation);
}

/** `wires` is undefined where any number will do. */
function checkArity(node: GateNode, subject: string, wires: number | undefined, params: number): void {
  const [givenWires, givenParams] = [listed(node.get('wires')).length, listed(node.get('params')).length];
  if (wires !== undefined && givenWires !== wires)
    node.fail(`${subject} acts on ${counted(wires, 'wire')}, not ${givenWires}`);
  if (givenParams !== params) node.fail(`${subject} takes ${counted(params, 'param')}, not ${givenParams}`);
}

/** The items of a list, where a single value stands for a list of one. */
function listed(node: ConfigNode): readonly ConfigNode[] {
  return node.value === undefined || Array.isArray(node.value) ? node.items() : [node];
}

function readWires(node: ConfigNode): WireName[] {
  return listed(node).map((wire) => wire.holding(String(wire.value)));
}

/** `control_values` holds the values of `controls`, then those of the gate's own control wires if it has such. */
function readControls(node: GateNode, hasOwnControls: boolean): GateEntry['controls'] {
  const wires = readWires(node.get('controls'));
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
