// Absorption spectra: a stick for each excited state, under a broadened curve.
import { MULTIPLICITY_NAMES } from '../../chemistry/spin.js';
import { range, totalOf } from '../../linalg/vectors.js';
import type { StateLabels } from '../../vqe/state-labels.js';
import type { TransitionFields } from '../../workflows/properties/result.js';
import type { Chart, ChartSeries } from './chart.js';
import { factorsOf, figure, labelOf, type Rows } from './rows.js';

type SpectralState = Partial<StateLabels & TransitionFields>;

interface Line {
  /** The excitation energy in eV. */
  readonly x: number;
  /** The oscillator strength. */
  readonly y: number;
}

/** The full width at half height of each broadened line, in eV. */
const WIDTH = 0.4;
const AXES = { x: { title: 'Excitation energy (eV)' }, y: { title: 'Oscillator strength' } };
const DARK = 'A marker at zero is a dark state.';
const BROADENING = `The curve gives each state a Gaussian of its own height and ${WIDTH} eV wide, only to guide the eye.`;

/** Rounded, so that where all states are dark the axis does not stretch to show what rounding left of them. */
const lineAt = (x: number, strength: number): Line => ({ x, y: Number(strength.toFixed(6)) });

function linesOf(states: readonly SpectralState[]): Line[] {
  return states.flatMap(({ excitation_ev: x, oscillator_strength: y }) =>
    typeof x === 'number' && y !== undefined ? lineAt(x, y) : [],
  );
}

/** Such as "triplet B1". A state whose S² is far from every S(S + 1) is mixed. */
function kindOf({ spin_squared: square, irrep }: SpectralState): string {
  const exact = Math.sqrt(1 + 4 * (square ?? Number.NaN));
  const multiplicity = Math.round(exact);
  const name = MULTIPLICITY_NAMES[multiplicity - 1] ?? `multiplicity ${multiplicity}`;
  return [Math.abs(exact - multiplicity) < 0.25 ? name : 'mixed spin', irrep].filter(Boolean).join(' ');
}

const sticksOf = (label: string, lines: readonly Line[], colour: number): ChartSeries => ({
  label,
  style: 'sticks',
  points: lines,
  colour,
});

/** Points are dense near each line, so that a spectrum may span any range. */
function curveOf(lines: readonly Line[]): Line[] {
  const step = WIDTH / 10;
  const places = new Set(lines.flatMap(({ x }) => range(41).map((k) => Math.round(x / step) + k - 20)));
  const heightAt = (at: number): number => totalOf(lines.map(({ x, y }) => y * 16 ** -(((at - x) / WIDTH) ** 2)));
  return [...places].sort((a, b) => a - b).map((place) => ({ x: place * step, y: heightAt(place * step) }));
}

/** The spectrum of one result's states, the lowest first. It has no points unless they have oscillator strengths. */
export function spectrumChart([, ...excited]: readonly SpectralState[] = []): Chart {
  const kinds = [...new Set(excited.map(kindOf))];
  const ofKind = (kind: string): Line[] => linesOf(excited.filter((state) => kindOf(state) === kind));
  return {
    id: 'spectrum',
    caption: `The absorption spectrum of the lowest state. ${DARK} ${BROADENING}`,
    ...AXES,
    series: [
      ...kinds.map((kind, colour) => sticksOf(kind, ofKind(kind), colour)),
      { label: 'broadened', style: 'line', colour: 'grey', points: curveOf(linesOf(excited)) },
    ],
  };
}

/** More spectra than this could not be told apart in one chart. */
const MAX_SPECTRA = 7;

/** The spectra of a batch's points, where they are few, from the columns of their rows. */
export function spectraCharts(runs: Rows): Chart[] {
  const rows = runs.filter((row) => 'oscillator_strength_1' in row);
  if (rows.length === 0 || rows.length > MAX_SPECTRA) return [];
  const factors = factorsOf(rows);
  const series = rows.map((row, colour) => {
    const lines: Line[] = [];
    for (let k = 1; `oscillator_strength_${k}` in row; k++)
      lines.push(lineAt(figure(row, `excitation_ev_${k}`), figure(row, `oscillator_strength_${k}`)));
    return sticksOf(labelOf(row, factors), lines, colour);
  });
  return [{ id: 'spectra', caption: `The absorption spectrum at each point. ${DARK}`, ...AXES, series }];
}
