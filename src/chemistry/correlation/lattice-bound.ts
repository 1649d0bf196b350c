import { range, totalOf } from '../../linalg/vectors.js';
import { SPINS } from '../electronic-structure.js';
import { diagonalise, Matrix } from '../matrix.js';
import type { Structure } from './semicanonical.js';

/**
 * An energy below which no state of a repulsive Hubbard lattice lies, from integrals over its sites. It is the higher
 * of two bounds, and undefined if the electrons attract.
 */
export function latticeLowerBound({ integrals, reference }: Structure): number | undefined {
  const { orbitals: n, constant } = integrals;
  const { oneBody, twoBody } = integrals.alpha;
  const repulsion = Math.min(...range(n).map((site) => twoBody[site * (n ** 3 + n ** 2 + n + 1)]));
  if (repulsion < 0) return undefined;
  const hopping = new Matrix(n, n, oneBody);
  const counts = SPINS.map((spin) => reference[spin].length);
  const levels = [...diagonalise(hopping).values].sort((a, b) => a - b);
  const withoutRepulsion = totalOf(counts.flatMap((count) => levels.slice(0, count)));
  return constant + Math.max(withoutRepulsion, boundByBonds(hopping, repulsion, totalOf(counts)));
}

/**
 * As in Anderson's bound, H is cut into one Hubbard dimer for each bond, which takes a share u of its sites' repulsion,
 * and no state lies below the sum of the dimers' lowest levels. A dimer has any number of electrons, so the repulsion
 * is written as U/2 (n - 1)^2 on each site, which leaves U/2 (electrons - sites) over.
 */
function boundByBonds(hopping: Matrix, repulsion: number, electrons: number): number {
  const sites = range(hopping.rows);
  const bondsOf = (p: number): number[] => sites.filter((q) => hopping.get(p, q) !== 0);
  const u = repulsion / Math.max(1, ...sites.map((p) => bondsOf(p).length));
  // Two electrons give the lowest level.
  const dimer = (t: number): number => u / 2 - Math.hypot(u / 2, 2 * t);
  const bonds = totalOf(sites.flatMap((p) => bondsOf(p).map((q) => dimer(hopping.get(p, q))))) / 2;
  return bonds + (repulsion * (electrons - sites.length)) / 2;
}
