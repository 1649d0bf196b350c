import { isFixed } from '../../circuits/angle.js';
import { maskOfTerms, type PauliCircuit, type PauliRotation } from './pauli-circuit.js';
import type { ProductState } from './product-state.js';

/** A product state, and the rotations by fixed angles that then entangle it. */
export interface EntangledStart {
  readonly state: ProductState;
  readonly preparation: readonly PauliRotation[];
}

/** A circuit's initial state, which takes the fixed rotations that no other comes before, and its other rotations. */
export function splitInitialState({ state, rotations }: PauliCircuit): [EntangledStart, PauliRotation[]] {
  const [preparation, others]: PauliRotation[][] = [[], []];
  let reached = 0n;
  for (const rotation of rotations) {
    const support = maskOfTerms(rotation.terms);
    if (isFixed(rotation.angle) && (support & reached) === 0n) {
      preparation.push(rotation);
    } else {
      others.push(rotation);
      reached |= support;
    }
  }
  return [{ state, preparation }, others];
}
