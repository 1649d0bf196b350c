// `differences`: sums of the energies of cases, such as dimer - 2*monomer.
import { quote, unknownName } from '../../catalog.js';
import type { EnergyUnit } from '../../chemistry/units.js';
import { type Angle, isFiniteAngle, namedAngle } from '../../circuits/angle.js';
import { type Located, unlessRefused } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { failAt } from '../../text/source.js';
import type { ConfigNode } from '../node.js';
import { type Formula, parseFormula } from '../variables/formula.js';
import { Variables } from '../variables/variables.js';
import { readUnit } from './cases.js';
import { pointText } from './point.js';
import type { SweptCase, SweptValues } from './sweep.js';

/** A case, by its place among those that were read, at one of its points. */
interface Term {
  readonly caseIndex: number;
  readonly pointIndex: number;
  readonly weight: number;
}

export interface DifferenceSpec {
  readonly name: string;
  /** The places of the cases that it names. */
  readonly cases: Located<readonly number[]>;
  /** Absent where the config gives no `units`. */
  readonly unit?: Located<EnergyUnit>;
  readonly points: readonly { readonly values: SweptValues; readonly terms: readonly Term[] }[];
}

const EXAMPLE = 'such as triplet - singlet or dimer - 2*monomer';

/** A config's differences, without those that name a case which `case` has left out of `swept`. */
export function readDifferences(written: ConfigNode, swept: readonly SweptCase[]): DifferenceSpec[] {
  const section = written.child('differences');
  if (!section.isMap && section.isGiven)
    section.fail('differences is a map of names to sums of cases, such as {gap: triplet - singlet}');
  const names = written
    .child('cases')
    .entries()
    .map(([name]) => name);
  const unit = readUnit(written);
  const placeOf = (caseName: string): number => swept.findIndex(({ name }) => name === caseName);
  return section.entries().flatMap(([name, node]) => {
    const places = casesIn(node, names).map(placeOf);
    if (places.includes(-1)) return [];
    const named = places.map((place) => swept[place]);
    const indexOf = matchedPoints(node, named);
    const { sweep } = named[0];
    const points = range(sweep.size).map((index) => {
      const values = sweep.valuesAt(index);
      const weights = readWeights(node, names, sweep.templateAt(index));
      if (weights.length === 0) node.fail('the cases of this difference cancel, and leave nothing');
      const terms = weights.map(([each, weight]) => ({
        caseIndex: placeOf(each),
        pointIndex: indexOf(each, values),
        weight,
      }));
      return { values, terms };
    });
    return { name, cases: node.holding(places), unit: unit && written.child('units').holding(unit), points };
  });
}

/** Refuses cases whose points differ, and gives the means to find a case's point. The order of keys is free. */
function matchedPoints(
  node: ConfigNode,
  named: readonly SweptCase[],
): (caseName: string, values: SweptValues) => number {
  const keyOf = (values: SweptValues): string => JSON.stringify(Object.entries(values).sort());
  const cases = named.map(({ name, sweep }) => {
    const points = range(sweep.size).map((index) => sweep.valuesAt(index));
    return { name, keys: sweep.keys, points, indices: new Map(points.map((values, index) => [keyOf(values), index])) };
  });
  const pairs = cases.slice(1).flatMap((other) => [
    [cases[0], other],
    [other, cases[0]],
  ]);
  for (const [one, other] of pairs) {
    const key = one.keys.find((each) => !other.keys.includes(each));
    if (key) node.fail(unmatched(`${one.name} sweeps ${key}, and ${other.name} does not`));
  }
  for (const [one, other] of pairs) {
    const lone = one.points.find((values) => !other.indices.has(keyOf(values)));
    if (lone) node.fail(unmatched(`${one.name} has the point ${pointText(lone)}, and ${other.name} does not`));
  }
  return (caseName, values) => cases.find(({ name }) => name === caseName)?.indices.get(keyOf(values)) as number;
}

const unmatched = (reason: string): string =>
  `the points of these cases do not match: ${reason}; let no case set a swept key or a sweep of its own`;

/** The cases that a difference names, whatever its variables are. */
function casesIn(node: ConfigNode, cases: readonly string[]): string[] {
  const text = String(node.value).replace(/\$\{[^{}]*\}/g, (reference) => '1'.padEnd(reference.length));
  const names = formulaOf(node, cases, text).names.map((name) => name.text);
  return names.length > 0 ? [...new Set(names)] : node.fail(`this names no case; write a sum of cases, ${EXAMPLE}`);
}

/** The factor of each case, with the variables that `template` has at one point. */
function readWeights(written: ConfigNode, cases: readonly string[], template: ConfigNode): Angle['terms'] {
  const node = new Variables(template.child('variables')).fill(written, { syntax: 'angle' });
  const formula = formulaOf(node, cases);
  const sum =
    unlessRefused(() => formula.evaluate((name) => namedAngle(name))) ??
    node.fail(`cases can only be added, subtracted and multiplied by numbers, ${EXAMPLE}`);
  if (!isFiniteAngle(sum)) node.fail('a factor of this difference is not a finite number');
  if (sum.constant !== 0) node.fail(`a number can only multiply a case, ${EXAMPLE}`);
  return sum.terms;
}

function formulaOf(node: ConfigNode, cases: readonly string[], text = String(node.value)): Formula {
  if (typeof node.value !== 'string')
    node.fail(`a difference is a sum of cases, ${EXAMPLE}, not ${quote(JSON.stringify(node.value))}`);
  const source = { ...node.source, text };
  const formula = parseFormula(source, cases);
  const stray = formula.names.find((name) => !cases.includes(name.text));
  if (stray) failAt(source, stray.offset, unknownName('case', stray.text, cases));
  return formula;
}
