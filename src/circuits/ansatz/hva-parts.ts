// How hva divides a Hamiltonian into parts whose terms commute.
import { type PauliTerm, termsByFlips } from '../../pauli/sentence.js';
import { commutes, isIdentity, type PauliWord, supportOf } from '../../pauli/word.js';
import { isDiagonal, isFieldAlongX } from './evolution.js';

/** Terms that flip the same qubits next to each other, so that the XX and YY of a bond end up in one part. */
function byBond(terms: readonly PauliTerm[]): PauliTerm[] {
  return [...termsByFlips(terms).values()].flat();
}

/** Puts each term into the first part with all of whose words it commutes. */
function commutingParts(terms: readonly PauliTerm[]): PauliTerm[][] {
  const parts: { terms: PauliTerm[]; byQubit: PauliWord[][] }[] = [];
  for (const term of byBond(terms)) {
    const support = supportOf(term.word);
    let part = parts.find(({ byQubit }) =>
      support.every((qubit) => (byQubit[qubit] ?? []).every((word) => commutes(word, term.word))),
    );
    if (!part) {
      part = { terms: [], byQubit: [] };
      parts.push(part);
    }
    part.terms.push(term);
    for (const qubit of support) {
      part.byQubit[qubit] ??= [];
      part.byQubit[qubit].push(term.word);
    }
  }
  return parts.map(({ terms }) => terms);
}

/** The pairs of qubits that the terms act on; none unless each acts on two, and no pairs overlap. */
function pairsOf(terms: readonly PauliTerm[]): number[][] {
  const pairs = [...new Map(terms.map(({ word }) => [supportOf(word).join(), supportOf(word)])).values()];
  return pairs.every(({ length }) => length === 2) && new Set(pairs.flat()).size === 2 * pairs.length ? pairs : [];
}

interface HvaParts {
  /** In the order of a layer. */
  readonly parts: readonly PauliTerm[][];
  /** The pairs of qubits in which the last part acts, if it is made of bonds. */
  readonly pairs: readonly number[][];
}

const known = new WeakMap<readonly PauliTerm[], HvaParts>();

export function hvaParts(terms: readonly PauliTerm[]): HvaParts {
  const parts = known.get(terms) ?? divided(terms);
  known.set(terms, parts);
  return parts;
}

function divided(terms: readonly PauliTerm[]): HvaParts {
  const diagonal = terms.filter((term) => isDiagonal(term) && !isIdentity(term.word));
  const field = terms.filter(isFieldAlongX);
  const others = commutingParts(terms.filter((term) => !isDiagonal(term) && !isFieldAlongX(term)));
  const pairs = field.length === 0 ? pairsOf(others[0] ?? []) : [];
  const parts = pairs.length > 0 ? [...others.slice(1), diagonal, others[0]] : [...others, diagonal, field];
  return { parts: parts.filter((part) => part.length > 0), pairs };
}
