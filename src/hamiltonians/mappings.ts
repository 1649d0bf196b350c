import { Catalog, type Named } from '../catalog.js';

/** A fermion-to-qubit mapping in which qubit j holds the parity of the modes from `firstMode(j)` to j. */
export interface Mapping extends Named {
  firstMode(qubit: number): number;
}

export const mappings = new Catalog<Mapping>('mapping', [
  {
    name: 'jordan-wigner',
    aliases: ['jw', 'jordan_wigner'],
    summary: 'Qubit j holds the occupation of mode j',
    firstMode: (qubit) => qubit,
  },
  {
    name: 'parity',
    summary: 'Qubit j holds the parity of modes 0 to j',
    firstMode: () => 0,
  },
  {
    name: 'bravyi-kitaev',
    aliases: ['bk', 'bravyi_kitaev'],
    summary: 'Qubit j holds the parity of modes j & (j+1) to j, which keeps words short',
    firstMode: (qubit) => qubit & (qubit + 1),
  },
]);

export const SPIN_ORDERS = ['interleaved', 'blocked'] as const;
