// Readings of a sharded state. Every rank gets the whole answer.
import { totalOf } from '../../linalg/vectors.js';
import { Random } from '../../random.js';
import { multinomial } from '../sampling/samplers.js';
import { marginals, sample } from '../statevector/readout.js';
import type { QubitLayout } from './schedule.js';
import type { ShardedVector, Shards } from './shards.js';
import { ShardView } from './steps.js';

export function shardedMarginals(
  shards: Shards,
  state: ShardedVector,
  layout: QubitLayout,
  wires: readonly number[],
): Float64Array {
  return shards.total(2 ** wires.length, (sums, { index, space }, slot) => {
    const view = new ShardView(layout, shards.geometry.globalQubits, index);
    const outcomeOf = view.outcomes(wires);
    const local = marginals(space.view(state[slot]), view.localQubits(wires));
    for (let bits = 0; bits < local.length; bits++) sums[outcomeOf(bits)] += local[bits];
  });
}

/** One outcome a shot. All ranks share out the shots among the shards alike; then each shard draws its own. */
export function shardedSample(
  shards: Shards,
  state: ShardedVector,
  layout: QubitLayout,
  shots: number,
  random: Random,
  wires: readonly number[],
): Float64Array {
  const { globalQubits } = shards.geometry;
  const masses = shards.total(2 ** globalQubits, (sums, { index, space }, slot) => {
    sums[index] = space.realInner(state[slot], state[slot]);
  });
  const { outcomes: drawn, counts } = multinomial(masses, shots, random);
  const seed = random.uniform();
  const samples = shards.total(shots, (sums, { index, space }, slot) => {
    const position = drawn.indexOf(index);
    if (position < 0) return;
    const first = totalOf(counts.slice(0, position));
    const view = new ShardView(layout, globalQubits, index);
    const local = sample(
      space.view(state[slot]),
      counts[position],
      new Random(seed, `shard ${index}`),
      view.localQubits(wires),
    );
    sums.set(Float64Array.from(local, view.outcomes(wires)), first);
  });
  return random.shuffle(samples);
}

/** All amplitudes, from the natural layout, where any padding leaves the amplitudes at the front. */
export function gathered(shards: Shards, state: ShardedVector): Float64Array {
  return shards.total(2 * 2 ** shards.geometry.qubits, (sums, { index, space }, slot) => {
    const numbers = space.view(state[slot]);
    const start = index * numbers.length;
    if (start < sums.length) sums.set(numbers.subarray(0, sums.length - start), start);
  });
}
