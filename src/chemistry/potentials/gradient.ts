// How the energy in the core potentials changes as the atoms move.
import { dot, range } from '../../linalg/vectors.js';
import type { CorePotential } from '../basis/basis-set.js';
import type { BasisFunction, Shell } from '../basis/shells.js';
import { Matrix } from '../matrix.js';
import type { Atom } from '../molecule.js';
import { type CentredShell, centredOn } from './centred-shells.js';
import { localMatrix } from './local.js';
import { SemilocalSamples, scaleColumns } from './semilocal.js';

/**
 * The derivatives of Tr(density V) at a fixed symmetric density, where V is `potentialMatrix`. A row for each atom
 * holds x, y and z, in hartree per bohr.
 */
export function potentialGradient(atoms: readonly Atom[], shells: readonly Shell[], density: Matrix): Matrix {
  const gradient = new Matrix(atoms.length, 3);
  for (const [owner, { potential, position }] of atoms.entries()) {
    if (!potential) continue;
    const contract = contraction(potential, centredOn(position, shells), density);
    for (const shell of shells.filter(({ atom }) => atom !== owner)) {
      const partners = range(PARTS * shell.functions.length).map((row) => shell.offset + Math.floor(row / PARTS));
      for (const [row, value] of contract(centredOn(position, [derivativeOf(shell)]), partners).entries()) {
        // The function stands on both sides of V. Moving everything changes nothing, which gives the owner's share.
        gradient.row(shell.atom)[row % 3] += 2 * value;
        gradient.row(owner)[row % 3] -= 2 * value;
      }
    }
  }
  return gradient;
}

/** The functions into which the three derivatives of one function fall. */
const PARTS = 6;

/**
 * The derivatives of a shell's functions with respect to its centre. That of P exp(-a r^2) along x has the parts
 * 2 a x P exp(-a r^2) and -dP/dx exp(-a r^2). Each function gives its first parts for x, y and z, and then its second.
 */
function derivativeOf(shell: Shell): Shell {
  const functions = shell.functions.flatMap(({ l, polynomial, coefficients }): BasisFunction[] => [
    ...range(3).map((axis) => ({
      l: l + 1,
      polynomial: polynomial.map(({ powers, weight }) => ({ powers: powers.with(axis, powers[axis] + 1), weight })),
      coefficients: coefficients.map((coefficient, i) => 2 * shell.exponents[i] * coefficient),
    })),
    ...range(3).map((axis) => ({
      l: l - 1,
      polynomial: polynomial
        .filter(({ powers }) => powers[axis] > 0)
        .map(({ powers, weight }) => ({ powers: powers.with(axis, powers[axis] - 1), weight: -powers[axis] * weight })),
      coefficients,
    })),
  ]);
  return { ...shell, functions, l: shell.l + 1, offset: 0 };
}

/** For each function f on the left, the sum over the basis functions j of <f|V|j> density[f's partner, j]. */
function contraction(
  { local, semilocal }: CorePotential,
  shells: readonly CentredShell[],
  density: Matrix,
): (left: readonly CentredShell[], partners: readonly number[]) => number[] {
  const samples = new SemilocalSamples(semilocal, shells);
  const contracted = scaleColumns(density.times(samples.project(shells)), samples.weights);
  return (left, partners) => {
    const [elements, projections] = [localMatrix(local, left, shells), samples.project(left)];
    return partners.map(
      (partner, f) => dot(elements.row(f), density.row(partner)) + dot(projections.row(f), contracted.row(partner)),
    );
  };
}
