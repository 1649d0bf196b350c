// Tiling: a pass brings the state through the cache once, a tile at a time, and does all that it can on each.
// A tile is a coset of a span of flips. So a move costs it one dimension a flip, however many qubits that touches.
import { kernelOf, lowestBits, Span } from './masks.js';
import { Footprint, type Move } from './moves.js';
import { type Stage, stagesOf } from './stages.js';

/** Sizes as powers of two. */
export interface Tiling {
  /** Amplitudes in a tile. */
  readonly tileBits: number;
  /** Amplitudes that are neighbours in memory and travel together. */
  readonly rowBits: number;
}

export interface Pass {
  /** The offsets within a tile, with an ascending basis that begins with the bits of a row. */
  readonly tile: Span;
  readonly rowBits: number;
  /** The part of `tile` outside which the amplitudes are zero when the pass begins. */
  readonly live: readonly number[];
  /** The flips that lead from tile to tile. Tiles that hold only zeros are left out. */
  readonly outer: readonly number[];
  readonly stages: readonly Stage[];
}

/** How many moves may be put off while looking for more that fit. */
const LOOKAHEAD = 512;

/** A pass should not run for much more than a second, nor have more tables than stay in the cache. */
const mostWork = (qubits: number): number => Math.min(1024, Math.max(64, 2 ** (31 - qubits)));
const workOf = ({ kind }: Move): number => (kind === 'phase' ? 0.25 : 1);

function fits(tile: Span, { flips }: Move, tileBits: number): boolean {
  if (tile.rank + flips.length <= tileBits || flips.every((flip) => tile.has(flip))) return true;
  return flips.length > 1 && new Span([...tile.basis, ...flips]).rank <= tileBits;
}

/** Takes from the top of the stack each move that fits in the tile and can pass those that did not. */
function takeMoves(stack: Move[], tile: Span, tileBits: number, budget: number): Move[] {
  const taken: Move[] = [];
  const deferred: Move[] = [];
  const blocked = new Footprint();
  for (let work = 0; stack.length > 0 && work < budget && deferred.length < LOOKAHEAD; ) {
    const move = stack.pop() as Move;
    if (taken.length === 0 || (blocked.commutesWith(move) && fits(tile, move, tileBits))) {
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

/** `support` spans the offsets between amplitudes that may be non-zero. It grows here as the moves flip more. */
export function passesOf(moves: readonly Move[], support: Span, qubits: number, { tileBits, rowBits }: Tiling): Pass[] {
  const passes: Pass[] = [];
  for (const stack = moves.toReversed(); stack.length > 0; ) {
    const tile = new Span(lowestBits(rowBits));
    const stages = stagesOf(takeMoves(stack, tile, tileBits, mostWork(qubits)));
    const { basis } = support.ascending();
    for (const flip of basis) if (tile.rank < tileBits) tile.add(flip);
    const { kernel: live, rest: outer } = kernelOf(basis, (flip) => tile.reduce(flip));
    if (stages.length > 0) passes.push({ tile: tile.ascending(), rowBits, live, outer, stages });
    for (const { moves } of stages) for (const { flips } of moves) for (const flip of flips) support.add(flip);
  }
  return passes;
}
