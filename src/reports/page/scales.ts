// The axes of a chart, as Vega-Lite channels. A log axis is a linear one of exponents, so it has no largest value.
import { printable } from '../terminal.js';
import type { Axis } from './chart.js';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const MAX_TICKS = 8;

/** Where a value stands along its axis. */
export const positionOn = ({ log }: Axis, value: number): number => (log === true ? Math.log10(value) : value);

function powerText(factor: number, power: number): string {
  if (power === 0) return `${factor}`;
  const raised = `${power}`.replace('-', '⁻').replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `${factor === 1 ? '' : `${factor}×`}10${raised}`;
}

/** Round values that enclose the exponents, few enough to read: powers of ten, or over a short range 1, 2 and 5. */
function logTicks(exponents: readonly number[]): { at: number; label: string }[] {
  const least = exponents.reduce((a, b) => Math.min(a, b));
  const most = exponents.reduce((a, b) => Math.max(a, b));
  const low = Math.floor(least);
  const high = Math.max(low + 1, Math.ceil(most));
  const stride = Math.ceil((high - low) / MAX_TICKS);
  const powers = Array.from({ length: Math.ceil((high - low) / stride) + 1 }, (_, k) => low + k * stride);
  const ticks = powers.flatMap((power) =>
    (most - least < 1.5 ? [1, 2, 5] : [1]).map((factor) => ({
      at: power + Math.log10(factor),
      label: powerText(factor, power),
    })),
  );
  const first = ticks.findLastIndex(({ at }) => at <= least);
  const last = ticks.findIndex(({ at }) => at >= most);
  return ticks.slice(Math.max(0, first), Math.max(first + 1, last) + 1);
}

export function numberChannel(field: string, { title, log, whole }: Axis, positions: readonly number[]): object {
  const common = { field, title: printable(title), type: 'quantitative' };
  const scale = { zero: false, nice: false, padding: 12 };
  if (!log) {
    const axis = { tickCount: 6, labelOverlap: true, labelSeparation: 8 };
    return { ...common, scale, axis: { ...axis, ...(whole && { tickMinStep: 1, format: ',d' }) } };
  }
  const ticks = logTicks(positions);
  const [values, labels] = [ticks.map(({ at }) => at), ticks.map(({ label }) => label)];
  const labelExpr = `${JSON.stringify(labels)}[indexof(${JSON.stringify(values)}, datum.value)]`;
  return { ...common, scale: { ...scale, domain: [values[0], values.at(-1)] }, axis: { values, labelExpr } };
}

/** A lane for each category, with rules between the lanes. */
export function categoryChannel(field: string, { title }: Axis, categories: readonly string[]): object {
  return {
    field,
    title: printable(title),
    type: 'nominal',
    scale: { type: 'band', paddingInner: 0, paddingOuter: 0, domain: categories.map(printable) },
    axis: { labelAngle: 0, labelLimit: 360, maxExtent: 380, grid: true, gridColor: '#cfcfcf', tickBand: 'extent' },
  };
}
