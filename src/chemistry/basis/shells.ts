import type { Atom, Position } from '../molecule.js';
import type { BasisSet, Contraction } from './basis-set.js';
import { angularParts, type Polynomial, squaredNorm } from './polynomials.js';

/** polynomial(r - centre) times the sum of coefficient exp(-exponent |r - centre|^2), with norm 1. */
export interface BasisFunction {
  readonly l: number;
  readonly polynomial: Polynomial;
  readonly coefficients: readonly number[];
}

/** The functions on one atom that share their exponents. */
export interface Shell {
  readonly atom: number;
  readonly centre: Position;
  readonly exponents: readonly number[];
  readonly functions: readonly BasisFunction[];
  /** The highest angular momentum. */
  readonly l: number;
  /** The index of its first function in the molecule. */
  readonly offset: number;
}

/** The number of functions. */
export const sizeOf = (shells: readonly Shell[]): number =>
  shells.reduce((sum, { functions }) => sum + functions.length, 0);

export const highestMomentum = (shells: readonly Shell[]): number => Math.max(...shells.map(({ l }) => l));

export function countFunctions(atoms: readonly Atom[], basis: BasisSet): number {
  const contractions = atoms.flatMap(({ element }) => basis.shellsOf(element).flatMap((shell) => shell.contractions));
  return contractions.reduce((sum, { l }) => sum + (basis.cartesian ? ((l + 1) * (l + 2)) / 2 : 2 * l + 1), 0);
}

export function placeShells(atoms: readonly Atom[], basis: BasisSet): Shell[] {
  const shells: Shell[] = [];
  let offset = 0;
  for (const [atom, { element, position }] of atoms.entries()) {
    for (const { exponents, contractions } of basis.shellsOf(element)) {
      const functions = contractions.flatMap((each) => functionsOf(each, exponents, basis.cartesian ?? false));
      shells.push({
        atom,
        centre: position,
        exponents,
        functions,
        offset,
        l: Math.max(...functions.map(({ l }) => l)),
      });
      offset += functions.length;
    }
  }
  return shells;
}

function functionsOf(
  { l, coefficients }: Contraction,
  exponents: readonly number[],
  cartesian: boolean,
): BasisFunction[] {
  const radial = coefficients.map((coefficient, i) => coefficient * exponents[i] ** (l / 2 + 0.75));
  let overlap = 0;
  for (let i = 0; i < radial.length; i++) {
    for (let j = 0; j < radial.length; j++) {
      const p = exponents[i] + exponents[j];
      overlap += (radial[i] * radial[j] * (Math.PI / p) ** 1.5) / (2 * p) ** l;
    }
  }
  return angularParts(l, cartesian).map((polynomial) => {
    const norm = Math.sqrt(overlap * squaredNorm(polynomial));
    return { l, polynomial, coefficients: radial.map((value) => value / norm) };
  });
}
