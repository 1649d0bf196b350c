// Cuts a stage of RY rotations into layers, each of which is one sweep. Rotations with the same flip, such as those
// of XX and YY on one pair, are one turn, whose angle is the sum of theirs with signs that a few parities decide.
import { groupBy } from '../../linalg/combinatorics.js';
import { MaskSpan, NOT } from './masks.js';
import type { AxisRotation, Placed } from './moves.js';

/** How a rotation enters a turn: with `sign`, and negated where `choice` and the key have odd parity. */
interface TurnTerm {
  readonly turn: number;
  readonly choice: number;
  readonly sign: number;
}

/** Each virtual qubit has one turn. There are no conditions. */
export interface Layer extends Placed {
  readonly kind: 'layer';
  readonly rotations: readonly AxisRotation[];
  /** One for each rotation. */
  readonly terms: readonly TurnTerm[];
  /** The tests that give the key. A layer without any is plain, and has one rotation in each turn. */
  readonly keys: readonly number[];
}

type Turn = readonly AxisRotation[];

/** The parities that one turn may read. A layer's entries are made anew for each run, so they must be few beside the state. */
const turnKeyBits = (stateBits: number): number => Math.min(3, Math.floor((stateBits - 7) / 3));

const keyOf = (turn: Turn, { tests }: AxisRotation): number => (tests[0] ^ turn[0].tests[0]) & ~NOT;

/** The fewest turns that hold these rotations of one flip. */
function turnsOf(rotations: readonly AxisRotation[], bits: number): Turn[] {
  if (rotations.length === 1) return [rotations];
  const turns: { members: AxisRotation[]; keys: MaskSpan }[] = [];
  for (const rotation of rotations) {
    const turn = turns.find(({ members, keys }) => keys.rank < bits || keys.has(keyOf(members, rotation)));
    turn?.keys.add(keyOf(turn.members, rotation));
    if (turn) turn.members.push(rotation);
    else turns.push({ members: [rotation], keys: new MaskSpan() });
  }
  return turns.map(({ members }) => members);
}

/** As few groups of at most `width` as can be, of even sizes, the larger last. */
function groupsOf<Item>(items: readonly Item[], width: number): Item[][] {
  const count = Math.ceil(items.length / width);
  const start = (group: number): number => Math.floor((group * items.length) / count);
  return Array.from({ length: count }, (_, group) => items.slice(start(group), start(group + 1)));
}

function layerOf(turns: readonly Turn[]): Layer {
  const keys = new MaskSpan();
  const rotations: AxisRotation[] = [];
  const terms: TurnTerm[] = [];
  for (const [turn, members] of turns.entries()) {
    for (const rotation of members) {
      const key = keyOf(members, rotation);
      keys.add(key);
      rotations.push(rotation);
      terms.push({
        turn,
        choice: keys.coordinates(key),
        sign: (rotation.tests[0] ^ members[0].tests[0]) & NOT ? -1 : 1,
      });
    }
  }
  const [flips, tests] = [turns.map((turn) => turn[0].flips[0]), turns.map((turn) => turn[0].tests[0])];
  return { kind: 'layer', rotations, terms, flips, tests, conditions: [], keys: keys.basis };
}

/** Layers of one turn or two. The turns that spread the amplitudes beyond `live` come last. */
export function layersOf(rotations: readonly AxisRotation[], live: MaskSpan, stateBits: number): Layer[] {
  const byFlip = [...groupBy(rotations, ({ flips }) => flips[0]).values()];
  const turns = byFlip.map((sharing) => turnsOf(sharing, turnKeyBits(stateBits)));
  const order = (turn: Turn): number => 2 * Number(!live.has(turn[0].flips[0])) + Number(turn.length > 1);
  const layers: Layer[] = [];
  for (let round = 0; turns.some(({ length }) => length > round); round++) {
    const ordered = turns.filter(({ length }) => length > round).map((each) => each[round]);
    ordered.sort((a, b) => order(a) - order(b));
    layers.push(...groupsOf(ordered, 2).map(layerOf));
  }
  return layers;
}
