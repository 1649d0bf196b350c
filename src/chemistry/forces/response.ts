// How Hartree-Fock's orbitals follow the nuclei, by the Z-vector method of Handy and Schaefer (1984). The orbitals are
// fixed by the conditions F_pq = 0 on Roothaan's Fock matrix, and the energy is not stationary in them. But the
// Lagrangian E + sum of z_pq F_pq is, for the right multipliers z, so its derivative needs those of the integrals alone.
import { RunError, type Warn } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import { solveByMinimalResiduals } from '../../linalg/minimal-residual.js';
import { dot, range } from '../../linalg/vectors.js';
import { Matrix } from '../matrix.js';
import type { OrbitalSpace } from '../orbitals/space.js';
import { MeanField } from '../scf/mean-field.js';

/** What the conditions add to the Lagrangian, among the orbitals. */
export interface Response {
  /** The multipliers of alpha's Fock matrix, and of beta's. */
  readonly multipliers: readonly Matrix[];
  /** Their part of the generalised Fock matrix. */
  readonly fock: Matrix;
}

export interface ResponseOptions {
  /** Whether the energy's slope by a rotation of these two orbitals can be other than zero, and a condition fixes it. */
  isFixed(p: number, q: number): boolean;
  readonly warn: Warn;
  readonly progress?: ReportProgress;
}

/** On the multipliers, which the forces depend on to first order. */
const TOLERANCE = 1e-8;
const MAX_PRODUCTS = 150;
/** Orbital energies closer than this, in hartree, are one level, within which nothing fixes the orbitals. */
const DEGENERATE = 1e-6;
/** Orbitals this close turn by a radian within a hundredth of a bohr; a multiplier this large then shows in the forces. */
const SENSITIVE = { gap: 1e-3, multiplier: 1e-2 };
/** The preconditioner takes no gap between differently filled orbitals to be smaller. */
const MIN_GAP = 0.2;

/** `fock` is the energy's generalised Fock matrix, whose antisymmetric part the response cancels. */
export async function orbitalResponse(space: OrbitalSpace, fock: Matrix, options: ResponseOptions): Promise<Response> {
  const { coefficients, irreps, electrons } = space.data;
  const field = new MeanField(await space.integrals(), electrons);
  const state = field.evaluate({ vectors: coefficients, irreps });
  const focks = [state.focks[0], state.focks[state.focks.length - 1]];
  const size = coefficients.rows;
  const back = coefficients.transposed();

  const sharesOf = (p: number, q: number): number[] => [field.alphaShare(p, q), 1 - field.alphaShare(p, q)];
  const gapOf = (p: number, q: number): number =>
    dot(
      sharesOf(p, q),
      focks.map((each) => each.get(p, p) - each.get(q, q)),
    );
  const slopeOf = (matrix: Matrix, p: number, q: number): number => matrix.get(p, q) - matrix.get(q, p);

  const pairs: { p: number; q: number; gap: number }[] = [];
  for (const [p, q] of range(size).flatMap((p) => range(p).map((q) => [p, q]))) {
    if (!options.isFixed(p, q)) continue;
    const gap = gapOf(p, q);
    if (field.occupation(p) !== field.occupation(q)) pairs.push({ p, q, gap: Math.max(gap, MIN_GAP) });
    else {
      warnIfSensitive(p, q, Math.abs(gap), Math.abs(slopeOf(fock, p, q)), options.warn);
      if (Math.abs(gap) > DEGENERATE) pairs.push({ p, q, gap });
    }
  }

  function responseTo(z: Float64Array): Response {
    const multipliers = [new Matrix(size, size), new Matrix(size, size)];
    for (const [k, { p, q }] of pairs.entries()) {
      for (const [spin, share] of sharesOf(p, q).entries()) {
        multipliers[spin].data[p * size + q] = multipliers[spin].data[q * size + p] = share * z[k];
      }
    }
    const distinct = multipliers.slice(0, state.focks.length);
    const fields = field.fieldsOf(distinct.map((each) => each.between(back)));
    const parts = distinct.map((each, spin) => {
      const filled = coefficients.pickRows(range(spin === 0 ? electrons.alpha : electrons.beta));
      const part = new Matrix(size, size);
      part.data.set(fields[spin].between(filled, coefficients).data);
      return part.plus(each.times(focks[spin]));
    });
    return { multipliers, fock: parts[0].plus(parts[parts.length - 1]) };
  }

  // Each equation is divided by its gap, which preconditions it and measures its residual as an error of z.
  const slopes = (matrix: Matrix): Float64Array =>
    Float64Array.from(pairs, ({ p, q, gap }) => slopeOf(matrix, p, q) / gap);
  let products = 0;
  const z = await solveByMinimalResiduals(
    (trial) => {
      options.progress?.({ stage: 'Orbital response', done: 0, total: 1, note: `Fock matrix ${++products}` });
      return slopes(responseTo(trial).fock);
    },
    slopes(fock).map((slope) => -slope),
    { tolerance: TOLERANCE, maxProducts: MAX_PRODUCTS },
  );
  if (z) return responseTo(z);
  throw new RunError(
    "the orbitals' response to the nuclei did not converge, as happens where Hartree-Fock is about to change its solution; the energy has no forces at this geometry",
  );
}

function warnIfSensitive(p: number, q: number, gap: number, slope: number, warn: Warn): void {
  if (gap > SENSITIVE.gap || slope < SENSITIVE.multiplier * Math.max(gap, SENSITIVE.gap / 10)) return;
  const reach =
    gap > DEGENERATE
      ? `lie only ${gap.toExponential(1)} hartree apart, so the forces hold for very small displacements only`
      : 'are degenerate, so the forces hold only for displacements that keep them so';
  warn(`the energy depends on how orbitals ${q} and ${p} (counted from 0) mix, and they ${reach}`);
}
