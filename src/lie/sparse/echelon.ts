import type { SparseSum } from './sum.js';
import { type SparseVector, valueAt } from './vector.js';

/** The work of looking for a column in a row, in additions of a term. With many short rows, it is most of the time. */
const SEARCH_WORK = 10;

/** A subspace in reduced row echelon form: each row is 1 at its pivot, where all others are zero. */
export class Echelon {
  readonly rows: SparseVector[] = [];
  readonly pivots: number[] = [];
  /** How many numbers the rows hold. */
  entries = 0;
  private readonly rowAt = new Map<number, number>();
  /** One past the last column that any row has. */
  private width = 0;

  constructor(readonly sum: SparseSum) {}

  /** What is left of the vector outside the subspace. */
  reduce(vector: SparseVector): SparseVector {
    const { indices, values } = vector;
    this.sum.add(vector, 1);
    for (let at = 0; at < indices.length; at++) {
      const row = this.rowAt.get(indices[at]);
      if (row !== undefined) this.sum.add(this.rows[row], -values[at]);
    }
    return this.sum.take();
  }

  /** Adds a reduced vector, with its pivot at or after the column `least`. False if it has no entry there. */
  insert(rest: SparseVector, least = 0): boolean {
    const first = rest.indices.findIndex((column) => column >= least);
    if (first === -1) return false;
    const place = this.sum.pivotPlace(rest, first);
    const pivot = rest.indices[place];
    const added = this.sum.add(rest, this.sum.inverse(rest.values[place])).take();
    added.values[added.indices.indexOf(pivot)] = 1;
    if (pivot < this.width) this.sum.work += SEARCH_WORK * this.rows.length;
    for (let row = 0; pivot < this.width && row < this.rows.length; row++) {
      const factor = valueAt(this.rows[row], pivot);
      if (factor === 0) continue;
      this.entries -= this.rows[row].indices.length;
      this.rows[row] = this.sum.combine(this.rows[row], added, -factor);
      this.entries += this.rows[row].indices.length;
    }
    this.rowAt.set(pivot, this.rows.length);
    this.rows.push(added);
    this.pivots.push(pivot);
    this.entries += added.indices.length;
    this.width = Math.max(this.width, added.indices[added.indices.length - 1] + 1);
    return true;
  }
}
