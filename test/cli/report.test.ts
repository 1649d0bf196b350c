import { expect, test } from 'vitest';
import { scratch } from './scratch.js';

const H2 = { molecule: { atoms: 'H 0 0 0; H 0 0 ${r}' } };
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);

function reportOn(command, config) {
  const { attempt, json, read } = scratch();
  attempt(command, config, '--out', 'out');
  const { page, charts } = json('report', 'out');
  return {
    page: read(page),
    charts: Object.fromEntries(charts.map((path) => [path.replace(/.*\/|\.svg/g, ''), read(path)])),
  };
}

test('a run shows its error on a log scale, with chemical accuracy marked', () => {
  const { page, charts } = reportOn('run', { variables: { r: 0.7414 }, hamiltonian: H2 });
  expect(textsOf(charts.error)).toEqual(
    expect.arrayContaining(['Error (hartree)', 'Iteration', 'chemical accuracy', expect.stringMatching(/^10⁻/)]),
  );
  expect(page).toContain(charts.error);
  expect(page).toContain('-1.1372701');
  expect(page).not.toMatch(/<script|<link|<img|url\(/);
});

test('a curve has a marker for each point that is done, Hartree-Fock and exact beside it, and its unit', () => {
  const { page, charts } = reportOn('batch', { hamiltonian: H2, sweep: { r: [0, 0.5, 0.7, 1.5] } });
  expect(textsOf(charts['run-energy'])).toEqual(
    expect.arrayContaining(['r (angstrom)', 'Energy (hartree)', 'VQE', 'Hartree-Fock', 'exact']),
  );
  expect(charts['run-energy'].match(/class="mark-symbol role-mark[^>]*>(.*?)<\/g>/)[1].match(/<path/g)).toHaveLength(3);
  expect(page).toContain('Failed at r=0');
});

test.each([
  [
    'groups-and-shots',
    'Groups (circuits to run)',
    { task: 'group', hamiltonian: { terms: 'Z0 + X0 + Z1' }, sweep: { 'grouping.method': ['none', 'greedy'] } },
  ],
  [
    'dimension',
    'Qubits',
    { task: 'dla', hamiltonian: { model: { type: 'heisenberg' } }, sweep: { 'hamiltonian.model.sites': [3, 40] } },
  ],
  [
    'run-descent',
    'Energy evaluations',
    { hamiltonian: { terms: 'Z0 + X0' }, sweep: { optimizer: ['lbfgs', 'rotosolve'], seed: [1, 2] } },
  ],
  [
    'exact-energy',
    'state 1',
    { task: 'exact', states: 2, hamiltonian: { terms: 'Z0 + ${h} X0' }, sweep: { h: [0, 1] } },
  ],
  [
    'exact-energy',
    'g=2, state 1',
    { task: 'exact', states: 2, hamiltonian: { terms: '${g} Z0 + ${h} X0' }, sweep: { g: [1, 2], h: [0, 1, 2] } },
  ],
  ['groups-and-shots', 'Z0 + X0', { task: 'group', sweep: { 'hamiltonian.terms': ['Z0 + X0', 'Z0 + Z1'] } }],
])('a study gets the chart %s', (id, text, config) => {
  expect(textsOf(reportOn('batch', config).charts[id])).toContain(text);
});

test('names and swept values stay text, in the page and in the charts', () => {
  const typed = '<b id="typed">&\'\u0007';
  const { page, charts } = reportOn('batch', {
    name: '${label}',
    hamiltonian: { terms: 'Z0' },
    sweep: { label: [typed, 'plain'] },
  });
  for (const text of [page, charts['run-energy']])
    expect([text.includes('<b id'), text.includes('&lt;b id')]).toEqual([false, true]);
  expect(charts['run-energy']).not.toContain('\u0007');
});

test('a folder without results is refused', () => {
  expect(scratch().refusal('report', '.')).toMatch(/holds no readable result/);
});

test('a table is printed or written, and leaves the folder as it is', () => {
  const { attempt, text, read, refusal, json } = scratch();
  attempt('batch', { task: 'exact', hamiltonian: { terms: '${h} Z0' }, sweep: { h: [1, 2] } }, '--out', 'out');
  expect(text('report', 'out', '--table', 'csv', '--columns', 'h,energy')).toBe('h,energy\n1,-1\n2,-2\n');
  text('report', 'out', '--table', 'LaTeX', '-o', 't.tex');
  expect(read('t.tex')).toMatch(/^\\begin\{tabular\}/);
  expect(refusal('report', 'out', '--table', 'csv', '-o', 'out/results.csv')).toMatch(/one of the batch's own files/);
  expect(refusal('report', 'out', '--columns', 'h')).toMatch(/needs --table/);
  expect(json('report', 'out', '--x', 'h', '--y', 'qubits').charts[0]).toMatch(/qubits-against-h\.svg$/);
});
