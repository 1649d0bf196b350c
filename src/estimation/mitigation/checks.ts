// Which of a state's symmetries a measuring circuit lets its shots show.
import type { Operation } from '../../circuits/circuit.js';
import { conjugated } from '../../grouping/clifford.js';
import { range } from '../../linalg/vectors.js';
import { hasBit } from '../../pauli/bits.js';
import type { PauliTerm } from '../../pauli/sentence.js';
import { commutes, multiplyWords, wordOf } from '../../pauli/word.js';
import type { MeasurementPlan } from '../plan.js';

/** A sum of words of I and Z, which has this value in every shot of a perfect device. */
export interface Check {
  readonly terms: readonly PauliTerm[];
  readonly value: number;
}

/** What holds of a circuit's ideal state at any angles. */
export interface Symmetries {
  /** Independent words, each with the sign that makes it +1 in the state. */
  readonly parities: readonly PauliTerm[];
  /** Numbers of fermions. */
  readonly counts: readonly Check[];
}

/** The checks on the outcomes of a circuit of the plan that ends in `basis`. */
export function checksOf(
  { parities, counts }: Symmetries,
  basis: readonly Operation[],
  { qubits, relation }: MeasurementPlan,
): Check[] {
  // A rotation of the orbitals keeps the counts, but mixes irreps.
  if (relation === 'rotated-orbitals' && basis.length > 0) return [...counts];

  // An anticommuting group begins with rotations, which words that commute with their axes pass unchanged.
  const axes = basis.flatMap(({ word, wires }) => (word ? wordOf(word, wires) : []));
  const clifford = basis.filter(({ word }) => !word);
  const passing = axes.reduce((some, axis) => productsWithout(some, ({ word }) => !commutes(word, axis)), parities);
  const diagonal = range(qubits).reduce(
    (some, qubit) => productsWithout(some, ({ word }) => hasBit(word.x, qubit)),
    conjugated(passing, clifford),
  );
  const readCounts = counts
    .filter(({ terms }) => terms.every(({ word }) => axes.every((axis) => commutes(word, axis))))
    .map(({ terms, value }) => ({ terms: conjugated(terms, clifford), value }))
    .filter(({ terms }) => terms.every(({ word }) => word.x === 0n));
  return [...readCounts, ...diagonal.map((term) => ({ terms: [term], value: 1 }))];
}

/** The product of two commuting terms. */
function productOf(a: PauliTerm, b: PauliTerm): PauliTerm {
  const { word, power } = multiplyWords(a.word, b.word);
  return { word, coefficient: a.coefficient * b.coefficient * (power === 0 ? 1 : -1) };
}

/** A step of Gaussian elimination: generators of the products that lack a trait, which two factors cancel. */
function productsWithout(terms: readonly PauliTerm[], hasTrait: (term: PauliTerm) => boolean): PauliTerm[] {
  const pivot = terms.find(hasTrait);
  return terms.flatMap((term) => (term === pivot ? [] : pivot && hasTrait(term) ? productOf(term, pivot) : term));
}
