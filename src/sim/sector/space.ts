import type { Spin } from '../../hamiltonians/hamiltonian.js';
import { parity32, popcount32 } from '../../pauli/bits.js';
import { allStrings, Strings } from './strings.js';

/** A set of orbitals of each spin: a determinant, or the modes that something flips or reads. */
export type SpinMasks = Readonly<Record<Spin, number>>;

/** The determinants of one block are every one of its alpha strings (rows) with every beta string (columns). */
export interface DeterminantBlock {
  readonly offset: number;
  readonly rows: number;
  readonly columns: number;
  readonly stride: number;
}

/**
 * The length of a row with its padding. Rows hold whole SIMD vectors, of floats too. Long ones hold whole cache lines, so that two
 * threads never write to the same.
 */
function strideOf(columns: number): number {
  const unit = columns > 64 ? 8 : 4;
  return unit * Math.ceil(columns / unit);
}

function mirrored(string: number, orbitals: number): number {
  let image = 0;
  for (let orbital = 0; orbital < orbitals; orbital++) image = (image << 1) | ((string >> orbital) & 1);
  return image;
}

/**
 * The determinants that have the electron counts of `member`, and its parity on each of the `symmetries`. Amplitudes
 * form a block-diagonal matrix, with a block for each irrep of the alpha strings, and zeros as padding. A determinant
 * creates its alpha electrons before its beta ones.
 */
export class Space {
  readonly alpha: Strings;
  readonly beta: Strings;
  readonly blocks: readonly DeterminantBlock[];
  /** Where the row of each alpha string begins: past 2^31 in a space that is only sized up to be refused. */
  readonly rowOffsets: Float64Array;
  readonly dimension: number;
  /** The length of a vector, padding included. */
  readonly size: number;

  constructor(
    readonly orbitals: number,
    readonly member: SpinMasks,
    readonly symmetries: readonly SpinMasks[],
  ) {
    const [rows, columns] = [this.stringsByIrrep('alpha'), this.stringsByIrrep('beta')];
    const irreps = [...rows.keys()].filter((irrep) => columns.has(irrep));
    const [alpha, beta] = [rows, columns].map((byIrrep) => irreps.map((irrep) => byIrrep.get(irrep) ?? []));
    this.alpha = new Strings(orbitals, popcount32(member.alpha), alpha);
    this.beta = new Strings(orbitals, popcount32(member.beta), beta);

    let size = 0;
    this.blocks = irreps.map((_, at) => {
      const stride = strideOf(beta[at].length);
      const block = { offset: size, rows: alpha[at].length, columns: beta[at].length, stride };
      size += 8 * Math.ceil((block.rows * stride) / 8);
      return block;
    });
    this.size = size;
    this.rowOffsets = Float64Array.from(
      this.alpha.blockOf,
      (block, row) => this.blocks[block].offset + this.blocks[block].stride * this.alpha.places[row],
    );
    this.dimension = this.blocks.reduce((sum, { rows, columns }) => sum + rows * columns, 0);
  }

  /** Which symmetries change when these orbitals of one spin are flipped. Flips of both spins must agree in it. */
  irrepOf(spin: Spin, flips: number): string {
    const { symmetries } = this;
    let irrep = '';
    for (let k = 0; k < symmetries.length; k++) irrep += parity32(symmetries[k][spin] & flips) ? '1' : '0';
    return irrep;
  }

  /** Where a determinant's amplitude lies, or -1 if it is outside the space. */
  offsetOf(alpha: number, beta: number): number {
    if (popcount32(alpha) !== this.alpha.filled || popcount32(beta) !== this.beta.filled) return -1;
    const [row, column] = [this.alpha.indexOf(alpha), this.beta.indexOf(beta)];
    if (row < 0 || column < 0 || this.alpha.blockOf[row] !== this.beta.blockOf[column]) return -1;
    return this.rowOffsets[row] + this.beta.places[column];
  }

  /** Visits the determinants in the order of their offsets, with the indices of their two strings. */
  forEach(visit: (offset: number, row: number, column: number) => void): void {
    const { alpha, beta } = this;
    for (let row = 0; row < alpha.all.length; row++) {
      const [first, end] = [beta.starts[alpha.blockOf[row]], beta.starts[alpha.blockOf[row] + 1]];
      const start = this.rowOffsets[row] - first;
      for (let column = first; column < end; column++) visit(start + column, row, column);
    }
  }

  /** A copy of a vector, with only the entries of determinants. */
  withoutPadding(padded: Float64Array): Float64Array {
    const values = new Float64Array(this.dimension);
    let at = 0;
    for (const { offset, rows, columns, stride } of this.blocks) {
      for (let start = offset; start < offset + rows * stride; start += stride, at += columns)
        values.set(padded.subarray(start, start + columns), at);
    }
    return values;
  }

  /** The offsets of all determinants, ascending. */
  offsets(): Uint32Array {
    const offsets = new Uint32Array(this.dimension);
    let count = 0;
    this.forEach((offset) => {
      offsets[count++] = offset;
    });
    return offsets;
  }

  /**
   * The lowest orbital varies slowest, since those that tell tiles apart are mostly low. Tiles that alternate row by
   * row gain nothing from threads, as each core prefetches the other's rows.
   */
  private stringsByIrrep(spin: Spin): Map<string, number[]> {
    const byIrrep = new Map<string, number[]>();
    for (const ascending of allStrings(this.orbitals, popcount32(this.member[spin]))) {
      const string = mirrored(ascending, this.orbitals);
      const irrep = this.irrepOf(spin, string ^ this.member[spin]);
      const alike = byIrrep.get(irrep);
      if (alike) alike.push(string);
      else byIrrep.set(irrep, [string]);
    }
    return byIrrep;
  }
}
