// The changes that the annealer tries on a chain.
import { range, totalOf } from '../../linalg/vectors.js';
import { positionsOf } from '../../pauli/bits.js';
import type { Random } from '../../random.js';
import { anglesOf, type Chain, type Reflection, reflectionOf } from '../../sim/reflections/chain.js';
import { ladderInsertion, pairInsertion, singleInsertion } from './insertions.js';
import type { RegisterObjective } from './register-objective.js';

/** Undefined where the chain offers no such change. */
type Move = (objective: RegisterObjective, chain: Chain, random: Random) => Chain | undefined;

/** The reflection to take out is the one that does least among so many. */
const CONTESTANTS = 4;

const without = (chain: Chain, at: number): Chain => ({ ...chain, reflections: chain.reflections.toSpliced(at, 1) });

const sharesWire = ({ wires: [low, high] }: Reflection, { wires }: Reflection): boolean =>
  wires.includes(low) || wires.includes(high);

const oneOf = <Item>(items: readonly Item[], random: Random): Item | undefined =>
  items[random.integer(Math.max(1, items.length))];

/** A move on a reflection that changes the state little. One that reflects all of it changes only its sign. */
function onWeakReflection(
  change: (objective: RegisterObjective, chain: Chain, at: number, random: Random) => Chain | undefined,
): Move {
  return (objective, chain, random) => {
    const { simulator } = objective;
    if (chain.reflections.length === 0) return undefined;
    const drawn = range(CONTESTANTS).map(() => random.integer(chain.reflections.length));
    simulator.load(chain);
    simulator.energy(anglesOf(chain));
    simulator.image.set(simulator.state.subarray(0, simulator.size));
    let place = chain.reflections.length;
    let weakest = { at: 0, effect: 1 };
    for (const at of drawn.sort((a, b) => b - a)) {
      simulator.undo(at, place - at);
      place = at;
      const {
        wires,
        angles: [u, v],
      } = chain.reflections[at];
      const axis = [Math.cos(v), Math.sin(v)].flatMap((factor) => [factor * Math.cos(u), factor * Math.sin(u)]);
      const reflected = simulator
        .overlapsOn(...wires)
        .reduce((sum, entry, k) => sum + entry * axis[k >> 2] * axis[k & 3], 0);
      const effect = Math.min(reflected, 1 - reflected);
      if (effect < weakest.effect) weakest = { at, effect };
    }
    return change(objective, chain, weakest.at, random);
  };
}

const removal = onWeakReflection((_, chain, at) => without(chain, at));

const exchange = onWeakReflection((objective, chain, at, random) =>
  singleInsertion(objective, without(chain, at), random),
);

/** One end of a reflection goes to another wire. */
const rewiring = onWeakReflection((_, chain, at, random) => {
  const { wires, angles } = chain.reflections[at];
  const wire = oneOf(
    positionsOf(BigInt(chain.used)).filter((each) => !wires.includes(each)),
    random,
  );
  if (wire === undefined) return undefined;
  const side = random.integer(2);
  const rewired = reflectionOf(wires[side], angles[side], wire, random.uniform(0, Math.PI));
  return { ...chain, reflections: chain.reflections.with(at, rewired) };
});

/** Two reflections on the same wires nearly cancel if their angles are alike and little lies between them. */
const pairRemoval: Move = (_, chain, random) => {
  const { reflections } = chain;
  let best: { first: number; second: number; distance: number } | undefined;
  for (const [first, reflection] of reflections.entries()) {
    const { wires, angles } = reflection;
    for (let second = first + 1, passed = 0; second < reflections.length; second++) {
      const other = reflections[second];
      if (sharesWire(reflection, other)) passed++;
      if (other.wires[0] !== wires[0] || other.wires[1] !== wires[1]) continue;
      const unlikeness = 0.01 + Math.sin(angles[0] - other.angles[0]) ** 2 + Math.sin(angles[1] - other.angles[1]) ** 2;
      const distance = passed * unlikeness * Math.exp(random.uniform(0, 4));
      if (!best || distance < best.distance) best = { first, second, distance };
      break;
    }
  }
  return best && without(without(chain, best.second), best.first);
};

/** A reflection passes the next one that it does not commute with. */
const shift: Move = (_, chain, random) => {
  const { reflections } = chain;
  if (reflections.length < 2) return undefined;
  const [from, direction] = [random.integer(reflections.length), 2 * random.integer(2) - 1];
  let to = from + direction;
  while (reflections[to] && !sharesWire(reflections[from], reflections[to])) to += direction;
  return (
    reflections[to] && { ...chain, reflections: reflections.toSpliced(from, 1).toSpliced(to, 0, reflections[from]) }
  );
};

/** A wire goes out of use, and so out of the sums at the end too. */
const wireRemoval: Move = (_, { used, start, reflections }, random) => {
  const wire = oneOf(positionsOf(BigInt(used)), random);
  if (wire === undefined) return undefined;
  return {
    used: used ^ (1 << wire),
    start: start.with(wire, 0),
    reflections: reflections.filter(({ wires }) => !wires.includes(wire)),
  };
};

/** Each with how often it is tried. */
const MOVES: readonly (readonly [Move, number])[] = [
  [singleInsertion, 3],
  [pairInsertion, 1.2],
  [ladderInsertion, 0.5],
  [removal, 2],
  [pairRemoval, 0.8],
  [wireRemoval, 0.1],
  [exchange, 1.5],
  [rewiring, 0.6],
  [shift, 1.5],
];

export const randomMove: Move = (objective, chain, random) => {
  if (chain.used === 0) return ladderInsertion(objective, chain, random);
  let left = random.uniform(0, totalOf(MOVES.map(([, weight]) => weight)));
  for (const [move, weight] of MOVES) {
    left -= weight;
    if (left >= 0) continue;
    const changed = move(objective, chain, random);
    return changed && changed.reflections.length <= objective.maxReflections ? changed : undefined;
  }
  return undefined;
};
