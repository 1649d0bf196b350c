// Fusion: moves that commute and are of one kind gather in a stage, and then share their sweeps over a tile.
import { addAngles, isFixed, scaleAngle } from '../../circuits/angle.js';
import { NOT } from './masks.js';
import { Footprint, type Move, type Phase, type Turn } from './moves.js';

export type Stage =
  /** RY of independent virtual qubits, with no conditions. */
  | { readonly kind: 'layer'; readonly moves: readonly Turn[] }
  /** Phases of distinct tests, with no conditions. */
  | { readonly kind: 'phases'; readonly moves: readonly Phase[] }
  | { readonly kind: 'single'; readonly moves: readonly [Move] };

/** How many stages a move may pass on its way to an earlier one. It keeps planning linear in the circuit's length. */
const LOOKBACK = 48;

interface OpenStage {
  readonly kind: Stage['kind'];
  readonly footprint: Footprint;
  /** By the test that each reads. */
  readonly moves: Map<number, Move>;
}

function kindOf(move: Move): Stage['kind'] {
  if (move.conditions.length > 0) return 'single';
  if (move.kind === 'phase') return 'phases';
  return move.kind === 'turn' && move.axis === 'y' ? 'layer' : 'single';
}

const keyOf = ({ tests }: Move): number => tests[0] & ~NOT;

/** Adds the angle of `move` to a move of the stage that rotates about the same axis, if there is one. */
function merge({ moves }: OpenStage, move: Turn | Phase): boolean {
  const twin = moves.get(keyOf(move));
  if (twin?.kind !== move.kind || twin.flips[0] !== move.flips[0]) return false;
  const angle = twin.tests[0] === move.tests[0] ? move.angle : scaleAngle(move.angle, -1);
  moves.set(keyOf(move), { ...twin, angle: addAngles(twin.angle, angle) });
  return true;
}

/** Puts a move into the earliest stage of its kind that it can reach, or else into a new one. */
function place(stages: OpenStage[], move: Move): void {
  const kind = kindOf(move);
  let home: OpenStage | undefined;
  let earliest = stages.length;
  for (; earliest > Math.max(0, stages.length - LOOKBACK); earliest--) {
    const stage = stages[earliest - 1];
    const alike = kind !== 'single' && stage.kind === kind;
    if (alike && merge(stage, move as Turn | Phase)) return;
    if (!stage.footprint.commutesWith(move)) break;
    if (alike) home = stage;
  }
  if (!home) {
    home = { kind, footprint: new Footprint(), moves: new Map() };
    // A move that nothing will join goes early, to clear the way. Other stages go last, where most can reach them.
    stages.splice(kind === 'single' ? earliest : stages.length, 0, home);
  }
  home.footprint.add(move);
  home.moves.set(keyOf(move), move);
}

const isIdle = (move: Move): boolean => 'angle' in move && isFixed(move.angle) && move.angle.constant === 0;

export function stagesOf(moves: readonly Move[]): Stage[] {
  const stages: OpenStage[] = [];
  for (const move of moves) place(stages, move);
  return stages
    .map(({ kind, moves }) => ({ kind, moves: [...moves.values()].filter((move) => !isIdle(move)) }))
    .filter(({ moves }) => moves.length > 0) as Stage[];
}
