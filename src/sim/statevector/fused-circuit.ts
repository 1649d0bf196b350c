import { type Angle, AngleMap } from '../../circuits/angle.js';
import type { Step } from '../../circuits/steps.js';
import type { Dtype } from '../dtype.js';
import { type Direction, type EncodedPass, encode } from './encode.js';
import { type Framed, framed, type StateFactor } from './frame.js';
import { MAX_MASK_QUBITS, MaskSpan, unitMasks } from './masks.js';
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

/** The state that the passes begin with. */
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
 * threads and passes are dear. A row is four cache lines.
 */
const tilingFor = (qubits: number): Tiling => ({ tileBits: qubits < 20 ? 13 : 14, rowBits: 4, searches: qubits >= 20 });

/** Steps fused into passes over the state. It holds no WebAssembly memory, so it needs no release. */
export class FusedCircuit {
  readonly qubits: number;
  readonly start?: StartingState;
  readonly passes: readonly TilePass[];
  private readonly parameters: readonly string[];
  private readonly dtype: Dtype;
  private readonly encodings: Partial<Record<Direction, EncodedCircuit>> = {};

  constructor(circuit: readonly Step[] | Framed, options: FusionOptions) {
    const { qubits, parameters, start, dtype = 'float64', tiling = tilingFor(qubits) } = options;
    if (qubits > MAX_MASK_QUBITS) throw new Error(`one vector holds at most ${MAX_MASK_QUBITS} qubits, not ${qubits}`);
    this.qubits = qubits;
    this.parameters = parameters;
    this.dtype = dtype;
    const { origin, factors, moves } = 'moves' in circuit ? circuit : framed(circuit, qubits, start === 'zero');
    const support = new MaskSpan(start === 'zero' ? factors.flatMap(({ flips }) => flips) : unitMasks(qubits));
    this.passes = passesOf(moves, support, qubits, tiling);
    if (start === 'zero') this.start = { origin, factors, hasZeros: factors.length > 0 || support.rank < qubits };
  }

  /** The kernels' code for one direction, made on first use. */
  encoded(direction: Direction): EncodedCircuit {
    this.encodings[direction] ??= this.encode(direction);
    return this.encodings[direction];
  }

  private encode(direction: Direction): EncodedCircuit {
    const angles: Angle[] = [];
    const ordered = direction === 'forward' ? this.passes : this.passes.toReversed();
    const passes = ordered.map((pass) => encode(pass, this.start?.origin ?? 0, direction, this.dtype, angles));
    return { passes, angleMap: new AngleMap(angles, this.parameters) };
  }
}
