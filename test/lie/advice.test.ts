// What `dla` says of its own work, and each piece of its advice, followed.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readLieExperiment } from '../../src/config/generators.js';
import { resolveConfig, templateOf } from '../../src/config/load.js';
import { collectFeedback } from '../../src/feedback.js';
import { dla } from '../../src/index.js';
import { involutions } from '../../src/lie/structure/involutions.js';
import { dlaReport } from '../../src/reports/commands/dla.js';
import { ExactSolver } from '../../src/vqe/exact-solver.js';
import { analyseAlgebra } from '../../src/workflows/dla/dla.js';
import { bonds } from './slow.js';

const ISING = { hamiltonian: { model: { type: 'ising', sites: 4 } } };
const HEISENBERG = { lie: { generators: bonds('Xi Xj + Yi Yj + Zi Zj', 5) } };
const listed = (...generators) => ({ lie: { generators } });

async function analyse(config, options = {}, maxWork = undefined) {
  const stages = new Set();
  const feedback = collectFeedback({ progress: ({ stage }) => stages.add(stage) });
  const experiment = await readLieExperiment(await resolveConfig(templateOf(config)), feedback.warn);
  return { ...(await analyseAlgebra(experiment, feedback, options, maxWork)), warnings: feedback.warnings, stages };
}

test.each([
  [ISING, 'hamiltonian', 'each word of the Hamiltonian'],
  [{ ...ISING, ansatz: 'qaoa', lie: { generators: 'hamiltonian' } }, 'hamiltonian', 'each word of the Hamiltonian'],
  [{ ...ISING, ansatz: 'qaoa', lie: { generators: 'ansatz' } }, 'ansatz', 'the rotations of the ansatz (qaoa)'],
  [{ ...ISING, ansatz: 'adapt', lie: { generators: 'ansatz' } }, 'ansatz', 'the whole pool of the ansatz (adapt)'],
  [HEISENBERG, 'list', 'the sentences that were listed'],
])('the source of the generators is named: %j', async (config, source, words) => {
  const result = await dla(config);
  expect(result).toMatchObject({ generator_source: source, warnings: [] });
  expect(dlaReport(result, 100)).toContain(words);
});

test('a huge dimension is printed with all its digits', async () => {
  const config = { hamiltonian: { model: { type: 'ising', sites: 60 } }, ansatz: 'hardware-efficient' };
  const report = dlaReport(await dla(config, { set: ['lie.generators=ansatz'] }), 100);
  expect(report).toContain(`${(4n ** 60n - 1n).toLocaleString('en-US')} (about 1.329e36)`);
});

test('a lower bound is not printed as the dimension', async () => {
  expect(dlaReport(await dla(HEISENBERG, { maxDimension: 7 }), 100)).toMatch(/Dimension +not known, but at least 8\n/);
});

test('each long stage reports its progress', async () => {
  const cartan = { involution: involutions.get('concurrence') };
  expect([...(await analyse(HEISENBERG, { killingForm: true, cartan })).stages]).toEqual(
    expect.arrayContaining(['Closing', 'Finding roots', 'Structure constants', 'Killing form', 'Cartan subalgebra']),
  );
  expect([...(await analyse(ISING, { basis: true })).stages]).toEqual(['Classifying', 'Listing words']);
});

describe('advice helps', () => {
  test('for an ansatz that was passed over', async () => {
    const config = { ...ISING, ansatz: 'hardware-efficient' };
    const { dimension, warnings } = await dla(config);
    expect(dimension).toBe(28);
    const [, setting] = warnings[0].match(/--set (\S+)/);
    expect(await dla(config, { set: [setting] })).toMatchObject({ dimension: 255, warnings: [] });
  });

  test('for a circuit without a Hamiltonian', async () => {
    const config = { ansatz: { gates: [{ gate: 'RX', wires: [0], params: ['a'] }] } };
    await expect(dla(config)).rejects.toThrow('give --set lie.generators=ansatz');
    expect(await dla(config, { set: ['lie.generators=ansatz'] })).toMatchObject({ dimension: 1 });
    expect(await dla(config, { generators: ['X0', 'Y0'] })).toMatchObject({ dimension: 3 });
  });

  test('for a sentence outside a list', async () => {
    await expect(dla({ lie: { generators: 'X0 X1' } })).rejects.toThrow('sentences go in a list, as [X0 X1, Z0]');
    expect(await dla({}, { set: ['lie.generators=[X0 X1, Z0]'] })).toMatchObject({ dimension: 3 });
  });

  test('for a closure that ran out of work', async () => {
    // Matrices would name it on fewer qubits.
    const config = { lie: { generators: bonds('Xi Xj + Yi Yj', 13) } };
    const stopped = await analyse(config, {}, 1000);
    expect(stopped).toMatchObject({ lower_bound: true, warnings: [expect.stringContaining('--max-dimension')] });
    expect(await analyse(config, { maxDimension: 100 }, 1000)).toMatchObject({ dimension: 78, lower_bound: false });
    expect(stopped.warnings[0]).toMatch(/limit of 1,000 terms .* --restrict/);
    const hopping = { ...config, ansatz: { initial_state: '1000000000000' } };
    expect(await analyse(hopping, { restrict: true }, 1000)).toMatchObject({ dimension: 78, lower_bound: false });
  });

  test('for a basis too long to list', async () => {
    const config = { hamiltonian: { model: { type: 'heisenberg', sites: 20 } } };
    await expect(dla(config, { basis: true })).rejects.toThrow('--max-dimension N lists the first N');
    expect((await dla(config, { basis: true, maxDimension: 70 })).basis).toHaveLength(70);
  });

  test('for an involution that does not fit', async () => {
    const under = (name) => dla(listed('X0 + Z0'), { cartan: { involution: involutions.get(name) } });
    await expect(under('AIII')).rejects.toThrow('try another');
    expect((await under('concurrence')).cartan).toMatchObject({
      k: [],
      m: [
        [
          [1, 'X'],
          [1, 'Z'],
        ],
      ],
    });
  });

  test('for a generator too large for a basis', async () => {
    await expect(dla(listed('X0', '1e200 Y0'), { killingForm: true })).rejects.toThrow('rescale generator 2');
    expect((await dla(listed('X0', 'Y0'), { killingForm: true })).killing_form).toContainEqual([0, 0, -8]);
  });

  test('for a generator that nearly depends on others', async () => {
    const generators = ['X0 + 1e9 Z1', 'Y0', '1.00000000000001 X0 + 1e9 Z1'];
    await expect(dla(listed(...generators), { basis: true })).rejects.toThrow(/generator 3 .* leave it out/);
    expect((await dla(listed(...generators.slice(0, 2)), { basis: true })).basis).toHaveLength(4);
  });

  test('for a start in the wrong sector', async () => {
    const config = {
      hamiltonian: { model: { type: 'heisenberg', sites: 4 } },
      lie: { generators: bonds('Xi Xj + Yi Yj + Zi Zj', 4), restrict: true },
    };
    expect(dlaReport(await dla(config), 999).replaceAll('\n', ' ')).toContain(
      'Give ansatz.initial_state another value',
    );
    expect(await dla(config, { set: ['ansatz.initial_state="0101"'] })).toMatchObject({ holds_ground_state: true });
    expect(await dla(config, { generators: [...config.lie.generators, 'X0'] })).toMatchObject({
      holds_ground_state: true,
    });
  });

  test('for a subspace that is too large', async () => {
    const config = {
      hamiltonian: { molecule: { atoms: 'O 0 0 0; H 0 0.759 0.588; H 0 -0.759 0.588', basis: '6-31g' } },
      lie: { generators: 'ansatz', restrict: true },
    };
    await expect(dla(config)).rejects.toThrow('choose a smaller hamiltonian.active space');
    expect(await dla(config, { set: ['hamiltonian.active={electrons: 4, orbitals: 4}'] })).toMatchObject({
      controllable: true,
    });
  });

  test('for an exact level that was left out', async () => {
    const { plan } = ExactSolver.prototype;
    const slow = vi.spyOn(ExactSolver.prototype, 'plan').mockImplementation(async function (problem) {
      return { ...(await plan.call(this, problem)), seconds: 100 };
    });
    onTestFinished(() => slow.mockRestore());
    const config = { hamiltonian: { terms: 'Z0' }, lie: { generators: ['X0'], restrict: true } };
    expect(await dla(config)).toMatchObject({ exact: null, warnings: [expect.stringContaining('--set exact=true')] });
    expect(await dla(config, { set: ['exact=true'] })).toMatchObject({ exact: expect.closeTo(-1), warnings: [] });
  });

  test('for a basis of a restricted algebra', async () => {
    const config = { lie: { generators: ['X0', 'Y0'], restrict: true } };
    await expect(dla(config, { basis: true })).rejects.toThrow('give --no-restrict');
    expect((await dla(config, { basis: true, restrict: false })).basis).toHaveLength(3);
  });
});
