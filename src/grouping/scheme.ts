import type { Named } from '../catalog.js';
import type { ReportProgress } from '../feedback.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { Fragment } from './fragment.js';
import { RIDGE } from './proxy/proxies.js';
import type { SparseState } from './proxy/sparse-state.js';
import { RELATIONS } from './relations.js';
import { type Group, normOf } from './terms.js';

/** A part of a Hamiltonian that one circuit can measure. What is costly is computed on demand. */
export interface Part {
  /** Its words: the Hamiltonian's own, or for rotated orbitals the diagonal ones that the circuit reads. */
  readonly terms: Group;
  fragment(): Fragment;
  variance(state: SparseState): number;
  /** The standard deviation expected of one shot. It guides the sharing of shots, and cannot bias an estimate. */
  deviation(): number;
}

/** A Hamiltonian as a constant plus parts. They need only add up to it: a word may be in several, or in none. */
export interface Fragmentation {
  /** What the words of a part have in common. */
  readonly relation: string;
  readonly constant: number;
  /** The number of the Hamiltonian's Pauli words, without the identity. */
  readonly terms: number;
  readonly parts: readonly Part[];
}

/** How a caller follows the planning, and ends it early. */
export interface PlanningOptions {
  readonly progress?: ReportProgress;
  readonly signal?: AbortSignal;
}

export interface SchemeProblem extends PlanningOptions {
  readonly hamiltonian: Hamiltonian;
  readonly relation: string;
  readonly seed: number;
  /** The state to plan for. Without one, it is the maximally mixed state. */
  readonly proxy?: SparseState;
  /** A scheme that cannot keep to this returns more groups, and the caller refuses them. */
  readonly maxGroups?: number;
}

/** A grouping method whose groups are no partition of the words. It throws an input error for what it cannot split. */
export interface Scheme extends Named {
  /** More terms than this are refused at once. */
  readonly mostTerms?: number;
  split(problem: SchemeProblem): Promise<Fragmentation>;
}

/** The deviation to plan with, from a sum's variance in a proxy, or else in the maximally mixed state. */
export function plannedDeviation(terms: Group, variance?: number): number {
  const norm = normOf(terms);
  return variance === undefined ? norm : Math.hypot(Math.sqrt(variance), Math.sqrt(RIDGE) * norm);
}

/** A part for each group of words. */
export function partsOf(groups: readonly Group[], relation: string, proxy?: SparseState): Part[] {
  const { fragment } = RELATIONS.get(relation);
  return groups.map((terms) => ({
    terms,
    fragment: () => fragment(terms),
    variance: (state) => state.moments(terms).variance,
    deviation: () => plannedDeviation(terms, proxy?.moments(terms).variance),
  }));
}
