import { expect, test } from 'vitest';
import { estimate, evaluate } from '../../../src/index.js';
import { scratch } from '../../cli/scratch.js';
import { H2 } from '../../vqe/runs.js';

const noise = { one_qubit: 5e-4, two_qubit: 4e-3, readout: [0.02, 0.05] };
const mitigation = ['readout', 'post-selection', { type: 'zne', scales: [1, 3] }, 'reference'];
const config = {
  hamiltonian: H2,
  grouping: { relation: 'commuting' },
  parameters: [0.2],
  shots: 1e9,
  noise,
  mitigation,
};

test('the exported circuits, run as files on a noisy device, give what the simulator does', async () => {
  const { text, read, path, write, json } = scratch();
  text('compile', config, '--groups', 'job');
  const { groups, mitigation_circuits: others } = JSON.parse(read('job/groups.json'));
  expect(groups.length + others.length).toBe(4 * 2 + 2);
  expect(read('job/group-00-scale-3.qasm').match(/^barrier q\[0\], q\[1\], q\[2\], q\[3\];$/gm).length).toBeGreaterThan(
    1,
  );
  const barriersOf = (file) => read(`job/${file}.qasm`).replace(/\(.*\)/g, '');
  expect(barriersOf('reference-01')).toBe(barriersOf('group-01'));

  const counts = {};
  for (const [seed, { file, shots }] of [...groups, ...others].entries()) {
    const device = { hamiltonian: { terms: 'ZZZZ' }, ansatz: { type: 'qasm', file: path(`job/${file}`) }, noise };
    [counts[file]] = (await evaluate({ ...device, seed, shots, measurements: [{ counts: 'all' }] })).measurements;
  }
  const simulated = await evaluate(config);
  const measured = json('estimate', 'job', '--counts', write('counts.json', counts), '--bit-order', 'leftmost');
  for (const key of ['energy', 'unmitigated_energy', 'kept_share', 'reference_shift'])
    expect(Math.abs(measured[key] - simulated[key])).toBeLessThan(6 * simulated.standard_error);
  expect(measured.standard_error / simulated.standard_error).toBeCloseTo(1, 2);
  expect(measured).toMatchObject({ total_shots: simulated.total_shots, circuits: simulated.circuits, unit: 'hartree' });

  const warningsUnder = async (bitOrder) => (await estimate(path('job'), counts, { bitOrder })).warnings;
  expect(await warningsUnder('rightmost')).toEqual([expect.stringContaining('under --bit-order leftmost')]);
  expect(await warningsUnder('leftmost')).toEqual([]);

  const swapped = {
    ...counts,
    'calibration-0.qasm': counts['calibration-1.qasm'],
    'calibration-1.qasm': counts['calibration-0.qasm'],
  };
  await expect(estimate(path('job'), swapped, { bitOrder: 'leftmost' })).rejects.toThrow('cannot be undone');
});
