import { Catalog, type Named } from '../catalog.js';
import type { PauliTerm } from '../pauli/sentence.js';
import { commutingReadout } from './clifford.js';
import type { Clashes } from './graph.js';
import { anticommutingReadout, qubitWiseReadout, type Readout } from './readout.js';

/** What the words of a group have in common, so that one circuit can measure them. */
export interface Relation extends Named {
  readonly clashes: Clashes;
  readout(group: readonly PauliTerm[]): Readout;
}

export const RELATIONS = new Catalog<Relation>('relation', [
  {
    name: 'qubit-wise',
    aliases: ['qwc'],
    summary: 'Words that commute on every qubit; measured after one-qubit rotations',
    clashes: 'none',
    readout: qubitWiseReadout,
  },
  {
    name: 'commuting',
    summary: 'Words that commute; measured after a Clifford circuit',
    clashes: 'even',
    readout: commutingReadout,
  },
  {
    name: 'anticommuting',
    summary: 'Words that anticommute; their sum is rotated into one word (unitary partitioning)',
    clashes: 'odd',
    readout: anticommutingReadout,
  },
]);
