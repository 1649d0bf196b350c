// In single precision a vector holds two amplitudes, so a pass works on two tiles at once, one in each lane. Their
// offsets differ by one flip, which no move of the pass makes. Each lane has numbers of its own.
import { scaleAngle } from '../../circuits/angle.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { isOdd, NOT, outcomes } from './masks.js';
import type { AxisRotation } from './moves.js';
import type { TilePass } from './passes.js';
import { movesOfStages } from './stages.js';
import type { Action, TileSweep } from './sweeps.js';

/** One loop over the tiles, and what it does in each lane. */
export interface LaneSweep {
  readonly sweep: TileSweep;
  /** The action as each lane has it; undefined where the lane is left as it is. */
  readonly lanes: readonly (Action | undefined)[];
}

/** Of the flips between tiles, the one that the fewest conditions tell apart; 0 if the pass has one tile. */
export function laneFlipOf({ outer, stages }: TilePass): number {
  const moves = movesOfStages(stages).filter(({ conditions }) => conditions.length > 0);
  const splits = outer.map((flip) => moves.filter(({ conditions }) => outcomes(conditions, flip) !== 0).length);
  return outer[splits.indexOf(Math.min(...splits))] ?? 0;
}

/** The sweep for two lanes that lie `lane` apart. If it acts in different places in each, that takes two loops. */
export function inLanes(sweep: TileSweep, lane: number): LaneSweep[] {
  const { action, conditions, keys } = sweep;
  if (lane === 0) return [{ sweep, lanes: [action] }];
  if (outcomes(action.conditions, lane) === 0) return [{ sweep, lanes: [action, shifted(sweep, lane)] }];
  const moved = (test: number): number => (isOdd(test, lane) ? test ^ NOT : test);
  const second = { conditions: conditions.map((each) => ({ ...each, test: moved(each.test) })), keys: keys.map(moved) };
  return [
    { sweep, lanes: [action, undefined] },
    { sweep: { ...sweep, ...second }, lanes: [undefined, action] },
  ];
}

/** The action on the amplitudes that lie `lane` away from those which the sweep's tests read. */
function shifted({ action, keys }: TileSweep, lane: number): Action {
  const turned = (move: AxisRotation): AxisRotation =>
    move.axis === 'y' && isOdd(move.tests[0], lane) ? { ...move, angle: scaleAngle(move.angle, -1) } : move;
  const keyChange = outcomes(keys, lane);
  switch (action.kind) {
    case 'layer':
      return { ...action, rotations: action.rotations.map(turned) };
    case 'rotation':
      return turned(action);
    case 'table': {
      const terms = action.terms.map((term) =>
        isOdd(term.choice, keyChange) ? { ...term, angle: scaleAngle(term.angle, -1) } : term,
      );
      return { ...action, terms };
    }
    case 'lookup':
      return { ...action, entries: action.entries.map((_, key) => action.entries[key ^ keyChange]) };
    case 'dense': {
      const { matrix, tests } = action;
      const change = outcomes(tests, lane);
      if (change === 0) return action;
      return { ...action, matrix: ComplexMatrix.build(matrix.size, (i, j) => matrix.get(i ^ change, j ^ change)) };
    }
    case 'exchange':
      return action;
  }
}
