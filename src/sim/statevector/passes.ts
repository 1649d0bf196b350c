// Tiling: a pass brings the state through the cache once, a tile at a time, and does all that it can on each.
// A tile is a coset of a span of flips. So a move costs it one dimension a flip, however many qubits that touches.
import { kernelOf, MaskSpan } from './masks.js';
import { type Move, spanWith } from './moves.js';
import { fits, type Limit, takeMoves } from './selection.js';
import { movesOfStages, type Stage, stagesOf, withFewerTables } from './stages.js';

/** Sizes as powers of two. */
export interface Tiling {
  /** Amplitudes in a tile. */
  readonly tileBits: number;
  /** Amplitudes that are nearest in memory and always share a tile. */
  readonly rowBits: number;
  /** If given, successive tiles overlap in so many amplitudes, which the passes reorder into one run in memory. */
  readonly runBits?: number;
  /** Whether to search for fuller tiles and fewer tables. On a small state that takes longer than it saves. */
  readonly searches?: boolean;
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

/** Moves, and the span of offsets between the amplitudes that may be non-zero after them. */
interface Wave {
  readonly moves: readonly Move[];
  readonly support: MaskSpan;
}

/** The early waves reach this many dimensions fewer than the whole circuit. */
const WAVE_SHORTFALLS = [6, 3];

/** Taking the state through the cache costs as much as this many tables. */
const TABLES_PER_PASS = 6;

/** A pass should not run for much more than a second, nor have more tables than stay in the cache. */
const maxWork = (qubits: number): number => Math.min(1024, Math.max(64, 2 ** (31 - qubits)));

/** Puts off the moves that spread the state over its last dimensions, since all that can come before them costs a fraction. */
function wavesOf(moves: readonly Move[], first: MaskSpan, { tileBits, searches = false }: Tiling): Wave[] {
  const last = spanWith(first, moves);
  const stack = moves.toReversed();
  const waves: Wave[] = [];
  for (const rank of WAVE_SHORTFALLS.map((shortfall) => last.rank - shortfall)) {
    if (rank < first.rank || rank < tileBits - 5) continue;
    const span = waves.at(-1)?.support ?? first;
    const taken = takeMoves(stack, [{ span, rank }], Infinity, searches);
    waves.push({ moves: taken, support: spanWith(span, taken).ascending() });
  }
  return [...waves, { moves: stack.reverse(), support: last.ascending() }];
}

/**
 * How many stages give the most flips for the cost of a pass and its tables. A pass ends in ever narrower stages, and
 * those are better left to the next, where they join others.
 */
function payingCount(stages: readonly Stage[]): number {
  let best = { count: stages.length, rate: 0 };
  let [flips, cost] = [0, TABLES_PER_PASS];
  for (const [at, { kind, moves }] of stages.entries()) {
    if (kind === 'phases') cost++;
    else flips += new Set(moves.map((move) => move.flips[0])).size;
    if (flips / cost > best.rate) best = { count: at + 1, rate: flips / cost };
  }
  return best.count;
}

/** Takes the stages of one pass from the stack. It widens the limits by the first move, if that is wider than a tile. */
function takeStages(stack: Move[], limits: readonly Limit[], qubits: number, searches: boolean): Stage[] {
  const first = stack[stack.length - 1];
  if (!limits.every((limit) => fits(limit, first)))
    for (const { span } of limits) for (const flip of first.flips) span.add(flip);
  const stages = stagesOf(takeMoves(stack, limits, maxWork(qubits), searches));
  if (stack.length > 0) stack.push(...movesOfStages(stages.splice(payingCount(stages))).reverse());
  return searches ? withFewerTables(stages) : stages;
}

/** A pass whose tile is `needed`, filled up from the flips in `wanted` and then with the lowest of `support`. */
function tilePass(
  stages: readonly Stage[],
  needed: MaskSpan,
  wanted: readonly number[],
  support: MaskSpan,
  tileBits: number,
): TilePass {
  const { basis } = support.ascending();
  const tile = spanWith(needed, movesOfStages(stages));
  for (const flip of [...wanted, ...basis]) if (tile.rank < tileBits) tile.add(flip);
  const { kernel, rest: outer } = kernelOf(basis, (flip) => tile.reduce(flip));
  return { tile: tile.ascending(), live: new MaskSpan(kernel), outer, stages };
}

/** `support` spans the offsets between amplitudes that may be non-zero. It grows here as the moves flip more. */
export function passesOf(moves: readonly Move[], support: MaskSpan, qubits: number, tiling: Tiling): TilePass[] {
  const { tileBits, rowBits, runBits = 0, searches = false } = tiling;
  const passes: TilePass[] = [];
  const waves = wavesOf(moves, support, tiling);
  for (const wave of waves) {
    const firstOfWave = passes.length;
    for (const stack = wave.moves.toReversed(); stack.length > 0; ) {
      const rows = new MaskSpan(wave.support.basis.slice(0, rowBits));
      const previous = runBits > 0 ? (passes.at(-1)?.tile.basis ?? []) : [];
      const limits = [{ span: rows, rank: tileBits }];
      // Two tiles share a run if together they span that much less than twice a tile.
      if (runBits > 0 && passes.length > firstOfWave)
        limits.push({ span: new MaskSpan(previous), rank: 2 * tileBits - runBits });
      const stages = takeStages(stack, limits, qubits, searches);
      if (stages.length === 0) continue;
      // The state ends in its natural order, where a run is the lowest flips.
      const lastRun = stack.length === 0 && wave === waves.at(-1) ? wave.support.basis.slice(0, runBits) : [];
      passes.push(tilePass(stages, rows, [...lastRun, ...previous], support, tileBits));
      for (const { flips } of movesOfStages(stages)) for (const flip of flips) support.add(flip);
    }
  }
  return passes;
}
