// Shells as a core potential sees them: with its nucleus at the origin.
import { choose } from '../../linalg/combinatorics.js';
import { range } from '../../linalg/vectors.js';
import type { Monomial, Polynomial } from '../basis/polynomials.js';
import type { Shell } from '../basis/shells.js';
import type { Position } from '../molecule.js';

/** A shell whose centre is measured from the origin, and whose polynomials are in r itself, not in r - centre. */
export type CentredShell = Shell & { readonly isCentred: true };

export function centredOn(origin: Position, shells: readonly Shell[]): CentredShell[] {
  return shells.map((shell) => {
    const centre = shell.centre.map((value, axis) => value - origin[axis]);
    const functions = shell.functions.map((each) => ({ ...each, polynomial: shifted(each.polynomial, centre) }));
    return { ...shell, centre, functions, isCentred: true };
  });
}

/** polynomial(r - centre), multiplied out. */
function shifted(polynomial: Polynomial, centre: Position): Polynomial {
  let terms = polynomial;
  for (const [axis, shift] of centre.entries()) {
    terms = terms.flatMap(({ powers, weight }) =>
      range(powers[axis] + 1).map((k) => ({
        powers: powers.with(axis, k),
        weight: weight * choose(powers[axis], k) * (-shift) ** (powers[axis] - k),
      })),
    );
  }
  const collected = new Map<string, Monomial>();
  for (const { powers, weight } of terms)
    collected.set(String(powers), { powers, weight: weight + (collected.get(String(powers))?.weight ?? 0) });
  return [...collected.values()].filter(({ weight }) => weight !== 0);
}
