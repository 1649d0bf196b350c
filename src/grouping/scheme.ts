import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { PauliWord } from '../pauli/word.js';
import type { Fragment } from './fragment.js';
import { fragmentsOf, type Group, type GroupingSettings, groupTerms, normOf } from './grouping.js';

/** <PQ + QP> / 2 - <P><Q> for two Pauli words, in a state that stands in for the one to be measured. */
export type Covariance = (p: PauliWord, q: PauliWord) => number;

export interface WeightedFragment extends Fragment {
  /** The standard deviation expected of one shot. It guides the sharing of shots, and cannot bias an estimate. */
  readonly deviation: number;
}

/** A Hamiltonian as a constant plus fragments that one circuit each can measure. */
export interface Fragmentation {
  /** The names of the scheme and of what the words in a fragment have in common, for reports. */
  readonly method: string;
  readonly relation: string;
  readonly constant: number;
  /** The number of the Hamiltonian's Pauli words, without the identity. */
  readonly terms: number;
  /** The number of fragments. */
  readonly size: number;
  /** Builds the measuring circuits, which a count of them does not need. */
  fragments(): WeightedFragment[];
}

/**
 * A way to split a Hamiltonian for measurement. The fragments need only add up to it: a word may be in several, and a
 * fragment need not come from words at all. Without a covariance, the state is taken to be maximally mixed.
 */
export type Scheme = (hamiltonian: Hamiltonian, covariance?: Covariance) => Fragmentation;

/** The scheme of a grouping method, built in or from a plug-in: a fragment for each group of words. */
export function schemeOf(settings: GroupingSettings = {}): Scheme {
  return (hamiltonian, covariance) => {
    const grouping = groupTerms(hamiltonian.sentence(), settings);
    const { method, relation, constant, terms, groups } = grouping;
    const fragments = (): WeightedFragment[] =>
      fragmentsOf(grouping).map((fragment, i) => ({
        ...fragment,
        deviation: covariance ? deviationOf(groups[i], covariance) : normOf(groups[i]),
      }));
    return { method, relation, constant, terms, size: groups.length, fragments };
  };
}

/** sqrt(c^T C c), for the group's coefficients c and the covariances C of its words. */
function deviationOf(group: Group, covariance: Covariance): number {
  let variance = 0;
  for (const p of group) for (const q of group) variance += p.coefficient * q.coefficient * covariance(p.word, q.word);
  return Math.sqrt(Math.max(0, variance));
}
