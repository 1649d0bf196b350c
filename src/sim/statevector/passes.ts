// Tiling: a pass brings the state through the cache once, a tile at a time, and does all that it can on each.
// A tile is a coset of a span of flips. So a move costs it one dimension a flip, however many qubits that touches.
import { kernelOf, MaskSpan } from './masks.js';
import { Footprint, type Move } from './moves.js';
import { type Stage, stagesOf } from './stages.js';

/** Sizes as powers of two. */
export interface Tiling {
  /** Amplitudes in a tile. */
  readonly tileBits: number;
  /** Amplitudes that are nearest in memory and always share a tile. */
  readonly rowBits: number;
}

export interface TilePass {
  /** The offsets within a tile, with an ascending basis. */
  readonly tile: MaskSpan;
  /** The part of `tile` outside which the amplitudes are zero when the pass begins. */
  readonly live: MaskSpan;
  /** The flips that lead from tile to tile. Tiles that hold only zeros are left out. */
  readonly outer: readonly number[];
  readonly stages: readonly Stage[];
}

/** How many moves may be put off while looking for more that fit. */
const LOOKAHEAD = 512;

/** The early waves reach this many dimensions fewer than the whole circuit. */
const WAVE_SHORTFALLS = [6, 3];

/** A pass should not run for much more than a second, nor have more tables than stay in the cache. */
const maxWork = (qubits: number): number => Math.min(1024, Math.max(64, 2 ** (31 - qubits)));
const workOf = ({ kind }: Move): number => (kind === 'phase' ? 0.25 : 1);

function fits(tile: MaskSpan, { flips }: Move, tileBits: number): boolean {
  if (tile.rank + flips.length <= tileBits || flips.every((flip) => tile.has(flip))) return true;
  return flips.length > 1 && new MaskSpan([...tile.basis, ...flips]).rank <= tileBits;
}

/** Takes from the top of the stack each move that fits in the tile and can pass those that did not. */
function takeMoves(stack: Move[], tile: MaskSpan, tileBits: number, budget: number): Move[] {
  const taken: Move[] = [];
  const deferred: Move[] = [];
  const blocked = new Footprint();
  for (let work = 0; stack.length > 0 && work < budget && deferred.length < LOOKAHEAD; ) {
    const move = stack.pop() as Move;
    if (blocked.commutesWith(move) && fits(tile, move, tileBits)) {
      for (const flip of move.flips) tile.add(flip);
      taken.push(move);
      work += workOf(move);
    } else {
      blocked.add(move);
      deferred.push(move);
    }
  }
  stack.push(...deferred.reverse());
  return taken;
}

/**
 * Puts off the moves that spread the state over its last dimensions, since all that can come before them costs a
 * fraction. Each wave ends with the span of offsets between amplitudes that may then be non-zero.
 */
function wavesOf(moves: readonly Move[], first: MaskSpan, tileBits: number): { moves: Move[]; support: MaskSpan }[] {
  const last = new MaskSpan(first.basis);
  for (const { flips } of moves) for (const flip of flips) last.add(flip);
  const stack = moves.toReversed();
  const support = new MaskSpan(first.basis);
  const early = WAVE_SHORTFALLS.map((shortfall) => last.rank - shortfall)
    .filter((rank) => rank >= first.rank && rank >= tileBits - 5)
    .map((rank) => ({ moves: takeMoves(stack, support, rank, Infinity), support: support.ascending() }));
  return [...early, { moves: stack.reverse(), support: last.ascending() }];
}

/** `support` spans the offsets between amplitudes that may be non-zero. It grows here as the moves flip more. */
export function passesOf(
  moves: readonly Move[],
  support: MaskSpan,
  qubits: number,
  { tileBits, rowBits }: Tiling,
): TilePass[] {
  const passes: TilePass[] = [];
  for (const wave of wavesOf(moves, support, tileBits)) {
    for (const stack = wave.moves.reverse(); stack.length > 0; ) {
      // The first move always goes in, even if it is wider than a tile.
      const tile = new MaskSpan([...wave.support.basis.slice(0, rowBits), ...stack[stack.length - 1].flips]);
      const stages = stagesOf(takeMoves(stack, tile, tileBits, maxWork(qubits)));
      const { basis } = support.ascending();
      for (const flip of basis) if (tile.rank < tileBits) tile.add(flip);
      const { kernel, rest: outer } = kernelOf(basis, (flip) => tile.reduce(flip));
      if (stages.length > 0) passes.push({ tile: tile.ascending(), live: new MaskSpan(kernel), outer, stages });
      for (const { moves } of stages) for (const { flips } of moves) for (const flip of flips) support.add(flip);
    }
  }
  return passes;
}
