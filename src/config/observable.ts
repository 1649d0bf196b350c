import { unknownName } from '../catalog.js';
import { InputError } from '../errors.js';
import { exponentialOf, hermitianSentence, productOf, sumOf, type Terms } from '../estimation/measurements/algebra.js';
import {
  basisProjector,
  hadamardObservable,
  hamiltonianObservable,
  matrixObservable,
  type Observable,
  pauliObservable,
  sparseOf,
  stateProjector,
} from '../estimation/measurements/observable.js';
import type { Hamiltonian, SparseMatrix } from '../hamiltonians/hamiltonian.js';
import { type Complex, ComplexMatrix, complexOf } from '../linalg/complex-matrix.js';
import { range } from '../linalg/vectors.js';
import { parseSentence } from '../pauli/parse.js';
import { qubitOf } from '../pauli/register.js';
import { termsOf } from '../pauli/sentence.js';
import { IDENTITY } from '../pauli/word.js';
import { counted } from '../text/format.js';
import type { ConfigNode } from './node.js';
import { pauliSource, refuseDecimalCommas } from './pauli-text.js';
import { readSparse } from './sparse.js';

const MATRICES = ['hermitian', 'projector', 'sparse'];
const KINDS = [...MATRICES, 'hadamard', 'sum', 'product', 'exp'];
const MAX_PROJECTOR_BITS = 26;
const MAX_PROJECTOR_AMPLITUDES = 2 ** 10;

/** The one key of a map that is among `kinds`, in lower case, with its value. Only `extras` may stand beside it. */
export function readKind(
  node: ConfigNode,
  noun: string,
  kinds: readonly string[],
  extras: readonly string[] = [],
): [string, ConfigNode] {
  const entries = node.entries().filter(([key]) => !extras.includes(key));
  const stray = entries.find(([key]) => !kinds.includes(key.toLowerCase()));
  if (stray) throw new InputError(unknownName(noun, stray[0], kinds, extras), stray[1].keyLocation);
  if (entries.length !== 1) node.fail(`each ${noun} is a map with exactly one of ${kinds.join(', ')}`);
  return [entries[0][0].toLowerCase(), entries[0][1]];
}

/** A list of distinct wires, or a single one. */
export function readWireList(node: ConfigNode, register: Hamiltonian): number[] {
  const seen = new Set<number>();
  for (const item of Array.isArray(node.value) ? node.items() : [node]) {
    if (item.children) item.fail('a wire is a number or a label');
    const wire = item.locate(() => qubitOf(String(item.value), register));
    if (seen.has(wire)) item.fail(`wire ${item.value} is listed twice`);
    seen.add(wire);
  }
  return [...seen];
}

export function readObservable(node: ConfigNode, hamiltonian: Hamiltonian): Observable {
  const { value } = node;
  const { qubits } = hamiltonian;
  if (typeof value === 'string') {
    return value.trim().toLowerCase() === 'hamiltonian'
      ? hamiltonianObservable(hamiltonian)
      : pauliObservable(parseSentence(pauliSource(node), hamiltonian));
  }
  if (!node.isMap)
    node.fail(`expected hamiltonian, a Pauli sentence such as Z0 Z1, or a map with one of ${KINDS.join(', ')}`);

  const [kind, body] = kindOf(node);
  const onWires = (matrix: SparseMatrix): Observable =>
    matrixObservable(matrix, matching(body, matrix.qubits, readMatrixWires(node, hamiltonian)), qubits);
  switch (kind) {
    case 'hermitian':
      return onWires(readHermitian(body));
    case 'sparse':
      return onWires(readRows(body));
    case 'projector':
      return readProjector(body, readMatrixWires(node, hamiltonian), qubits);
    case 'hadamard': {
      const wires = readWireList(body, hamiltonian);
      return wires.length === 1 ? hadamardObservable(wires[0], qubits) : body.fail('hadamard takes one wire');
    }
    default:
      return pauliObservable(node.locate(() => hermitianSentence(readTerms(node, hamiltonian), qubits)));
  }
}

function kindOf(node: ConfigNode): [string, ConfigNode] {
  const [kind, body] = readKind(node, 'observable', KINDS, ['wires']);
  const wires = node.child('wires');
  if (wires.value !== undefined && !MATRICES.includes(kind)) {
    throw new InputError(`${kind} takes no "wires"; only ${MATRICES.join(', ')} do`, wires.keyLocation);
  }
  return [kind, body];
}

/** A part of a sum, a product or an exponential, where a number stands for a multiple of the identity. */
function readTerms(node: ConfigNode, hamiltonian: Hamiltonian): Terms {
  if (typeof node.value === 'number') return [{ re: readEntry(node)[0], im: 0, word: IDENTITY }];
  const [kind, body] = node.isMap ? kindOf(node) : ['', node];
  return node.locate(() => {
    if (kind === 'exp') return exponentialOf(hermitianSentence(readTerms(body, hamiltonian), hamiltonian.qubits));
    if (kind !== 'sum' && kind !== 'product') return termsOf(readObservable(node, hamiltonian).sentence());
    refuseDecimalCommas(body);
    const parts = itemsOf(body, `${kind} takes a list of observables and numbers`);
    return (kind === 'sum' ? sumOf : productOf)(parts.map((part) => readTerms(part, hamiltonian)));
  });
}

function itemsOf(node: ConfigNode, problem: string): readonly ConfigNode[] {
  return node.items().length > 0 ? node.items() : node.fail(problem);
}

function readEntry(node: ConfigNode): Complex {
  const { value } = node;
  const valid = Number.isFinite(value) || (Array.isArray(value) && value.length === 2 && value.every(Number.isFinite));
  return valid ? complexOf(value as number | Complex) : node.fail('expected a finite number, or [re, im]');
}

/** Without `wires`, a matrix covers the whole register. */
function readMatrixWires(node: ConfigNode, register: Hamiltonian): number[] {
  const given = node.child('wires');
  return given.value === undefined ? range(register.qubits) : readWireList(given, register);
}

function matching(node: ConfigNode, count: number, wires: number[]): number[] {
  if (wires.length === count) return wires;
  return node.fail(`this acts on ${counted(count, 'wire')}, not ${wires.length}; list exactly that many in "wires"`);
}

function checkSize(node: ConfigNode, size: number, noun: string): void {
  if (size < 2 || (size & (size - 1)) !== 0) node.fail(`on qubits there are 2, 4, 8, 16, ... ${noun}, not ${size}`);
}

function readHermitian(node: ConfigNode): SparseMatrix {
  const rows = itemsOf(node, 'hermitian takes a list of rows, such as [[1, 0], [0, -1]]');
  checkSize(node, rows.length, 'rows');
  const uneven = rows.find((row) => row.items().length !== rows.length);
  uneven?.fail(`the matrix has ${rows.length} rows, so each must be a list of ${rows.length} entries`);
  return node.locate(() => sparseOf(ComplexMatrix.fromRows(rows.map((row) => row.items().map(readEntry)))));
}

function readRows(node: ConfigNode): SparseMatrix {
  const keys = ['indptr', 'indices', 'data'];
  if (node.entries().length !== keys.length || !keys.every((key) => Array.isArray(node.child(key).value))) {
    node.fail('sparse takes the three lists indptr, indices and data');
  }
  for (const item of [...node.child('indptr').items(), ...node.child('indices').items()]) {
    if (!Number.isInteger(item.value)) item.fail('expected a whole number');
  }
  node.child('data').items().forEach(readEntry);
  checkSize(node.child('indptr'), node.child('indptr').items().length - 1, 'rows');
  return readSparse(node.as());
}

/** Bits, as text or with one entry a wire; or amplitudes, of which there are always more than wires. */
function readProjector(node: ConfigNode, wires: number[], qubits: number): Observable {
  const { value } = node;
  if (Array.isArray(value) && value.length !== wires.length) {
    checkSize(node, value.length, 'amplitudes');
    if (value.length > MAX_PROJECTOR_AMPLITUDES) {
      node.fail(`a projector takes at most ${counted(MAX_PROJECTOR_AMPLITUDES, 'amplitude')}`);
    }
    const state = node.items().map(readEntry);
    return node.locate(() => stateProjector(state, matching(node, Math.log2(state.length), wires), qubits));
  }
  const bits = Array.isArray(value) ? value.join('') : String(value);
  if (!/^[01]+$/.test(bits)) node.fail('a projector takes bits, such as "10", or a list of amplitudes');
  if (bits.length > MAX_PROJECTOR_BITS) node.fail(`a projector takes at most ${MAX_PROJECTOR_BITS} bits`);
  return basisProjector(Number.parseInt(bits, 2), matching(node, bits.length, wires), qubits);
}
