// A dense two-qubit gate is XX, YY and ZZ rotations between one-qubit gates, and those of successive gates multiply
// into one. That leaves three turns for each gate, and phases that share their tables with others.
import { fixedAngle } from '../../circuits/angle.js';
import type { Rotation, Step, Unitary } from '../../circuits/steps.js';
import { type CanonicalForm, canonicalForm } from '../../circuits/synthesis/canonical-form.js';
import type { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { maskOf } from '../../pauli/bits.js';
import { isDense } from './translate.js';

/** Null for a matrix that is better applied in another way. Circuits use the same few matrices over and over. */
const knownForms = new WeakMap<ComplexMatrix, CanonicalForm | null>();

/** A matrix that is further than this from its factors is not quite unitary, and is applied as it is. */
const ROUNDING = 2e-14;

function formOf(step: Step): CanonicalForm | null {
  if (step.kind !== 'unitary' || step.targets.length !== 2 || step.controls.length > 0) return null;
  let form = knownForms.get(step.matrix);
  if (form === undefined) {
    form = isDense(step) ? canonicalForm(step.matrix) : null;
    if (form && !(form.error <= ROUNDING)) form = null;
    knownForms.set(step.matrix, form);
  }
  return form;
}

const gateOn = (wire: number, matrix: ComplexMatrix): Unitary => ({
  kind: 'unitary',
  targets: [wire],
  controls: [],
  matrix,
});

function coreOf({ coordinates }: CanonicalForm, targets: readonly number[]): Rotation[] {
  const both = maskOf(targets);
  const words = [
    { x: both, z: 0n },
    { x: both, z: both },
    { x: 0n, z: both },
  ];
  return words.flatMap((word, k) =>
    coordinates[k] === 0 ? [] : { kind: 'rotation', word, parities: [], angle: fixedAngle(-2 * coordinates[k]) },
  );
}

function wiresOf(step: Step): bigint {
  if (step.kind === 'preparation') return maskOf(step.targets);
  if (step.kind !== 'rotation') return maskOf([...step.targets, ...step.controls.map(({ wire }) => wire)]);
  return step.parities.reduce((mask, { wires }) => mask | maskOf(wires), step.word.x | step.word.z);
}

/** The same product, with each dense two-qubit gate in its canonical form. */
export function withCanonicalGates(steps: readonly Step[]): readonly Step[] {
  if (!steps.some(formOf)) return steps;
  const result: Step[] = [];
  /** The place of the one-qubit gate that is the last step on a wire. */
  const latest = new Map<number, number>();

  function addGate(wire: number, matrix: ComplexMatrix): void {
    const at = latest.get(wire);
    if (at === undefined) latest.set(wire, result.push(gateOn(wire, matrix)) - 1);
    else result[at] = gateOn(wire, matrix.times((result[at] as Unitary).matrix));
  }

  for (const step of steps) {
    if (step.kind === 'unitary' && step.targets.length === 1 && step.controls.length === 0) {
      addGate(step.targets[0], step.matrix);
      continue;
    }
    const form = formOf(step);
    const targets = form && step.kind === 'unitary' ? step.targets : [];
    for (const [k, wire] of targets.entries()) if (form) addGate(wire, form.before[k]);
    const touched = wiresOf(step);
    for (const wire of latest.keys()) if (touched & maskOf([wire])) latest.delete(wire);
    result.push(...(form ? coreOf(form, targets) : [step]));
    for (const [k, wire] of targets.entries()) if (form) addGate(wire, form.after[k]);
  }
  return result;
}
