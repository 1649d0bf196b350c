// What changes from run to run: angles become the numbers that a pass reads, and its sums become slopes.
import type { Direction, EncodedPass, Slot } from './encode.js';
import type { TableTerm } from './sweeps.js';

export interface GateKernels {
  runChunk(chunk: number, thread: number, ...args: number[]): void;
  addChunks(sums: number, sumBytes: number, chunks: number): void;
  addPhase(table: number, size: number, choice: number, cosine: number, sine: number): number;
  walsh(numbers: number, size: number): void;
  clear(start: number, bytes: number): void;
}

/** A tangent is at most about 1e19, so a layer that starts above this scale cannot overflow even a slope. */
const MIN_SCALE = 1e-30;

const EIGHTHS_OF_A_TURN = [1, Math.SQRT1_2, 0, -Math.SQRT1_2, -1, -Math.SQRT1_2, 0, Math.SQRT1_2];

/** Cosine and sine, exact at small multiples of pi/4, so that gates such as H and CZ leave real amplitudes real. */
function cosineAndSine(angle: number): [number, number] {
  const eighths = angle / (Math.PI / 4);
  if (!Number.isInteger(eighths) || Math.abs(eighths) > 16) return [Math.cos(angle), Math.sin(angle)];
  return [EIGHTHS_OF_A_TURN[eighths & 7], EIGHTHS_OF_A_TURN[(eighths - 2) & 7]];
}

/** One run of an encoded circuit, a pass at a time. */
export class Binding {
  /** Half of each angle, signed for the direction. */
  private readonly halves: Float64Array;
  /** For each slot of the pass, the square of the cosines that the tile lacks where its slopes are taken. */
  private readonly weights: number[] = [];
  private scale = 1;

  /** Binds the angles of one run. It overwrites `angles`, so the caller must not use them again. */
  constructor(
    private readonly kernels: GateKernels,
    angles: Float64Array,
    private readonly direction: Direction,
  ) {
    const factor = direction === 'forward' ? 0.5 : -0.5;
    for (let i = 0; i < angles.length; i++) angles[i] *= factor;
    this.halves = angles;
  }

  /** Writes the numbers that a pass reads. `numbers` is a view of the kernels' memory. */
  write({ slots }: EncodedPass, numbers: Float64Array): void {
    this.scale = 1;
    for (let i = 0; i < slots.length; i++) {
      this.writeSlot(slots[i], numbers);
      this.weights[i] = this.scale ** 2;
    }
    numbers[0] = this.scale;
  }

  /** After the pass that was written last, puts the slope by each of its angles into `slopes`. */
  read({ slots }: EncodedPass, sums: Float64Array, slopes: Float64Array): void {
    for (let i = 0; i < slots.length; i++) {
      const { action, firstAngle, sums: at } = slots[i];
      if (at === undefined) continue;
      if (action.kind === 'table') {
        this.kernels.walsh(sums.byteOffset + 8 * at, action.size);
        for (let j = 0; j < action.terms.length; j++)
          slopes[firstAngle + j] = this.weights[i] * sums[at + action.terms[j].choice];
      } else {
        const count = action.kind === 'layer' ? action.rotations.length : 1;
        for (let j = 0; j < count; j++) slopes[firstAngle + j] = this.weights[i] * sums[at + j];
      }
    }
  }

  private writeSlot({ action, firstAngle, numbers: at }: Slot, numbers: Float64Array): void {
    const backward = this.direction === 'backward';
    switch (action.kind) {
      case 'layer':
        this.writeLayer(action.rotations.length, firstAngle, numbers, at);
        break;
      case 'table':
        this.writeTable(action.terms, firstAngle, numbers, at);
        break;
      case 'rotation':
        [numbers[at], numbers[at + 1]] = cosineAndSine(this.halves[firstAngle]);
        break;
      case 'dense':
        numbers.set((backward ? action.matrix.adjoint() : action.matrix).data, at);
        break;
      case 'lookup':
        for (const [index, [re, im]] of action.entries.entries()) {
          numbers[at + 2 * index] = re;
          numbers[at + 2 * index + 1] = backward ? -im : im;
        }
    }
  }

  /**
   * Writes a layer's tangents. Near a half turn the tangent is huge, but as exact as any other number. Only overflow
   * needs care.
   */
  private writeLayer(count: number, firstAngle: number, numbers: Float64Array, at: number): void {
    const rescaled = Math.abs(this.scale) < MIN_SCALE;
    numbers[at + 3] = rescaled ? this.scale : 1;
    if (rescaled) this.scale = 1;
    for (let j = 0; j < count; j++) {
      const half = this.halves[firstAngle + j];
      const [exact, sine] = cosineAndSine(half);
      const cosine = exact || Math.cos(half);
      numbers[at + j] = sine / cosine;
      this.scale *= cosine;
    }
  }

  private writeTable(terms: readonly TableTerm[], firstAngle: number, numbers: Float64Array, at: number): void {
    const table = numbers.byteOffset + 8 * at;
    numbers[at] = 1;
    numbers[at + 1] = 0;
    for (let j = 0, size = 1; j < terms.length; j++) {
      const [cosine, sine] = cosineAndSine(this.halves[firstAngle + j]);
      size = this.kernels.addPhase(table, size, terms[j].choice, cosine, sine);
    }
  }
}
