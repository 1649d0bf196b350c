import { unknownName } from '../../catalog.js';
import { InputError, type Warn } from '../../errors.js';
import { checkRegisterSize } from '../../estimation/measurements/build-observable.js';
import { sparseMatrixOf } from '../../estimation/measurements/observable.js';
import type { ObservableSpec, WireSpecs } from '../../estimation/measurements/spec.js';
import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import { type Complex, ComplexMatrix, complexOf } from '../../linalg/complex-matrix.js';
import type { ConfigNode } from '../node.js';
import { pauliSource, refuseDecimalCommas } from './pauli-text.js';
import { readSparse } from './sparse.js';

const MATRICES = ['hermitian', 'projector', 'sparse'];
const KINDS = [...MATRICES, 'hadamard', 'sum', 'product', 'exp'];

/** The one key of a map that is among `kinds`, in lower case, with its value. Only `extras` may stand beside it. */
export function readKind<Kind extends string>(
  node: ConfigNode,
  noun: string,
  kinds: readonly Kind[],
  extras: readonly string[] = [],
): [Kind, ConfigNode] {
  const entries = node.entries().filter(([key]) => !extras.includes(key));
  const found = entries.map(([key, body]): [Kind, ConfigNode] => {
    const kind = kinds.find((each) => each === key.toLowerCase());
    if (kind) return [kind, body];
    throw new InputError(unknownName(noun, key, kinds, extras), body.keyLocation);
  });
  return found.length === 1 ? found[0] : node.fail(`each ${noun} is a map with exactly one of ${kinds.join(', ')}`);
}

/** A list of wires, or a single one. */
export function readWires(node: ConfigNode): WireSpecs {
  return (Array.isArray(node.value) ? node.items() : [node]).map((item) =>
    item.children ? item.fail('a wire is a number or a label') : item.holding(String(item.value)),
  );
}

export function readObservable(node: ConfigNode, warn: Warn): ObservableSpec {
  if (typeof node.value === 'string') return node.holding({ kind: 'text', source: pauliSource(node, warn) });
  if (!node.isMap)
    node.fail(`expected hamiltonian, a Pauli sentence such as Z0 Z1, or a map with one of ${KINDS.join(', ')}`);
  const [kind, body] = readKind(node, 'observable', KINDS, ['wires']);
  const given = node.child('wires');
  if (given.value !== undefined && !MATRICES.includes(kind))
    throw new InputError(`${kind} takes no "wires"; only ${MATRICES.join(', ')} do`, given.keyLocation);
  return node.holding(readBody(kind, body, warn, given.value === undefined ? undefined : readWires(given)));
}

function readBody(kind: string, body: ConfigNode, warn: Warn, wires?: WireSpecs): ObservableSpec['value'] {
  switch (kind) {
    case 'hermitian':
      return { kind: 'matrix', matrix: body.holding(readHermitian(body)), wires };
    case 'sparse':
      return { kind: 'matrix', matrix: body.holding(readRows(body)), wires };
    case 'projector':
      return { kind, state: body.holding(readProjectorState(body)), wires };
    case 'hadamard': {
      const wires = readWires(body);
      return wires.length === 1 ? { kind, wires } : body.fail('hadamard takes one wire');
    }
    case 'sum':
    case 'product':
      refuseDecimalCommas(body);
      return {
        kind,
        parts: itemsOf(body, `${kind} takes a list of observables and numbers`).map((part) => readPart(part, warn)),
      };
    default:
      return { kind: 'exp', exponent: readPart(body, warn) };
  }
}

/** A part of a sum, a product or an exponential, where a number stands for a multiple of the identity. */
function readPart(node: ConfigNode, warn: Warn): ObservableSpec {
  return typeof node.value === 'number'
    ? node.holding({ kind: 'number', number: readEntry(node)[0] })
    : readObservable(node, warn);
}

function itemsOf(node: ConfigNode, problem: string): readonly ConfigNode[] {
  return node.items().length > 0 ? node.items() : node.fail(problem);
}

function readEntry(node: ConfigNode): Complex {
  const { value } = node;
  const valid = Number.isFinite(value) || (Array.isArray(value) && value.length === 2 && value.every(Number.isFinite));
  return valid ? complexOf(value as number | Complex) : node.fail('expected a finite number, or [re, im]');
}

function readHermitian(node: ConfigNode): SparseMatrix {
  const rows = itemsOf(node, 'hermitian takes a list of rows, such as [[1, 0], [0, -1]]');
  checkRegisterSize(node.located, rows.length, 'rows');
  const uneven = rows.find((row) => row.items().length !== rows.length);
  uneven?.fail(`the matrix has ${rows.length} rows, so each must be a list of ${rows.length} entries`);
  return node.locate(() => sparseMatrixOf(ComplexMatrix.fromRows(rows.map((row) => row.items().map(readEntry)))));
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
  checkRegisterSize(node.child('indptr').located, node.child('indptr').items().length - 1, 'rows');
  return readSparse(node.as());
}

/** Bits as text, or a list of bits or of amplitudes. */
function readProjectorState(node: ConfigNode): string | Complex[] {
  if (!Array.isArray(node.value)) return String(node.value);
  return node.items().map((item) => (/^[01]$/.test(String(item.value)) ? [Number(item.value), 0] : readEntry(item)));
}
