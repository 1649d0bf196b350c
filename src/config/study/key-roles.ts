// What a sweep's keys are to a study: the seed, the coordinate of a curve, a figure of the noise, or a length or an angle.

import { anglesIn, opensAsZMatrix } from '../../hamiltonians/formats/z-matrix/layout.js';
import { isLinearIn } from '../variables/formula.js';
import { splitAtReferences } from '../variables/references.js';
import type { Sweep, SweepAxis } from './sweep.js';

export interface KeyRoles {
  /** The key that changes the seed, so that its points are repeats of one experiment. */
  readonly seedKey?: string;
  /** Of the keys that change the energy by degrees, the one with the most values, and then the last. */
  readonly curveKey?: string;
  /** Of the numeric keys that change the noise, likewise. */
  readonly noiseKey?: string;
  /** Whether the curve's key numbers frames, between which there is no value. */
  readonly countsFrames: boolean;
}

export function keyRolesOf(sweep: Sweep): KeyRoles {
  const seed = sweep.axes.find((axis) => axis.key.toLowerCase() === 'seed' || sweep.reach(axis, ['seed']).length > 0);
  const countsFrames = (axis: SweepAxis): boolean => sweep.reach(axis, ['hamiltonian', 'frame']).length > 0;
  const numeric = sweep.axes
    .filter((axis) => axis !== seed && axis.values.length > 1)
    .filter(({ values }) => values.every(({ value }) => typeof value === 'number'))
    .sort((a, b) => a.values.length - b.values.length);
  const curve = numeric.findLast((axis) => countsFrames(axis) || isContinuous(sweep, axis));
  const noise = numeric.findLast((axis) => sweep.reach(axis, ['noise']).some(({ syntax }) => syntax === 'real'));
  return {
    seedKey: seed?.key,
    curveKey: curve?.key,
    noiseKey: noise?.key,
    countsFrames: curve !== undefined && countsFrames(curve),
  };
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

/** A variable is a length or an angle if those of a geometry are linear in it. */
export function geometryUnits({ template, keys }: Sweep): [string, string][] {
  const molecule = template.child('hamiltonian').child('molecule');
  const known = [...keys, ...Object.keys(template.child('variables').value ?? {})];
  const rows = [molecule.child('atoms').value].flat().map((row) => [row].flat(2).join(' '));
  const pieces = splitAtReferences(rows.join('\n'));
  const marked = pieces.map((piece, i) => (i % 2 === 1 ? `{${i}}` : piece)).join('');
  const angles = opensAsZMatrix(marked) ? anglesIn(marked).join(' ') : '';
  return keys.flatMap((key): [string, string][] => {
    const follows = (text: string): boolean => (known.includes(text) ? text === key : isLinearIn(text, key, known));
    const at = pieces.findIndex((piece, i) => i % 2 === 1 && follows(piece));
    if (at < 0) return [];
    return [[key, angles.includes(`{${at}}`) ? 'degrees' : String(molecule.child('unit').value ?? 'angstrom')]];
  });
}
