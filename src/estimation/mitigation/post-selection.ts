// The mean of the shots that pass a circuit's checks. It is a ratio R = <P E> / <P>, where P is 1 for a shot that
// passes, so its error is that of the mean of P (E - R) / <P>.
import { totalOf } from '../../linalg/vectors.js';
import type { Tally } from '../../sim/sampling/samplers.js';
import { readingOfFragment } from '../shots/reading.js';
import { readingOf } from '../shots/reduce.js';
import type { CheckedCircuit } from './plan.js';
import { type Corrected, InverseReadout, type Rates } from './readout.js';

export interface Selected extends Corrected {
  /** The share of the shots that passed. */
  readonly kept: number;
}

/** Fewer shots show no spread. */
const MIN_KEPT_SHOTS = 2;

/**
 * Undefined where too few shots pass. With `rates`, the checks are made once the readout has been undone, since
 * a misread bit would otherwise throw out a good shot.
 */
export function select(group: CheckedCircuit, { outcomes, counts }: Tally, rates?: Rates): Selected | undefined {
  const { wires } = group;
  const shots = totalOf(counts);
  const shares = counts.map((count) => count / shots);
  if (!rates) {
    const ratio = ratioOf(group, outcomes, shares, shots);
    const byOutcome = new Map(outcomes.map((outcome, i) => [outcome, ratio?.influences[i]]));
    return ratio && { ...ratio, influence: (outcome) => byOutcome.get(outcome) ?? 0 };
  }

  const inverse = new InverseReadout(wires, rates);
  const distribution = new Float64Array(2 ** wires.length);
  for (const [i, outcome] of outcomes.entries()) distribution[outcome] += shares[i];
  inverse.undo(distribution);
  const ratio = ratioOf(group, Int32Array.from(distribution.keys()), distribution, shots);
  if (!ratio) return undefined;
  const slopes = inverse.slopes(ratio.influences, distribution);
  inverse.pullBack(ratio.influences);
  return { ...ratio, slopes, influence: (outcome) => ratio.influences[outcome] };
}

function ratioOf(group: CheckedCircuit, outcomes: ArrayLike<number>, shares: ArrayLike<number>, shots: number) {
  const { eigenvalue } = readingOf(group);
  const checks = group.checks.map(({ terms, value }) => {
    const reading = readingOfFragment({ basis: [], diagonal: terms }, group.wires);
    // A count or a sign that is wrong at all is wrong by 1 or more.
    return (outcome: number) => Math.abs(reading.eigenvalue(outcome) - value) < 0.5;
  });
  const influences = new Float64Array(outcomes.length);
  const passed: number[] = [];
  let [kept, sum] = [0, 0];
  for (let i = 0; i < outcomes.length; i++) {
    if (!checks.every((passes) => passes(outcomes[i]))) continue;
    passed.push(i);
    influences[i] = eigenvalue(outcomes[i]);
    kept += shares[i];
    sum += shares[i] * influences[i];
  }
  if (Math.round(kept * shots) < MIN_KEPT_SHOTS) return undefined;
  const value = sum / kept;
  for (const i of passed) influences[i] = (influences[i] - value) / kept;
  return { value, kept, influences };
}
