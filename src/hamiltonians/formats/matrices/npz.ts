// numpy's .npy arrays, and the ZIP archives of them that scipy.sparse.save_npz and numpy.savez write.
// Pickled objects are never loaded.
import { quote } from '../../../catalog.js';
import { InputError, locating } from '../../../errors.js';
import { hamiltonianOfMatrix } from '../../decompose.js';
import type { SparseMatrix } from '../../hamiltonian.js';
import { MAX_ENTRIES, MatrixBuilder, walkRows } from '../../sparse.js';
import type { Content, InputFile } from '../format.js';
import { zipMembers } from './zip.js';

interface NpyArray {
  /** Such as <f8. */
  readonly type: string;
  readonly shape: readonly number[];
  readonly byColumns: boolean;
  readonly body: Buffer;
}

type NumberReader = (view: DataView, at: number, littleEndian: boolean) => number;

const NUMBER_READERS: Readonly<Record<string, NumberReader>> = {
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

const PARTS_OF_COMPLEX: Readonly<Record<string, string>> = { c8: 'f4', c16: 'f8' };

export function parseNpy(name: string, bytes: Buffer): NpyArray {
  const start = bytes[6] === 1 ? 10 : 12;
  const isNpy = bytes.length >= start && bytes.toString('latin1', 0, 6) === '\x93NUMPY';
  const end = isNpy ? start + bytes.readUIntLE(8, start - 8) : 0;
  const header = bytes.toString('latin1', start, end);
  const [type, shape] = [/'descr': *'([^']*)'/, /'shape': *\(([^)]*)\)/].map((field) => field.exec(header)?.[1]);
  if (type === undefined || shape === undefined) throw new InputError(`${name} is not a numpy array`);
  const byColumns = /'fortran_order': *True/.test(header);
  return { type, shape: (shape.match(/\d+/g) ?? []).map(Number), byColumns, body: bytes.subarray(end) };
}

/** The real (0) or imaginary (1) parts of an array's numbers, in the order in which they are stored. */
function numbersOf({ type, shape, body }: NpyArray, part = 0): Float64Array {
  const complex = PARTS_OF_COMPLEX[type.slice(1)];
  const scalar = complex ?? type.slice(1);
  if (!Object.hasOwn(NUMBER_READERS, scalar))
    throw new InputError(`cannot read an array of type ${quote(type)}; save it as float64 or complex128`);
  const [width, length] = [Number(type.slice(2)), shape.reduce((a, b) => a * b, 1)];
  if (length * width !== body.length) throw new InputError('an array does not have the length that its header gives');
  if (length > 2 * MAX_ENTRIES)
    throw new InputError(`an array of ${length} numbers is past the limit of ${2 * MAX_ENTRIES}`);
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const [read, little] = [NUMBER_READERS[scalar], type[0] !== '>'];
  const numbers = new Float64Array(length);
  return part === 1 && !complex ? numbers : numbers.map((_, i) => read(view, (i + part / 2) * width, little));
}

/** Gives `put` the row, the column and the position in `data` of each entry. */
type Walk = (indices: (name: string) => Float64Array, data: NpyArray, size: number, put: Put) => void;
type Put = (row: number, column: number, at: number) => void;

/** The position of an element of an array with several axes. */
function positionIn({ shape, byColumns }: NpyArray, ...index: number[]): number {
  const step = (position: number, i: number, axis: number): number => position * shape[axis] + i;
  return byColumns ? index.reduceRight(step, 0) : index.reduce(step, 0);
}

function expectLength(name: string, actual: number, expected: number): void {
  if (actual !== expected)
    throw new InputError(`the array "${name}" has length ${actual}, where ${expected} is expected`);
}

/** Compressed rows are block rows whose blocks are 1 by 1. */
const blockRows: Walk = (indices, data, size, put) => {
  const [blocks, height = 1, width = 1] = data.shape;
  const [indptr, columns] = [indices('indptr'), indices('indices')];
  expectLength('indptr', indptr.length, size / height + 1);
  expectLength('indices', columns.length, blocks);
  walkRows(indptr, blocks, (row, block) => {
    if (data.shape.length === 1) return put(row, columns[block], block);
    for (let i = 0; i < height; i++)
      for (let j = 0; j < width; j++) put(row * height + i, columns[block] * width + j, positionIn(data, block, i, j));
  });
};

const LAYOUTS: ReadonlyMap<string, Walk> = new Map<string, Walk>([
  ['csr', blockRows],
  ['bsr', blockRows],
  ['csc', (indices, data, size, put) => blockRows(indices, data, size, (column, row, at) => put(row, column, at))],
  [
    'coo',
    (indices, data, _size, put) => {
      const [rows, columns] = [indices('row'), indices('col')];
      expectLength('row', rows.length, data.shape[0]);
      expectLength('col', columns.length, data.shape[0]);
      for (let at = 0; at < rows.length; at++) put(rows[at], columns[at], at);
    },
  ],
  [
    'dia',
    (indices, data, size, put) => {
      const offsets = indices('offsets');
      expectLength('offsets', offsets.length, data.shape[0]);
      offsets.forEach((offset, diagonal) => {
        for (let column = Math.max(0, offset); column < Math.min(data.shape[1], size, size + offset); column++)
          put(column - offset, column, positionIn(data, diagonal, column));
      });
    },
  ],
]);

const SCIPY_ARRAYS = ['format', 'shape', 'data', 'indptr', 'indices', 'row', 'col', 'offsets'];

function sparseMatrix(arrays: ReadonlyMap<string, NpyArray>): SparseMatrix {
  const array = (name: string): NpyArray => {
    const found = arrays.get(name);
    if (!found) throw new InputError(`the archive has no array "${name}"; write it with scipy.sparse.save_npz`);
    return found;
  };
  const indices = (name: string): Float64Array => numbersOf(array(name));
  const layout = array('format').body.toString('latin1').replaceAll('\0', '');
  const walk = LAYOUTS.get(layout);
  if (!walk)
    throw new InputError(`unknown sparse layout ${quote(layout)}; expected one of ${[...LAYOUTS.keys()].join(', ')}`);
  const shape = indices('shape');
  expectLength('shape', shape.length, 2);
  const builder = new MatrixBuilder(shape[0], shape[1]);
  const data = array('data');
  const [real, imaginary] = [numbersOf(data), numbersOf(data, 1)];
  walk(indices, data, shape[0], (row, column, at) => builder.add(row, column, real[at], imaginary[at]));
  return builder.build();
}

function denseMatrix(array: NpyArray): SparseMatrix {
  if (array.shape.length !== 2)
    throw new InputError(`the array has the shape (${array.shape.join(', ')}), which is not a matrix's`);
  const [size, width] = array.shape;
  const builder = new MatrixBuilder(size, width);
  const [real, imaginary] = [numbersOf(array), numbersOf(array, 1)];
  for (let at = 0; at < real.length; at++) {
    const [slow, fast] = [Math.floor(at / size), at % size];
    builder.add(array.byColumns ? fast : slow, array.byColumns ? slow : fast, real[at], imaginary[at]);
  }
  return builder.build();
}

async function matrixIn(bytes: Buffer): Promise<SparseMatrix> {
  if (bytes.toString('latin1', 0, 2) !== 'PK') return denseMatrix(parseNpy('the file', bytes));
  const members = await zipMembers(bytes);
  if (members.has('[Content_Types].xml') || members.has('mimetype'))
    throw new InputError('this is a workbook or a document; save its table as CSV');
  const arrays = new Map<string, NpyArray>();
  for (const [member, unpack] of members) {
    const name = member.replace(/\.npy$/, '');
    if (members.size === 1 || SCIPY_ARRAYS.includes(name))
      arrays.set(name, parseNpy(`the member ${quote(member)}`, await unpack()));
  }
  return members.size === 1 ? denseMatrix([...arrays.values()][0]) : sparseMatrix(arrays);
}

export async function read({ bytes, source }: InputFile): Promise<Content> {
  const matrix = await locating(
    () => ({ file: source.locate(0).file }),
    () => matrixIn(bytes),
  );
  return { kind: 'qubits', hamiltonian: hamiltonianOfMatrix(matrix) };
}
