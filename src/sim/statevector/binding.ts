// What changes from run to run: angles become the numbers that a pass reads, and its sums become slopes.
import { paritySign32 } from '../../pauli/bits.js';
import type { Dtype } from '../dtype.js';
import type { Direction, EncodedPass, Slot } from './encode.js';
import type { Layer } from './layers.js';
import type { TableTerm } from './sweeps.js';

export interface GateKernels {
  runChunk(chunk: number, thread: number, ...args: number[]): void;
  addChunks(sums: number, sumBytes: number, chunks: number): void;
  addPhase(table: number, size: number, choice: number, cosine: number, sine: number): number;
  pairNumbers(first: number, second: number, count: number): void;
  walsh(sums: number, size: number): void;
  clear(start: number, bytes: number): void;
}

/**
 * A cosine below `cosine` is lost in rounding beside its sine, and is raised to that. A layer that would leave less
 * than `scale` rescales the tile first. So not even a slope, which has the square of the tile's growth, can overflow.
 */
const SMALLEST = { float64: { cosine: 2 ** -60, scale: 2 ** -400 }, float32: { cosine: 2 ** -28, scale: 2 ** -48 } };

/** How many amplitudes a vector of the kernels holds. Each has sums of its own, which lie side by side. */
export const LANES = { float64: 1, float32: 2 };

const EIGHTHS_OF_A_TURN = [1, Math.SQRT1_2, 0, -Math.SQRT1_2, -1, -Math.SQRT1_2, 0, Math.SQRT1_2];

const isExact = (eighths: number): boolean => Number.isInteger(eighths) && Math.abs(eighths) <= 16;

/** The cosine, exact at small multiples of pi/4, so that gates such as H and CZ leave real amplitudes real. */
function cosineOf(angle: number): number {
  const eighths = angle / (Math.PI / 4);
  return isExact(eighths) ? EIGHTHS_OF_A_TURN[eighths & 7] : Math.cos(angle);
}

function sineOf(angle: number): number {
  const eighths = angle / (Math.PI / 4);
  return isExact(eighths) ? EIGHTHS_OF_A_TURN[(eighths - 2) & 7] : Math.sin(angle);
}

/** One run of an encoded circuit, a pass at a time. */
export class Binding {
  /** Half of each angle, signed for the direction. */
  private readonly halves: Float64Array;
  /** For each slot of the pass, the square of the cosines that the tile lacks where its slopes are taken. */
  private readonly weights: number[] = [];
  private readonly stride: number;
  private readonly smallest: (typeof SMALLEST)[Dtype];
  private scale = 1;

  /** Binds the angles of one run. It overwrites `angles`, so the caller must not use them again. */
  constructor(
    private readonly kernels: GateKernels,
    angles: Float64Array,
    private readonly direction: Direction,
    private readonly dtype: Dtype,
  ) {
    const factor = direction === 'forward' ? 0.5 : -0.5;
    for (let i = 0; i < angles.length; i++) angles[i] *= factor;
    this.halves = angles;
    this.stride = LANES[dtype];
    this.smallest = SMALLEST[dtype];
  }

  /** Writes the numbers that a pass reads. `numbers` is a view of the kernels' memory, with room for each lane. */
  write({ lanes, numberCount }: EncodedPass, numbers: Float64Array): void {
    this.writeLane(lanes[0], numbers);
    if (this.dtype === 'float64') return;
    const second = lanes.length > 1 ? numbers.subarray(numberCount) : numbers;
    if (lanes.length > 1) this.writeLane(lanes[1], second);
    this.kernels.pairNumbers(numbers.byteOffset, second.byteOffset, numberCount);
  }

  /** After the pass that was written last, puts the slope by each of its angles into `slopes`. */
  read({ lanes }: EncodedPass, sums: Float64Array, slopes: Float64Array): void {
    for (let lane = 0; lane < lanes.length; lane++) this.readLane(lanes[lane], lane, sums, slopes);
  }

  private writeLane(slots: readonly Slot[], numbers: Float64Array): void {
    this.scale = 1;
    for (let i = 0; i < slots.length; i++) {
      if (slots[i].isIdle) writeIdentity(slots[i], numbers);
      else this.writeSlot(slots[i], numbers);
      this.weights[i] = this.scale ** 2;
    }
    numbers[0] = this.scale;
  }

  private readLane(slots: readonly Slot[], lane: number, sums: Float64Array, slopes: Float64Array): void {
    const { stride } = this;
    for (let i = 0; i < slots.length; i++) {
      const { action, isIdle, firstAngle, sums: at } = slots[i];
      if (at === undefined || isIdle) continue;
      const first = stride * at + lane;
      const weight = this.weights[i];
      switch (action.kind) {
        case 'table': {
          const { size, terms } = action;
          this.kernels.walsh(sums.byteOffset + 8 * first, size);
          for (let j = 0; j < terms.length; j++)
            slopes[firstAngle + j] = weight * sums[first + stride * terms[j].choice];
          break;
        }
        case 'layer': {
          const { keys, terms } = action;
          for (let j = 0; j < terms.length; j++) {
            const { turn, choice, sign } = terms[j];
            let sum = sums[first + stride * turn];
            for (let key = 1; key < 1 << keys.length; key++)
              sum += paritySign32(choice & key) * sums[first + stride * (2 * key + turn)];
            slopes[firstAngle + j] = weight * sign * sum;
          }
          break;
        }
        default:
          slopes[firstAngle] = weight * sums[first];
      }
    }
  }

  private writeSlot({ action, firstAngle, numbers: at }: Slot, numbers: Float64Array): void {
    const backward = this.direction === 'backward';
    switch (action.kind) {
      case 'layer':
        if (action.keys.length > 0) this.writeKeyedLayer(action, firstAngle, numbers, at);
        else this.writeLayer(action.rotations.length, firstAngle, numbers, at);
        break;
      case 'table':
        this.writeTable(action.terms, firstAngle, numbers, at);
        break;
      case 'rotation':
        numbers[at] = cosineOf(this.halves[firstAngle]);
        numbers[at + 1] = sineOf(this.halves[firstAngle]);
        break;
      case 'dense':
        numbers.set((backward ? action.matrix.adjoint() : action.matrix).data, at);
        break;
      case 'exchange':
        numbers[at] = 1;
        break;
      case 'lookup':
        for (const [index, [re, im]] of action.entries.entries()) {
          numbers[at + 2 * index] = re;
          numbers[at + 2 * index + 1] = backward ? -im : im;
        }
    }
  }

  private writeLayer(count: number, firstAngle: number, numbers: Float64Array, at: number): void {
    for (let j = 0; j < count; j++) numbers[at + j] = this.halves[firstAngle + j];
    const cosines = this.toTangents(numbers, at, count);
    const rescaled = Math.abs(this.scale * cosines) < this.smallest.scale;
    numbers[at + 2] = rescaled ? this.scale : 1;
    this.scale = rescaled ? cosines : this.scale * cosines;
  }

  private writeKeyedLayer({ terms, flips, keys }: Layer, firstAngle: number, numbers: Float64Array, at: number): void {
    for (let key = 0, entry = at; key < 1 << keys.length; key++, entry += 4) {
      numbers.fill(0, entry, entry + 2);
      for (let j = 0; j < terms.length; j++) {
        const { turn, choice, sign } = terms[j];
        numbers[entry + turn] += sign * paritySign32(choice & key) * this.halves[firstAngle + j];
      }
      numbers[entry + 2] = this.toTangents(numbers, entry, flips.length);
    }
  }

  /**
   * Replaces `count` angles by their tangents, and gives the product of their cosines. Near a half turn the tangent
   * is huge, but as exact as any other number. Only overflow needs care.
   */
  private toTangents(numbers: Float64Array, at: number, count: number): number {
    const smallest = this.smallest.cosine;
    let cosines = 1;
    for (let j = at; j < at + count; j++) {
      const exact = cosineOf(numbers[j]);
      const cosine = Math.abs(exact) < smallest ? smallest : exact;
      numbers[j] = sineOf(numbers[j]) / cosine;
      cosines *= cosine;
    }
    return cosines;
  }

  private writeTable(terms: readonly TableTerm[], firstAngle: number, numbers: Float64Array, at: number): void {
    const table = numbers.byteOffset + 8 * at;
    numbers[at] = 1;
    numbers[at + 1] = 0;
    for (let j = 0, size = 1; j < terms.length; j++) {
      const half = this.halves[firstAngle + j];
      size = this.kernels.addPhase(table, size, terms[j].choice, cosineOf(half), sineOf(half));
    }
  }
}

/** The numbers with which an action changes nothing. A layer has no conditions, and so is never idle. */
function writeIdentity({ action, numbers: at, numberCount }: Slot, numbers: Float64Array): void {
  numbers.fill(0, at, at + numberCount);
  if (action.kind === 'exchange') return;
  // The ones are a matrix's diagonal, the real parts of a table, or a cosine.
  const spacing = action.kind === 'dense' ? 2 * (action.matrix.size + 1) : 2;
  for (let one = at; one < at + numberCount; one += spacing) numbers[one] = 1;
}
