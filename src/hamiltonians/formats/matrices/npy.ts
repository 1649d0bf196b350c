// numpy's .npy format for one array. Pickled objects are never loaded.
import { quote } from '../../../catalog.js';
import { InputError } from '../../../errors.js';
import { MAX_ENTRIES } from '../../sparse.js';

export interface NpyArray {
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

/** `name` is what a message calls the bytes. */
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
export function numbersOf({ type, shape, body }: NpyArray, part = 0): Float64Array {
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

/** The position of an element of an array with several axes. */
export function positionIn({ shape, byColumns }: NpyArray, ...index: number[]): number {
  const step = (position: number, i: number, axis: number): number => position * shape[axis] + i;
  return byColumns ? index.reduceRight(step, 0) : index.reduce(step, 0);
}

/** Version 1.0 of the format: a header that is padded to a multiple of 64 bytes, and then the doubles row by row. */
export function writeNpy(shape: readonly number[], numbers: readonly number[]): Buffer {
  const fields = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(', ')},), }`;
  const start = 64 * Math.ceil((fields.length + 11) / 64);
  const bytes = Buffer.alloc(start + 8 * numbers.length);
  bytes.write(`\x93NUMPY\x01\x00..${fields.padEnd(start - 11)}\n`, 'latin1');
  bytes.writeUInt16LE(start - 10, 8);
  for (const [k, number] of numbers.entries()) bytes.writeDoubleLE(number, start + 8 * k);
  return bytes;
}
