import { type Angle, AngleMap } from '../../circuits/angle.js';
import type { Step } from '../../circuits/steps.js';
import type { Dtype } from '../dtype.js';
import { type Direction, type EncodedPass, encode } from './encode.js';
import { type Frame, type Framed, framed, type StateFactor } from './frame.js';
import { MAX_MASK_QUBITS, MaskSpan, unitMasks } from './masks.js';
import { offsetIn, ordersOf } from './orders.js';
import { passesOf, type TilePass, type Tiling } from './passes.js';

export interface FusionOptions {
  readonly qubits: number;
  /** The order of the values that a run takes, and of the gradient. */
  readonly parameters: readonly string[];
  /** Whether a run begins with the all-zero state, or with whatever its vector holds. */
  readonly start: 'zero' | 'any';
  readonly dtype?: Dtype;
  readonly tiling?: Tiling;
}

/** The state that the passes begin with, by its offsets in memory. */
export interface StartingState {
  readonly origin: number;
  readonly factors: readonly StateFactor[];
  /** Whether some amplitudes are zeros that nothing would write, so that the vector must be cleared. */
  readonly hasZeros: boolean;
}

/** The passes as the kernels run them, and the map from parameters to their angles. */
export interface EncodedCircuit {
  readonly passes: readonly EncodedPass[];
  readonly angleMap: AngleMap;
}

/**
 * A tile with its co-state takes half of a 512 KiB cache, or all of it where the state has tiles enough for many
 * threads and passes are dear. A row is four cache lines. A state that outgrows the caches wants longer runs. It gets
 * them by reordering, unless it must start in its natural order, and then needs only half the row.
 */
function tilingFor({ qubits, start }: FusionOptions): Tiling {
  if (qubits < 20) return { tileBits: 13, rowBits: 4 };
  const large = { tileBits: 14, rowBits: 4, searches: true };
  return start === 'zero' ? { ...large, rowBits: 3, runBits: 7 } : large;
}

/** Steps fused into passes over the state. It holds no WebAssembly memory, so it needs no release. */
export class FusedCircuit {
  readonly qubits: number;
  readonly start?: StartingState;
  readonly passes: readonly TilePass[];
  private readonly origin: number;
  private readonly orders: readonly Frame[];
  private readonly parameters: readonly string[];
  private readonly dtype: Dtype;
  private readonly encodings: Partial<Record<Direction, EncodedCircuit>> = {};

  constructor(circuit: readonly Step[] | Framed, options: FusionOptions) {
    const { qubits, parameters, start, dtype = 'float64', tiling = tilingFor(options) } = options;
    if (qubits > MAX_MASK_QUBITS) throw new Error(`one vector holds at most ${MAX_MASK_QUBITS} qubits, not ${qubits}`);
    this.qubits = qubits;
    this.parameters = parameters;
    this.dtype = dtype;
    const { origin, factors, moves } = 'moves' in circuit ? circuit : framed(circuit, qubits, start === 'zero');
    const support = new MaskSpan(start === 'zero' ? factors.flatMap(({ flips }) => flips) : unitMasks(qubits));
    this.passes = passesOf(moves, support, qubits, tiling);
    this.origin = origin;
    // Where moves cancel, a tile may reach beyond the support. Nothing would clear what reordering left there.
    const isWithinSupport = ({ tile }: TilePass): boolean => tile.basis.every((flip) => support.has(flip));
    const reorders = start === 'zero' && tiling.runBits !== undefined && this.passes.every(isWithinSupport);
    this.orders = ordersOf(this.passes, qubits, reorders);
    if (start === 'any') return;
    const place = (mask: number): number => offsetIn(this.orders[0], mask);
    this.start = {
      origin: place(origin),
      factors: factors.map(({ flips, amplitudes }) => ({ flips: flips.map(place), amplitudes })),
      hasZeros: factors.length > 0 || support.rank < qubits,
    };
  }

  /** The kernels' code for one direction, made on first use. */
  encoded(direction: Direction): EncodedCircuit {
    this.encodings[direction] ??= this.encode(direction);
    return this.encodings[direction];
  }

  private encode(direction: Direction): EncodedCircuit {
    const angles: Angle[] = [];
    const { origin, orders, dtype } = this;
    const passes = this.passes.map((pass, at) =>
      encode(pass, { origin, before: orders[at], after: orders[at + 1] }, direction, dtype, angles),
    );
    if (direction === 'backward') passes.reverse();
    return { passes, angleMap: new AngleMap(angles, this.parameters) };
  }
}
