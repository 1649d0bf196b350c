// Orbitals like those of another calculation, which is usually at a nearby geometry.

import { InputError } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { Matrix } from '../matrix.js';
import { haveSameDistances, type Position } from '../molecule.js';
import { type AdaptedVectors, joined } from '../symmetry/adapted-basis.js';
import { orderOf } from '../symmetry/irreps.js';
import { orientationOf } from '../symmetry/orientation.js';
import { inLowdinBasis, type LowdinOrbitals, leastOverlap } from './lowdin.js';
import { type OrbitalOptimization, OrbitalSpace } from './space.js';
import {
  byWeight,
  canonicalVectors,
  ranksByFilling,
  recombined,
  semicanonical,
  splitAt,
  withLeadingActive,
} from './subspaces.js';
import { orthonormalise } from './transforms.js';

/** What a result keeps of its orbitals. */
export interface SavedOrbitals {
  readonly active: LowdinOrbitals;
  readonly electrons: number;
  readonly pointGroup: string;
  /** Of the atoms, in bohr, on the axes that the orbitals are written on. Older results lack them. */
  readonly positions?: readonly Position[];
  /** Whether they are mixtures of Hartree-Fock's canonical orbitals. */
  readonly areMixed: boolean;
  /** Present if they were optimised. */
  readonly optimized?: {
    readonly core: LowdinOrbitals;
    readonly optimization: OrbitalOptimization;
    readonly hartreeFock: number;
  };
}

/** Whole orbitals serve while they overlap the old space by this share of what mixtures of them could. */
const MIN_SHARE = 0.97;
/** An orbital with less weight than this in its place has no counterpart to be lined up with. */
const MIN_WEIGHT = 0.5;
/** Saved orbitals that mix two irreps by less than this keep the symmetry. */
const NEGLIGIBLE_MIXING = 1e-3;
/** At one geometry, Hartree-Fock energies agree to this, in hartree. */
const SAME_ENERGY = 1e-8;

/**
 * The active space of the same size that best overlaps the saved one. It takes whole `canonical` orbitals where those
 * do, and mixtures where an active orbital has spread over several, as it does at an avoided crossing. Mixtures
 * are followed by mixtures, since a return to whole orbitals would put a step in the curve.
 */
export function followedSpace(canonical: OrbitalSpace, saved: SavedOrbitals, frozen: readonly number[]): OrbitalSpace {
  const space = saved.areMixed ? withSymmetryOf(saved, canonical) : canonical;
  const old = overOrbitals(space, saved, saved.active);
  const projector = old.transposed().times(old);
  const ranks = ranksByFilling(space, frozen);
  const counts = countsOf(space, saved, frozen.length);
  const heaviest = (some: readonly number[], count: number): number[] =>
    some.toSorted((p, q) => projector.get(q, q) - projector.get(p, p)).slice(0, count);
  const active = [...heaviest(ranks.paired, counts.paired), ...ranks.unpaired, ...heaviest(ranks.empty, counts.empty)];

  const [paired, empty] = [ranks.paired, ranks.empty].map((some) => byWeight(projector, canonicalVectors(space, some)));
  const best = joined([
    splitAt(paired, counts.paired)[0],
    canonicalVectors(space, ranks.unpaired),
    splitAt(empty, counts.empty)[0],
  ]);
  const overlapOf = ({ vectors }: AdaptedVectors): number => leastOverlap(vectors.times(old.transposed()));
  if (saved.areMixed || overlapOf(canonicalVectors(space, active)) < MIN_SHARE * overlapOf(best))
    return withLeadingActive(space, frozen, { paired, empty }, counts, 'followed');
  const core = range(space.size.beta).filter((p) => !active.includes(p));
  return space.withWindow({ core, active: active.sort((p, q) => p - q) });
}

/**
 * Optimised orbitals, carried to the geometry of the `given` canonical ones. They keep their order and
 * signs, so that a circuit's angles keep their meaning. At their own geometry they come back as they were.
 */
export function carriedSpace(
  given: OrbitalSpace,
  saved: SavedOrbitals & Required<Pick<SavedOrbitals, 'optimized'>>,
): OrbitalSpace {
  const canonical = withSymmetryOf(saved, given);
  const { core: savedCore, optimization } = saved.optimized;
  const { paired } = countsOf(canonical, saved, 0);
  const filled = paired + canonical.size.alpha - canonical.size.beta;
  const { active: rows } = saved;
  let rest = canonicalVectors(canonical, range(canonical.size.orbitals));
  const [core, ...active] = [savedCore, rows.slice(0, paired), rows.slice(paired, filled), rows.slice(filled)].map(
    (some) => {
      const old = overOrbitals(canonical, saved, some);
      const [nearest, others] = splitAt(byWeight(old.transposed().times(old), rest), old.rows);
      rest = others;
      return linedUp(nearest, old) ?? semicanonical(canonical, nearest);
    },
  );
  const space = recombined(
    canonical,
    { core, active: joined(active), empty: semicanonical(canonical, rest) },
    'rotated',
  );
  return isOfSameGeometry(saved, canonical) ? space.with({ origin: 'optimized', optimization }) : space;
}

/** Mirror images on a curve share their energy, and two basis sets of one size their distances, so both must agree. */
function isOfSameGeometry(
  { positions, optimized }: SavedOrbitals,
  { data: { frame, hartreeFock } }: OrbitalSpace,
): boolean {
  const own = frame.atoms.map(({ position }) => position);
  const difference = (optimized?.hartreeFock ?? Number.NaN) - (hartreeFock ?? Number.NaN);
  return Math.abs(difference) < SAME_ENERGY && haveSameDistances(positions ?? own, own);
}

/** The space in no larger a point group than the saved orbitals keep. */
function withSymmetryOf(saved: SavedOrbitals, space: OrbitalSpace): OrbitalSpace {
  const { pointGroup, active, optimized } = saved;
  if (orderOf(pointGroup) >= orderOf(space.pointGroup)) return space;
  if (pointGroup === 'C1') return space.withoutSymmetry();
  const sizes = overOrbitals(space, saved, [...(optimized?.core ?? []), ...active]);
  sizes.data.set(sizes.data.map(Math.abs));
  return space.inSubgroupOf(sizes.transposed().times(sizes), NEGLIGIBLE_MIXING);
}

/** The mixtures of `set` that are nearest to the `old` orbitals, one by one. There are none if those lack its symmetry. */
function linedUp(set: AdaptedVectors, old: Matrix): AdaptedVectors | undefined {
  const overlaps = old.times(set.vectors.transposed());
  const irreps = range(old.rows).map((p) => {
    const sizes = overlaps.row(p).map(Math.abs);
    return set.irreps[sizes.indexOf(Math.max(...sizes))];
  });
  const within = Matrix.build(old.rows, old.rows, (p, k) => (irreps[p] === set.irreps[k] ? overlaps.get(p, k) : 0));
  if (old.rows === 0 || leastOverlap(within) ** 2 < MIN_WEIGHT) return undefined;
  return { vectors: orthonormalise(within, Matrix.identity(old.rows), [range(old.rows)]).times(set.vectors), irreps };
}

/** Some of the saved orbitals as rows over those of a space, once its molecule has been turned to lie as theirs did. */
function overOrbitals(space: OrbitalSpace, { positions }: SavedOrbitals, rows: LowdinOrbitals): Matrix {
  const { coefficients, frame, orientation } = space.data;
  const before = positions && frame.atoms.map((atom, k) => ({ ...atom, position: positions[k] }));
  const turned = before
    ? OrbitalSpace.of({ ...space.data, orientation: orientationOf(frame.atoms, before, orientation) })
    : space;
  return Matrix.fromRows(rows, coefficients.columns).times(inLowdinBasis(turned, coefficients).transposed());
}

/** How many doubly filled and empty orbitals an active space of the saved size has here. */
function countsOf({ size }: OrbitalSpace, { active, electrons }: SavedOrbitals, frozen: number) {
  const unpaired = size.alpha - size.beta;
  const paired = (electrons - unpaired) / 2;
  const empty = active.length - paired - unpaired;
  if (
    Number.isInteger(paired) &&
    Math.min(paired, empty, size.beta - frozen - paired, size.orbitals - size.alpha - empty) >= 0
  )
    return { paired, empty };
  throw new InputError(
    `the saved active space, with ${electrons} electrons in ${active.length} orbitals, does not fit this molecule's charge, multiplicity and frozen core`,
  );
}
