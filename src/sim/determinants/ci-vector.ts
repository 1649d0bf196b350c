// A state of electrons as amplitudes of determinants, which mean the same under every mapping and tapering.
import { Matrix } from '../../chemistry/matrix.js';
import type { Encoding } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { bit, lowestPosition32, popcount32 } from '../../pauli/bits.js';
import { Space, type SpinMasks } from '../sector/space.js';
import { allStrings, Strings } from '../sector/strings.js';
import { Translator } from '../sector/translator.js';

/** Real amplitudes with fixed alpha and beta counts. Block k has the alpha strings of block k as rows, and its beta strings as columns. */
export interface CiVector {
  readonly orbitals: number;
  readonly alpha: Strings;
  readonly beta: Strings;
  readonly blocks: readonly Matrix[];
}

export interface ComplexCiVector {
  readonly real: CiVector;
  readonly imaginary?: CiVector;
}

/** A vector for each pair of alpha and beta counts that the state has a part in. */
export type CiState = readonly ComplexCiVector[];

/** The real and imaginary parts of all sectors. The real part of an expectation of a real operator is a sum over them. */
export const realVectorsOf = (state: CiState): CiVector[] =>
  state.flatMap(({ real, imaginary }) => (imaginary ? [real, imaginary] : [real]));

/** A view of amplitudes that are in the order of `Space.forEach`, with no padding. */
export function ciVectorOf(space: Space, amplitudes: Float64Array = new Float64Array(space.dimension)): CiVector {
  let end = 0;
  const blocks = space.blocks.map(({ rows, columns }) => {
    end += rows * columns;
    return new Matrix(rows, columns, amplitudes.subarray(end - rows * columns, end));
  });
  return { orbitals: space.orbitals, alpha: space.alpha, beta: space.beta, blocks };
}

/** The same amplitudes with the spins exchanged, so that what is written for alpha electrons serves the beta ones. */
export function spinFlipped({ orbitals, alpha, beta, blocks }: CiVector): CiVector {
  return { orbitals, alpha: beta, beta: alpha, blocks: blocks.map((block) => block.transposed()) };
}

/** The amplitudes of one alpha string with each beta string of its block, as a view. */
const rowOf = ({ alpha, blocks }: CiVector, row: number): Float64Array =>
  blocks[alpha.blockOf[row]].row(alpha.places[row]);

export function forEachDeterminant(
  vector: CiVector,
  visit: (amplitude: number, alpha: number, beta: number) => void,
): void {
  const { alpha, beta } = vector;
  for (let row = 0; row < alpha.all.length; row++) {
    const [amplitudes, first] = [rowOf(vector, row), beta.starts[alpha.blockOf[row]]];
    for (let k = 0; k < amplitudes.length; k++) visit(amplitudes[k], alpha.all[row], beta.all[first + k]);
  }
}

function setAmplitude(vector: CiVector, alpha: number, beta: number, amplitude: number): void {
  rowOf(vector, vector.alpha.indexOf(alpha))[vector.beta.places[vector.beta.indexOf(beta)]] = amplitude;
}

/** The vector as one block of all strings, in an order that depends on the electron counts alone. */
export function unblocked(vector: CiVector): CiVector {
  const { orbitals } = vector;
  const [alpha, beta] = [vector.alpha, vector.beta].map(
    ({ filled }) => new Strings(orbitals, filled, [[...allStrings(orbitals, filled)]]),
  );
  const whole = { orbitals, alpha, beta, blocks: [new Matrix(alpha.all.length, beta.all.length)] };
  forEachDeterminant(vector, (amplitude, a, b) => setAmplitude(whole, a, b, amplitude));
  return whole;
}

/** An amplitude this small is what rounding leaves of a zero, and opens no sector of its own. */
const ROUNDING = 1e-14;

/** From the amplitudes of all basis states of the encoding's qubits, with real and imaginary parts interleaved. */
export function ciStateOf(amplitudes: Float64Array, encoding: Encoding): CiState {
  const { orbitals, qubits, decode } = encoding;
  const translator = new Translator(encoding);
  const symmetries = translator.taperedSymmetries().map((modes) => translator.split(modes));
  const sectors = new Map<number, { space: Space; real: CiVector; imaginary?: CiVector }>();

  function sectorOf(member: SpinMasks) {
    const key = popcount32(member.alpha) * (orbitals + 1) + popcount32(member.beta);
    let sector = sectors.get(key);
    if (!sector) {
      const space = new Space(orbitals, member, symmetries);
      sector = { space, real: ciVectorOf(space) };
      sectors.set(key, sector);
    }
    return sector;
  }

  // Counting up flips the last k + 1 qubits, and with them a fixed set of modes.
  const carries = range(qubits).map((k) => translator.split(decode(bit(qubits) - bit(qubits - 1 - k)) ^ decode(0n)));
  let { alpha, beta } = translator.split(decode(0n));
  for (let index = 0; index < 2 ** qubits; index++) {
    if (index > 0) {
      alpha ^= carries[lowestPosition32(index)].alpha;
      beta ^= carries[lowestPosition32(index)].beta;
    }
    const re = amplitudes[2 * index];
    const im = amplitudes[2 * index + 1];
    if (Math.abs(re) + Math.abs(im) <= ROUNDING) continue;
    const sector = sectorOf({ alpha, beta });
    const sign = translator.sign(alpha, beta);
    setAmplitude(sector.real, alpha, beta, sign * re);
    if (Math.abs(im) <= ROUNDING) continue;
    sector.imaginary ??= ciVectorOf(sector.space);
    setAmplitude(sector.imaginary, alpha, beta, sign * im);
  }
  return [...sectors.values()];
}
