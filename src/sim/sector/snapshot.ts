import type { KeptState } from '../backend.js';
import type { Space } from './space.js';

/** A copy of a state. Another circuit may conserve other symmetries, and so see it from another space. */
export class StateSnapshot implements KeptState {
  private readonly copies = new Map<Space, Float64Array>();

  constructor(
    private readonly space: Space,
    amplitudes: Float64Array,
  ) {
    this.copies.set(space, amplitudes.slice());
  }

  static from(kept: KeptState): StateSnapshot {
    if (kept instanceof StateSnapshot) return kept;
    throw new Error('the state was kept by another backend');
  }

  /** The state's projection on a space. */
  within(space: Space): Float64Array {
    const known = this.copies.get(space);
    if (known) return known;
    const original = this.copies.get(this.space);
    if (!original) throw new Error('the kept state has been released');
    const copy = new Float64Array(space.size);
    space.forEach((offset, row, column) => {
      copy[offset] = original[this.space.offsetOf(space.alpha.all[row], space.beta.all[column])] ?? 0;
    });
    this.copies.set(space, copy);
    return copy;
  }

  release(): void {
    this.copies.clear();
  }
}
