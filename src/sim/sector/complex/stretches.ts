// A circuit of real rotations and phases, such as LUCJ, as stretches of the one kind and then the other.
import { type Angle, AngleSum, scaleAngle } from '../../../circuits/angle.js';
import type { Circuit, Operation } from '../../../circuits/circuit.js';
import { stepsOf } from '../../../circuits/lower.js';
import type { Rotation, Step } from '../../../circuits/steps.js';
import { maskOf } from '../../../pauli/bits.js';
import { isRefusal, type Refusal } from '../../assessment.js';
import type { Recogniser, SectorCircuit, SectorRotation } from '../recogniser.js';
import type { SpinMasks } from '../space.js';
import type { Translator } from '../translator.js';

/** Multiplies a determinant by exp(i angle), or by exp(-i angle) if it fills an odd number of these orbitals. */
export interface PhaseTerm extends SpinMasks {
  readonly angle: Angle;
}

/** The rotations act first. */
export interface Stretch {
  readonly rotations: readonly SectorRotation[];
  readonly phases: readonly PhaseTerm[];
}

export interface ComplexCircuit extends SectorCircuit {
  readonly stretches: readonly Stretch[];
}

/** Each condition doubles the terms of a phase. */
const MAX_CONDITIONS = 4;

const isPhaseStep = (step: Step): step is Rotation =>
  step.kind === 'rotation' && step.word.x === 0n && step.parities.length <= MAX_CONDITIONS;

function isPhase(operation: Operation): boolean {
  const steps = stepsOf(operation);
  return steps.length > 0 && steps.every(isPhaseStep);
}

export function recogniseComplex(recogniser: Recogniser, circuit: Circuit): ComplexCircuit | Refusal {
  const { operations } = circuit;
  // A phase within the preparation of the initial state stays there, and is refused.
  const prepared = operations.findLastIndex((each) => stepsOf(each).some(({ kind }) => kind !== 'rotation')) + 1;
  const arePhases = operations.map((operation, at) => at >= prepared && isPhase(operation));
  const real = recogniser.recognise({ ...circuit, operations: operations.filter((_, at) => !arePhases[at]) });
  if (isRefusal(real)) return real;

  const stepCount = (from: number, to: number): number => operations.slice(from, to).flatMap(stepsOf).length;
  const endOf = (from: number, kind: boolean): number =>
    (arePhases.indexOf(!kind, from) + 1 || operations.length + 1) - 1;
  const stretches: Stretch[] = [];
  for (let [first, taken] = [0, 0]; first < operations.length; ) {
    const middle = endOf(first, false);
    const end = endOf(middle, true);
    const count = stepCount(Math.max(first, prepared), middle);
    const steps = operations.slice(middle, end).flatMap(stepsOf).filter(isPhaseStep);
    stretches.push({
      rotations: real.rotations.slice(taken, taken + count),
      phases: termsOf(steps, recogniser.translator),
    });
    [first, taken] = [end, taken + count];
  }
  return { ...real, stretches };
}

/** The projector of each condition is (1 ± Z)/2. Terms on the same orbitals are merged. */
function termsOf(steps: readonly Rotation[], translator: Translator): PhaseTerm[] {
  const merged = new Map<string, SpinMasks & { sum: AngleSum }>();
  for (const { word, parities, angle } of steps) {
    const { z, power } = translator.word(word);
    let terms = [{ ...z, scale: (power - 1) / 2 }];
    for (const parity of parities) {
      const { modes, value } = translator.condition(maskOf(parity.wires), parity.value);
      terms = terms.flatMap(({ alpha, beta, scale }) => [
        { alpha, beta, scale: scale / 2 },
        { alpha: alpha ^ modes.alpha, beta: beta ^ modes.beta, scale: (value ? -scale : scale) / 2 },
      ]);
    }
    for (const { alpha, beta, scale } of terms) {
      const key = `${alpha} ${beta}`;
      const term = merged.get(key) ?? { alpha, beta, sum: new AngleSum([]) };
      term.sum.add(scaleAngle(angle, scale));
      merged.set(key, term);
    }
  }
  return [...merged.values()].map(({ alpha, beta, sum }) => ({ alpha, beta, angle: sum.angle }));
}
