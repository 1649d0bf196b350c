// The precision in which a state vector is stored, and how many digits that leaves.
import { lower } from '../circuits/lower.js';
import type { Step } from '../circuits/steps.js';
import type { Job, Precision } from './backend.js';

export type Dtype = 'float64' | 'float32';

/** The real and imaginary parts of a stored vector, interleaved. */
export type Amplitudes = Float64Array | Float32Array;

export const amplitudeBytesOf = (dtype?: Dtype): number => (dtype === 'float32' ? 8 : 16);

/** The name of the WebAssembly module that was built for this precision. */
export const moduleFor = (name: string, dtype: Dtype): string => (dtype === 'float32' ? `${name}-float32` : name);

/** The distance from 1 to the next number in single precision. */
export const SINGLE_EPSILON = 2 ** -23;

/** Chemical accuracy is three digits of a hartree. */
const MIN_DIGITS = 3;

/** What steps that are rounded alike have in common. Undefined for a step whose numbers are exact, as a CNOT's are. */
function roundingOf(step: Step): unknown {
  if (step.kind === 'rotation') return `${step.angle.constant} ${step.angle.terms}`;
  if (step.kind === 'preparation') return step;
  const numbers = step.kind === 'unitary' ? step.matrix.data : step.entries.flat();
  return numbers.every(Number.isInteger) ? undefined : numbers.join();
}

/**
 * The precision of a job's states; undefined in double precision. Steps with the same numbers make the same error,
 * so theirs add up, while those of other steps add in quadrature.
 */
export function precisionOf({ circuit, warn }: Pick<Job, 'circuit' | 'warn'>, dtype?: Dtype): Precision | undefined {
  if (dtype !== 'float32') return undefined;
  const counts = new Map<unknown, number>();
  for (const rounding of lower(circuit.operations).map(roundingOf))
    if (rounding) counts.set(rounding, (counts.get(rounding) ?? 0) + 1);
  const error = SINGLE_EPSILON * Math.sqrt([...counts.values()].reduce((sum, count) => sum + count ** 2, 1));
  const digits = Math.max(0, Math.floor(-Math.log10(error)));
  if (digits < MIN_DIGITS)
    warn(
      `float32 may keep fewer than ${MIN_DIGITS} digits of a circuit that repeats its gates this often; use dtype: float64`,
    );
  return { dtype, epsilon: SINGLE_EPSILON, digits };
}
