// The `progress` of a relaxation's checkpoint. It is a type of its own, so that the loop can change and stored runs still open.
import type { StoredProgress } from '../folder/stored-progress.js';

/** Vectors have x, y and z for each atom in turn, in atomic units, and matrices are stored by rows. */
export interface StoredPath {
  readonly path: readonly {
    readonly positions: readonly number[];
    readonly energy: number;
    readonly forces: readonly number[];
    readonly evaluations: number;
  }[];
  readonly lowest?: {
    readonly framed: readonly number[];
    readonly origin: readonly number[];
    readonly axes: readonly number[];
    readonly coefficients: readonly number[];
    readonly hartreeFock?: number;
    readonly optimization?: {
      readonly solver: 'exact' | 'vqe';
      readonly weights: readonly number[];
      readonly converged: boolean;
      readonly iterations: number;
      readonly gradientNorm: number;
      readonly energy: number;
      readonly density: readonly number[];
    };
    readonly guess?: readonly Pick<StoredProgress['found'][number], 'additions' | 'point'>[];
    readonly forces: readonly number[];
    readonly warnings: readonly string[];
  };
  readonly search?: StoredProgress;
}
