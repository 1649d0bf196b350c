// X, CNOT and SWAP only rename amplitudes. So they are not applied: they change how the other moves find theirs.
import type { Preparation, Step } from '../../circuits/steps.js';
import type { Complex } from '../../linalg/complex-matrix.js';
import { lowestBit32 } from '../../pauli/bits.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';
import { combine, isOdd, MaskSpan, NOT, unitMasks } from './masks.js';
import { type Exchange, exchange, type Labelling, type Move, relabelledMove, spanWith } from './moves.js';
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

/** The exchange that swaps the flip `unit` with one that reaches its bit or a higher one, and keeps all lower flips. */
export function exchangeOfFlips(unit: number, other: number): Exchange {
  return exchange(unit ^ other, [(unit | lowestBit32(other & -unit)) ^ NOT]);
}

/** The flip and the test that each bit of an index has at one moment of a circuit. It is traced back from the end. */
export class Frame implements Labelling {
  readonly flips: number[];
  readonly tests: number[];

  constructor(qubits: number) {
    this.flips = unitMasks(qubits);
    this.tests = unitMasks(qubits);
  }

  copy(): Frame {
    const frame = new Frame(0);
    frame.flips.push(...this.flips);
    frame.tests.push(...this.tests);
    return frame;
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
      if (flips[bit] === unit) continue;
      const swap = exchangeOfFlips(unit, flips[bit]);
      flips = flips.map((flip) => (isOdd(swap.conditions[0], flip) ? flip ^ swap.flips[0] : flip));
      exchanges.push(swap);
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
  for (const step of steps.toReversed()) {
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
export const reachOf = ({ factors, moves }: Framed): MaskSpan => spanWith(new MaskSpan(), [...factors, ...moves]);
