/**
 * The mean of shots that come in independent units: single shots, or whole chains. Values are kept relative to the
 * first, so that equal values give an error of exactly zero.
 */
export class Average {
  /** The shots added so far. */
  shots = 0;
  private units = 0;
  private origin = 0;
  private sum = 0;
  /** Sums over units of shots^2 times the 0th, 1st and 2nd power of the unit's mean. */
  private squares0 = 0;
  private squares1 = 0;
  private squares2 = 0;

  /** Adds shots in which each value came so many times. Correlated shots make a single unit. */
  addBatch(values: readonly number[], counts: readonly number[], correlated = false): void {
    if (correlated) {
      const chain = new Average();
      chain.addBatch(values, counts);
      if (chain.shots > 0) this.add(chain.mean, 1, chain.shots);
    } else {
      for (let i = 0; i < values.length; i++) this.add(values[i], counts[i], 1);
    }
  }

  /** Adds `units` units of `shots` shots each, all with this mean. */
  private add(mean: number, units: number, shots: number): void {
    if (this.units === 0) this.origin = mean;
    const offset = mean - this.origin;
    const square = units * shots * shots;
    this.units += units;
    this.shots += units * shots;
    this.sum += units * shots * offset;
    this.squares0 += square;
    this.squares1 += square * offset;
    this.squares2 += square * offset * offset;
  }

  get mean(): number {
    return this.origin + this.sum / this.shots;
  }

  /** An unbiased estimate of the variance of `mean`; NaN from a single unit. */
  get squaredError(): number {
    const offset = this.sum / this.shots;
    const scatter = Math.max(0, this.squares2 - 2 * offset * this.squares1 + offset * offset * this.squares0);
    return this.units < 2 ? Number.NaN : ((scatter / this.shots ** 2) * this.units) / (this.units - 1);
  }
}
