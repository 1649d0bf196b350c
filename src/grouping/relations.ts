import { Catalog, type Named } from '../catalog.js';
import type { PauliTerm } from '../pauli/sentence.js';
import { commutingFragment } from './clifford.js';
import type { Clashes } from './colouring/graph.js';
import { anticommutingFragment, type Fragment, qubitWiseFragment } from './fragment.js';

/** What the words of a group have in common, so that one circuit can measure them. */
export interface Relation extends Named {
  readonly clashes: Clashes;
  /** The circuit that measures a group, and the diagonal terms that it reads. */
  fragment(group: readonly PauliTerm[]): Fragment;
}

export const RELATIONS = new Catalog<Relation>('relation', [
  {
    name: 'qubit-wise',
    aliases: ['qwc'],
    summary: 'Words that commute on every qubit; measured after one-qubit rotations',
    clashes: 'none',
    fragment: qubitWiseFragment,
  },
  {
    name: 'commuting',
    summary: 'Words that commute; measured after a Clifford circuit',
    clashes: 'even',
    fragment: commutingFragment,
  },
  {
    name: 'anticommuting',
    summary: 'Words that anticommute; their sum is rotated into one word (unitary partitioning)',
    clashes: 'odd',
    fragment: anticommutingFragment,
  },
]);
