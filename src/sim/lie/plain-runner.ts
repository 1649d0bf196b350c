// Propagations in plain JavaScript. It serves where WebAssembly cannot start, and is the slow twin of `kernel-runner.ts`.
import { dot } from '../../linalg/vectors.js';
import type { Propagation, PropagationRunner } from './propagation.js';

type Rotation = Propagation['sweep'][number];

export const plainRunner: PropagationRunner = {
  kernel: 'javascript',
  expectation(propagation, parameters) {
    return dot(pulledBack(propagation, propagation.angleMap.angles(parameters)), propagation.initial);
  },
  slope(propagation, parameters) {
    const { sweep, angleMap, initial } = propagation;
    const angles = angleMap.angles(parameters);
    const [observable, state] = [pulledBack(propagation, angles), initial.slice()];
    const value = dot(observable, state);
    const slopes = new Float64Array(angles.length);
    for (let at = angles.length - 1; at >= 0; at--) slopes[at] = turnBothBack(observable, state, sweep[at], angles[at]);
    return { value, gradient: angleMap.gradient(slopes) };
  },
  close() {},
};

/** The observable's coefficients at the start of the circuit. */
function pulledBack({ sweep, words, coefficients }: Propagation, angles: Float64Array): Float64Array {
  const observable = new Float64Array(words);
  observable.set(coefficients);
  for (let at = 0; at < angles.length; at++) turn(observable, sweep[at], angles[at]);
  return observable;
}

function turn(vector: Float64Array, { axis: { planes }, length }: Rotation, angle: number): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let at = 0; at < length; at += 2) {
    const u = vector[planes[at]];
    const v = vector[planes[at + 1]];
    vector[planes[at]] = cos * u - sin * v;
    vector[planes[at + 1]] = sin * u + cos * v;
  }
}

/** Undoes `turn` on both vectors, and gives the derivative of their product by the angle of the observable's turn. */
function turnBothBack(observable: Float64Array, state: Float64Array, rotation: Rotation, angle: number): number {
  const { planes } = rotation.axis;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  let slope = 0;
  for (let at = 0; at < rotation.length; at += 2) {
    const first = planes[at];
    const second = planes[at + 1];
    const u = observable[first];
    const v = observable[second];
    const s = state[first];
    const t = state[second];
    slope += t * u - s * v;
    observable[first] = cos * u + sin * v;
    observable[second] = cos * v - sin * u;
    state[first] = cos * s + sin * t;
    state[second] = cos * t - sin * s;
  }
  return slope;
}
