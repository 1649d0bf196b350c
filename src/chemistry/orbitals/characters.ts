// What an orbital is made of, from its Lowdin populations on the axes of the input.
import { groupBy } from '../../linalg/combinatorics.js';
import { range, totalOf } from '../../linalg/vectors.js';
import type { Matrix } from '../matrix.js';
import { labelOf } from '../molecule.js';
import { atomicOrbitalsOf, overlapsWithAtoms, shapesOf } from './atomic-orbitals.js';
import { inLowdinBasis } from './lowdin.js';
import type { OrbitalSpace } from './space.js';

const MAX_PARTS = 3;
const MIN_PERCENT = 10;
/** A part is named for an atomic orbital whose squared overlap is at least this much of the part's population. */
const MIN_LIKENESS = 0.2;

/**
 * Such as "O 2s 71%, H 1s 24%", with the atoms of one element taken together. A part that is like no orbital of the free
 * atom, as a polarisation function is, has no number: "H pz".
 */
export function charactersOf(space: OrbitalSpace, orbitals: Matrix): string[] {
  const { atoms } = space;
  const { basis } = space.data;
  const functions = atoms.flatMap((atom) =>
    basis
      .shellsOf(atom.element)
      .flatMap(({ contractions }) => contractions.flatMap(({ l }) => shapesIn(l, basis.cartesian)))
      .map((shape) => ({ element: labelOf(atom), shape })),
  );
  const atomic = atomicOrbitalsOf(atoms).flatMap((each, row) => (each.isReplaced ? [] : { ...each, row }));
  const parts = [...groupBy(range(functions.length), (i) => JSON.stringify(functions[i])).values()].map((members) => {
    const { element, shape } = functions[members[0]];
    const alike = atomic.filter((each) => labelOf(atoms[each.atom]) === element && each.shape === shape);
    return { element, shape, members, shells: [...groupBy(alike, ({ n }) => n)] };
  });
  const { across, basis: overlap } = overlapsWithAtoms(space, orbitals);
  const lowdin = inLowdinBasis(space, orbitals, overlap);
  if (basis.cartesian) {
    for (const first of range(functions.length).filter((i) => functions[i].shape === 'dxy'))
      for (const p of range(lowdin.rows))
        lowdin.row(p).set(asSpherical(lowdin.row(p).subarray(first, first + 6)), first);
  }

  return range(orbitals.rows).map((p) => {
    const named = parts.map(({ element, shape, members, shells }) => {
      const share = totalOf(members.map((i) => lowdin.get(p, i) ** 2));
      const likenesses = shells.map(([, rows]) => totalOf(rows.map(({ row }) => across.get(row, p) ** 2)));
      const best = Math.max(...likenesses);
      const n = best >= MIN_LIKENESS * share ? shells[likenesses.indexOf(best)][0] : '';
      return { name: `${element} ${n}${shape}`, percent: Math.round(100 * share) };
    });
    return named
      .sort((a, b) => b.percent - a.percent)
      .filter(({ percent }, k) => k === 0 || (k < MAX_PARTS && percent >= MIN_PERCENT))
      .map(({ name, percent }) => `${name} ${percent}%`)
      .join(', ');
  });
}

function shapesIn(l: number, cartesian = false): string[] {
  if (!cartesian || l < 2) return shapesOf(l);
  return l === 2 ? [...shapesOf(l), 's'] : range(((l + 1) * (l + 2)) / 2).map(() => shapesOf(l)[0]);
}

/** Six Cartesian d functions are five spherical ones and an s function, which many a bond leans on. */
function asSpherical([xx, xy, xz, yy, yz, zz]: Float64Array): number[] {
  return [xy, yz, (2 * zz - xx - yy) / Math.sqrt(6), xz, (xx - yy) / Math.SQRT2, (xx + yy + zz) / Math.sqrt(3)];
}
