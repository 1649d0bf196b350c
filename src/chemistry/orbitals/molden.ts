// Molden files, which most viewers of orbitals read (https://www.theochem.ru.nl/molden/molden_format.html).
import { range } from '../../linalg/vectors.js';
import { powersOfDegree } from '../basis/polynomials.js';
import { symbolOf } from '../elements.js';
import type { Atom } from '../molecule.js';
import { onInputAxes } from './lowdin.js';
import type { OccupiedOrbitals } from './natural.js';
import type { OrbitalSpace } from './space.js';

/** The format's order of Cartesian functions, from d to g. */
const CARTESIAN_ORDERS = [
  'xx yy zz xy xz yz',
  'xxx yyy zzz xyy xxy xxz xzz yzz yyz xyz',
  'xxxx yyyy zzzz xxxy xxxz xyyy yyyz xzzz yzzz xxyy xxzz yyzz xxyz xyyz xyzz',
];

/** Where each of the format's functions stands in a contraction of ours. Its m runs 0, 1, -1, 2, -2 and so on. */
function orderOf(l: number, cartesian: boolean): number[] {
  if (l < 2) return range(2 * l + 1);
  if (!cartesian) return range(2 * l + 1).map((k) => l + (k % 2 ? (k + 1) / 2 : -k / 2));
  const ours = powersOfDegree(l).map((powers) => powers.map((power, axis) => 'xyz'[axis].repeat(power)).join(''));
  return CARTESIAN_ORDERS[l - 2].split(' ').map((name) => ours.indexOf(name));
}

const real = (value: number): string => value.toExponential(14).padStart(22);

/** The space's atoms and basis on the axes of the input, with any orbitals over that basis. */
export function moldenText(space: OrbitalSpace, orbitals: OccupiedOrbitals): string {
  const { atoms } = space;
  const { basis } = space.data;
  const cartesian = basis.cartesian ?? false;
  const lines = ['[Molden Format]', '[Atoms] (AU)', ...atoms.map(atomLine), '[GTO]'];
  const functions: number[] = [];
  for (const [index, { element }] of atoms.entries()) {
    lines.push(`${index + 1} 0`);
    for (const { exponents, contractions } of basis.shellsOf(element)) {
      for (const { l, coefficients } of contractions) {
        const used = range(exponents.length).filter((k) => coefficients[k] !== 0);
        const scale = 1 / contractionNorm(l, exponents, coefficients);
        lines.push(` ${'spdfg'[l]} ${used.length} 1.00`);
        lines.push(...used.map((k) => `${real(exponents[k])} ${real(scale * coefficients[k])}`));
        functions.push(...orderOf(l, cartesian).map((k) => functions.length + k));
      }
    }
    lines.push('');
  }
  if (!cartesian) lines.push('[5D]', '[7F]', '[9G]');
  const cores = atoms.flatMap(({ potential }, index) => (potential ? `${index + 1} : ${potential.electrons}` : []));
  if (cores.length > 0) lines.push('[Core]', ...cores);

  const coefficients = orbitals.coefficients.times(onInputAxes(space).rotation);
  const blocks = range(coefficients.rows).flatMap((p) => [
    ` Sym= ${orbitals.irreps?.[p] ?? 'A'}`,
    ` Ene= ${(orbitals.energies?.[p] ?? 0).toFixed(10)}`,
    ' Spin= Alpha',
    ` Occup= ${orbitals.occupations[p].toFixed(10)}`,
    ...functions.map((ours, k) => `${String(k + 1).padStart(4)} ${real(coefficients.get(p, ours))}`),
  ]);
  return `${[...lines, '[MO]', ...blocks].join('\n')}\n`;
}

function atomLine(atom: Atom, index: number): string {
  const name = `${atom.ghost ? 'X-' : ''}${symbolOf(atom.element)}`;
  const position = atom.position.map((value) => value.toFixed(14).padStart(20));
  return [name.padEnd(2), index + 1, atom.ghost ? 0 : atom.element, ...position].join(' ');
}

/** The norm of a sum of normalised primitives. */
function contractionNorm(l: number, exponents: readonly number[], coefficients: readonly number[]): number {
  let sum = 0;
  for (const [i, a] of exponents.entries()) {
    for (const [j, b] of exponents.entries())
      sum += coefficients[i] * coefficients[j] * ((2 * Math.sqrt(a * b)) / (a + b)) ** (l + 1.5);
  }
  return Math.sqrt(sum);
}
