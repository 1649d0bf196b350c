import type { Readout } from '../../grouping/readout.js';
import { popcount32, positionsOf } from '../../pauli/bits.js';
import type { Reading } from './source.js';

/** A reading whose outcomes stand for the eigenvalues of an observable. */
export interface Meter extends Reading {
  eigenvalue(outcome: number): number;
  /** No eigenvalue is larger in size. */
  readonly scale: number;
}

const LOW = 2 ** 32;

/** The meter of a group's sum. All its terms are read from each shot, so the shots carry their covariance. */
export function meterOf({ basis, diagonal }: Readout): Meter {
  const wires = positionsOf(diagonal.reduce((all, { word }) => all | word.z, 0n));
  const places = new Map(wires.map((wire, place) => [wire, 2 ** (wires.length - 1 - place)]));
  const masks = diagonal.map(({ word }) =>
    positionsOf(word.z).reduce((mask, wire) => mask + (places.get(wire) ?? 0), 0),
  );
  const lows = Int32Array.from(masks, (mask) => mask % LOW);
  const highs = Int32Array.from(masks, (mask) => mask / LOW);
  const coefficients = Float64Array.from(diagonal, ({ coefficient }) => coefficient);

  const eigenvalue = (outcome: number): number => {
    const [low, high] = [outcome | 0, (outcome / LOW) | 0];
    let sum = 0;
    for (let i = 0; i < coefficients.length; i++) {
      sum += (1 - 2 * (popcount32((lows[i] & low) ^ (highs[i] & high)) & 1)) * coefficients[i];
    }
    return sum;
  };
  return { wires, basis, eigenvalue, scale: coefficients.reduce((sum, each) => sum + Math.abs(each), 0) };
}
