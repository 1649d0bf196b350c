import { cpSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchCharts } from '../../src/reports/page/batch/charts.js';
import { chosenCharts } from '../../src/reports/page/batch/chosen-charts.js';
import { drawable } from '../../src/reports/page/chart.js';
import { renderPage } from '../../src/reports/page/page.js';
import { renderChart } from '../../src/reports/page/svg.js';
import { openResults } from '../../src/workflows/report.js';
import { scratch } from '../cli/scratch.js';
import { batches, TURN } from '../workflows/batch/batch.js';

/** A stored batch of made-up rows. */
function stored(rows, more = {}) {
  const runs = rows.map((row) => ({
    name: 'made',
    task: 'run',
    status: 'done',
    error: null,
    warnings: [],
    folder: '',
    ...row,
  }));
  const keys = [...new Set(runs.flatMap(({ point }) => Object.keys(point)))];
  return {
    kind: 'batch',
    folder: '',
    result: { name: 'made', folder: '', keys, key_units: {}, runs, ...more },
    historyOf: () => [],
  };
}

async function performed(config) {
  const { batch } = batches();
  return openResults((await batch(config)).folder);
}

const chartsOf = (batch) =>
  Object.fromEntries(batchCharts(batch).flatMap((chart) => (drawable(chart) ? [[chart.id, drawable(chart)]] : [])));
const labelsOf = ({ series }) => series.map(({ label }) => label);
const heightsOf = ({ points }) => points.map(({ y }) => y);
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);

/** The x values of each drawn line of a series. */
function linesOf({ points, style }) {
  const strands = [...new Set(points.map(({ strand }) => strand))];
  return style === 'markers'
    ? []
    : strands.map((strand) => points.filter((point) => point.strand === strand).map(({ x }) => x));
}

test('a line joins only neighbours of one case that are both done, in whatever order they were swept', () => {
  const shuffled = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
  fc.assert(
    fc.property(shuffled, fc.subarray([0, 1, 2, 3, 4, 5], { maxLength: 5 }), (values, failed) => {
      const rows = ['a', 'b'].flatMap((name) =>
        values.map((r) => ({
          case: name,
          point: { r },
          ...(name === 'b' && failed.includes(r) ? { status: 'failed' } : { energy: r }),
        })),
      );
      const [a, b] = chartsOf(stored(rows))['run-energy'].series;
      const runs = [0, 1, 2, 3, 4, 5]
        .map((r) => (failed.includes(r) ? ' ' : r))
        .join('')
        .trim()
        .split(/ +/);
      expect([a.label, linesOf(a), linesOf(b).map((line) => line.join(''))]).toEqual(['a', [[0, 1, 2, 3, 4, 5]], runs]);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test.each([
  ['names', ['x', 'y', 'z'].map((basis) => ({ point: { basis } }))],
  ['charges', [0, 1, 2].map((charge) => ({ point: { 'hamiltonian.molecule.charge': charge } }))],
  ['seeds', [1, 2, 3].map((seed) => ({ point: { seed } }))],
  [
    'frames of different molecules',
    [0, 1, 2].map((frame) => ({ point: { 'hamiltonian.frame': frame }, qubits: 4 + frame })),
  ],
  [
    'Lie algebras of different configs',
    [2, 3, 4].map((qubits) => ({ name: `m${qubits}`, task: 'dla', point: {}, qubits, dimension: 3 })),
  ],
])('no line joins %s', (_, rows) => {
  const charts = Object.values(chartsOf(stored(rows.map((row, k) => ({ energy: k, exact: k - 1, ...row })))));
  expect(charts).not.toEqual([]);
  expect(charts.flatMap(({ series }) => series.flatMap(linesOf)).filter((line) => line.length > 1)).toEqual([]);
});

test('seeds give a median and its quartiles, also where a variable sets the seed', async () => {
  const rows = [0, 1].flatMap((r) => [1, 2, 4, 8, 100].map((energy, s) => ({ point: { r, s }, energy: energy + r })));
  const batch = stored(rows, { summary: [0, 1].map((r) => ({ name: 'made', point: { r }, count: 5, missing: 0 })) });
  const chart = chartsOf(batch)['run-energy'];
  expect(chart.series[0].points).toMatchObject([
    { x: 0, y: 4, quartiles: [2, 8] },
    { x: 1, y: 5, quartiles: [3, 9] },
  ]);
  expect(await renderChart(chart)).toContain('mark-area');
});

test('with shots, optimizers are compared without their noise, and by their shots', () => {
  const common = { exact: -1, evaluations: 5, standard_error: 0.3 };
  const charts = chartsOf(
    stored([
      { ...common, point: { optimizer: 'lucky' }, energy: -1, noiseless_energy: -0.5, total_shots: 900 },
      { ...common, point: { optimizer: 'good' }, energy: -0.25, noiseless_energy: -0.875, total_shots: 100 },
    ]),
  );
  expect(Object.keys(charts)).toEqual(['run-error', 'run-error-and-shots', 'run-shots', 'run-energy']);
  expect(['run-error', 'run-shots', 'run-energy'].map((id) => heightsOf(charts[id].series[0]))).toEqual([
    [0.5, 0.125],
    [900, 100],
    [-0.5, -0.875],
  ]);
});

test('so are their curves, also where the exact energy is not known', () => {
  const rows = ['a', 'b'].flatMap((optimizer) =>
    [1, 2].map((r) => ({ point: { optimizer, r }, energy: -9, noiseless_energy: -r, total_shots: 10 })),
  );
  const charts = chartsOf(stored(rows));
  expect([Object.keys(charts), heightsOf(charts['run-energy'].series[1])]).toEqual([
    ['run-energy', 'run-shots'],
    [-1, -2],
  ]);
});

test('a lower bound of release 1 is no dimension, and a huge dimension keeps its size', async () => {
  const digits = String(4n ** 600n - 1n);
  const { runs, ...result } = stored([
    { task: 'dla', point: { n: 2 }, qubits: 2, dimension: 15, lower_bound: false },
    { task: 'dla', point: { n: 9 }, qubits: 9, dimension: 1000, lower_bound: true },
    { task: 'dla', point: { n: 600 }, qubits: 600, dimension: digits, lower_bound: false },
  ]).result;
  const { write, dir } = scratch();
  write('results.json', { format_version: 1, ...result, runs });
  const batch = openResults(dir);
  const [series] = chartsOf(batch).dimension.series;
  expect(linesOf(series)).toEqual([[2], [600]]);
  expect(heightsOf(series)).toEqual([expect.closeTo(Math.log10(15), 9), expect.closeTo(600 * Math.log10(4), 9)]);
  const { html } = await renderPage(batch);
  expect(html).toContain('at least 1,000');
  expect(html.replaceAll(',', '')).toContain(digits);
});

test('30 categories and 12 series each keep a name, a look and a place of their own', async () => {
  const names = (stem, length) => Array.from({ length }, (_, k) => `${stem} number ${k}`);
  const [molecules, mappings] = [names('molecule', 30), names('mapping', 12)];
  const rows = molecules.flatMap((molecule) =>
    mappings.map((mapping) => ({ task: 'compile', point: { molecule, mapping }, cnots: 7 })),
  );
  const svg = await renderChart(chartsOf(stored(rows)).cnots);
  expect(textsOf(svg)).toEqual(expect.arrayContaining([...molecules, ...mappings]));
  const markers = [
    ...svg
      .match(/class="mark-symbol role-mark[^>]*>(.*?)<\/g>/)[1]
      .matchAll(/translate\([^,]*,([^)]*)\)[^>]*stroke="(#\w+)"/g),
  ];
  const heights = markers.map(([, y]) => Number(y)).sort((a, b) => a - b);
  expect([markers.length, new Set(markers.map(([, , colour]) => colour)).size]).toEqual([360, 12]);
  expect(Math.min(...heights.slice(1).map((y, k) => y - heights[k]))).toBeGreaterThan(6);
});

test('a study shows its differences, its curves and its measurements', async () => {
  const batch = await performed({
    ...TURN,
    hamiltonian: { terms: '${a} Z0 + ${b} X0' },
    cases: { near: { a: 0 }, far: { a: 12 } },
    sweep: { b: [5, 9, 16] },
    differences: { 'the gap': 'near - far' },
    measurements: [{ expval: 'Z0' }],
  });
  const charts = chartsOf(batch);
  const near = (values) => values.map((value) => expect.closeTo(value, 4));
  expect(heightsOf(charts['difference-the-gap'].series[0])).toEqual(near([13 - 5, 15 - 9, 20 - 16]));
  expect(heightsOf(charts['run-expval-z0'].series[1])).toEqual(near([-12 / 13, -12 / 15, -12 / 20]));
  expect((await renderPage(batch)).html).toMatch(/<h2>Differences.*<td class="text">the gap/s);
});

test('the methods of compare stand beside VQE, and each of several molecules gets a chart for them', () => {
  const rowsOf = (name, shift) =>
    [1, 2].map((r) => ({
      case: name,
      point: { r },
      energy: shift - r,
      exact: shift - r - 1,
      hartree_fock: shift,
      'ccsd(t)': shift - 5,
    }));
  expect(labelsOf(chartsOf(stored(rowsOf('a', 0)))['run-energy'])).toEqual(['VQE', 'Hartree-Fock', 'CCSD(T)', 'exact']);
  const charts = chartsOf(stored([...rowsOf('a', 0), ...rowsOf('b', -10)]));
  expect(labelsOf(charts['run-energy'])).toEqual(['a', 'b', 'exact']);
  expect(charts['run-error-2'].series.map((each) => [each.label, heightsOf(each)])).toEqual([
    ['b', [1, 1]],
    ['CCSD(T)', [3, 2]],
  ]);
});

test.each([
  ['hamiltonian', 'terms', [3, 5]],
  ['compile', 'cnots', [2, 4]],
])('the task %s: the chart of %s', async (task, id, heights) => {
  const config = {
    task,
    hamiltonian: { model: { type: 'ising' } },
    ansatz: { type: 'hva', layers: 1 },
    sweep: { 'hamiltonian.model.sites': [2, 3] },
  };
  const chart = chartsOf(await performed(config))[id];
  expect(heightsOf(chart.series[0])).toEqual(heights);
});

const GRID = stored(
  ['p', 'q'].flatMap((method) =>
    [1, 2].flatMap((g) =>
      [1, 2, 3].map((r) => ({ point: { 'a.method': method, g, r }, energy: g * r, qubits: 2 * r })),
    ),
  ),
).result;

test('the chosen chart has a series for each value of --by, and other keys get a chart each', () => {
  const charts = chosenCharts(GRID, { x: 'g', y: 'Energy', by: 'method' });
  expect(charts.map(({ caption }) => caption)).toEqual([1, 2, 3].map((r) => `r=${r}: energy against g.`));
  expect([labelsOf(charts[2]), heightsOf(charts[2].series[0])]).toEqual([
    ['p', 'q'],
    [3, 6],
  ]);
});

test('a figure can be the horizontal axis', () => {
  const [chart] = chosenCharts(GRID, { x: 'qubits', y: 'energy' }).map(drawable);
  expect([labelsOf(chart), linesOf(chart.series[0])]).toEqual([['p, g=1', 'p, g=2', 'q, g=1', 'q, g=2'], [[2, 4, 6]]]);
});

test.each([
  [{ y: 'enrgy' }, /--y: unknown figure "enrgy"; did you mean "energy"\? This batch has energy, qubits/],
  [{ x: 'bond' }, /This batch has name, a.method, g, r, energy/],
  [{ by: 'energy' }, /--by: unknown key/],
  [{ x: 'r', by: 'r' }, /two different keys/],
])('%j is refused', (choice, message) => {
  expect(() => chosenCharts(GRID, choice)).toThrow(message);
});

test('a batch of release 1 gets its curve', () => {
  const { dir } = scratch();
  cpSync('test/fixtures/released/batch', dir, { recursive: true });
  expect(labelsOf(chartsOf(openResults(dir))['run-energy'])).toEqual(['VQE', 'Hartree-Fock', 'exact']);
});
