import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { collectFeedback } from '../../../src/feedback.js';
import { dryRun } from '../../../src/workflows/batch/dry-run.js';
import { validateExperiment } from '../../../src/workflows/validate.js';
import { batches, TURN } from './batch.js';

const hydrogen = (molecule, more) => ({ molecule: { atoms: 'H 0 0 0; H 0 0 0.7', ...molecule }, ...more });

test.each([
  [{ hamiltonian: hydrogen({ multiplicity: '${x}' }) }, [1, 2], /multiplicity 2 is impossible with 2 electrons/],
  [{ hamiltonian: hydrogen({ charge: '${x}' }) }, [0, 2], /leaves H2 no electrons/],
  [{ hamiltonian: hydrogen({ atoms: 'H 0 0 0; H 0 0 ${x}' }) }, [1, 0], /in the same place/],
  [{ hamiltonian: hydrogen({}, { active: { orbitals: '${x}' } }) }, [2, 3], /orbitals/],
  [{ hamiltonian: hydrogen({ basis: '${x}' }) }, ['sto-3g', 'sto-4x'], /sto-4x/],
  [{ hamiltonian: { terms: 'Z0 Z3', electrons: '${x}' } }, [2, 5], /electrons/],
  [{ hamiltonian: { terms: 'Z0' }, states: '${x}' }, [2, 3], /only 2 states/],
  [{ hamiltonian: { terms: 'Z0 Z1' }, measurements: [{ expval: 'Z${x}' }], task: 'eval' }, [1, 2], /qubit/],
  [{ hamiltonian: { model: { type: 'heisenberg', sites: '${x}' } }, task: 'exact' }, [4, 80], /80/],
])('validate and a dry run find the fault of %j at a later point', async (config, x, message) => {
  const { template, plan, path } = batches();
  const swept = { ...config, sweep: { x } };
  const refusal = await validateExperiment(template(swept), collectFeedback()).catch((error) => error.message);
  expect(refusal).toMatch(message);
  expect(refusal).toContain(`(at the point x=${x[1]})`);
  const { result, firstFault } = await dryRun(path('out'), await plan(swept), () => {});
  expect(result.runs.map(({ error }) => error)).toEqual([null, expect.stringMatching(message)]);
  expect([firstFault.message, existsSync(path('out'))]).toEqual([refusal, false]);
});

test('validate counts the points of every case, and names a faulty one', async () => {
  const validate = (cases) =>
    validateExperiment(
      batches().template({ ...TURN, hamiltonian: { terms: 'Z0' }, cases, sweep: { seed: [1, 2] } }),
      collectFeedback(),
    );
  expect(await validate({ a: {}, b: { shots: 10 } })).toMatchObject({ points: 4, qubits: 1 });
  await expect(validate({ a: {}, b: { states: 3 } })).rejects.toThrow(/in the case b, at the point seed=1/);
});

test('a dry run lists the points, and then ends with the first fault', () => {
  const { status, stdout, stderr } = batches().attempt(
    'batch',
    { hamiltonian: hydrogen({ charge: '${q}' }), sweep: { q: [0, 2] } },
    '--dry-run',
  );
  expect([status, stdout, stderr]).toEqual([
    2,
    expect.stringMatching(/2 +would fail/),
    expect.stringMatching(/^config.yaml:\d+:\d+: a charge of 2/),
  ]);
});

test("validate finds a later point's fault that shows only once the molecule is built", async () => {
  const config = { hamiltonian: hydrogen({}, { taper: '${taper}' }), states: 3, sweep: { taper: [false, true] } };
  await expect(validateExperiment(batches().template(config), collectFeedback())).rejects.toThrow(
    /only 2 states.*at the point taper=true/,
  );
});
