// The Matrix Market exchange format of NIST, as scipy.io.mmwrite and others write it. Indices count from 1.
import { quote } from '../../../catalog.js';
import { parseFortranNumber } from '../../../chemistry/fortran-number.js';
import { locating } from '../../../errors.js';
import { counted } from '../../../text/format.js';
import { failAt, linesOf, type Source } from '../../../text/source.js';
import { hamiltonianOfMatrix, matrixOfSentence } from '../../decompose.js';
import type { Hamiltonian, SparseMatrix } from '../../hamiltonian.js';
import { MatrixBuilder } from '../../sparse.js';
import type { Content, InputFile } from '../format.js';

const BANNER =
  /^%+\s*MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|float|integer|unsigned-integer|complex|pattern)\s+(general|symmetric|hermitian|skew-symmetric)$/i;

/** How many numbers make a value. */
const VALUE_WIDTH: Readonly<Record<string, number>> = { pattern: 0, complex: 2 };

/** What the real and imaginary parts are multiplied by in the triangle that is left out. */
const MIRROR: Readonly<Record<string, readonly [number, number]>> = {
  symmetric: [1, 1],
  hermitian: [1, -1],
  'skew-symmetric': [-1, -1],
};

/** One triangle of this many entries fits in a file that can be read again. */
const MAX_WRITTEN_ENTRIES = 8_000_000;

const numberOf = (text: string): number => parseFortranNumber(text) ?? Number.NaN;

/** An array file lists columns from top to bottom, leaving out what its symmetry gives. */
function* arrayPlaces(size: number, symmetry: string): Generator<number[]> {
  for (let column = 1; column <= size; column++) {
    const top = symmetry === 'general' ? 1 : column + Number(symmetry === 'skew-symmetric');
    for (let row = top; row <= size; row++) yield [row, column];
  }
}

function arrayLength(size: number, symmetry: string): number {
  if (symmetry === 'general') return size * size;
  return (size * (symmetry === 'skew-symmetric' ? size - 1 : size + 1)) / 2;
}

function matrixIn(source: Source): SparseMatrix {
  const lines = linesOf(source.text);
  let offset = 0;
  const fail = (problem: string): never => failAt(source, offset, problem);
  const nextNumbers = (count: number, meaning: string): number[] | undefined => {
    for (let next = lines.next(); !next.done; next = lines.next()) {
      const { line } = next.value;
      if (line.startsWith('%')) continue;
      offset = next.value.offset;
      const numbers = line.split(/\s+/).map(numberOf);
      return numbers.length === count && !numbers.some(Number.isNaN)
        ? numbers
        : fail(`expected ${meaning}, but found ${quote(line)}`);
    }
    return undefined;
  };

  const banner =
    BANNER.exec(lines.next().value?.line ?? '') ??
    fail('expected a first line such as %%MatrixMarket matrix coordinate real general');
  const [layout, field, symmetry] = banner.slice(1).map((word) => word.toLowerCase());
  const sparse = layout === 'coordinate';
  const sizes = sparse ? 'the numbers of rows, columns and entries' : 'the numbers of rows and columns';
  const [size, width, promised = arrayLength(size, symmetry)] =
    nextNumbers(sparse ? 3 : 2, sizes) ?? fail(`the file ends before ${sizes}`);
  const here = () => source.locate(offset);
  const builder = locating(here, () => new MatrixBuilder(size, width, 1));
  const sizeLine = offset;

  const numbersInValue = VALUE_WIDTH[field] ?? 1;
  const meaning = `${sparse ? 'a row, a column and ' : ''}${['no value', 'a value', 'a real and an imaginary part'][numbersInValue]}`;
  const places = arrayPlaces(size, symmetry);
  const mirror = MIRROR[symmetry];
  let [count, triangle] = [0, 0];
  locating(here, () => {
    for (;;) {
      const numbers = nextNumbers(numbersInValue + (sparse ? 2 : 0), meaning);
      if (!numbers) return;
      if (++count > promised)
        fail(`there are more than the ${counted(promised, 'entry', 'entries')} that the header gives`);
      const [row, column, re = 1, im = 0] = sparse ? numbers : [...places.next().value, ...numbers];
      builder.add(row - 1, column - 1, re, im);
      if (!mirror || row === column) continue;
      triangle ||= Math.sign(row - column);
      if (triangle !== Math.sign(row - column))
        fail(`a ${symmetry} file holds one triangle, but this has both; call it general`);
      builder.add(column - 1, row - 1, mirror[0] * re, mirror[1] * im);
    }
  });
  if (count !== promised)
    fail(`the file ends after ${counted(count, 'entry', 'entries')} of ${promised}; is it cut short?`);
  offset = sizeLine;
  return locating(here, () => builder.build());
}

export function read({ source }: InputFile): Content {
  return { kind: 'qubits', hamiltonian: hamiltonianOfMatrix(matrixIn(source)) };
}

/** The lower triangle. */
export function write(hamiltonian: Hamiltonian): string {
  const { qubits, indptr, indices, real, imaginary } =
    hamiltonian.matrix ?? matrixOfSentence(hamiltonian.sentence(), MAX_WRITTEN_ENTRIES);
  const size = 2 ** qubits;
  const lines: string[] = [];
  for (let row = 0; row < size; row++) {
    for (let at = indptr[row]; at < indptr[row + 1] && indices[at] <= row; at++)
      lines.push(`${row + 1} ${indices[at] + 1} ${real[at]}${imaginary ? ` ${imaginary[at]}` : ''}\n`);
  }
  const banner = `%%MatrixMarket matrix coordinate ${imaginary ? 'complex hermitian' : 'real symmetric'}`;
  return `${banner}\n% Qubit 0 is the most significant bit of an index.\n${size} ${size} ${lines.length}\n${lines.join('')}`;
}
