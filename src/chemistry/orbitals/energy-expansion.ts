// The energy of fixed density matrices, to second order in a rotation of the orbitals (Helgaker, Jorgensen and Olsen,
// Molecular Electronic-Structure Theory, section 10.8). Orbitals u, v, w and x are active, and p and q are any.
import { addScaled, dot, range } from '../../linalg/vectors.js';
import { once } from '../../once.js';
import type { BasisIntegrals } from '../integrals/basis-integrals.js';
import { Matrix } from '../matrix.js';
import { nuclearRepulsion } from '../molecule.js';
import type { OrbitalSpace } from './space.js';

/** Over the active orbitals, real, summed over spin, and in PySCF's index order. */
export interface ActiveDensities {
  readonly one: Matrix;
  readonly two: Float64Array;
}

/** What the expansion needs of the orbitals, whatever the densities. Matrices are over all orbitals. */
interface OrbitalIntegrals {
  readonly space: OrbitalSpace;
  readonly basis: BasisIntegrals;
  /** The density of the frozen electrons, the one-electron operator in their field, and their energy with the nuclei's. */
  readonly coreDensity: Matrix;
  readonly inactive: Matrix;
  readonly constant: number;
  /** (pq|uv) and (pu|qv), each with a row for (p, q) and a column for (u, v). Only the Hessian needs the second. */
  readonly coulomb: Matrix;
  readonly exchange?: Matrix;
}

export class EnergyExpansion {
  readonly energy: number;
  /** The Fock matrix of all electrons, h + J - K / 2. */
  readonly meanField: Matrix;
  /** The generalised Fock matrix: F_pq is the sum of D_pr h_qr and of d_prst (qr|st), the core included. */
  readonly fock: Matrix;
  /** Element (p, q) is the derivative by kappa_pq in `OrbitalSpace.rotated`, where kappa_qp is -kappa_pq. */
  readonly gradient: Matrix;
  private readonly activeDensity: Matrix;

  private constructor(
    private readonly integrals: OrbitalIntegrals,
    private readonly densities: ActiveDensities,
  ) {
    const { space, inactive, coreDensity, constant, coulomb } = integrals;
    const { active } = space.data.window;
    const [n, m] = [inactive.rows, active.length];
    this.activeDensity = embedded(densities.one, active, n);
    this.meanField = inactive.plus(fieldOf(integrals, this.activeDensity));

    // The sum of d_uvwx (pv|wx), with a row for u and a column for p.
    const threeActive = coulomb.pickRows(range(n).flatMap((p) => active.map((v) => p * n + v))).data;
    const pairField = new Matrix(m, m ** 3, densities.two).times(new Matrix(n, m ** 3, threeActive).transposed());
    this.fock = coreDensity.times(this.meanField).plus(this.activeDensity.times(inactive));
    for (const [u, row] of active.entries()) addScaled(this.fock.row(row), 1, pairField.row(u));
    this.gradient = antisymmetrised(this.fock, -2);

    const pairEnergy = active.reduce((sum, p, u) => sum + pairField.get(u, p), 0) / 2;
    this.energy = constant + dot(this.activeDensity.data, inactive.data) + pairEnergy;
  }

  static async at(space: OrbitalSpace, densities: ActiveDensities): Promise<EnergyExpansion> {
    const integrals = { ...(await orbitalIntegrals(space)), exchange: await exchangeIntegrals(space) };
    return new EnergyExpansion(integrals, densities);
  }

  /** To first order only, which spares the dearer of two transformations. */
  static async slopesAt(
    space: OrbitalSpace,
    densities: ActiveDensities,
  ): Promise<Pick<EnergyExpansion, 'fock' | 'gradient'>> {
    return new EnergyExpansion(await orbitalIntegrals(space), densities);
  }

  /** The expansion of other densities in the same orbitals, which needs no new integrals. */
  withDensities(densities: ActiveDensities): EnergyExpansion {
    return new EnergyExpansion(this.integrals, densities);
  }

  /** The Hessian's product with an antisymmetric `kappa`, laid out as the gradient is. */
  hessianTimes(kappa: Matrix): Matrix {
    const { integrals, activeDensity, meanField, fock } = this;
    const { coreDensity, inactive, space } = integrals;
    const { active } = space.data.window;
    const turn = kappa.transposed();
    const [coreChange, activeChange] = [coreDensity, activeDensity].map((density) => density.times(turn));
    const [coreField, activeField] = [coreChange, activeChange].map((half) =>
      fieldOf(integrals, half.plus(half.transposed())),
    );
    // How the generalised Fock matrix changes, while its second index stays with the old orbitals.
    const change = coreChange
      .times(meanField)
      .plus(coreDensity.times(coreField.plus(activeField)))
      .plus(activeChange.times(inactive))
      .plus(activeDensity.times(coreField));
    const [pairs, turned] = [this.pairHessian(), turn.pickRows(active).data];
    for (const [u, row] of active.entries()) {
      for (let p = 0; p < kappa.rows; p++) change.row(row)[p] += dot(pairs.row(u * kappa.rows + p), turned);
    }
    return antisymmetrised(change.plus(turn.times(fock).plus(fock.times(turn)), -1 / 2), -2);
  }

  /** The Hessian's diagonal element for the angle between p and q, without its two-electron terms (Chaban et al., 1997). */
  roughCurvature(p: number, q: number): number {
    const { meanField, fock, activeDensity, integrals } = this;
    const half = (from: number, to: number): number =>
      (integrals.coreDensity.get(from, from) + activeDensity.get(from, from)) * meanField.get(to, to) -
      fock.get(from, from);
    return 2 * (half(p, q) + half(q, p));
  }

  /** The sum of d_uvwx (pq|wx) and (d_uwvx + d_uwxv) (pw|qx), with a row for (u, p) and a column for (v, q). */
  private readonly pairHessian = once((): Matrix => {
    const { coulomb, exchange, inactive } = this.integrals as Required<OrbitalIntegrals>;
    const { one, two } = this.densities;
    const [n, m] = [inactive.rows, one.rows];
    const at = (u: number, v: number, w: number, x: number): number => two[((u * m + v) * m + w) * m + x];
    const crossed = Matrix.build(m * m, m * m, (wx, uv) => {
      const [u, v, w, x] = [Math.floor(uv / m), uv % m, Math.floor(wx / m), wx % m];
      return at(u, w, v, x) + at(u, w, x, v);
    });
    const sums = coulomb.times(new Matrix(m * m, m * m, two)).plus(exchange.times(crossed));
    return Matrix.build(m * n, m * n, (up, vq) =>
      sums.get((up % n) * n + (vq % n), Math.floor(up / n) * m + Math.floor(vq / n)),
    );
  });
}

async function orbitalIntegrals(space: OrbitalSpace): Promise<OrbitalIntegrals> {
  const { coefficients: all, window, frame } = space.data;
  const basis = await space.integrals();
  const active = all.pickRows(window.active);
  const [n, m] = [all.rows, active.rows];
  const coreDensity = Matrix.build(n, n, (p, q) => (p === q && window.core.includes(p) ? 2 : 0));
  const bare = basis.core.between(all);
  const inactive = bare.plus(fieldOf({ space, basis }, coreDensity));
  const coulomb = new Matrix(n * n, m * m, await basis.repulsion.partialTransform([all, all, active, active]));
  const constant = nuclearRepulsion(frame.atoms) + dot(coreDensity.data, bare.plus(inactive).data) / 2;
  return { space, basis, coreDensity, inactive, constant, coulomb };
}

async function exchangeIntegrals(space: OrbitalSpace): Promise<Matrix> {
  const { coefficients: all, window } = space.data;
  const active = all.pickRows(window.active);
  const [n, m] = [all.rows, active.rows];
  const crossed = new Matrix(
    n * m,
    n * m,
    await (await space.integrals()).repulsion.partialTransform([all, active, all, active]),
  );
  return Matrix.build(n * n, m * m, (pq, uv) =>
    crossed.get(Math.floor(pq / n) * m + Math.floor(uv / m), (pq % n) * m + (uv % m)),
  );
}

/** J - K / 2 of a symmetric density, both over the orbitals. */
function fieldOf({ space, basis }: Pick<OrbitalIntegrals, 'space' | 'basis'>, density: Matrix): Matrix {
  const { coefficients } = space.data;
  return basis.repulsion.closedShellField(density.between(coefficients.transposed())).between(coefficients);
}

/** A square block, in these rows and columns of a matrix of zeros. */
function embedded(block: Matrix, indices: readonly number[], size: number): Matrix {
  const whole = new Matrix(size, size);
  for (const [u, p] of indices.entries()) for (const [v, q] of indices.entries()) whole.row(p)[q] = block.get(u, v);
  return whole;
}

const antisymmetrised = (matrix: Matrix, scale: number): Matrix =>
  Matrix.build(matrix.rows, matrix.rows, (p, q) => scale * (matrix.get(p, q) - matrix.get(q, p)));
