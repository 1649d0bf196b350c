import type { State } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import { squareOf } from './algebra.js';
import type { Energy, Measured, Measurement } from './measurement.js';
import type { Observable } from './observable.js';

/** Where a backend declines a variance, a sentence of up to this many words is squared instead. */
const MAX_SQUARED_TERMS = 300;

async function varianceOf(state: State, observable: Observable, mean: number): Promise<number | null> {
  const variance = await state.variance?.(observable.operator());
  if (typeof variance === 'number') return variance;
  if (observable.local || observable.sentence().terms.length > MAX_SQUARED_TERMS) return null;
  return Math.max(0, (await required(state, 'expectation')(squareOf(observable.sentence()))) - mean ** 2);
}

export async function measureExactly(state: State, measurement: Measurement, energy: Energy): Promise<Measured> {
  switch (measurement.kind) {
    case 'state':
    case 'fidelity':
    case 'entropy':
      return { value: await measurement.read(state) };
    case 'probs': {
      const { wires, basis } = measurement.reading;
      const probabilities = wires.length === 0 ? [1] : Array.from(await required(state, 'probabilities')(wires, basis));
      return { value: probabilities, expectations: probabilities };
    }
    case 'expval':
    case 'var': {
      const { observable } = measurement;
      const mean = observable.isHamiltonian
        ? (await energy())[0].value
        : await required(state, 'expectation')(observable.operator());
      if (measurement.kind === 'expval') {
        const standardError = await state.standardError?.(observable.operator());
        return { value: mean, standardError, expectations: [mean] };
      }
      const variance = await varianceOf(state, observable, mean);
      return variance === null ? { value: null } : { value: variance, expectations: [mean, variance + mean ** 2] };
    }
    default:
      throw new Error(`${measurement.kind} needs shots`);
  }
}
