// X, CNOT and SWAP only rename amplitudes. So they are not applied: they change how the other moves find theirs.
import type { Preparation, Step } from '../../circuits/steps.js';
import type { Complex } from '../../linalg/complex-matrix.js';
import { lowestBit32 } from '../../pauli/bits.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';
import { withCanonicalGates } from './canonical.js';
import { combine, isOdd, MaskSpan, NOT, unitMasks } from './masks.js';
import { type Exchange, exchange, type Labelling, type Move, relabelledMove } from './moves.js';
import { masksOfTargets, movesOf } from './translate.js';

/** A state of some qubits that the register starts with. */
export interface StateFactor {
  readonly flips: readonly number[];
  readonly amplitudes: readonly Complex[];
}

/**
 * Moves that leave the amplitudes in their natural order, and the offset at which the all-zero state lies before them.
 */
export interface Framed {
  readonly origin: number;
  readonly factors: readonly StateFactor[];
  readonly moves: readonly Move[];
}

/** On fewer qubits, a dense gate takes less time to apply a few times than to factor. */
const MIN_CANONICAL_QUBITS = 16;

/** Where each bit of the index lies in memory at one moment of a circuit. It is traced back from the circuit's end. */
class Frame implements Labelling {
  private readonly flips: number[];
  private readonly tests: number[];

  constructor(qubits: number) {
    this.flips = unitMasks(qubits);
    this.tests = unitMasks(qubits);
  }

  get origin(): number {
    return this.tests.reduce((offset, test, bit) => (test & NOT ? offset ^ this.flips[bit] : offset), 0);
  }

  readonly flip = (mask: number): number => combine(this.flips, mask >> 4);

  readonly test = (mask: number): number => combine(this.tests, mask >> 4) ^ (mask & NOT);

  /** Goes back over an exchange that has at most one condition. */
  absorb({ flips: [flip], conditions: [condition = 0] }: Exchange): void {
    const [placedFlip, trigger] = [this.flip(flip), this.test(condition) ^ NOT];
    for (let bit = 0; bit < this.flips.length; bit++) {
      if (flip & (AMPLITUDE_BYTES << bit)) this.tests[bit] ^= trigger;
      if (condition & (AMPLITUDE_BYTES << bit)) this.flips[bit] ^= placedFlip;
    }
  }

  /** At most one exchange a qubit, and one more, that take a vector from natural order into this frame. */
  entrance(): Exchange[] {
    const exchanges = this.origin === 0 ? [] : [exchange(this.origin)];
    let flips = this.flips;
    for (const [bit, unit] of unitMasks(flips.length).entries()) {
      const difference = flips[bit] ^ unit;
      if (difference === 0) continue;
      // Odd on this flip and on its unit, and even on the lower units, which are in place already.
      const trigger = unit | lowestBit32(flips[bit] & -unit);
      flips = flips.map((flip) => (isOdd(trigger, flip) ? flip ^ difference : flip));
      exchanges.push(exchange(difference, [trigger ^ NOT]));
    }
    return exchanges.reverse();
  }
}

/**
 * Steps as moves. With `fromZero` they take the start that `Framed` describes; without, any vector in natural order.
 */
export function framed(steps: readonly Step[], qubits: number, fromZero: boolean): Framed {
  const frame = new Frame(qubits);
  const moves: Move[] = [];
  const preparations: Preparation[] = [];
  for (const step of (qubits < MIN_CANONICAL_QUBITS ? steps : withCanonicalGates(steps)).toReversed()) {
    if (step.kind === 'preparation') {
      preparations.push(step);
      continue;
    }
    for (const move of movesOf(step, qubits).reverse()) {
      if (move.kind === 'exchange' && move.conditions.length <= 1) frame.absorb(move);
      else moves.push(relabelledMove(move, frame));
    }
  }
  moves.reverse();
  if (!fromZero) {
    if (preparations.length > 0) throw new Error('a state can be prepared only in a register that starts from zero');
    return { origin: 0, factors: [], moves: [...frame.entrance(), ...moves] };
  }
  // Nothing comes before a preparation on its qubits, so it may as well come first.
  const factors = preparations.map(({ targets, amplitudes }) => ({
    flips: masksOfTargets(targets, qubits).map(frame.flip),
    amplitudes,
  }));
  return { origin: frame.origin, factors, moves };
}

/** Spans the offsets between the amplitudes that a start from zero can ever make non-zero. */
export function reachOf({ factors, moves }: Framed): MaskSpan {
  const reach = new MaskSpan();
  for (const { flips } of [...factors, ...moves]) for (const flip of flips) reach.add(flip);
  return reach;
}
