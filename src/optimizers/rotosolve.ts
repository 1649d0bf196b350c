import { range } from '../linalg/vectors.js';
import type { Optimizer, Spectrum } from './optimizer.js';

type Curve = (shift: number) => number | Promise<number>;

/**
 * Along one angle the energy is a trigonometric polynomial, so a few values give all of it, and its lowest point
 * (Wierichs, Izaac, Wang and Lin, arXiv:2107.12390). A step does this for each angle in turn.
 */
export const rotosolve: Optimizer<Record<string, never>, null> = {
  name: 'rotosolve',
  summary: 'Moves each parameter in turn to its exact minimum; needs no gradient or step size',
  uses: [],
  patience: 1,

  async start(point, { objective }) {
    return { point, value: await objective.value(point), memory: null };
  },

  async step({ point: before }, { objective }) {
    let point = before;
    for (const [i, spectrum] of objective.spectra().entries()) {
      if (!spectrum) continue;
      const shift = await bestShift((by) => objective.value(point.with(i, before[i] + by)), spectrum);
      point = point.with(i, before[i] + shift);
    }
    return { point, value: await objective.value(point), memory: null };
  },
};

/** The most values scanned on each side, where the frequencies have no common period. */
const MAX_SCANNED = 32;

async function bestShift(curve: Curve, { lowest, highest, base }: Spectrum): Promise<number> {
  if (base === undefined) {
    const spacing = Math.PI / (2 * highest);
    const origin = await curve(0);
    const change: Curve = async (shift) => (shift === 0 ? 0 : (await curve(shift)) - origin);
    return lowestPoint(change, spacing, Math.min(MAX_SCANNED, Math.ceil((2 * highest) / lowest)));
  }
  const order = Math.round(highest / base);
  return lowestPoint(await fourierSeries(curve, base, order), Math.PI / (8 * highest), 8 * order);
}

/** The polynomial of this order through 2 order + 1 evenly spaced values, without its constant. */
async function fourierSeries(curve: Curve, base: number, order: number): Promise<Curve> {
  const phases = range(2 * order + 1).map((j) => (2 * Math.PI * j) / (2 * order + 1));
  const values: number[] = [];
  for (const phase of phases) values.push(await curve(phase / base));
  const component = (k: number, wave: (phase: number) => number): number =>
    (2 / values.length) * values.reduce((sum, value, j) => sum + (value - values[0]) * wave(k * phases[j]), 0);
  const waves = range(order).map((k) => ({
    frequency: (k + 1) * base,
    cos: component(k + 1, Math.cos),
    sin: component(k + 1, Math.sin),
  }));
  return (shift) =>
    waves.reduce(
      (sum, { frequency, cos, sin }) => sum + cos * Math.cos(frequency * shift) + sin * Math.sin(frequency * shift),
      0,
    );
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const REFINEMENTS = 36;

/** The curve's minimum, by a scan and then golden sections. The nearest to zero of equal minima wins. */
async function lowestPoint(curve: Curve, spacing: number, eachSide: number): Promise<number> {
  let best = { shift: 0, value: await curve(0) };
  async function probe(shift: number, margin = 0): Promise<number> {
    const value = await curve(shift);
    if (value < best.value - margin) best = { shift, value };
    return value;
  }
  for (let k = 1; k <= eachSide; k++)
    for (const side of [1, -1]) await probe(side * k * spacing, 1e-10 * Math.abs(best.value));

  let [outer, other] = [best.shift - spacing, best.shift + spacing];
  let inner = outer + GOLDEN * (other - outer);
  let innerValue = await probe(inner);
  for (let round = 0; round < REFINEMENTS; round++) {
    const trial = other + GOLDEN * (outer - other);
    const value = await probe(trial);
    if (value < innerValue) [other, inner, innerValue] = [inner, trial, value];
    else [outer, other] = [other, trial];
  }
  return best.shift;
}
