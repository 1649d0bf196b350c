import { Catalog, type Named } from '../catalog.js';
import { totalOf } from '../linalg/vectors.js';

/** A way to share the shots among the groups. */
export interface Allocation extends Named {
  /** Whether some of the shots are first spent on measuring each group's standard deviation. */
  readonly pilot?: boolean;
  /** Whether it needs the groups' standard deviations in a proxy. */
  readonly usesProxy?: boolean;
  /** A group's claim on the shots before any pilot, from the norm of its coefficients and its planned deviation. */
  claim(norm: number, deviation: number): number;
}

export const DEFAULT_ALLOCATION = 'uniform';
export const PLANNED = 'planned';

export const ALLOCATIONS = new Catalog<Allocation>('allocation', [
  {
    name: 'uniform',
    summary: 'Every group gets the same number of shots',
    claim: () => 1,
  },
  {
    name: 'weighted',
    summary: "Shots in proportion to the norm of each group's coefficients",
    claim: (norm) => norm,
  },
  {
    name: 'variance',
    summary: "Shots in proportion to each group's standard deviation, measured with a tenth of them",
    pilot: true,
    claim: (_, deviation) => deviation,
  },
  {
    name: PLANNED,
    summary: "Shots in proportion to each group's standard deviation in a proxy state, which takes no shots to find",
    usesProxy: true,
    claim: (_, deviation) => deviation,
  },
]);

/** A group needs one shot for its mean, and a second for its standard error. */
const MIN_SHOTS = 2;

/** Whole numbers that add up to `shots` x groups: a floor for each group, and the rest in proportion to the claims. */
export function apportion(shots: number, claims: readonly number[]): number[] {
  const total = totalOf(claims);
  if (!(total > 0 && Number.isFinite(total))) return claims.map(() => shots);
  const floor = Math.min(shots, MIN_SHOTS);
  const spare = (shots - floor) * claims.length;
  let [claimed, given] = [0, 0];
  return claims.map((claim) => {
    const before = given;
    claimed += claim;
    given = Math.round(spare * (claimed / total));
    return floor + given - before;
  });
}

/** The claims, scaled to add up to 1. They are equal if no claim tells them apart. */
export function sharesOf(claims: readonly number[]): number[] {
  const total = totalOf(claims);
  return claims.map((claim) => (total > 0 && Number.isFinite(total) ? claim / total : 1 / claims.length));
}
