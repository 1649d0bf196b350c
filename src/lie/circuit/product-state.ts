import type { Complex } from '../../linalg/complex-matrix.js';
import { bit } from '../../pauli/bits.js';
import type { PauliLetter, PauliWord } from '../../pauli/word.js';

const SLOTS = { I: 0, X: 1, Z: 2, Y: 3 } as const;

/** The slots that a rotation about each axis turns, the first towards the second. */
const PLANES = { I: [0, 0], X: [3, 2], Y: [2, 1], Z: [1, 3] } as const;

const ROUNDING = 1e-15;

/** A product of pure one-qubit states, as their Bloch vectors. It begins as all zeros. */
export class ProductState {
  /** The expectations of I, X, Z and Y on each qubit in turn, as `WordTable.productOver` takes them. */
  readonly factors: Float64Array;

  constructor(readonly qubits: number) {
    this.factors = new Float64Array(4 * qubits).map((_, slot) => Number(slot % 2 === 0));
  }

  prepare(qubit: number, [[a, b], [c, d]]: readonly Complex[]): void {
    this.factors.set([2 * (a * c + b * d), a * a + b * b - c * c - d * d, 2 * (a * d - b * c)], 4 * qubit + 1);
  }

  /** Applies exp(-i angle/2 letter). Quarter turns leave exact zeros, so that stabilizer states stay recognisable. */
  rotate(qubit: number, letter: PauliLetter, angle: number): void {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map((value) => (Math.abs(value) < ROUNDING ? 0 : value));
    const [first, second] = PLANES[letter].map((slot) => 4 * qubit + slot);
    const [u, v] = [this.factors[first], this.factors[second]];
    this.factors[first] = cos * u - sin * v;
    this.factors[second] = sin * u + cos * v;
  }

  expectation(qubit: number, letter: PauliLetter): number {
    return this.factors[4 * qubit + SLOTS[letter]];
  }

  /** The word of which every qubit is an eigenstate, if there is one. */
  get axes(): PauliWord | undefined {
    let [x, z] = [0n, 0n];
    for (let qubit = 0; qubit < this.qubits; qubit++) {
      const letters = (['X', 'Y', 'Z'] as const).filter((letter) => this.expectation(qubit, letter) !== 0);
      if (letters.length > 1) return undefined;
      if (letters[0] !== 'Z') x |= bit(qubit);
      if (letters[0] !== 'X') z |= bit(qubit);
    }
    return { x, z };
  }
}
