import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { gates } from '../../src/circuits/gates/table.js';
import { cis } from '../../src/linalg/complex-matrix.js';
import { range } from '../../src/linalg/vectors.js';
import { Random } from '../../src/random.js';
import { scratch } from '../cli/scratch.js';

const on = (device, more) => ({ type: 'pennylane', device, ...more });
const H2 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.7414' } };
const turned = (more) => ({
  hamiltonian: { terms: 'Z0' },
  ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['a'] }] },
  parameters: [1],
  ...more,
});

function expectStatevectorSlopes(device, terms, list) {
  const config = { hamiltonian: { terms }, ansatz: { gates: list }, parameters: 'random' };
  const [actual, expected] = [on(device), 'statevector'].map((backend) => {
    const { energy, gradient } = scratch().json('eval', { ...config, backend }, '--gradient');
    return [energy, ...Object.values(gradient)];
  });
  expect(actual).toEqual(expected.map((value) => expect.closeTo(value, 9)));
}

test.each(['lightning.qubit', 'default.qubit'])(
  '%s agrees with the reference on every gate',
  { timeout: 600_000 },
  (device) => {
    const { findings } = scratch().json('check-backend', 'pennylane', '--set', `backend.device=${device}`);
    expect(findings.filter(({ need, outcome }) => outcome !== 'passed' && need !== 'overlaps')).toEqual([]);
  },
);

test.each(['lightning.qubit', 'default.qubit'])('fixed gates leave the slopes around them right on %s', (device) => {
  const random = new Random(0);
  const diagonal = (wires, more) => ({
    gate: 'DiagonalQubitUnitary',
    wires,
    vector: range(2 ** wires.length).map(() => cis(random.uniform(-3, 3))),
    ...more,
  });
  const fixed = [
    ...gates.entries
      .filter(({ params, fields }) => params.length > 0 && !fields?.length)
      .map(({ name, wires, params }) => ({
        gate: name,
        wires: random.shuffle(range(6)).slice(0, wires.atLeast === undefined ? wires : 3),
        params: params.map(() => random.uniform(-3, 3)),
      })),
    { gate: 'PauliRot', word: 'XYZ', wires: [3, 0, 2], params: [0.4] },
    diagonal([2, 0]),
    diagonal([4, 1, 5, 0, 3], { controls: [2], control_values: [0] }),
  ];
  const turns = fixed.flatMap((gate, k) => [gate, { gate: 'RY', wires: [k % 6], params: [`t${k}`] }]);
  expectStatevectorSlopes(device, 'Z0 X1 + 0.5 Y2 Z3 - X4 Y5 + Z5', turns);
});

test('default.qubit takes the gradient of a sentence too wide for a dense matrix', () => {
  const turns = range(17).map((wire) => ({ gate: 'U3', wires: [wire], params: ['a', 0.1 * wire, 'b'] }));
  const terms = range(17).map((wire) => `X${wire}`);
  expectStatevectorSlopes('default.qubit', terms.join(' + '), turns);
});

test('default.qubit takes the gradient of a sparse matrix too wide to be dense', () => {
  const indptr = range(2 ** 16 + 1).map((row) => Math.min(row, 1));
  const config = turned({ hamiltonian: { sparse: { indptr, indices: [0], data: [1] } }, backend: on('default.qubit') });
  expect(scratch().json('eval', config, '--gradient').gradient.a).toBeCloseTo(-Math.sin(1) / 2, 10);
});

test('default.mixed takes a global phase, and refuses to give amplitudes', () => {
  const ansatz = { gates: [{ gate: 'U3', wires: [0], params: ['a', 0.2, 0.3] }] };
  const config = turned({ backend: on('default.mixed'), ansatz, measurements: [{ state: true }] });
  expect(scratch().refusal('eval', config)).toContain('holds a density matrix');
});

test('shots among the options are refused', () => {
  const backend = on('default.qubit', { options: { shots: 100 } });
  expect(scratch().refusal('eval', turned({ backend }))).toContain("use the config's own shots key");
});

test('a molecule reaches full CI, with options passed to the device', () => {
  const result = scratch().json('run', {
    hamiltonian: H2,
    backend: on('lightning.qubit', { options: { batch_obs: true } }),
  });
  expect(result).toMatchObject({
    energy: expect.closeTo(-1.1372701747, 7),
    electrons: expect.closeTo(2, 9),
    backend: { name: 'pennylane', kernel: 'lightning.qubit' },
  });
});

test.each(['lightning.qubit', 'default.qubit'])('a sparse Hamiltonian works on %s', (device) => {
  const hamiltonian = { sparse: { indptr: [0, 1, 2], indices: [0, 1], data: [1, -1] } };
  const result = scratch().json('eval', turned({ hamiltonian, backend: on(device) }), '--gradient');
  expect(result).toMatchObject({
    energy: expect.closeTo(Math.cos(1), 10),
    variance: expect.closeTo(Math.sin(1) ** 2, 10),
    gradient: { a: expect.closeTo(-Math.sin(1), 10) },
  });
});

test('shots come from the device, and the seed decides them', () => {
  const [first, again, other] = [1, 1, 2].map((seed) =>
    scratch().json('eval', turned({ backend: on('lightning.qubit'), shots: 10_000, seed })),
  );
  expect(Math.abs(first.energy - Math.cos(1))).toBeLessThan(5 * first.standard_error);
  expect([again.energy === first.energy, other.energy === first.energy]).toEqual([true, false]);
});

test('a missing device is an error, unless a fallback is named', () => {
  const { refusal, json } = scratch();
  expect(refusal('eval', turned({ backend: on('no.such.device') }))).toMatch(
    /^config.yaml:\d+:\d+: the PennyLane device no.such.device cannot start/,
  );
  const result = json('eval', turned({ backend: on('no.such.device', { fallback: 'default.qubit' }) }));
  expect(result).toMatchObject({
    backend: { kernel: 'default.qubit' },
    warnings: [expect.stringContaining('fallback device default.qubit')],
  });
});

test('when Python dies the run stops with a checkpoint that resumes', async () => {
  const { start, path, json } = scratch();
  const child = start(
    'run',
    turned({ backend: on('lightning.qubit'), optimizer: { type: 'adam', max_iterations: 2000, tolerance: 0 } }),
    '--out',
    'out',
  );
  const said = child.stderr.toArray();
  while (!existsSync(path('out/checkpoint.json'))) await sleep(10);
  execFileSync('pkill', ['-KILL', '-P', String(child.pid)]);
  expect((await once(child, 'exit'))[0]).toBe(1);
  expect((await said).join('')).toContain('the PennyLane process ended with SIGKILL');
  const resumed = json('run', 'config.yaml', '--out', 'out', '--resume');
  expect(resumed).toMatchObject({ energy: expect.closeTo(-1, 4), iterations: 2000, resumed_from: expect.any(Number) });
});
