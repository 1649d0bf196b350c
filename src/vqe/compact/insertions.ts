// Where more CNOTs would help. Each gain is that of a model in which every error costs the same gap, so it only ranks
// the places, and an optimisation then tells the truth.
import { range } from '../../linalg/vectors.js';
import { popcount32, positionsOf } from '../../pauli/bits.js';
import type { Random } from '../../random.js';
import { anglesOf, type Chain, type Reflection, reflectionOf } from '../../sim/reflections/chain.js';
import { MIN_WIRES, widthOf } from '../../sim/reflections/simulator.js';
import type { RegisterObjective } from './register-objective.js';

/** The best angles for new reflections on two wires. */
interface Fit extends Pick<Reflection, 'angles'> {
  readonly gain: number;
}

/** About this many pairs of wires, at all places together, are looked at. */
const SAMPLED_PAIRS = 200;
/** The mean rank of the one that is taken. The best alone would be tried over and over. */
const MEAN_RANK = 1.5;
/** The share of the looks that take in the wires above those in use, which costs more. */
const WIDE_SHARE = 0.3;
/** In units of the scale. Each look draws its gap from around this. */
const TYPICAL_GAP = 0.6;
const ALTERNATIONS = 3;

/** Leaves gap * state - residual in the simulator's image, and says over how many wires. */
function modelOf(
  { simulator, diagonal, wires, space: { scale } }: RegisterObjective,
  chain: Chain,
  random: Random,
): { gap: number; width: number } {
  const width = random.uniform() < WIDE_SHARE ? Math.max(MIN_WIRES, wires) : widthOf(chain.used);
  const gap = TYPICAL_GAP * scale * Math.exp(random.uniform(-1, 1));
  simulator.load(chain, width);
  const energy = simulator.energy(anglesOf(chain));
  const { state, image, size } = simulator;
  for (let i = 0; i < size; i++) {
    // A residual that leads to high states, as one from a core orbital does, gains little.
    const height = Math.max(1, (diagonal[i] - energy) / scale);
    image[i] = gap * state[i] - (image[i] - energy * state[i]) / Math.sqrt(height);
  }
  return { gap, width: Math.min(width, wires) };
}

/** Inserts `copies` of a reflection at one of the places where `fit` promises most. */
function insertionBy(fit: (overlaps: Float64Array, gap: number, random: Random) => Fit, copies: number) {
  return (objective: RegisterObjective, chain: Chain, random: Random): Chain | undefined => {
    const { simulator } = objective;
    const { used, reflections } = chain;
    const { gap, width } = modelOf(objective, chain, random);
    const share = SAMPLED_PAIRS / (2 * width * reflections.length + width ** 2 / 2);
    const allowed = random.integer(2) ? used : -1;
    const found: (Fit & Reflection & { place: number })[] = [];
    for (let place = reflections.length; place >= 0; place--) {
      // Two wires look the same until a reflection has one of them.
      const changed = place < reflections.length ? maskOfPair(reflections[place].wires) : -1;
      if (changed !== -1) simulator.undo(place, 1);
      for (let high = 1; high < width; high++) {
        for (let low = 0; low < high; low++) {
          const pair = (1 << low) | (1 << high);
          if (!(pair & changed) || pair & ~allowed || random.uniform() > share) continue;
          const { gain, angles } = fit(simulator.overlapsOn(low, high), gap, random);
          found.push({ gain, angles, wires: [low, high], place });
        }
      }
    }
    if (found.length === 0) return undefined;
    const rank = Math.floor(-MEAN_RANK * Math.log(1 - random.uniform()));
    const { wires, angles, place } = found.sort((a, b) => b.gain - a.gain)[rank % found.length];
    const added = range(copies).map(() => ({ wires, angles }));
    return { ...chain, used: used | maskOfPair(wires), reflections: reflections.toSpliced(place, 0, ...added) };
  };
}

const maskOfPair = ([low, high]: Reflection['wires']): number => (1 << low) | (1 << high);

export const singleInsertion = insertionBy(bestSingle, 1);

export const pairInsertion = insertionBy(bestPair, 2);

/** One reflection changes the model's energy by 4 w^T C w. Each of its two states in turn is made the best for the other. */
function bestSingle(c: Float64Array, _gap: number, random: Random): Fit {
  const form = (i: number, j: number): number => (c[4 * i + j] + c[4 * j + i]) / 2;
  const angles: [number, number] = [0, random.uniform(0, Math.PI)];
  let lowest = 0;
  for (let turn = 0; turn < 2 * ALTERNATIONS; turn++) {
    const [own, other] = turn % 2 ? [2, 1] : [1, 2];
    const [x, y] = [Math.cos(angles[other - 1]), Math.sin(angles[other - 1])];
    const entry = (i: number, j: number): number =>
      x * x * form(i, j) + x * y * (form(i + other, j) + form(i, j + other)) + y * y * form(i + other, j + other);
    const [mean, split, coupling] = [
      (entry(0, 0) + entry(own, own)) / 2,
      (entry(0, 0) - entry(own, own)) / 2,
      entry(0, own),
    ];
    angles[own - 1] = Math.atan2(-coupling, -split) / 2;
    lowest = mean - Math.sqrt(split * split + coupling * coupling);
  }
  return { gain: -4 * lowest, angles };
}

/** Two equal reflections cancel. As they part, each wire turns about Y, one way or the other as the other wire says. */
function bestPair(c: Float64Array, gap: number): Fit {
  const twist = (i: number, j: number): number => c[4 * i + j] - c[4 * j + i];
  const [lowByZ, lowByX] = [twist(1, 0) - twist(3, 2), twist(3, 0) + twist(1, 2)];
  const [highByZ, highByX] = [twist(2, 0) - twist(3, 1), twist(3, 0) - twist(1, 2)];
  return {
    gain: (lowByZ ** 2 + lowByX ** 2 + highByZ ** 2 + highByX ** 2) / gap,
    angles: [Math.atan2(highByX, highByZ) / 2, Math.atan2(lowByX, lowByZ) / 2],
  };
}

/**
 * Begins the chain with a random tree of CNOTs that leave the product state as it is, and let a turn of the root flip
 * all of the tree's wires. Unless the state is an eigenstate, some set of wires has a slope, so there is no plateau.
 */
export function ladderInsertion(objective: RegisterObjective, chain: Chain, random: Random): Chain {
  const { simulator } = objective;
  const { used, start, reflections } = chain;
  const { width } = modelOf(objective, chain, random);
  simulator.undo(0, reflections.length);
  simulator.undoStart(anglesOf(chain));
  let best = { flips: 0, worth: 0 };
  for (let flips = 1; flips < 1 << width; flips++) {
    const perCnot = simulator.image[flips] ** 2 / Math.max(1, popcount32(flips) - 1);
    const worth = perCnot > best.worth ? perCnot * random.uniform(0.2, 1) : 0;
    if (worth > best.worth) best = { flips, worth };
  }
  const wires = random.shuffle(positionsOf(BigInt(best.flips)));
  const tree = wires.slice(1).map((target, at) => {
    const control = wires[random.integer(at + 1)];
    return reflectionOf(control, start[control] + Math.PI / 2, target, start[target] - Math.PI / 4);
  });
  return { used: used | best.flips, start, reflections: [...tree, ...reflections] };
}
