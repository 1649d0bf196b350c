// The irreps of orbitals, and of the determinants that fill them. Irreps are codes that multiply by XOR.
import { quote } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { largestMagnitude, range } from '../../linalg/vectors.js';
import type { Determinant, Integrals, OrbitalIrreps } from '../electronic-structure.js';

/** Relative to the largest integral. A file's rounding is smaller, and leaving it out moves an energy by its square. */
const MAX_FORBIDDEN = 1e-6;

export function irrepOfDeterminant({ codes }: OrbitalIrreps, { alpha, beta }: Determinant): number {
  return [...alpha, ...beta].reduce((product, orbital) => product ^ codes[orbital], 0);
}

/** For each bit of the codes, the orbitals that have it. The parities of their electrons fix a determinant's irrep. */
export function oddOrbitals({ codes }: OrbitalIrreps): number[][] {
  const sets = range(8).map((bit) => range(codes.length).filter((orbital) => (codes[orbital] >> bit) & 1));
  return sets.filter((orbitals) => orbitals.length > 0);
}

/**
 * The irreps that an FCIDUMP file's labels stand for, named by those numbers, if restricted integrals bear them out.
 * Molpro counts from 1. PySCF counts from 0, and in a linear molecule the last digit gives the irrep of the subgroup.
 */
export function irrepsOfLabels(labels: readonly number[], integrals: Integrals): OrbitalIrreps | undefined {
  if (labels.length !== integrals.orbitals || integrals.alpha !== integrals.beta || new Set(labels).size < 2)
    return undefined;
  for (const first of [1, 0]) {
    const codes = labels.map((label) => (first === 1 ? label - 1 : label % 10));
    if (codes.some((code) => code < 0 || code > 7) || !respects(integrals, codes)) continue;
    const order = 2 ** Math.ceil(Math.log2(Math.max(...codes) + 1));
    return { group: null, codes, names: new Map(range(order).map((code) => [code, String(code + first)])) };
  }
  return undefined;
}

function respects({ alpha: { oneBody, twoBody } }: Integrals, codes: readonly number[]): boolean {
  const noise = MAX_FORBIDDEN * Math.min(1, Math.max(largestMagnitude(oneBody), largestMagnitude(twoBody)));
  const pairs = codes.flatMap((p) => codes.map((q) => p ^ q));
  return pairs.every(
    (left, pq) =>
      (left === 0 || Math.abs(oneBody[pq]) <= noise) &&
      pairs.every((right, rs) => left === right || Math.abs(twoBody[pq * pairs.length + rs]) <= noise),
  );
}

/** The irrep that a user's name stands for, in any letter case and with any kind of prime. */
export function findIrrep(irreps: OrbitalIrreps, written: string): { code: number; name: string } {
  const spelling = (name: string): string =>
    name
      .trim()
      .toLowerCase()
      .replace(/''|″|”/, '"')
      .replace(/′|’/, "'");
  const found = [...irreps.names].find(([, name]) => spelling(name) === spelling(written));
  if (!found) throw new InputError(unknownIrrep(written, irreps));
  return { code: found[0], name: found[1] };
}

export const listedIrreps = (irreps: Iterable<[number, string]>): string =>
  Array.from(irreps, ([, name]) => name)
    .sort()
    .join(', ');

function unknownIrrep(name: string, { group, names }: OrbitalIrreps): string {
  if (group === null)
    return `an FCIDUMP file numbers its irreps, and has none called ${quote(name)}; by its ORBSYM they are ${listedIrreps(names)}`;
  const fault = `the point group of these orbitals is ${group}, which has no irrep ${quote(name)}`;
  return group === 'C1'
    ? `${fault}: without symmetry, every state is A`
    : `${fault}; its irreps are ${listedIrreps(names)}`;
}
