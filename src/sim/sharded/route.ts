import type { Preparation } from '../../circuits/steps.js';
import { addScaled } from '../../linalg/vectors.js';
import { withCanonicalGates } from '../statevector/canonical.js';
import { MIN_CANONICAL_QUBITS } from '../statevector/cost.js';
import { FusedCircuit } from '../statevector/fused-circuit.js';
import type { Leg, QubitLayout } from './schedule.js';
import type { ShardedVector, Shards } from './shards.js';
import { ShardView } from './steps.js';

interface PlannedLeg {
  readonly layout: QubitLayout;
  /** The leg's steps for each shard of this process; undefined where the shard is still all zero. */
  readonly circuits: readonly (FusedCircuit | undefined)[];
}

/** Legs, fused for each shard of this process, with the swaps between them. */
export class Route {
  private readonly legs: readonly PlannedLeg[];

  /** With `preparations`, even none, the route starts from the zero state; otherwise from what its vector holds. */
  constructor(
    private readonly shards: Shards,
    legs: readonly Leg[],
    parameters: readonly string[],
    preparations?: readonly Preparation[],
  ) {
    const { globalQubits, localQubits: qubits, dtype } = shards.geometry;
    this.legs = legs.map(({ layout, steps }, position) => ({
      layout,
      circuits: shards.hosted.map(({ index }) => {
        const view = new ShardView(layout, globalQubits, index);
        const restricted = steps.flatMap((step) => view.restricted(step));
        const local = qubits < MIN_CANONICAL_QUBITS ? restricted : withCanonicalGates(restricted);
        if (position > 0 || !preparations) return new FusedCircuit(local, { qubits, parameters, dtype, start: 'any' });
        const prepared = view.prepared(preparations);
        return prepared && new FusedCircuit([...prepared, ...local], { qubits, parameters, dtype, start: 'zero' });
      }),
    }));
  }

  async forward(values: ArrayLike<number>, state: ShardedVector): Promise<void> {
    const { shards, legs } = this;
    for (const [position, { layout, circuits }] of legs.entries()) {
      if (position > 0) await shards.swap(state, legs[position - 1].layout, layout);
      for (const [slot, fused] of circuits.entries()) {
        if (fused) await shards.hosted[slot].runner.forward(fused, values, state[slot]);
        else shards.hosted[slot].space.clear(state[slot]);
      }
    }
  }

  /** The adjoint sweep. Within a leg no amplitude leaves its shard, so the shards' slopes simply add up. */
  async backward(values: ArrayLike<number>, state: ShardedVector, costate: ShardedVector): Promise<Float64Array> {
    const { shards, legs } = this;
    const gradient = new Float64Array(values.length);
    for (const [position, { layout, circuits }] of [...legs.entries()].reverse()) {
      for (const [slot, fused] of circuits.entries())
        if (fused)
          addScaled(gradient, 1, await shards.hosted[slot].runner.backward(fused, values, state[slot], costate[slot]));
      if (position === 0) break;
      for (const vector of [state, costate]) await shards.swap(vector, layout, legs[position - 1].layout);
    }
    shards.communicator.sum(gradient);
    return gradient;
  }
}
