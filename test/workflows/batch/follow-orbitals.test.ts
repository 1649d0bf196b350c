import { readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exact } from '../../../src/index.js';
import { largestDifference } from '../../chemistry/molecules.js';
import { batches } from './batch.js';

const { curve } = JSON.parse(readFileSync('test/fixtures/chemistry/active-spaces.json', 'utf8'));
const WATER = {
  hamiltonian: { molecule: { atoms: 'O 0 0 0; H 0 ${r} 0.6; H 0 -${r} 0.6' }, active: { electrons: 4, orbitals: 4 } },
  task: 'exact',
  sweep: { r: curve.r },
};
const FOLLOWED = { ...WATER, follow_orbitals: true };
const energiesOf = ({ runs }) => runs.map(({ energy }) => energy);
const stepsIn = ({ runs }) => runs.flatMap(({ warnings }) => warnings).filter((each) => /changes character/.test(each));

test('the advice on a step in a curve gives the curve of fixed irreps', async () => {
  const { batch, path } = batches();
  const before = await batch(WATER);
  expect(largestDifference(energiesOf(before), curve.energies)).toBeGreaterThan(0.01);
  const [, key] = /Set (\w+): true, or/.exec(String(stepsIn(before)));
  const after = await batch({ ...WATER, [key]: true }, { out: path('followed') });
  expect(largestDifference(energiesOf(after), curve.energies)).toBeLessThan(1e-7);
  expect(stepsIn(after)).toEqual([]);
});

test.each([false, true])('runs follow the same curve (warm start: %s)', async (warm_start) => {
  const result = await batches().batch({ ...FOLLOWED, task: 'run', warm_start });
  expect(
    largestDifference(
      result.runs.map((row) => row.exact),
      curve.energies,
    ),
  ).toBeLessThan(1e-7);
  expect(largestDifference(energiesOf(result), curve.energies)).toBeLessThan(1e-3);
});

test("a point's folder runs again by itself, and a lost point is done again as it was", async () => {
  const { batch, path, performed } = batches();
  const last = (await batch(FOLLOWED)).runs.at(-1);
  expect((await exact(path(`out/${last.folder}/config.yaml`))).energies[0]).toBeCloseTo(last.energy, 10);
  rmSync(path(`out/${last.folder}/result.json`));
  expect((await batch(FOLLOWED)).runs.at(-1).energy).toBe(last.energy);
  expect(performed).toHaveLength(curve.r.length + 1);
});

const TURNING = { atoms: 'O 0 0 0; H ${1.2*sin(r)} ${1.2*cos(r)} 0.6; H ${-1.2*sin(r)} ${-1.2*cos(r)} 0.6' };

test.each([WATER, FOLLOWED])(
  'a turn of the whole molecule keeps the space, and is not taken for a step',
  async (base) => {
    const hamiltonian = { ...WATER.hamiltonian, molecule: TURNING };
    const result = await batches().batch({ ...base, hamiltonian, sweep: { r: [0, 1.5, 2.2] } });
    for (const energy of energiesOf(result)) expect(energy).toBeCloseTo(curve.energies[0], 7);
    expect(stepsIn(result)).toEqual([]);
  },
);

test('mixed orbitals are followed smoothly', async () => {
  const molecule = { atoms: 'Li 0 0 0; H 0 0 ${r}', basis: '6-31g' };
  const hamiltonian = { molecule, active: { electrons: 2, orbitals: 2, natural: true } };
  const energies = energiesOf(
    await batches().batch({ ...FOLLOWED, hamiltonian, sweep: { r: { from: 1.6, to: 1.8, steps: 6 } } }),
  );
  const differences = (values) => values.slice(1).map((value, k) => value - values[k]);
  // A return to the canonical orbitals would be a step of 15 mHa.
  expect(Math.max(...differences(differences(differences(energies))).map(Math.abs))).toBeLessThan(1e-4);
});

test.each([
  { task: 'exact', follow_orbitals: true },
  { task: 'run', follow_orbitals: true, warm_start: true },
  { task: 'run', warm_start: true },
])('optimised orbitals start the next point with %j, and save it steps', async (keys) => {
  const at = (r) => ({
    molecule: { atoms: `Li 0 0 0; H 0 0 ${r}`, basis: '6-31g' },
    active: { electrons: 2, orbitals: 2 },
    optimize_orbitals: true,
  });
  const { runs } = await batches().batch({ hamiltonian: at('${r}'), sweep: { r: [1.55, 1.6] }, ...keys });
  const alone = await exact({ hamiltonian: at(1.6) });
  expect(runs[1].energy).toBeCloseTo(alone.energies[0], 6);
  expect(runs[1].hartree_fock).toBeCloseTo(alone.hartree_fock, 9);
  expect(runs[1].orbital_optimization.iterations).toBeLessThan(runs[0].orbital_optimization.iterations);
});

test.each([
  [{ task: 'group' }, /run and exact, not with group/],
  [{ sweep: { r: [1, 2], seed: [1, 2] } }, /seed moves no atoms; list r last/],
  [{ hamiltonian: { terms: '${r} Z0' } }, /needs a sweep that moves/],
])('%j is refused', async (keys, pattern) => {
  await expect(batches().plan({ ...FOLLOWED, ...keys })).rejects.toThrow(pattern);
});
