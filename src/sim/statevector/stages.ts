// Fusion: moves that commute and are of one kind gather in a stage, and then share their sweeps over a tile.
import { type Angle, addAngles, isFixed, scaleAngle } from '../../circuits/angle.js';
import { isOdd, NOT } from './masks.js';
import { type AxisRotation, Footprint, type Move, type Phase } from './moves.js';

export type Stage =
  /** RY with no conditions. Two of them have the same flip, or turn independent virtual qubits. */
  | { readonly kind: 'layer'; readonly moves: readonly AxisRotation[] }
  /** Phases of distinct tests, with no conditions. */
  | { readonly kind: 'phases'; readonly moves: readonly Phase[] }
  | { readonly kind: 'single'; readonly moves: readonly [Move] };

/** How many stages a move may pass on its way to an earlier one. It keeps planning linear in the circuit's length. */
const LOOKBACK = 48;

interface OpenStage {
  readonly kind: Stage['kind'];
  footprint: Footprint;
  /** By the test that each reads, with the angles of later rotations about the same axis. */
  readonly members: Map<number, { readonly move: Move; readonly added: Angle[] }>;
}

function kindOf(move: Move): Stage['kind'] {
  if (move.conditions.length > 0) return 'single';
  if (move.kind === 'phase') return 'phases';
  return move.kind === 'rotation' && move.axis === 'y' ? 'layer' : 'single';
}

const keyOf = ({ tests }: Move): number => tests[0] & ~NOT;

const cancel = (a: Angle, b: Angle): boolean => isFixed(a) && isFixed(b) && a.constant === -b.constant;

/** Adds the angle of `move` to a move of the stage that rotates about the same axis, if there is one. */
function merge(stage: OpenStage, move: AxisRotation | Phase): boolean {
  const twin = stage.members.get(keyOf(move));
  if (!twin || twin.move.flips[0] !== move.flips[0]) return false;
  const angle = twin.move.tests[0] === move.tests[0] ? move.angle : scaleAngle(move.angle, -1);
  twin.added.push(angle);
  // The quarter phases between XX and YY cancel, and must then keep the two apart no longer.
  if (twin.added.length === 1 && cancel((twin.move as AxisRotation | Phase).angle, angle)) {
    stage.members.delete(keyOf(move));
    stage.footprint = new Footprint();
    for (const member of stage.members.values()) stage.footprint.add(member.move);
  }
  return true;
}

/** Whether a layer has a rotation with the same flip, and the move commutes with all the others. */
function sharesFlip({ members }: OpenStage, { flips: [flip], tests: [test] }: Move): boolean {
  let isShared = false;
  for (const { move } of members.values()) {
    if (move.flips[0] === flip) isShared = true;
    else if (isOdd(test, move.flips[0])) return false;
  }
  return isShared;
}

/** Puts a move into the earliest stage of its kind that it can reach, or else into a new one. */
function place(stages: OpenStage[], move: Move): void {
  const kind = kindOf(move);
  let home: OpenStage | undefined;
  let earliest = stages.length;
  for (; earliest > Math.max(0, stages.length - LOOKBACK); earliest--) {
    const stage = stages[earliest - 1];
    const alike = kind !== 'single' && stage.kind === kind;
    if (alike && merge(stage, move as AxisRotation | Phase)) return;
    if (!stage.footprint.commutesWith(move)) {
      if (alike && sharesFlip(stage, move)) home = stage;
      break;
    }
    if (alike) home = stage;
  }
  if (!home) {
    home = { kind, footprint: new Footprint(), members: new Map() };
    // A move that nothing will join goes early, to clear the way. Other stages go last, where most can reach them.
    stages.splice(kind === 'single' ? earliest : stages.length, 0, home);
  }
  home.footprint.add(move);
  home.members.set(keyOf(move), { move, added: [] });
}

/** The moves with their angles added up, less those that cancel. */
function movesIn({ members }: OpenStage): Move[] {
  return [...members.values()].flatMap(({ move, added }): Move | Move[] => {
    if (!('angle' in move)) return move;
    const angle = added.length > 0 ? addAngles(move.angle, ...added) : move.angle;
    return isFixed(angle) && angle.constant === 0 ? [] : { ...move, angle };
  });
}

export function stagesOf(moves: readonly Move[]): Stage[] {
  const stages: OpenStage[] = [];
  for (const move of moves) place(stages, move);
  return stages
    .map((stage) => ({ kind: stage.kind, moves: movesIn(stage) }))
    .filter(({ moves }) => moves.length > 0) as Stage[];
}
