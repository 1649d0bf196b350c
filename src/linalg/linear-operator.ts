import type { VectorAlgebra } from './vector-algebra.js';

/** A Hermitian operator known only by its action. Complex vectors interleave real and imaginary parts. */
export interface LinearOperator {
  readonly dimension: number;
  readonly complex: boolean;
  /** Its diagonal, as `dimension` real numbers. */
  diagonal(): Float64Array;
  /** Overwrites `image` with the operator times `vector`. */
  apply(vector: Float64Array, image: Float64Array): Promise<void>;
  close(): void | Promise<void>;
}

export interface Eigenproblem extends LinearOperator {
  /** Where its diagonal and the vectors that it acts on come from. By default any will do. */
  readonly algebra?: VectorAlgebra;
  /** How many vectors the search should keep. By default that depends on their length. */
  readonly width?: number;
  /** Whether its low levels are known to rest on the lowest entries of its diagonal. The search then takes fewer steps. */
  readonly followsDiagonal?: boolean;
  /** A quicker product in single precision. */
  readonly applyRoughly?: LinearOperator['apply'];
  /** Projects a vector, in place, on a subspace that the operator keeps. Only the levels in it are then found. */
  confine?(vector: Float64Array): void;
}
