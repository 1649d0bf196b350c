import { type Complex, cis, complexProduct } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { bit } from '../../pauli/bits.js';
import type { PauliSentence, PauliTerm } from '../../pauli/sentence.js';
import { wordOf } from '../../pauli/word.js';
import { CliffordFrame } from '../circuit/clifford-frame.js';
import type { EntangledStart } from '../circuit/initial-state.js';
import { type Amplitude, AmplitudeTable } from './amplitude-table.js';

/** A part of a Bloch vector this small is rounding. */
const ROUNDING = 1e-14;

/** An initial state in the basis in which each qubit along X or Y begins as 0, so that it has few amplitudes. */
export class BasisFrame {
  /** The qubits along no axis, with their two amplitudes. Each doubles the state's amplitudes. */
  readonly tilted: { readonly qubit: number; readonly zero: number; readonly one: Complex }[] = [];
  /** The other qubits that begin as 1. */
  ones = 0n;
  private readonly frame = new CliffordFrame();

  constructor(private readonly initial: EntangledStart) {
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

  /** The state's amplitudes, of which the first is real. Undefined if there are more than `maxCount`. */
  amplitudes(maxCount: number): Amplitude[] | undefined {
    if (2 ** this.tilted.length > maxCount) return undefined;
    let all: Amplitude[] = [{ ones: this.ones, amplitude: [1, 0] }];
    for (const { qubit, zero, one } of this.tilted) {
      all = all.flatMap(({ ones, amplitude }) => [
        { ones, amplitude: complexProduct(amplitude, [zero, 0]) },
        { ones: ones | bit(qubit), amplitude: complexProduct(amplitude, one) },
      ]);
    }
    const words = this.initial.preparation.flatMap(({ terms, angle }) =>
      terms.map(({ word, coefficient }) => this.frame.conjugate({ word, coefficient: coefficient * angle.constant })),
    );
    const state = new AmplitudeTable(this.initial.state.qubits, all);
    for (const run of runsOfSameFlips(words)) {
      state.rotate(run);
      if (state.count > 2 * maxCount) return undefined;
    }
    if (state.count > maxCount) return undefined;
    all = state.amplitudes();
    const phase = cis(-Math.atan2(all[0].amplitude[1], all[0].amplitude[0]));
    return all.map(({ ones, amplitude }) => ({ ones, amplitude: complexProduct(amplitude, phase) }));
  }
}

function runsOfSameFlips(terms: readonly PauliTerm[]): PauliTerm[][] {
  const runs: PauliTerm[][] = [];
  for (const [at, term] of terms.entries()) {
    if (term.word.x === terms[at - 1]?.word.x) runs[runs.length - 1].push(term);
    else runs.push([term]);
  }
  return runs;
}
