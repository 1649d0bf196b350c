// From steps to the maps that the kernels apply: a CNOT with its depolarizing, or all that happens to one wire between
// two CNOTs as a single matrix.
import type { Angle } from '../../circuits/angle.js';
import type { KrausMap, NoisyCnot, NoisyStep, VariableRotation } from '../../circuits/noise/noisy-steps.js';
import {
  IDENTITY_TRANSFER,
  isShifted,
  lossOf,
  rotationSlope,
  rotationTransfer,
  type Transfer,
  times,
  transferOf,
  transposedTimes,
} from './transfer.js';

/**
 * The most loss, as `lossOf` counts it, that a gradient undoes in one go. Rounding errors then grow to about 1e-11.
 * Past it, the state comes from a checkpoint.
 */
const MAX_LOSS = 11;

/** A fixed matrix, or a rotation by the circuit's angle number `angle`. */
type Factor =
  | { readonly kind: 'fixed'; readonly matrix: Transfer }
  | { readonly kind: 'rotation'; readonly axis: VariableRotation['axis']; readonly angle: number };

/** A product of factors on one wire, in the order in which they act. */
export class WireMap {
  readonly kind = 'wire';
  loss = 0;
  varies = false;
  isShifted = false;
  private readonly factors: Factor[] = [];

  constructor(readonly wire: number) {}

  addRotation(axis: VariableRotation['axis'], angle: number): void {
    this.factors.push({ kind: 'rotation', axis, angle });
    this.varies = true;
  }

  addFixed(matrix: Transfer, loss: number): void {
    const last = this.factors.at(-1);
    if (last?.kind === 'fixed')
      this.factors[this.factors.length - 1] = { kind: 'fixed', matrix: times(matrix, last.matrix) };
    else this.factors.push({ kind: 'fixed', matrix });
    this.loss += loss;
    this.isShifted ||= isShifted(matrix);
  }

  matrix(angles: Float64Array): Transfer {
    return this.factors.map((factor) => matrixOf(factor, angles)).reduce((product, next) => times(next, product));
  }

  /** The chain rule: from the derivatives by the entries of `matrix` to those by the angles, which go into `slopes`. */
  differentiate(angles: Float64Array, byEntry: Transfer, slopes: Float64Array): void {
    const matrices = this.factors.map((factor) => matrixOf(factor, angles));
    const products: Transfer[] = [];
    for (const matrix of matrices) products.push(times(matrix, products.at(-1) ?? IDENTITY_TRANSFER));
    let pulled = byEntry;
    for (let k = matrices.length - 1; k >= 0; k--) {
      const factor = this.factors[k];
      if (factor.kind === 'rotation') slopes[factor.angle] = rotationSlope(factor.axis, products[k], pulled);
      pulled = transposedTimes(matrices[k], pulled);
    }
  }
}

const matrixOf = (factor: Factor, angles: Float64Array): Transfer =>
  factor.kind === 'fixed' ? factor.matrix : rotationTransfer(factor.axis, angles[factor.angle]);

export type FusedMap = WireMap | NoisyCnot;

export const varies = (map: FusedMap): map is WireMap => map.kind === 'wire' && map.varies;

export interface Fused {
  readonly maps: readonly FusedMap[];
  /** The last map of each wire, where that is no CNOT. These follow `maps`. */
  readonly last: readonly WireMap[];
  readonly angles: readonly Angle[];
}

export function fuse(steps: readonly NoisyStep[]): Fused {
  const [maps, angles]: [FusedMap[], Angle[]] = [[], []];
  const open = new Map<number, WireMap>();
  const known = new Map<KrausMap['operators'], { matrix: Transfer; loss: number }>();

  function close(wire: number): void {
    const map = open.get(wire);
    if (map) maps.push(map);
    open.delete(wire);
  }
  /** The map that the wire's next factor joins. One that cannot be undone stands alone, so that no angle is in it. */
  function mapOn(wire: number, loss: number): WireMap {
    if ((open.get(wire)?.loss ?? 0) + loss > MAX_LOSS) close(wire);
    const map = open.get(wire) ?? new WireMap(wire);
    open.set(wire, map);
    return map;
  }

  for (const step of steps) {
    if (step.kind === 'cnot') {
      close(step.control);
      close(step.target);
      maps.push(step);
    } else if (step.kind === 'rotation') {
      mapOn(step.wire, 0).addRotation(step.axis, angles.push(step.angle) - 1);
    } else {
      const fixed = known.get(step.operators) ?? withLoss(transferOf(step.operators));
      known.set(step.operators, fixed);
      mapOn(step.wire, fixed.loss).addFixed(fixed.matrix, fixed.loss);
    }
  }
  return { maps, last: [...open.values()], angles };
}

const withLoss = (matrix: Transfer) => ({ matrix, loss: lossOf(matrix) });

/** Consecutive stretches of the maps. Each can be undone to within rounding, unless it is one map that has no angle. */
export function segmentsOf(maps: readonly FusedMap[]): FusedMap[][] {
  const segments: FusedMap[][] = [];
  let total = Number.POSITIVE_INFINITY;
  for (const map of maps) {
    const loss = map.kind === 'wire' ? map.loss : -Math.log(Math.abs(1 - map.depolarizing));
    total += loss;
    if (total > MAX_LOSS) {
      segments.push([]);
      total = loss;
    }
    segments[segments.length - 1].push(map);
  }
  return segments;
}
