import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { exact, run } from '../../src/index.js';
import { exactReport } from '../../src/reports/commands/exact.js';
import { hamiltonianReport } from '../../src/reports/commands/hamiltonian.js';
import { runReport } from '../../src/reports/commands/run.js';
import * as runtime from '../../src/runtime.js';
import { buildProblem } from '../../src/vqe/problem.js';
import { figuresOf } from '../../src/workflows/batch/results/figures.js';
import { summariseHamiltonian } from '../../src/workflows/hamiltonian.js';
import { planClassical } from '../../src/workflows/shared/compare.js';
import { experimentOf } from '../experiment.js';

const { hamiltonian: water, energies } = JSON.parse(readFileSync('test/fixtures/chemistry/correlation.json', 'utf8'))
  .cases.water;
const near = (method) => expect.closeTo(energies[method], 7);
const folder = mkdtempSync(join(tmpdir(), 'ritz-compare-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('a run holds the methods that were asked for, whatever the mapping, and shows their errors', async () => {
  const result = await run({ hamiltonian: { ...water, mapping: 'parity', taper: true }, compare: ['ccsd(t)', 'mp2'] });
  expect(result.compare).toEqual({ mp2: near('mp2'), 'ccsd(t)': near('ccsd(t)') });
  expect(runReport(result, [])).toContain(`(error ${(1000 * (energies.mp2 - result.exact)).toFixed(4)} mHa)`);
  expect(figuresOf('run', result)).toMatchObject(result.compare);
});

test('a result has no such field unless the config asks', async () => {
  expect(await exact({ hamiltonian: water })).not.toHaveProperty('compare');
});

test('the summary of a Hamiltonian shows each method once, and reports progress', async () => {
  const stages = new Set();
  const experiment = await experimentOf({ hamiltonian: water, compare: ['mp2', 'cisd', 'ccsd(t)', 'mp2'] });
  const summary = await summariseHamiltonian(experiment, { warn() {}, progress: ({ stage }) => stages.add(stage) });
  expect(summary).toMatchObject({ mp2: near('mp2'), compare: { cisd: near('cisd') } });
  expect(hamiltonianReport(summary).match(/MP2|CISD|CCSD\S*/g)).toEqual(['MP2', 'CISD', 'CCSD(T)']);
  expect([...stages]).toEqual(expect.arrayContaining(['CISD', 'CCSD', 'CCSD(T)']));
});

test('coupled cluster that does not converge gives null and a warning', async () => {
  const model = { type: 'hubbard', sites: 6, coulomb: -30 };
  const result = await exact({ hamiltonian: { model }, compare: ['cisd', 'ccsd', 'ccsd(t)'] });
  expect(result.compare).toMatchObject({ ccsd: null, 'ccsd(t)': null });
  expect(result.compare.cisd).toBeGreaterThan(result.energies[0]);
  expect(result.warnings).toContainEqual(expect.stringMatching(/^CCSD has no energy: .* did not converge/));
  expect(exactReport(result)).toMatch(/CCSD +none/);
});

test.each([{ terms: 'Z0 Z1' }, { model: { type: 'heisenberg', sites: 4 } }])(
  'a Hamiltonian without integrals is refused before a folder is made: %j',
  async (hamiltonian) => {
    const out = join(folder, 'refused');
    await expect(run({ hamiltonian, compare: ['ccsd'] }, { out })).rejects.toThrow(
      /compare \(ccsd\) needs the integrals/,
    );
    expect(existsSync(out)).toBe(false);
  },
);

test('an abort ends the iteration at its next step', async () => {
  const [controller, steps] = [new AbortController(), []];
  const experiment = await experimentOf({ hamiltonian: water, compare: ['ccsd(t)'] });
  const plan = await planClassical(experiment, (await buildProblem(experiment, { warn() {} })).hamiltonian);
  function progress({ done }) {
    steps.push(done);
    controller.abort();
  }
  await expect(plan({ warn() {}, progress, signal: controller.signal })).rejects.toThrow(/aborted/);
  expect(steps).toEqual([1]);
});

test('a job past the memory is refused', async () => {
  const experiment = await experimentOf({ hamiltonian: water, compare: ['ccsd'] });
  const budget = vi.spyOn(runtime, 'memoryBudget').mockReturnValue(1e4);
  await expect(summariseHamiltonian(experiment, { warn() {} })).rejects.toThrow(
    /compare \(ccsd\) needs .* for 7 orbitals/,
  );
  budget.mockRestore();
});
