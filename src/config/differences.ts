// `differences`: sums of the energies of cases, such as dimer - 2*monomer.
import { quote, unknownName } from '../catalog.js';
import { type Angle, isFiniteAngle, namedAngle } from '../circuits/angle.js';
import { InputError } from '../errors.js';
import { failAt } from '../text/source.js';
import { type Formula, parseFormula } from './formula.js';
import type { ConfigNode } from './node.js';
import { Variables } from './variables.js';

/** Each case of a sum, with its factor. */
export type CaseWeights = readonly (readonly [caseName: string, weight: number])[];

const EXAMPLE = 'such as triplet - singlet or dimer - 2*monomer';

/** The entries of a config's `differences`, not yet read. */
export function differenceEntries(written: ConfigNode): [string, ConfigNode][] {
  const section = written.child('differences');
  if (!section.isMap && (section.value ?? null) !== null)
    section.fail('differences is a map of names to sums of cases, such as {gap: triplet - singlet}');
  return section.entries();
}

/** The cases that a difference names, whatever its variables are. */
export function casesIn(node: ConfigNode, cases: readonly string[]): string[] {
  const text = String(node.value).replace(/\$\{[^{}]*\}/g, (reference) => '1'.padEnd(reference.length));
  const names = formulaOf(node, cases, text).names.map((name) => name.text);
  return names.length > 0 ? [...new Set(names)] : node.fail(`this names no case; write a sum of cases, ${EXAMPLE}`);
}

/** The factor of each case, with the variables that `template` has at one point. */
export function readWeights(written: ConfigNode, cases: readonly string[], template: ConfigNode): CaseWeights {
  const node = new Variables(template.child('variables')).fill(written, { syntax: 'angle' });
  const formula = formulaOf(node, cases);
  let sum: Angle;
  try {
    sum = formula.evaluate((name) => namedAngle(name));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return node.fail(`cases can only be added, subtracted and multiplied by numbers, ${EXAMPLE}`);
  }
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
