// Moves are steps as the kernels see them: on masks instead of wires, and in the few forms that are fast.
import { type Angle, scaleAngle } from '../../circuits/angle.js';
import type { Complex, ComplexMatrix } from '../../linalg/complex-matrix.js';
import { isOdd, MaskSpan, NOT } from './masks.js';

/** A move acts on virtual qubits: qubit j is toggled by `flips[j]` and read by `tests[j]`, the first being lowest. */
export interface Placed {
  readonly flips: readonly number[];
  readonly tests: readonly number[];
  /** The move acts where all of these tests are even. No flip of its own changes them. */
  readonly conditions: readonly number[];
}

/** RX or RY of one virtual qubit. */
export interface AxisRotation extends Placed {
  readonly kind: 'rotation';
  readonly axis: 'x' | 'y';
  readonly angle: Angle;
}

/** RZ of one test, with no flip. If the test reads no bit, this is a plain phase. */
export interface Phase extends Placed {
  readonly kind: 'phase';
  readonly angle: Angle;
}

/** Exchanges the amplitudes that one flip pairs. It has no test. */
export interface Exchange extends Placed {
  readonly kind: 'exchange';
}

export interface Dense extends Placed {
  readonly kind: 'dense';
  readonly matrix: ComplexMatrix;
}

/** Multiplies by the entry that the tests pick. It has no flip. */
export interface Lookup extends Placed {
  readonly kind: 'lookup';
  readonly entries: readonly Complex[];
}

export type Move = AxisRotation | Phase | Exchange | Dense | Lookup;

export function axisRotation(
  axis: 'x' | 'y',
  flip: number,
  test: number,
  angle: Angle,
  conditions: readonly number[] = [],
): AxisRotation {
  return { kind: 'rotation', flips: [flip], tests: [test], conditions, axis, angle };
}

/** A phase move. Its test is never negated, so that equal phases have equal tests. */
export function phaseMove(test: number, angle: Angle, conditions: readonly number[] = []): Phase {
  const signed = test & NOT ? scaleAngle(angle, -1) : angle;
  return { kind: 'phase', flips: [], tests: [test & ~NOT], conditions, angle: signed };
}

export function exchange(flip: number, conditions: readonly number[] = []): Exchange {
  return { kind: 'exchange', flips: [flip], tests: [], conditions };
}

/** Another way of numbering the amplitudes: what becomes of each flip and each test. */
export interface Labelling {
  readonly flip: (mask: number) => number;
  readonly test: (mask: number) => number;
}

export function relabelledMove(move: Move, { flip, test }: Labelling): Move {
  const conditions = move.conditions.map(test);
  if (move.kind === 'phase') return phaseMove(test(move.tests[0]), move.angle, conditions);
  return { ...move, flips: move.flips.map(flip), tests: move.tests.map(test), conditions };
}

/** A span, widened by the flips of some moves. */
export function spanWith({ basis }: MaskSpan, moves: readonly Pick<Placed, 'flips'>[]): MaskSpan {
  const span = new MaskSpan(basis);
  for (const { flips } of moves) for (const flip of flips) span.add(flip);
  return span;
}

/** All that some moves flip and test. Moves commute if neither flips what the other tests. */
export class Footprint {
  private readonly flips = new MaskSpan();
  private readonly tests = new MaskSpan();

  add({ flips, tests, conditions }: Move): void {
    for (const flip of flips) this.flips.add(flip);
    for (const test of tests) this.tests.add(test);
    for (const test of conditions) this.tests.add(test);
  }

  commutesWith({ flips, tests, conditions }: Move): boolean {
    return (
      allEven(this.tests.basis, flips) && allEven(tests, this.flips.basis) && allEven(conditions, this.flips.basis)
    );
  }
}

function allEven(tests: readonly number[], flips: readonly number[]): boolean {
  for (let i = 0; i < tests.length; i++) {
    for (let j = 0; j < flips.length; j++) if (isOdd(tests[i], flips[j])) return false;
  }
  return true;
}
