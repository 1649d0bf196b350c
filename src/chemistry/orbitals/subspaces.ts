// New orbitals as mixtures of the canonical ones. A set of vectors here has a column for each canonical orbital, so the
// overlap is the identity and the Fock matrix is diagonal.
import { largestMagnitude, range } from '../../linalg/vectors.js';
import { Matrix } from '../matrix.js';
import { type AdaptedVectors, diagonaliseWithin, joined, subset } from '../symmetry/adapted-basis.js';
import { largestFirst } from './natural.js';
import type { OrbitalOrigin, OrbitalSpace } from './space.js';

export type WeightedVectors = AdaptedVectors & { readonly values: readonly number[] };

/** The canonical orbitals by kind. `frozen` ones are doubly filled and may not become active; `paired` are the others. */
export function ranksByFilling({ size }: OrbitalSpace, frozen: readonly number[]) {
  const all = range(size.orbitals);
  return {
    paired: all.slice(0, size.beta).filter((p) => !frozen.includes(p)),
    unpaired: all.slice(size.beta, size.alpha),
    empty: all.slice(size.alpha),
  };
}

export function canonicalVectors({ data: { irreps } }: OrbitalSpace, ranks: readonly number[]): AdaptedVectors {
  return subset({ vectors: Matrix.identity(irreps.length), irreps }, ranks);
}

/** The first `count` vectors, and the others. */
export function splitAt(set: AdaptedVectors, count: number): AdaptedVectors[] {
  const all = range(set.irreps.length);
  return [subset(set, all.slice(0, count)), subset(set, all.slice(count))];
}

/** The mixtures of `pool` that make `weight` diagonal, the heaviest first. */
export function byWeight(weight: Matrix, pool: AdaptedVectors): WeightedVectors {
  const { values, ...set } = largestFirst(weight.between(pool.vectors), pool);
  return { ...withFixedSigns(set), values };
}

/** The mixtures of `set` that make the Fock matrix diagonal, by ascending energy. */
export function semicanonical(space: OrbitalSpace, set: AdaptedVectors): AdaptedVectors {
  return withFixedSigns(diagonaliseWithin(fockOf(space).between(set.vectors), set));
}

/** The space of these orbitals. They are numbered in this order. */
export function recombined(
  space: OrbitalSpace,
  { core, active, empty }: Readonly<Record<'core' | 'active' | 'empty', AdaptedVectors>>,
  origin: OrbitalOrigin,
): OrbitalSpace {
  const { vectors, irreps } = joined([core, active, empty]);
  const fock = fockOf(space).between(vectors);
  return space.with({
    origin,
    irreps,
    coefficients: vectors.times(space.data.coefficients),
    energies: irreps.map((_, p) => fock.get(p, p)),
    window: { core: range(core.irreps.length), active: active.irreps.map((_, k) => core.irreps.length + k) },
  });
}

/**
 * The space in which the first `counts` of the doubly filled and of the empty mixtures are active, with the singly filled
 * orbitals between them. Hartree-Fock's determinant stays as it is.
 */
export function withLeadingActive(
  space: OrbitalSpace,
  frozen: readonly number[],
  mixtures: Readonly<Record<'paired' | 'empty', AdaptedVectors>>,
  counts: Readonly<Record<'paired' | 'empty', number>>,
  origin: OrbitalOrigin,
): OrbitalSpace {
  const [filled, core] = splitAt(mixtures.paired, counts.paired);
  const [vacant, empty] = splitAt(mixtures.empty, counts.empty);
  const unpaired = canonicalVectors(space, ranksByFilling(space, frozen).unpaired);
  const blocks = {
    core: semicanonical(space, joined([canonicalVectors(space, frozen), core])),
    active: joined([semicanonical(space, filled), unpaired, semicanonical(space, vacant)]),
    empty: semicanonical(space, empty),
  };
  return recombined(space, blocks, origin);
}

function fockOf({ data: { energies = [] } }: OrbitalSpace): Matrix {
  return Matrix.build(energies.length, energies.length, (p, q) => (p === q ? energies[p] : 0));
}

/** Each vector's first large entry is made positive, so that rounding does not choose its sign. */
function withFixedSigns({ vectors, irreps }: AdaptedVectors): AdaptedVectors {
  const signs = irreps.map((_, k) => {
    const large = 0.4 * largestMagnitude(vectors.row(k));
    return Math.sign(vectors.row(k).find((value) => Math.abs(value) > large) ?? 1);
  });
  return { vectors: Matrix.build(vectors.rows, vectors.columns, (k, p) => signs[k] * vectors.get(k, p)), irreps };
}
