// Which atoms are bonded, as far as their distances tell.
import { range } from '../../linalg/vectors.js';
import { type Atom, BOHRS_PER, distance } from '../molecule.js';
import { angleAt } from './points.js';

/** Covalent radii in picometres, from hydrogen to curium: those of Cordero and others (2008), as PySCF lists them. */
const RADII = `
31 28 128 96 84 73 71 66 57 58 166 141 121 111 107 105 102 106 203 176 170 160 153 139 150 142 138 124 132 122 122 120
119 120 120 116 220 195 190 175 164 154 147 146 142 139 145 144 142 139 139 138 139 140 244 215 207 204 203 201 199 198
198 196 194 192 192 189 190 187 187 175 170 162 151 144 141 136 136 132 145 146 148 140 150 150 260 221 215 206 200 196
190 187 180 169`
  .trim()
  .split(/\s/)
  .map(Number);

/** Atoms are bonded up to this many times the sum of their radii. */
const BONDED = 1.3;
/** Fragments are joined by their closest contact, and by those that are at most this many times as long. */
const NEARLY_AS_CLOSE = 1.05;

const radiusOf = ({ element }: Atom): number => (RADII[Math.min(element, RADII.length) - 1] / 100) * BOHRS_PER.angstrom;

/** The length of a single bond between two atoms, in bohr. */
export const covalentLength = (a: Atom, b: Atom): number => radiusOf(a) + radiusOf(b);

/** Their distance, in units of that length. */
export const relativeDistance = (a: Atom, b: Atom): number => distance(a.position, b.position) / covalentLength(a, b);

/** Each two atoms once, the earlier one first. */
export const pairsOf = (members: readonly number[]): number[][] =>
  members.flatMap((first, k) => members.slice(k + 1).map((second) => [first, second]));

/** The neighbours of each atom, ascending. Fragments are joined where they are closest, so all atoms are connected. */
export function neighboursOf(atoms: readonly Atom[]): number[][] {
  const neighbours = atoms.map((): number[] => []);
  const pairs = pairsOf(range(atoms.length)).map(([i, j]) => ({ i, j, length: relativeDistance(atoms[i], atoms[j]) }));
  let fragments = range(atoms.length);
  let apart = pairs.sort((a, b) => a.length - b.length);
  while (apart.length > 0) {
    const reach = apart[0].length < BONDED ? BONDED : NEARLY_AS_CLOSE * apart[0].length;
    for (const { i, j } of apart.filter(({ length }) => length < reach)) {
      neighbours[i].push(j);
      neighbours[j].push(i);
      const [kept, joined] = [fragments[i], fragments[j]];
      fragments = fragments.map((fragment) => (fragment === joined ? kept : fragment));
    }
    apart = apart.filter(({ i, j }) => fragments[i] !== fragments[j]);
  }
  return neighbours.map((list) => list.sort((a, b) => a - b));
}

export const bondsOf = (neighbours: readonly number[][]): number[][] =>
  neighbours.flatMap((list, i) => list.filter((j) => j > i).map((j) => [i, j]));

/** The three atoms of each angle between two bonds, with the apex in the middle. */
export const anglesOf = (neighbours: readonly number[][]): number[][] =>
  neighbours.flatMap((list, apex) => pairsOf(list).map(([i, k]) => [i, apex, k]));

/** The sine below which three atoms count as in line. */
const IN_LINE = 0.2;

export const isBent = (atoms: readonly Atom[], [i, j, k]: readonly number[]): boolean =>
  Math.sin(angleAt(atoms[i].position, atoms[j].position, atoms[k].position)) > IN_LINE;

export const hasDihedral = (atoms: readonly Atom[], four: readonly number[]): boolean =>
  isBent(atoms, four.slice(0, 3)) && isBent(atoms, four.slice(1));

/** The four atoms of each chain of three bonds that has a dihedral angle. */
export const chainsOf = (atoms: readonly Atom[], neighbours: readonly number[][]): number[][] =>
  bondsOf(neighbours)
    .flatMap(([j, k]) => neighbours[j].flatMap((i) => neighbours[k].map((l) => [i, j, k, l])))
    .filter((chain) => new Set(chain).size === 4 && hasDihedral(atoms, chain));
