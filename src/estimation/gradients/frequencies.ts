// As a function of one angle, any expectation is a trigonometric polynomial whose frequencies are the
// differences between the eigenvalues of that angle's generator.
import { namedAngle } from '../../circuits/angle.js';
import type { Circuit, Operation } from '../../circuits/circuit.js';
import { stepsOf } from '../../circuits/lower.js';
import type { Rotation } from '../../circuits/steps.js';
import { range } from '../../linalg/vectors.js';
import { maskOf, popcount } from '../../pauli/bits.js';
import { isIdentity } from '../../pauli/word.js';

/** Frequencies from `base` to `order` times `base`. Order 0 means that the angle moves only the global phase. */
export interface Harmonics {
  readonly base: number;
  readonly order: number;
}

const CONSTANT: Harmonics = { base: 1, order: 0 };
const MAX_ENUMERATED_PARITIES = 8;

/** Harmonics by kind of operation: the wires that it acts on make no difference. */
const knownHarmonics = new Map<string, readonly Harmonics[]>();

/** The harmonics of each angle of an operation. */
export function harmonicsOf(operation: Operation): readonly Harmonics[] {
  const { gate, controls, word = '' } = operation;
  const kind = `${gate}${controls ? ' controlled' : ''}${/[XYZ]/.test(word) ? ' word' : ''}`;
  const harmonics = knownHarmonics.get(kind) ?? findHarmonics(operation);
  knownHarmonics.set(kind, harmonics);
  return harmonics;
}

function findHarmonics(operation: Operation): Harmonics[] {
  const steps = stepsOf({ ...operation, params: operation.params.map((_, k) => namedAngle(String(k))) });
  return operation.params.map((_, k) => {
    const turned = steps.flatMap((step, at) => {
      const scale = step.kind === 'rotation' && step.angle.terms.find(([name]) => name === String(k))?.[1];
      return scale ? [{ step, scale, at }] : [];
    });
    const adjacent = turned.every(({ at }, i) => at === turned[0].at + i);
    const levels = [...eigenvalues(turned, adjacent)].sort((a, b) => a - b);
    const gaps = levels.slice(1).map((level) => level - levels[0]);
    const base = gaps.reduce(commonMeasure, 0);
    return gaps.length === 0 ? CONSTANT : { base, order: Math.round(gaps[gaps.length - 1] / base) };
  });
}

/**
 * A superset of the eigenvalues of the sum of scale G / 2. Among several rotations, parities that none
 * changes are tried case by case.
 */
function eigenvalues(turned: readonly { step: Rotation; scale: number }[], adjacent: boolean): Set<number> {
  const masks = [...new Set(turned.flatMap(({ step }) => step.parities.map(({ wires }) => maskOf(wires))))];
  const conserved = masks.every((mask) => turned.every(({ step }) => popcount(step.word.x & mask) % 2 === 0));
  const enumerated = turned.length > 1 && adjacent && conserved && masks.length <= MAX_ENUMERATED_PARITIES;
  const cases = range(enumerated ? 2 ** masks.length : 1).map((values) =>
    turned.reduce(
      (sums, { step: { word, parities }, scale }) => {
        if (enumerated && parities.some(({ wires, value }) => ((values >> masks.indexOf(maskOf(wires))) & 1) !== value))
          return sums;
        const levels = [1, ...(isIdentity(word) ? [] : [-1]), ...(enumerated || parities.length === 0 ? [] : [0])];
        return [...new Set(sums.flatMap((sum) => levels.map((level) => sum + (level * scale) / 2)))];
      },
      [0],
    ),
  );
  return new Set(cases.flat());
}

/** Euclid's algorithm, down to rounding. For incommensurate numbers it gives a tiny one. */
function commonMeasure(a: number, b: number): number {
  const negligible = 1e-11 * Math.max(a, b);
  let [larger, smaller] = [a, b];
  while (smaller > negligible) [larger, smaller] = [smaller, Math.abs(larger - smaller * Math.round(larger / smaller))];
  return larger;
}

const MAX_USEFUL_ORDER = 256;

interface Frequencies {
  readonly lowest: number;
  readonly highest: number;
  /** All are whole multiples of this, which is tiny if they are incommensurate. */
  readonly base: number;
}

/** The frequencies of each parameter, over all the angles that share it; undefined for one that has none. */
function frequenciesOf({ parameters, operations }: Circuit): (Frequencies | undefined)[] {
  const uses = new Map<string, Harmonics[]>(parameters.map((name) => [name, []]));
  for (const operation of operations.filter(({ params }) => params.some(({ terms }) => terms.length > 0))) {
    for (const [k, { base, order }] of harmonicsOf(operation).entries()) {
      for (const [name, scale] of order > 0 ? operation.params[k].terms : [])
        uses.get(name)?.push({ base: base * Math.abs(scale), order });
    }
  }
  return [...uses.values()].map((list) => {
    if (list.length === 0) return undefined;
    const bases = list.map(({ base }) => base);
    const [lowest, base] = [bases.reduce((a, b) => Math.min(a, b)), bases.reduce(commonMeasure)];
    const highest = list.reduce((sum, each) => sum + each.base * each.order, 0);
    return { lowest, highest, base };
  });
}

/** The same, without a base that is so far below the highest frequency that it is of no use to an optimizer. */
export function spectraOf(circuit: Circuit): ({ lowest: number; highest: number; base?: number } | undefined)[] {
  return frequenciesOf(circuit).map(
    (each) => each && { ...each, base: each.highest / each.base <= MAX_USEFUL_ORDER ? each.base : undefined },
  );
}

/** A parameter with incommensurate frequencies has no period, and this many of its slowest turns stand for one. */
const APERIODIC_TURNS = 1000;

/** The period of each parameter, or with `fastest` that of its highest frequency. It is 0 where nothing depends on it. */
export function periodsOf(circuit: Circuit, of: 'whole' | 'fastest' = 'whole'): Float64Array {
  return Float64Array.from(frequenciesOf(circuit), (each) => {
    if (!each) return 0;
    return (2 * Math.PI) / (of === 'fastest' ? each.highest : Math.max(each.base, each.lowest / APERIODIC_TURNS));
  });
}
