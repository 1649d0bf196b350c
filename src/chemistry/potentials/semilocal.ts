// The semilocal part of a core potential: exact over the angles, and by quadrature along the radius.
//
// With T(r) the projection of a function on the harmonic Y_lm about the nucleus, a matrix element is the sum over l and
// m of the integrals of r^2 U_l T T'. The projections follow from exp(z cos) = sum of (2n + 1) i_n(z) P_n(cos)
// (McMurchie and Davidson, 1981; Flores-Moreno and others, 2006).
import { addScaled, dot, norm, range, totalOf } from '../../linalg/vectors.js';
import type { CorePotential, PotentialTerm } from '../basis/basis-set.js';
import { angularParts, type Polynomial } from '../basis/polynomials.js';
import { highestMomentum, sizeOf } from '../basis/shells.js';
import { Matrix } from '../matrix.js';
import type { Position } from '../molecule.js';
import type { CentredShell } from './centred-shells.js';
import { scaledBessels } from './kummer.js';
import { legendre, type QuadratureGrid, radialGrid, sphereGrid } from './quadrature.js';

/** In hartree. The grid ends where every term of the potential is smaller. */
const NEGLIGIBLE_POTENTIAL = 1e-14;
/** A primitive counts as zero where it is below exp(-NEGLIGIBLE) of its peak. */
const NEGLIGIBLE = 40;

const termAt = ({ power, exponent, coefficient }: PotentialTerm, r: number): number =>
  coefficient * r ** (power - 2) * Math.exp(-exponent * r * r);

const monomialAt = (powers: readonly number[], [x, y, z]: Position): number =>
  x ** powers[0] * y ** powers[1] * z ** powers[2];

const polynomialAt = (polynomial: Polynomial, point: Position): number =>
  totalOf(polynomial.map(({ powers, weight }) => weight * monomialAt(powers, point)));

/** A real spherical harmonic of norm 1, by its values on a grid times that grid's weights. */
interface Harmonic {
  readonly l: number;
  readonly weighted: Float64Array;
}

/** The semilocal operator as a diagonal one, over samples: a harmonic and a radius each, the radius running fastest. */
export class SemilocalSamples {
  /** The operator: r^2 U_l(r), times the weight of the radius. */
  readonly weights: Float64Array;
  private readonly radii: readonly number[];
  private readonly sphere: QuadratureGrid<Position>;
  private readonly harmonics: readonly Harmonic[];
  private readonly maxL: number;
  /** The results of `angularFactors`, by their arguments. */
  private readonly known = new Map<string, Matrix>();

  /** The samples suit these shells, and their derivatives. */
  constructor(channels: CorePotential['semilocal'], shells: readonly CentredShell[]) {
    const grid = gridFor(channels.flat(), shells);
    this.radii = grid.points;
    this.maxL = Math.max(0, channels.length - 1);
    this.sphere = sphereGrid(2 * (this.maxL + highestMomentum(shells) + 1));
    this.harmonics = channels.flatMap((terms, l) => (terms.length > 0 ? harmonicsOn(this.sphere, l) : []));
    const radial = channels.map((terms) =>
      grid.points.map((r, i) => grid.weights[i] * r * r * totalOf(terms.map((term) => termAt(term, r)))),
    );
    this.weights = Float64Array.from(this.harmonics.flatMap(({ l }) => radial[l]));
  }

  /** The projections T, with a row for each function and a column for each sample. */
  project(shells: readonly CentredShell[]): Matrix {
    const { radii, harmonics } = this;
    const projections = new Matrix(sizeOf(shells), this.weights.length);
    for (const shell of shells) {
      const orders = this.maxL + shell.l + 1;
      const primitives = this.primitiveWaves(shell, orders);
      for (const [index, { l, polynomial, coefficients }] of shell.functions.entries()) {
        const contracted = new Matrix(1, coefficients.length, Float64Array.from(coefficients)).times(primitives);
        const waves = new Matrix(orders, radii.length, contracted.data);
        for (const degree of range(l + 1)) {
          const factors = new Matrix(harmonics.length, orders);
          for (const { powers, weight } of polynomial.filter(({ powers }) => totalOf(powers) === degree))
            addScaled(factors.data, weight, this.angularFactors(shell.centre, powers, orders).data);
          addScaled(projections.row(shell.offset + index), 1, factors.times(waves).data);
          // The monomials of the next degree bring one more power of r.
          scaleColumns(waves, radii);
        }
      }
    }
    return projections;
  }

  /** exp(-a (r^2 + A^2)) i_n(2 a A r), with a row for each exponent a, over n and then r. A is the shell's distance. */
  private primitiveWaves({ centre, exponents }: CentredShell, orders: number): Matrix {
    const { radii } = this;
    const distance = norm(centre);
    const waves = new Matrix(exponents.length, orders * radii.length);
    const bessels = new Float64Array(orders);
    for (const [primitive, exponent] of exponents.entries()) {
      const row = waves.row(primitive);
      for (let i = 0; i < radii.length; i++) {
        const decay = exponent * (radii[i] - distance) ** 2;
        if (decay > NEGLIGIBLE) continue;
        scaledBessels(2 * exponent * distance * radii[i], bessels);
        const gaussian = Math.exp(-decay);
        for (let n = 0; n < orders; n++) row[n * radii.length + i] = gaussian * bessels[n];
      }
    }
    return waves;
  }

  /** The integrals over the sphere of Y_lm, a monomial and (2n + 1) P_n(cos), where cos is towards `centre`. */
  private angularFactors(centre: Position, powers: readonly number[], orders: number): Matrix {
    const key = `${centre} ${powers} ${orders}`;
    const known = this.known.get(key);
    if (known) return known;
    const { harmonics, sphere } = this;
    const [length, degree] = [norm(centre) || 1, totalOf(powers)];
    const integrands = new Matrix(orders, sphere.points.length);
    for (const [i, point] of sphere.points.entries()) {
      const monomial = monomialAt(powers, point);
      const polynomials = legendre(orders - 1, dot(point, centre) / length);
      for (let n = 0; n < orders; n++) integrands.data[n * integrands.columns + i] = monomial * polynomials[n];
    }
    const factors = Matrix.build(harmonics.length, orders, (row, n) => {
      const { l, weighted } = harmonics[row];
      return n > l + degree || (l + degree + n) % 2 === 1 ? 0 : (2 * n + 1) * dot(weighted, integrands.row(n));
    });
    this.known.set(key, factors);
    return factors;
  }
}

/** Multiplies each column by its factor, in place. */
export function scaleColumns(matrix: Matrix, factors: ArrayLike<number>): Matrix {
  const { data, columns } = matrix;
  for (let start = 0; start < data.length; start += columns) {
    for (let i = 0; i < columns; i++) data[start + i] *= factors[i];
  }
  return matrix;
}

function harmonicsOn({ points, weights }: QuadratureGrid<Position>, l: number): Harmonic[] {
  return angularParts(l, false).map((polynomial) => {
    const values = Float64Array.from(points, (point) => polynomialAt(polynomial, point));
    const weighted = values.map((value, i) => value * weights[i]);
    const length = Math.sqrt(dot(weighted, values));
    return { l, weighted: weighted.map((value) => value / length) };
  });
}

/** Fine near the nucleus, and at the distance of each other atom that the potential reaches. */
function gridFor(terms: readonly PotentialTerm[], shells: readonly CentredShell[]): QuadratureGrid<number> {
  let end = 1;
  while (terms.some((term) => Math.abs(termAt(term, end)) > NEGLIGIBLE_POTENTIAL)) end *= 1.1;
  const steepest = Math.max(0, ...terms.map(({ exponent }) => exponent));
  const peaks = shells.map(({ centre, exponents }) => {
    const distance = norm(centre);
    return { distance, exponent: 2 * Math.max(...exponents) + (distance === 0 ? steepest : 0) };
  });
  return radialGrid(end, [{ distance: 0, exponent: steepest }, ...peaks]);
}
