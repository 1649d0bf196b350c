// MP2's natural orbitals: those whose occupations stand furthest from 2 and from 0 hold the most correlation.

import { InputError } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { LevelMarks } from '../active-space.js';
import { Matrix } from '../matrix.js';
import { densityOf } from '../scf/mean-field.js';
import { joined } from './natural.js';
import type { OrbitalSpace } from './space.js';
import { byWeight, canonicalVectors, ranksByFilling, recombined } from './subspaces.js';

/** The orbitals of one spin that an electron may leave and enter, and that spin's energy of every orbital. */
interface SpinOrbitals {
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly energies: readonly number[];
}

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
  const { coefficients, energies = [] } = space.data;
  const { repulsion } = await space.integrals();
  const { paired, unpaired, empty } = ranksByFilling(space, frozen);
  const [filled, open] = [
    [...paired, ...unpaired],
    [...unpaired, ...empty],
  ];
  const [holes, particles] = [coefficients.pickRows(filled), coefficients.pickRows(open)];
  const integrals = await repulsion.partialTransform([particles, holes, particles, holes]);
  const [hole, particle] = [filled, open].map((some) => range(coefficients.rows).map((p) => some.indexOf(p)));
  const pairs = filled.length * open.length;
  const repulsionOf = (a: number, i: number, b: number, j: number): number =>
    integrals[(particle[a] * filled.length + hole[i]) * pairs + particle[b] * filled.length + hole[j]];

  // The canonical energies are the mean of the two spins', which differ by the exchange with the unpaired electrons.
  const spinDensity = densityOf(coefficients.pickRows(unpaired), unpaired.length);
  const exchange = repulsion.contract(spinDensity).exchange.between(coefficients);
  const shifted = (sign: number): number[] => energies.map((energy, p) => energy + (sign * exchange.get(p, p)) / 2);
  const alpha = { from: filled, to: empty, energies: shifted(-1) };
  const beta = { from: paired, to: open, energies: shifted(1) };

  const density = new Matrix(coefficients.rows, coefficients.rows);
  const spins = unpaired.length > 0 ? [alpha, beta] : [alpha];
  for (const own of spins) {
    for (const other of [alpha, beta]) {
      const isSame = own === other;
      const weight = (isSame ? 1 / 2 : 1) * (2 / spins.length);
      await addPairs(
        density,
        weight,
        own,
        other,
        (a, i, b, j) => repulsionOf(a, i, b, j) - (isSame ? repulsionOf(a, j, b, i) : 0),
      );
    }
  }
  return density;
}

/** The change in the density of the `own` spin, as one of its electrons goes from i to a while another goes from j to b. */
async function addPairs(
  density: Matrix,
  weight: number,
  own: SpinOrbitals,
  other: SpinOrbitals,
  coupling: (a: number, i: number, b: number, j: number) => number,
): Promise<void> {
  const add = (ranks: readonly number[], block: Matrix, scale: number): void => {
    for (const [k, p] of ranks.entries())
      for (const [l, q] of ranks.entries()) density.row(p)[q] += scale * block.get(k, l);
  };
  for (const j of other.from) {
    for (const b of other.to) {
      const amplitudes = Matrix.build(own.from.length, own.to.length, (row, column) => {
        const [i, a] = [own.from[row], own.to[column]];
        const gap = own.energies[a] - own.energies[i] + other.energies[b] - other.energies[j];
        if (Math.abs(gap) > MIN_GAP) return coupling(a, i, b, j) / gap;
        throw new InputError('MP2 has no natural orbitals here, since no gap parts the filled orbitals from the empty');
      });
      add(own.from, amplitudes.times(amplitudes.transposed()), -weight);
      add(own.to, amplitudes.transposed().times(amplitudes), weight);
    }
    await yieldToEventLoop();
  }
}
