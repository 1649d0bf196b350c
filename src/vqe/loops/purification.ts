// A search under a penalty on the wrong spin or irrep, repeated under a heavier one while its state still has them.
import { nested, type Resumable } from './resumable.js';

export interface PenaltyRange {
  readonly initial: number;
  readonly highest: number;
}

/** The search's own progress, and the weight that it is under. */
export type Weighted<Inner> = Inner & { readonly weight?: number };

export interface PurificationSteps<Found, Inner> {
  search(weight: number, resumable: Resumable<Inner>): Promise<Found>;
  violationOf(found: Found): Promise<number>;
  /** Whether the means are left for another search. */
  canRepeat(found: Found): boolean;
}

/** A singlet with five per cent of triplet. Less than this is the ansatz's limit or the noise, and not a light weight. */
const MAX_VIOLATION = 0.1;
const GROWTH = 4;

export async function purify<Found, Inner>(
  { initial, highest }: PenaltyRange,
  { search, violationOf, canRepeat }: PurificationSteps<Found, Inner>,
  resumable: Resumable<Weighted<Inner>>,
): Promise<Found & { readonly penalty: number }> {
  let { resumed } = resumable;
  for (let weight = resumed?.weight ?? initial; ; weight *= GROWTH) {
    const found = await search(
      weight,
      nested(resumable, resumed, (inner: Inner) => ({ ...inner, weight })),
    );
    const violation = await violationOf(found);
    if (violation <= MAX_VIOLATION || GROWTH * weight > highest || !canRepeat(found))
      return { ...found, penalty: weight * violation };
    resumed = undefined;
  }
}
