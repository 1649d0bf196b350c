import { type Complex, cis, complexProduct } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { bit, parityOf, popcount } from '../../pauli/bits.js';
import { type PauliSentence, type PauliTerm, POWERS_OF_I } from '../../pauli/sentence.js';
import { wordOf } from '../../pauli/word.js';
import { CliffordFrame } from '../circuit/clifford-frame.js';
import type { InitialState } from '../circuit/initial-state.js';

/** An amplitude, or a part of a Bloch vector, this small is rounding. */
const ROUNDING = 1e-14;

export interface Amplitude {
  /** The qubits that are 1 in the basis state. */
  readonly ones: bigint;
  readonly amplitude: Complex;
}

/** An initial state in the basis in which each qubit along X or Y begins as 0, so that it has few amplitudes. */
export class BasisFrame {
  /** The qubits along no axis, with their two amplitudes. Each doubles the state's amplitudes. */
  readonly tilted: { readonly qubit: number; readonly zero: number; readonly one: Complex }[] = [];
  /** The other qubits that begin as 1. */
  ones = 0n;
  private readonly frame = new CliffordFrame();

  constructor(private readonly initial: InitialState) {
    const { state } = initial;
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

  /** The state's amplitudes, of which the first is real. Undefined if there are more than `most`. */
  amplitudes(most: number): Amplitude[] | undefined {
    if (2 ** this.tilted.length > most) return undefined;
    let all: Amplitude[] = [{ ones: this.ones, amplitude: [1, 0] }];
    for (const { qubit, zero, one } of this.tilted) {
      all = all.flatMap(({ ones, amplitude }) => [
        { ones, amplitude: complexProduct(amplitude, [zero, 0]) },
        { ones: ones | bit(qubit), amplitude: complexProduct(amplitude, one) },
      ]);
    }
    for (const { terms, angle } of this.initial.preparation) {
      for (const term of terms) all = rotated(all, this.frame.conjugate(term), angle.constant);
      if (all.length > 2 * most) return undefined;
    }
    const phase = cis(-Math.atan2(all[0].amplitude[1], all[0].amplitude[0]));
    return all.length > most
      ? undefined
      : all.map(({ ones, amplitude }) => ({ ones, amplitude: complexProduct(amplitude, phase) }));
  }
}

/** The state after exp(-i angle/2 term). */
function rotated(state: readonly Amplitude[], { word, coefficient }: PauliTerm, angle: number): Amplitude[] {
  const [cos, sin] = cis((coefficient * angle) / 2);
  const sums = new Map<string, Amplitude>();
  const add = (ones: bigint, [re, im]: Complex): void => {
    const [a, b] = sums.get(ones.toString(32))?.amplitude ?? [0, 0];
    sums.set(ones.toString(32), { ones, amplitude: [a + re, b + im] });
  };
  for (const { ones, amplitude } of state) {
    const [re, im] = POWERS_OF_I[(3 + popcount(word.x & word.z) + 2 * parityOf(ones & word.z)) % 4];
    add(ones, complexProduct(amplitude, [cos, 0]));
    add(ones ^ word.x, complexProduct(amplitude, [sin * re, sin * im]));
  }
  return [...sums.values()].filter(({ amplitude }) => Math.hypot(...amplitude) > ROUNDING);
}
