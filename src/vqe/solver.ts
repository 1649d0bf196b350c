import type { Resumable } from './loops/resumable.js';
import type { Problem } from './problem.js';

export interface Eigenstate {
  readonly energy: number;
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
