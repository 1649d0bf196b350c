import type { Named } from '../../catalog.js';
import type { Ansatz } from '../../circuits/ansatz.js';
import type { Warn } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import type { OneParticleDensity } from '../../sim/determinants/densities.js';
import type { Experiment } from '../experiment.js';

/** The density matrices of a state, as `Eigenstate` defines them. `two` is empty unless a property needs it. */
export interface Densities {
  readonly one: OneParticleDensity;
  readonly two: Float64Array;
}

export interface PropertyContext {
  readonly experiment: Experiment;
  /** The one whose states were found, with their orbitals. */
  readonly hamiltonian: Hamiltonian;
  /** False where the search for some state did not converge, and in `eval`, which has no search. */
  readonly converged: boolean;
  /** Whether the states are the exact solver's, and so do not depend on how the active orbitals mix. */
  readonly isExact?: boolean;
  readonly warn: Warn;
  readonly progress?: ReportProgress;
  readonly threads?: number;
}

export interface CheckContext extends Pick<PropertyContext, 'experiment' | 'hamiltonian' | 'isExact'> {
  /** How many are to be found. */
  readonly states: number;
  /** Builds the config's circuit, with its starting angles. */
  startingAnsatz(): Promise<Ansatz>;
}

/** The numbers of a property, row by row. With shots it is also called on resampled densities, for their standard errors. */
export type PropertyFunction = (densities: Densities) => ArrayLike<number> | Promise<ArrayLike<number>>;

/** An array of numbers that follows from a state's density matrices. */
export interface Property extends Named {
  /** Whether it needs a molecule's atoms and basis set, and not only its electrons. */
  readonly needsGeometry: boolean;
  /** The largest density matrix that it reads. */
  readonly particles: 1 | 2;
  /** The length of the array along each index, given the numbers of active orbitals and of atoms. */
  shape(sizes: { readonly orbitals: number; readonly atoms: number }): number[];
  /** Throws an input error, before any state is sought, for what else it cannot be given with. */
  check?(context: CheckContext): void | Promise<void>;
  /** Does the work that all states share. */
  open(context: PropertyContext): PropertyFunction | Promise<PropertyFunction>;
}
