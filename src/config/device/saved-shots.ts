// The shots of one circuit, in the forms in which Qiskit, Braket, pytket and Cirq save them.
import { inflateSync } from 'node:zlib';
import { MAX_SHOTS } from '../../estimation/shots/settings.js';
import { parseNpy } from '../../hamiltonians/formats/matrices/npy.js';
import { range } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import { MAX_FILE_BYTES } from '../../text/read.js';
import type { ConfigNode } from '../node.js';
import { listAt, wholeAt } from './json-file.js';

/** An outcome as it was written, with how often it came. */
export interface SavedOutcome {
  readonly text: string;
  readonly count: number;
  readonly node: ConfigNode;
  /** Whether the file has named its bits, which `text` then spells from bit 0 on. */
  readonly isOrdered?: boolean;
}

const has = (node: ConfigNode, key: string): boolean => node.isMap && node.child(key).isGiven;

/** Qiskit's `RuntimeEncoder` wraps each object with its type. */
const unwrapped = (node: ConfigNode): ConfigNode => (has(node, '__type__') ? node.child('__value__') : node);

/** The results of a whole job of Qiskit's, one for each circuit. Undefined for anything else. */
export function jobResults(saved: ConfigNode): readonly ConfigNode[] | undefined {
  const node = unwrapped(saved);
  const key = ['results', 'pub_results'].find((each) => has(node, each));
  return key ? listAt(node.child(key), key) : undefined;
}

/** Whether it is the shots of a single circuit, and no collection of such. */
export function isOneCircuit(node: ConfigNode): boolean {
  const isPlain = node.isMap && node.entries().length > 0 && node.entries().every(([, { children }]) => !children);
  return isPlain || READERS.some(([key]) => has(node, key));
}

export function savedOutcomes(saved: ConfigNode, qubits: number): SavedOutcome[] {
  const results = jobResults(saved) ?? [saved];
  if (results.length !== 1)
    saved.fail(`these are the results of ${counted(results.length, 'circuit')}, in the place of one`);
  const node = unwrapped(results[0]);
  const [, read = plainOutcomes] = READERS.find(([key]) => has(node, key)) ?? [];
  return read(node, qubits);
}

/** Each package's results, under a key that they alone have. */
const READERS: readonly [key: string, read: (node: ConfigNode, qubits: number) => SavedOutcome[]][] = [
  ['data', qiskitOutcomes],
  ['measuredQubits', braketOutcomes],
  ['bits', pytketOutcomes],
  ['records', cirqOutcomes],
];

/** A map from outcomes to counts, or a list with the outcome of each shot. */
function plainOutcomes(node: ConfigNode): SavedOutcome[] {
  if (node.isMap)
    return node.entries().map(([text, count]) => ({ text, count: wholeAt(count, 'a count', MAX_SHOTS), node: count }));
  if (!node.children)
    node.fail('the counts of a circuit are a map from outcomes to numbers of shots, or a list of shots');
  return node.items().map((shot) => {
    if (typeof shot.value === 'string') return { text: shot.value, count: 1, node: shot };
    return { text: bitsAt(shot), count: 1, node: shot };
  });
}

const bitsAt = (shot: ConfigNode): string =>
  listAt(shot, 'a shot')
    .map((bit) => wholeAt(bit, 'a bit', 1))
    .join('');

/** Eight bits a byte, the most significant first. */
const bitsOf = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');

function checkWidth(node: ConfigNode, width: number, qubits: number): void {
  if (width !== qubits)
    node.fail(`these shots have ${counted(width, 'bit')}, and the circuits measure ${counted(qubits, 'qubit')}`);
}

/** Puts the bits of a shot in order, where `columns` says which each is. */
function orderBy(
  columns: readonly number[],
  node: ConfigNode,
  qubits: number,
): (row: string, count?: number) => SavedOutcome {
  checkWidth(node, columns.length, qubits);
  const places = range(qubits).map((bit) => columns.indexOf(bit));
  if (places.includes(-1)) node.fail(`bit ${places.indexOf(-1)} was not measured; the bits must be 0 to ${qubits - 1}`);
  return (row, count = 1) => {
    checkWidth(node, row.length, qubits);
    return { text: places.map((place) => row[place]).join(''), count, node, isOrdered: true };
  };
}

/** An experiment of `Result.to_dict()`, or a sampler's result as `RuntimeEncoder` writes it. */
function qiskitOutcomes(node: ConfigNode, qubits: number): SavedOutcome[] {
  const data = unwrapped(node.child('data'));
  if (!has(data, 'fields')) {
    const slots = node.child('header').child('memory_slots');
    if (slots.value !== undefined) checkWidth(slots, Number(slots.value), qubits);
    return plainOutcomes(data.child('counts'));
  }
  const registers = data.child('fields').entries();
  if (registers.length !== 1)
    data.fail(`the result has ${counted(registers.length, 'register')}, and the circuits have one`);
  const register = unwrapped(registers[0][1]);
  checkWidth(register, Number(register.child('num_bits').value), qubits);
  const array = unwrapped(register.child('array'));
  const { type, shape, byColumns, body } = array.locate(() => parseNpy('the register', inflated(array)));
  const bytes = Math.ceil(qubits / 8);
  if (type !== '|u1' || byColumns || shape.length !== 2 || shape[1] !== bytes || body.length !== shape[0] * bytes)
    array.fail('the register must hold the shots of one circuit at one set of parameters');
  return range(shape[0]).map((shot) => ({
    text: `0x${body.toString('hex', shot * bytes, (shot + 1) * bytes)}`,
    count: 1,
    node: array,
  }));
}

function inflated(node: ConfigNode): Buffer {
  try {
    return inflateSync(Buffer.from(String(node.value), 'base64'), { maxOutputLength: MAX_FILE_BYTES });
  } catch {
    return node.fail("the register's shots are damaged, or too many to unpack");
  }
}

/** A task's results.json. */
function braketOutcomes(node: ConfigNode, qubits: number): SavedOutcome[] {
  if (!has(node, 'measurements')) node.fail("the result holds no shots; save the task's measurement_counts instead");
  const measured = node.child('measuredQubits');
  const columns = listAt(measured, 'measuredQubits').map((qubit) => Number(qubit.value));
  const ordered = orderBy(columns, measured, qubits);
  return listAt(node.child('measurements'), 'measurements').map((shot) => ordered(bitsAt(shot)));
}

/** `BackendResult.to_dict()`, with its shots or with its counts. A bit is a register's name and an index. */
function pytketOutcomes(node: ConfigNode, qubits: number): SavedOutcome[] {
  const bits = node.child('bits');
  const columns = listAt(bits, 'bits').map((bit) => Number(bit.child('1').child('0').value));
  const ordered = orderBy(columns, bits, qubits);
  function rowsOf(outcomes: ConfigNode): string[] {
    checkWidth(outcomes, wholeAt(outcomes.child('width'), 'width', MAX_SHOTS), qubits);
    return listAt(outcomes.child('array'), 'array').map((row) =>
      bitsOf(listAt(row, 'a shot').map((byte) => wholeAt(byte, 'a byte', 255))).slice(0, qubits),
    );
  }
  if (has(node, 'shots')) return rowsOf(node.child('shots')).map((row) => ordered(row));
  return listAt(node.child('counts'), 'counts').map((entry) =>
    ordered(rowsOf(entry.child('outcome')).join(''), wholeAt(entry.child('count'), 'a count', MAX_SHOTS)),
  );
}

/**
 * `cirq.to_json` of a result. A circuit that was read from OpenQASM has a key for each bit, such as meas_0. A single
 * key for all the bits does not tell in which order they were measured.
 */
function cirqOutcomes(node: ConfigNode, qubits: number): SavedOutcome[] {
  const records = node.child('records');
  const keys = records.entries().map(([key, record]) => {
    const [shots, repeats, width] = listAt(record.child('shape'), 'shape').map((size) =>
      wholeAt(size, 'a size', MAX_SHOTS),
    );
    const digits = String(record.child('packed_digits').value);
    const isWhole = /^[\da-f]*$/i.test(digits) && digits.length === 2 * Math.ceil((shots * width) / 8);
    if (record.child('binary').value !== true || repeats !== 1 || !(width > 0) || !isWhole)
      record.fail(`${key} must hold one measurement of qubits for each shot`);
    return { column: Number(/_(\d+)$/.exec(key)?.[1]), shots, width, bits: bitsOf(Buffer.from(digits, 'hex')) };
  });
  if (keys.some(({ shots }) => shots !== keys[0].shots)) records.fail('the keys hold different numbers of shots');
  const rows = range(keys[0]?.shots ?? 0).map((shot) =>
    keys.map(({ bits, width }) => bits.slice(shot * width, (shot + 1) * width)).join(''),
  );
  if (keys.length === 1) return rows.map((text) => ({ text, count: 1, node: records }));
  const ordered = orderBy(
    keys.map(({ column }) => column),
    records,
    qubits,
  );
  return rows.map((row) => ordered(row));
}
