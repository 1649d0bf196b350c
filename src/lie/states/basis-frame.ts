import { type Complex, complexProduct } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { bit } from '../../pauli/bits.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { wordOf } from '../../pauli/word.js';
import { CliffordFrame } from '../circuit/clifford-frame.js';
import type { ProductState } from '../circuit/product-state.js';

/** A part of a Bloch vector this small is rounding. */
const ROUNDING = 1e-14;

/** A product state in the basis in which each qubit along X or Y is 0, so that it has as few amplitudes as can be. */
export class BasisFrame {
  /** The qubits along no axis, with their two amplitudes. Each doubles the state's amplitudes. */
  readonly tilted: { readonly qubit: number; readonly zero: number; readonly one: Complex }[] = [];
  private ones = 0n;
  private readonly frame = new CliffordFrame();

  constructor(state: ProductState) {
    for (const qubit of range(state.qubits)) {
      const [x, y, z] = (['X', 'Y', 'Z'] as const).map((letter) => state.expectation(qubit, letter));
      if ([x, y, z].filter((part) => Math.abs(part) > ROUNDING).length > 1) {
        const [polar, azimuth] = [Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x)];
        const size = Math.sin(polar / 2);
        this.tilted.push({
          qubit,
          zero: Math.cos(polar / 2),
          one: [size * Math.cos(azimuth), size * Math.sin(azimuth)],
        });
      } else if (Math.abs(x) > ROUNDING) this.frame.append(wordOf('Y', [qubit]), Math.sign(x));
      else if (Math.abs(y) > ROUNDING) this.frame.append(wordOf('X', [qubit]), -Math.sign(y));
      else if (z < 0) this.ones |= bit(qubit);
    }
  }

  /** An operator in this basis. */
  of({ qubits, terms }: PauliSentence): PauliSentence {
    return { qubits, terms: terms.map((term) => this.frame.conjugate(term)) };
  }

  amplitudes(): { readonly ones: bigint; readonly amplitude: Complex }[] {
    return this.tilted.reduce(
      (all, { qubit, zero, one }) =>
        all.flatMap(({ ones, amplitude }) => [
          { ones, amplitude: complexProduct(amplitude, [zero, 0]) },
          { ones: ones | bit(qubit), amplitude: complexProduct(amplitude, one) },
        ]),
      [{ ones: this.ones, amplitude: [1, 0] as Complex }],
    );
  }
}
