// How an energy changes as the two centres of a product of shells move. All that it needs of the rest of the molecule
// is the potential on each Hermite Gaussian, so no derivative integral is ever formed.
import { range } from '../../linalg/vectors.js';
import { powersOfDegree } from '../basis/polynomials.js';
import type { Shell } from '../basis/shells.js';
import { AxisExpansion, type HermiteCoulomb, hermiteCount, hermiteIndex } from '../integrals/hermite.js';
import { type PrimitivePair, productMembers, type ShellPair } from '../integrals/shell-pair.js';
import type { Matrix } from '../matrix.js';
import { type Atom, nuclearCharge } from '../molecule.js';

/** The energy is Tr(density h) - Tr(weighted S) and a repulsion. Both are symmetric, and over the basis functions. */
export interface OneElectronDensities {
  readonly density: Matrix;
  readonly weighted: Matrix;
}

/** For each Hermite index up to `degree`, those with one more derivative along x, y and z. */
const raisedIndices = (degree: number): number[][] =>
  range(degree + 1)
    .flatMap(powersOfDegree)
    .map(([t, u, v]) => [hermiteIndex(t + 1, u, v), hermiteIndex(t, u + 1, v), hermiteIndex(t, u, v + 1)]);

export class ProductGradient {
  /** The two basis functions of each product. */
  readonly functions: readonly (readonly [number, number])[];
  /** How many Hermite Gaussians each product has once it is differentiated. */
  readonly hermites: number;
  private readonly raised: readonly number[][];
  /** The densities' weight on each product, in both its orders. */
  private readonly density: readonly number[];
  private readonly weighted: readonly number[];
  private readonly axes: readonly AxisExpansion[];

  constructor(
    private readonly first: Shell,
    private readonly second: Shell,
    private readonly pair: ShellPair,
    { density, weighted }: OneElectronDensities,
  ) {
    this.functions = productMembers(first, second).map(([a, b]) => [first.offset + a, second.offset + b]);
    const weightsIn = (matrix: Matrix): number[] =>
      this.functions.map(([i, j]) => (i === j ? 1 : 2) * matrix.get(i, j));
    this.density = weightsIn(density);
    this.weighted = weightsIn(weighted);
    this.hermites = hermiteCount(pair.degree + 1);
    this.raised = raisedIndices(pair.degree);
    // A derivative raises the first power by one, and the Laplacian the second by two.
    this.axes = range(3).map(() => new AxisExpansion(first.l + 1, second.l + 2));
  }

  /**
   * Adds to `gradient`, which has a row for each atom. `potentials` are the other electrons', by primitive pair,
   * product and Hermite index; those of the nuclei are added to them here.
   */
  addTo(gradient: Matrix, potentials: Float64Array, atoms: readonly Atom[], coulomb: HermiteCoulomb): void {
    const { first, second } = this;
    const size = this.functions.length * this.hermites;
    for (const [k, primitive] of this.pair.primitives.entries()) {
      const own = potentials.subarray(k * size, (k + 1) * size);
      this.addAttraction(gradient, own, primitive, atoms, coulomb);
      this.addTranslation(gradient.row(second.atom), own, primitive);
      if (first.atom === second.atom) continue;
      const slope = this.slopeByFirst(own, primitive);
      for (let axis = 0; axis < 3; axis++) {
        gradient.data[3 * first.atom + axis] += slope[axis];
        gradient.data[3 * second.atom + axis] -= slope[axis];
      }
    }
  }

  /** Adds the nuclei's potentials, and the product's pull on each nucleus. */
  private addAttraction(
    gradient: Matrix,
    potentials: Float64Array,
    { exponent, x, y, z, products, hermites, weights }: PrimitivePair,
    atoms: readonly Atom[],
    coulomb: HermiteCoulomb,
  ): void {
    const { raised, density, hermites: count } = this;
    const { values } = coulomb;
    const [charges, field] = [new Array<number>(raised.length).fill(0), new Array<number>(count).fill(0)];
    for (let term = 0; term < weights.length; term++)
      charges[hermites[term]] += weights[term] * density[products[term]];
    for (let nucleus = 0; nucleus < atoms.length; nucleus++) {
      const { position } = atoms[nucleus];
      const scale = (-2 * Math.PI * nuclearCharge(atoms[nucleus])) / exponent;
      coulomb.compute(this.pair.degree + 1, exponent, x - position[0], y - position[1], z - position[2], scale);
      for (let h = 0; h < count; h++) field[h] += values[h];
      for (let h = 0; h < charges.length; h++) {
        for (let axis = 0; axis < 3; axis++) gradient.data[3 * nucleus + axis] -= charges[h] * values[raised[h][axis]];
      }
    }
    for (let product = 0, at = 0; product < density.length; product++) {
      for (let h = 0; h < count; h++) potentials[at++] += density[product] * field[h];
    }
  }

  /** Moving both centres together differentiates each Hermite Gaussian once more. */
  private addTranslation(slope: Float64Array, potentials: Float64Array, primitive: PrimitivePair): void {
    const { products, hermites, weights } = primitive;
    for (let term = 0; term < weights.length; term++) {
      const [start, raised] = [products[term] * this.hermites, this.raised[hermites[term]]];
      for (let axis = 0; axis < 3; axis++) slope[axis] += weights[term] * potentials[start + raised[axis]];
    }
  }

  /** The derivative by the first centre A, which turns (x - A)^i into 2a (x - A)^(i+1) - i (x - A)^(i-1). */
  private slopeByFirst(potentials: Float64Array, { factors: [i, j], exponent: p }: PrimitivePair): number[] {
    const { first, second, axes, functions } = this;
    const [a, b] = [first.exponents[i], second.exponents[j]];
    let decay = 0;
    for (let axis = 0; axis < 3; axis++) {
      const span = second.centre[axis] - first.centre[axis];
      decay += ((a * b) / p) * span * span;
      axes[axis].fill(p, (b / p) * span, (-a / p) * span);
    }
    const [damping, volume] = [Math.exp(-decay), (Math.PI / p) ** 1.5];
    const slope = [0, 0, 0];
    const moved = [0, 0, 0];
    for (let product = 0; product < functions.length; product++) {
      const left = first.functions[functions[product][0] - first.offset];
      const right = second.functions[functions[product][1] - second.offset];
      const scale = damping * left.coefficients[i] * right.coefficients[j];
      if (scale === 0) continue;
      for (const { powers, weight } of left.polynomial) {
        for (const other of right.polynomial) {
          for (let axis = 0; axis < 3; axis++) {
            for (let k = 0; k < 3; k++) moved[k] = powers[k];
            moved[axis] += 1;
            let change = 2 * a * this.energyOf(product, moved, other.powers, b, volume, potentials);
            moved[axis] -= 2;
            if (powers[axis] > 0)
              change -= powers[axis] * this.energyOf(product, moved, other.powers, b, volume, potentials);
            slope[axis] += scale * weight * other.weight * change;
          }
        }
      }
    }
    return slope;
  }

  /** What two monomials with the powers `i` and `j` would add to the energy in the place of a product. */
  private energyOf(
    product: number,
    i: readonly number[],
    j: readonly number[],
    b: number,
    volume: number,
    potentials: Float64Array,
  ): number {
    const { axes } = this;
    const ex = axes[0].values;
    const ey = axes[1].values;
    const ez = axes[2].values;
    const x = axes[0].start(i[0], j[0]);
    const y = axes[1].start(i[1], j[1]);
    const z = axes[2].start(i[2], j[2]);
    const kinetic =
      axes[0].kinetic(i[0], j[0], b) * ey[y] * ez[z] +
      axes[1].kinetic(i[1], j[1], b) * ex[x] * ez[z] +
      axes[2].kinetic(i[2], j[2], b) * ex[x] * ey[y];
    let energy = volume * (this.density[product] * kinetic - this.weighted[product] * ex[x] * ey[y] * ez[z]);
    const start = product * this.hermites;
    for (let t = 0; t <= i[0] + j[0]; t++) {
      for (let u = 0; u <= i[1] + j[1]; u++) {
        for (let v = 0; v <= i[2] + j[2]; v++) {
          energy += ex[x + t] * ey[y + u] * ez[z + v] * potentials[start + hermiteIndex(t, u, v)];
        }
      }
    }
    return energy;
  }
}
