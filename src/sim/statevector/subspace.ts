// A circuit that conserves parities, as excitations do, keeps its state in an affine subspace of the offsets. Energies
// and gradients can be taken there, on fewer qubits: this is tapering, found from the circuit instead of the operator.
import { popcount32 } from '../../pauli/bits.js';
import { type PauliSentence, TermSum } from '../../pauli/sentence.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';
import type { Framed } from './frame.js';
import { isOdd, type MaskSpan, maskOfQubits, NOT, outcomes, qubitsOfMask } from './masks.js';
import { type Labelling, relabelledMove } from './moves.js';

/** Bit j of an index in the subspace stands for flip j of its basis. */
export class FlipSubspace implements Labelling {
  readonly qubits: number;
  /** A text that is equal for equal subspaces. */
  readonly key: string;
  private readonly span: MaskSpan;
  private readonly origin: number;

  constructor(support: MaskSpan, member: number) {
    this.span = support.ascending();
    this.origin = this.span.reduce(member);
    this.qubits = this.span.rank;
    this.key = [this.origin, ...this.span.basis].join();
  }

  readonly flip = (mask: number): number => AMPLITUDE_BYTES * this.span.coordinates(mask);

  readonly test = (mask: number): number =>
    (AMPLITUDE_BYTES * outcomes(this.span.basis, mask)) | Number(isOdd(mask, this.origin | NOT));

  /** A circuit that stays within the subspace, rewritten on the subspace's qubits. */
  circuit({ origin, factors, moves }: Framed): Framed {
    return {
      origin: this.flip(origin),
      factors: factors.map(({ flips, amplitudes }) => ({ flips: flips.map(this.flip), amplitudes })),
      moves: moves.map((move) => relabelledMove(move, this)),
    };
  }

  /** An operator on a register of `qubits`, without the words that lead out of the subspace. */
  operator({ terms }: PauliSentence, qubits: number): PauliSentence {
    const sum = new TermSum();
    for (const { coefficient, word } of terms) {
      const [flip, test] = [maskOfQubits(word.x, qubits), maskOfQubits(word.z, qubits)];
      if (!this.span.has(flip)) continue;
      const [x, z] = [this.flip(flip), this.test(test)];
      // A word is i^ys X^x Z^z, and the number of Ys changes by an even number.
      const negated = Boolean(z & NOT) !== Boolean((popcount32(flip & test) - popcount32(x & z)) & 2);
      const inner = { x: qubitsOfMask(x, this.qubits), z: qubitsOfMask(z & ~NOT, this.qubits) };
      sum.add(inner, negated ? -coefficient : coefficient);
    }
    return sum.sentence(this.qubits);
  }
}
