// MP2's natural orbitals: those whose occupations stand furthest from 2 and from 0 hold the most correlation.

import { InputError } from '../../errors.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { LevelMarks } from '../active-space.js';
import { Matrix } from '../matrix.js';
import { MeanField } from '../scf/mean-field.js';
import { diagonaliseWithin, joined } from '../symmetry/adapted-basis.js';
import type { OrbitalSpace } from './space.js';
import { byWeight, canonicalVectors, ranksByFilling, recombined, type WeightedVectors } from './subspaces.js';

/** The orbitals of one spin that an electron may leave and enter, over the canonical ones, with their energies. */
type SpinOrbitals = Readonly<Record<'from' | 'to', WeightedVectors>>;

/** A smaller denominator, in hartree, is no gap. */
const MIN_GAP = 1e-6;

/** Occupations crowd towards 2 and 0, so they are compared by their distance from there. */
export const BY_OCCUPATION: LevelMarks = {
  areEqual: (first, second) => Math.abs(first - second) < 1e-5 * Math.min(first, 2 - first),
  describe: (occupation) => `have the occupation ${occupation.toFixed(5)}`,
};

/**
 * The `frozen` orbitals, and then the natural ones of MP2's unrelaxed density by falling occupation. Doubly filled and
 * empty orbitals mix only with their own kind, and singly filled ones not at all.
 */
export async function mp2NaturalSpace(space: OrbitalSpace, frozen: readonly number[]): Promise<OrbitalSpace> {
  const ranks = ranksByFilling(space, frozen);
  const density = await mp2Density(space, frozen);
  const [paired, empty] = [ranks.paired, ranks.empty].map((some) => byWeight(density, canonicalVectors(space, some)));
  const blocks = {
    core: canonicalVectors(space, frozen),
    active: joined([paired, canonicalVectors(space, ranks.unpaired), empty]),
    empty: canonicalVectors(space, []),
  };
  const occupations = [
    ...frozen.map(() => 2),
    ...paired.values.map((change) => 2 + change),
    ...ranks.unpaired.map((p) => 1 + density.get(p, p)),
    ...empty.values,
  ];
  return recombined(space, blocks, 'natural').with({ occupations });
}

/** What the double excitations add to Hartree-Fock's density, summed over spin. */
async function mp2Density(space: OrbitalSpace, frozen: readonly number[]): Promise<Matrix> {
  const { coefficients, irreps, electrons } = space.data;
  const field = new MeanField(await space.integrals(), electrons);
  const { paired, unpaired, empty } = ranksByFilling(space, frozen);
  const { focks } = field.evaluate({ vectors: coefficients, irreps });
  // In an open shell, each spin has orbitals of its own that make its Fock matrix diagonal.
  function spinOrbitals(spin: number, filled: readonly number[], vacant: readonly number[]): SpinOrbitals {
    const [from, to] = [filled, vacant].map((ranks) =>
      diagonaliseWithin(focks[spin].block(ranks), canonicalVectors(space, ranks)),
    );
    return { from, to };
  }
  const alpha = spinOrbitals(0, [...paired, ...unpaired], empty);
  const spins = unpaired.length > 0 ? [alpha, spinOrbitals(1, paired, [...unpaired, ...empty])] : [alpha];

  let density = new Matrix(coefficients.rows, coefficients.rows);
  for (const own of spins) {
    for (const other of spins) {
      const [a, i, b, j] = [own.to, own.from, other.to, other.from].map(({ vectors }) => vectors.times(coefficients));
      if ([a, i, b, j].some(({ rows }) => rows === 0)) continue;
      const integrals = await field.integrals.repulsion.partialTransform([a, i, b, j]);
      if (own === other) density = density.plus(await pairDensity(integrals, own, own, true), 1 / spins.length);
      // A closed shell's beta electrons have the orbitals of its alpha ones.
      if (own !== other || spins.length === 1)
        density = density.plus(await pairDensity(integrals, own, other, false), 2 / spins.length);
    }
  }
  return density;
}

/**
 * The change in the density of the `own` spin, as one of its electrons goes from i to a while another goes from j to b.
 * `integrals` are (ai|bj). Between electrons of the same spin, each pair is counted twice.
 */
async function pairDensity(
  integrals: Float64Array,
  own: SpinOrbitals,
  other: SpinOrbitals,
  isSameSpin: boolean,
): Promise<Matrix> {
  const [holes, particles, otherHoles, otherParticles] = [own.from, own.to, other.from, other.to].map(
    ({ values }) => values,
  );
  const at = (a: number, i: number, b: number, j: number): number =>
    integrals[((a * holes.length + i) * otherParticles.length + b) * otherHoles.length + j];
  let [lost, gained] = [holes, particles].map(({ length }) => new Matrix(length, length));
  for (const [j, left] of otherHoles.entries()) {
    for (const [b, entered] of otherParticles.entries()) {
      const amplitudes = Matrix.build(holes.length, particles.length, (i, a) => {
        const gap = particles[a] - holes[i] + entered - left;
        if (Math.abs(gap) > MIN_GAP) return (at(a, i, b, j) - (isSameSpin ? at(a, j, b, i) : 0)) / gap;
        throw new InputError('MP2 has no natural orbitals here, since no gap parts the filled orbitals from the empty');
      });
      lost = lost.plus(amplitudes.times(amplitudes.transposed()));
      gained = gained.plus(amplitudes.transposed().times(amplitudes));
    }
    await yieldToEventLoop();
  }
  return gained.between(own.to.vectors.transposed()).plus(lost.between(own.from.vectors.transposed()), -1);
}
