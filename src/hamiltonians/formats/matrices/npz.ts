// A matrix from one of numpy's arrays, or from the ZIP archives of them that scipy.sparse.save_npz and numpy.savez write.
import { quote } from '../../../catalog.js';
import { InputError, locating } from '../../../errors.js';
import { hamiltonianOfMatrix } from '../../decompose.js';
import type { SparseMatrix } from '../../hamiltonian.js';
import { MatrixBuilder, walkRows } from '../../sparse.js';
import type { Content, InputFile } from '../format.js';
import { type NpyArray, numbersOf, parseNpy, positionIn } from './npy.js';
import { zipMembers } from './zip.js';

/** Gives `put` the row, the column and the position in `data` of each entry. */
type Walk = (indices: (name: string) => Float64Array, data: NpyArray, size: number, put: Put) => void;
type Put = (row: number, column: number, at: number) => void;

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
