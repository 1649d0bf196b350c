import type { Operator } from '../hamiltonians/hamiltonian.js';
import type { CiState } from '../sim/determinants/ci-vector.js';
import type { OneParticleDensity } from '../sim/determinants/densities.js';
import type { Resumable } from './loops/resumable.js';
import type { Problem } from './target.js';

/**
 * A state, whose readings are computed when they are asked for and have no shot noise. Density matrices are over the
 * active orbitals, summed over spin, and in PySCF's index order.
 */
export interface Eigenstate {
  readonly energy: number;
  /** Of an operator on the Hamiltonian's qubits. */
  expectation(operator: Operator): Promise<number>;
  /** Element (p, q) is <a+_q a_p>. */
  oneParticleDensity(): Promise<OneParticleDensity>;
  /** The real part of <a+_p a+_r a_s a_q>, laid out as the integrals (pq|rs) that it multiplies. */
  twoParticleDensity(): Promise<Float64Array>;
  /** Element (p, q) is <this| a+_q a_p |ket>. Its overall phase is as arbitrary as those of the two states. */
  transitionDensity(ket: Pick<Eigenstate, 'determinants'>): Promise<OneParticleDensity>;
  spinSquared(): Promise<number>;
  /** The amplitudes that the density matrices and the spin come from. */
  determinants(): Promise<CiState>;
}

export interface Solution<State extends Eigenstate = Eigenstate> {
  /** The lowest first. */
  readonly states: readonly State[];
}

/** A way from a problem to its eigenstates. What rests on eigenstates is written once, for every solver. */
export interface Solver<Found extends Solution = Solution, Progress = never> {
  /** Refuses a problem that is out of reach, before anything large is allocated. */
  plan(problem: Problem): Promise<SolverPlan<Found, Progress>>;
}

export interface SolverPlan<Found extends Solution = Solution, Progress = never> {
  /** A rough time. */
  readonly seconds: number;
  /** The states hold memory on a backend, and so can be measured only while `use` runs. */
  solve<Result>(use: (solution: Found) => Result | Promise<Result>, resumable?: Resumable<Progress>): Promise<Result>;
}
