// Fusion: moves that commute and are of one kind gather in a stage, and then share their sweeps over a tile.
import { type Angle, addAngles, isFixed, scaleAngle } from '../../circuits/angle.js';
import { isOdd, MaskSpan, NOT } from './masks.js';
import { type AxisRotation, Footprint, type Move, type Phase } from './moves.js';

export type Stage =
  /** RY with no conditions. Two of them have the same flip, or turn independent virtual qubits. */
  | { readonly kind: 'layer'; readonly moves: readonly AxisRotation[] }
  /** Phases with no conditions. */
  | { readonly kind: 'phases'; readonly moves: readonly Phase[] }
  | { readonly kind: 'single'; readonly moves: readonly [Move] };

export function movesOfStages(stages: readonly Stage[]): Move[] {
  const all: Move[] = [];
  for (const { moves } of stages) all.push(...moves);
  return all;
}

/** How many stages a move may pass on its way to an earlier one. It keeps planning linear in the circuit's length. */
const LOOKBACK = 48;

/** The independent tests that a table can read and still leave whole groups in a tile. */
const TABLE_KEYS = 11;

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

/** Where a new stage goes for a move that can come as early as `earliest`. */
function openingFor(stages: readonly OpenStage[], kind: Stage['kind'], earliest: number): number {
  // A move that nothing will join goes early, to clear the way. Other stages go late, where most can reach them.
  if (kind === 'single') return earliest;
  // But a turn that came after phases which it need not wait for would put off its own phases to a further table.
  let at = earliest;
  while (at < stages.length && stages[at].kind !== 'phases') at++;
  return at;
}

/** Puts a move into the earliest stage of its kind that it can reach, or else into a new one. */
function place(stages: OpenStage[], move: Move): void {
  const kind = kindOf(move);
  let found = stages.length + 1;
  let earliest = stages.length;
  for (; earliest > Math.max(0, stages.length - LOOKBACK); earliest--) {
    const stage = stages[earliest - 1];
    const alike = kind !== 'single' && stage.kind === kind;
    if (alike && merge(stage, move as AxisRotation | Phase)) return;
    if (!stage.footprint.commutesWith(move)) {
      if (alike && sharesFlip(stage, move)) found = earliest - 1;
      break;
    }
    if (alike) found = earliest - 1;
  }
  const opening = openingFor(stages, kind, earliest);
  if (found > opening) stages.splice(opening, 0, { kind, footprint: new Footprint(), members: new Map() });
  const home = stages[Math.min(found, opening)];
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

/**
 * The same stages, where a phase waits for the next stage of phases if it can and would otherwise cost a table.
 */
export function withFewerTables(stages: readonly Stage[]): Stage[] {
  const result: Stage[] = [];
  let waiting: Phase[] = [];
  for (const [at, stage] of stages.entries()) {
    if (stage.kind !== 'phases') {
      result.push(stage);
      continue;
    }
    const phases = [...stage.moves, ...waiting];
    const between = new Footprint();
    let next = at + 1;
    for (; next < stages.length && stages[next].kind !== 'phases'; next++)
      for (const move of stages[next].moves) between.add(move);
    const due = next < stages.length ? phases.filter((phase) => !between.commutesWith(phase)) : phases;
    const keys = new MaskSpan(due.map(keyOf));
    const room = TABLE_KEYS * Math.ceil(keys.rank / TABLE_KEYS);
    for (const phase of phases) if (keys.rank < room) keys.add(keyOf(phase));
    waiting = phases.filter((phase) => !keys.has(keyOf(phase)));
    const moves = phases.filter((phase) => keys.has(keyOf(phase)));
    if (moves.length > 0) result.push({ kind: 'phases', moves });
  }
  return result;
}
