// What a sweep's keys are to a study: the seed, the coordinate of a curve, or a length.

import type { Sweep, SweepAxis } from './sweep.js';
import { isLinearIn } from './variables/formula.js';
import { splitAtReferences } from './variables/references.js';

export interface KeyRoles {
  /** The key that changes the seed, so that its points are repeats of one experiment. */
  readonly seedKey?: string;
  /** Of the keys that change the energy by degrees, the one with the most values, and then the last. */
  readonly curveKey?: string;
  /** Whether the curve's key numbers frames, between which there is no value. */
  readonly countsFrames: boolean;
}

export function keyRolesOf(sweep: Sweep): KeyRoles {
  const seed = sweep.axes.find((axis) => axis.key.toLowerCase() === 'seed' || sweep.reach(axis, ['seed']).length > 0);
  const countsFrames = (axis: SweepAxis): boolean => sweep.reach(axis, ['hamiltonian', 'frame']).length > 0;
  const curve = sweep.axes
    .filter((axis) => axis !== seed && axis.values.length > 1)
    .filter(({ values }) => values.every(({ value }) => typeof value === 'number'))
    .filter((axis) => countsFrames(axis) || isContinuous(sweep, axis))
    .sort((a, b) => a.values.length - b.values.length)
    .at(-1);
  return { seedKey: seed?.key, curveKey: curve?.key, countsFrames: curve !== undefined && countsFrames(curve) };
}

/** A coordinate or a coefficient is, and a count of sites is not. `eval` also follows the circuit's angles. */
function isContinuous(sweep: Sweep, axis: SweepAxis): boolean {
  const isEval = String(sweep.template.child('task').value).toLowerCase() === 'eval';
  const places = ['hamiltonian', ...(isEval ? ['parameters', 'ansatz'] : [])].flatMap((key) =>
    sweep.reach(axis, [key]),
  );
  const hasFractions = axis.values.some(({ value }) => !Number.isInteger(value));
  return places.some(({ syntax = '' }) => hasFractions || ['real', 'atoms', 'pauli', 'angle'].includes(syntax));
}

/** A variable is a length if the coordinates of a geometry are linear in it. */
export function lengthUnits({ template, keys }: Sweep): [string, string][] {
  const molecule = template.child('hamiltonian').child('molecule');
  const known = [...keys, ...Object.keys(template.child('variables').value ?? {})];
  const references = splitAtReferences(JSON.stringify(molecule.child('atoms').value ?? '')).filter((_, i) => i % 2);
  return keys
    .filter((key) => references.some((text) => (known.includes(text) ? text === key : isLinearIn(text, key, known))))
    .map((key) => [key, String(molecule.child('unit').value ?? 'angstrom')]);
}
