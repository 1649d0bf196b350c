import type { Operation } from '../../circuits/circuit.js';
import { type Fragment, wiresRead } from '../../grouping/fragment.js';
import { popcount32, positionsOf } from '../../pauli/bits.js';

/** One measured circuit: fixed gates after the state's own, then a reading of some wires. */
export interface Reading {
  /** The first is the most significant bit of an outcome. */
  readonly wires: readonly number[];
  readonly basis: readonly Operation[];
}

/** A reading whose outcomes stand for the eigenvalues of an observable. */
export interface SpectralReading extends Reading {
  eigenvalue(outcome: number): number;
  /** A bound on the size of the eigenvalues. */
  readonly scale: number;
}

export const isSpectral = (reading: Reading): reading is SpectralReading => 'eigenvalue' in reading;

/** An outcome may have 53 bits, and bitwise operators take 32, so it is split in two at this place. */
const HIGH_PLACE = 2 ** 32;

/** The reading of a fragment's sum. All its terms are read from each shot, so the shots carry their covariance. */
export function readingOfFragment(fragment: Fragment, wires: readonly number[] = wiresRead(fragment)): SpectralReading {
  const { basis, diagonal } = fragment;
  const places = new Map(wires.map((wire, place) => [wire, 2 ** (wires.length - 1 - place)]));
  const placeOf = (wire: number): number => {
    const place = places.get(wire);
    if (place === undefined) throw new Error(`a diagonal term acts on wire ${wire}, which is not read`);
    return place;
  };
  const masks = diagonal.map(({ word }) => positionsOf(word.z).reduce((mask, wire) => mask + placeOf(wire), 0));
  const lows = Int32Array.from(masks, (mask) => mask % HIGH_PLACE);
  const highs = Int32Array.from(masks, (mask) => mask / HIGH_PLACE);
  const coefficients = Float64Array.from(diagonal, ({ coefficient }) => coefficient);

  const eigenvalue = (outcome: number): number => {
    const low = outcome | 0;
    const high = (outcome / HIGH_PLACE) | 0;
    let sum = 0;
    for (let i = 0; i < coefficients.length; i++) {
      sum += (1 - 2 * (popcount32((lows[i] & low) ^ (highs[i] & high)) & 1)) * coefficients[i];
    }
    return sum;
  };
  return {
    wires,
    basis,
    eigenvalue: diagonal.length < MIN_REMEMBERED_TERMS ? eigenvalue : remembering(eigenvalue),
    scale: coefficients.reduce((sum, each) => sum + Math.abs(each), 0),
  };
}

/** A shorter sum is as quickly added up as looked up. */
const MIN_REMEMBERED_TERMS = 6;
/** A prime, so that outcomes spread over the places. */
const REMEMBERED_OUTCOMES = 127;

/** The same function with a small cache, since the same few outcomes come up in one estimate after another. */
function remembering(eigenvalue: (outcome: number) => number): (outcome: number) => number {
  const pairs = new Float64Array(2 * REMEMBERED_OUTCOMES).fill(-1);
  return (outcome) => {
    const at = 2 * (outcome % REMEMBERED_OUTCOMES);
    if (pairs[at] !== outcome) {
      pairs[at] = outcome;
      pairs[at + 1] = eigenvalue(outcome);
    }
    return pairs[at + 1];
  };
}
