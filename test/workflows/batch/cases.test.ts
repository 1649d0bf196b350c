import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exact } from '../../../src/index.js';
import { batches, TURN } from './batch.js';

const near = (value, digits = 7) => expect.closeTo(value, digits);

/** The energies are -hypot(3, h) and -hypot(5, h). */
const study = (more) => ({
  ...TURN,
  hamiltonian: { terms: '${z} Z0 + ${h} X0' },
  cases: { weak: { z: 3 }, strong: { z: 5 } },
  sweep: { h: [4, 12] },
  differences: { gap: 'weak - strong' },
  ...more,
});
const gap = (h) => Math.hypot(5, h) - Math.hypot(3, h);

test('each case is swept in full, and differences are taken at equal points', async () => {
  const { batch, read } = batches();
  const { runs, differences, report } = await batch(study({ warm_start: true }));
  expect(runs.map((row) => [row.case, row.point.h])).toEqual([
    ['weak', 4],
    ['weak', 12],
    ['strong', 4],
    ['strong', 12],
  ]);
  expect(differences).toMatchObject(
    [4, 12].map((h) => ({
      name: 'gap',
      point: { h },
      unit: null,
      energy: near(gap(h)),
      exact: near(gap(h)),
      standard_error: null,
    })),
  );
  expect(read('out/results.csv')).toMatch(/^name,case,h,status,/);
  expect(read('out/differences.csv')).toMatch(/^config,difference,h,unit,energy,.*\nconfig,gap,4,,1\.40312/);
  expect(report).toMatch(/Differences\n.*\n.*\n +gap +4 +1\.40312/);
});

// NIST's table of CODATA 2018, and 1 kcal = 4.184 kJ.
test.each([
  ['eV', 27.211386],
  ['KCAL/MOL', 627.50947],
  ['kJ/mol', 2625.4996],
  ['cm-1', 219474.63],
])('a hartree in %s', async (units, factor) => {
  const [{ energy }] = (await batches().batch(study({ task: 'exact', sweep: { h: [0] }, units }))).differences;
  expect(energy / 2 / factor).toBeCloseTo(1, 7);
});

test('standard errors add in quadrature, and a case without shots has none', async () => {
  const { runs, differences } = await batches().batch({
    ...study({ task: 'eval', sweep: { h: [4] }, units: 'mHa' }),
    cases: { a: { z: 3, shots: 100 }, b: { z: 5, shots: 400 }, c: { z: 1 } },
    differences: { both: 'a - 2*b', one: '(a - c)/2' },
  });
  const [a, b] = runs.map(({ standard_error }) => 1000 * standard_error);
  expect(differences.map(({ standard_error }) => standard_error)).toEqual([near(Math.hypot(a, 2 * b)), near(a / 2)]);
});

test('a failed point gives a null difference, and a study grows by a case and a point', async () => {
  const { batch, performed } = batches();
  const first = await batch(study({ sweep: { h: [4, 'Q'] } }));
  expect(first.differences).toMatchObject([{ energy: near(gap(4)) }, { energy: null, exact: null }]);
  performed.length = 0;
  const cases = { weak: { z: 3 }, strong: { z: 5 }, free: { z: 0 } };
  const { differences } = await batch(study({ cases, differences: { lift: 'free - weak' } }));
  expect(differences).toMatchObject([{ energy: near(1) }, { energy: near(Math.hypot(3, 12) - 12) }]);
  expect(performed).toHaveLength(4);
});

test('a case that has no use for a swept variable is computed once, and a factor may be a variable', async () => {
  const { batch, performed, warnings } = batches();
  const { differences } = await batch({
    task: 'exact',
    hamiltonian: { terms: '${n^2} Z0' },
    cases: { 'n-mer': null, pi: { 'hamiltonian.terms': 'Z0' } },
    sweep: { n: { from: 2, to: 4 } },
    differences: { binding: 'n-mer - ${n}*pi' },
  });
  expect(differences.map(({ energy }) => energy)).toEqual([-2, -6, -12].map((value) => near(value)));
  expect([performed.length, warnings]).toEqual([4, []]);
});

test('each config has its own differences', async () => {
  const { differences } = await batches().batch([
    study({ name: 'a', sweep: { h: [4] } }),
    study({ name: 'b', sweep: { h: [12] }, differences: { gap: 'strong - weak' } }),
  ]);
  expect(differences).toMatchObject([
    { config: 'a', energy: near(gap(4)) },
    { config: 'b', energy: near(-gap(12)) },
  ]);
});

test("the tables of a study go with it, and a user's file of the same name stays", async () => {
  const { batch, path, write, read, warnings } = batches();
  write('out/summary.csv', 'my,own\n');
  await batch(study({ sweep: { h: [4], seed: [0, 1] } }));
  expect(warnings).toEqual([expect.stringMatching(/summary.csv .* left as it is; move it/)]);
  await batch(study({ sweep: { h: [4], seed: [0] }, differences: undefined }));
  expect([read('out/summary.csv'), existsSync(path('out/differences.csv'))]).toEqual(['my,own\n', false]);
});

describe('before anything runs', () => {
  const yaml = (last, cases = '{a: {z: 1}, b: {z: 2}}') =>
    `hamiltonian: {terms: "\${z} Z0 + \${h} X0"}\nsweep: {h: [1, 2]}\ncases: ${cases}\n${last}`;
  const AB = 'differences: {d: a - b}';

  test.each([
    [yaml('differences: {d: a - c}'), /c.yaml:4:22: unknown case "c"; expected one of a, b/],
    [yaml('differences: {d: a -}'), /:4:\d+: expected a number, a name/],
    [yaml('differences: {d: a * b}'), /:4:18: cases can only be added/],
    [yaml('differences: {d: sqrt(a)}'), /:4:18: cases can only be added/],
    [yaml('differences: {d: a - b + 1}'), /:4:18: a number can only multiply/],
    [yaml('differences: {d: a/0}'), /:4:18: .*not a finite number/],
    [yaml('differences: {d: a - a}'), /:4:18: .*cancel/],
    [yaml('differences: {d: 1 - 2}'), /:4:18: this names no case/],
    [yaml('differences: [a - b]'), /:4:14: differences is a map/],
    [yaml(`${AB}\nunits: kcal/mole`), /:5:8: unknown unit "kcal\/mole"; did you mean "kcal\/mol"/],
    [yaml(`${AB}\ntask: group`), /:4:18: a difference is of energies/],
    [yaml(AB, '{a: {z: 1}, b: {z: 2, h: 1}}'), /:4:18: .* do not match: a sweeps h, and b does not/],
    [yaml(AB, '{a: {z: 1}, b: {z: 2, sweep.h: [2, 1, 3]}}'), /:4:18: .* b has the point h=3, and a does not/],
    [
      yaml('', '{a: {z: 1, sede: 2}}'),
      /:3:19: unknown key "sede"; did you mean "seed"\? \(in the case a, at the point h=1\)/,
    ],
    [yaml('', '{a: {z: 1, variables.Z: 2}}'), /:3:32: unknown variable "Z"/],
    [yaml('', '{a: {units: eV}}'), /:3:13: a case cannot set units/],
    [yaml('', '{a: 3}'), /:3:12: the case "a" must be a map/],
    [yaml('', '[a, b]'), /:3:8: cases is a map/],
    [yaml('case: c'), /:4:7: unknown case "c"/],
    [`hamiltonian: {terms: Z0}\n${AB}`, /:2:1: differences are between "cases"/],
    ['hamiltonian: {terms: Z0}\nunits: bohr', /:2:1: .*hamiltonian.molecule.unit/],
    [`hamiltonian: {model: {type: ising, sites: 2}}\ncases: {a: , b: }\n${AB}\nunits: eV`, /:4:8: .* is a model/],
  ])('%j is refused', async (text, message) => {
    await expect(batches().plan(text)).rejects.toThrow(message);
  });
});

describe('a command other than batch', () => {
  const config = study({ variables: { h: 4 } });
  const energyWith = async (...set) => (await exact(config, { set })).energies[0];

  test('refuses to choose a case, and its advice picks one', async () => {
    const { message } = await energyWith().catch((error) => error);
    expect(await energyWith(message.match(/--set (\S+)$/)[1])).toBeCloseTo(-5, 9);
  });

  test.each([
    [['case=strong', 'h=12'], -13],
    [['case=strong', 'z=0'], -4],
    [['case=strong', 'cases.strong.z=3'], -5],
    [['cases.weak=null', 'h=0'], -5],
  ])('takes --set %j over the case', async (set, energy) => {
    expect(await energyWith(...set)).toBeCloseTo(energy, 9);
  });
});

test('a difference is summarised over the seeds that differ', async () => {
  // The lowest levels are -s and -h, so the gaps are h - 1, h - 2 and h - 6.
  const { batch, read } = batches();
  const { difference_summary, report } = await batch({
    task: 'exact',
    seed: '${s}',
    cases: { a: { hamiltonian: { terms: '${s} Z0' } }, b: { hamiltonian: { terms: '${h} X0' } } },
    sweep: { h: [10, 20], s: [1, 2, 6, 2] },
    differences: { gap: 'a - b' },
  });
  const near = (...values) => values.map((value) => expect.closeTo(value, 9));
  const [mean, sd, median, q1, q3] = near(7, Math.sqrt(7), 8, 6, 8.5);
  expect(difference_summary).toMatchObject([
    { name: 'gap', point: { h: 10 }, count: 3, missing: 0, energy: { mean, sd, median, q1, q3 } },
    { point: { h: 20 }, energy: { median: expect.closeTo(18, 9) } },
  ]);
  expect(report).toMatch(/Median differences.*\n.*\n.*\n +gap +10 +3 +8\.0+ \[6\.0+, 8\.50+\]/);
  expect(read('out/difference-summary.csv')).toMatch(/^config,difference,h,unit,count,missing,energy_mean,/);
});
