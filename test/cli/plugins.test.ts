import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { RITZ, scratch } from './scratch.js';

const SAMPLER = ['--plugin', resolve('examples/sampler.mjs')];
const turned = (more) => ({
  hamiltonian: { terms: '3 Z0 + 4 X0' },
  ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['a'] }] },
  parameters: [1],
  ...more,
});

test('a backend that only samples gets grouping and parameter-shift gradients', () => {
  const { json, refusal } = scratch();
  const result = json('run', turned({ backend: 'sampler', shots: 500, optimizer: { stepsize: 0.1 } }), ...SAMPLER);
  expect(result).toMatchObject({ backend: { name: 'sampler' }, gradient_method: 'parameter-shift', groups: 2 });
  expect(Math.abs(result.energy + 5)).toBeLessThan(5 * result.standard_error);
  expect(refusal('run', turned({ backend: 'sampler' }), ...SAMPLER)).toMatch(/it can only sample; set shots/);
});

test('its names and options join the lists and the schema, and only with --plugin', () => {
  const { json, refusal } = scratch();
  expect(json('list', 'backends', ...SAMPLER).backends.map(({ name }) => name)).toContain('sampler');
  expect(refusal('validate', turned({ backend: { type: 'sampler', readout_error: 2 } }), ...SAMPLER)).toMatch(
    /readout_error must be at most 0.5/,
  );
  expect(refusal('validate', turned({ backend: 'sampler' }))).toMatch(/unknown backend "sampler"/);
});

test('the conformance check passes the example, and catches it reading its wires backward', () => {
  const { json, write, attempt } = scratch();
  expect(json('check-backend', 'sampler', ...SAMPLER).conforms).toBe(true);
  write(
    'wrong.mjs',
    readFileSync(SAMPLER[1], 'utf8').replace(
      'wires, shots, random, readout_error',
      'wires.toReversed(), shots, random, readout_error',
    ),
  );
  expect(attempt('check-backend', 'sampler', '--plugin', 'wrong.mjs')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('does not conform'),
  });
});

test('the example pass keeps the energy', () => {
  const gates = [
    { gate: 'RY', wires: [0], params: [0.8] },
    { gate: 'CNOT', wires: [0, 1] },
  ];
  const config = { hamiltonian: { terms: 'Z1' }, ansatz: { gates }, passes: ['cnot-to-cz'] };
  const plugin = ['--plugin', resolve('examples/cnot-to-cz.mjs')];
  const { json } = scratch();
  expect(json('compile', config, ...plugin).gates.map(({ gate }) => gate)).toEqual([
    'RY',
    'Hadamard',
    'CZ',
    'Hadamard',
  ]);
  expect(json('eval', config, ...plugin).energy).toBeCloseTo(Math.cos(0.8), 12);
});

test('an optimizer and a grouping method can be added', () => {
  const { write, json } = scratch();
  write(
    'more.mjs',
    `const at = async (point, { objective }) => ({ point, value: await objective.value(point), memory: null });
     export const optimizers = [{ name: 'walk', summary: 'Walks', uses: [], patience: 1, start: at, step: ({ point }, context) => at([point[0] + 1], context) }];
     export const groupings = [{ name: 'apart', summary: 'Apart', partition: ({ terms }) => terms.map((_, i) => [i]) }];`,
  );
  expect(
    json('run', turned({ optimizer: { type: 'walk', max_iterations: 3 } }), '--plugin', 'more.mjs').parameters,
  ).toEqual({ a: 4 });
  expect(
    json('group', { hamiltonian: { terms: 'Z0 + Z1' } }, '--method', 'apart', '--plugin', 'more.mjs').groups,
  ).toHaveLength(2);
});

test.each([
  ['throw new Error("no licence")', 2, 'cannot load the plug-in p.mjs: no licence'],
  ['export default { backend: [] }', 2, 'unknown export "backend"; did you mean "backends"?'],
  ['export default { backends: [{ name: "b", summary: "" }] }', 2, 'backends[0] needs "assess", of type function'],
  [
    'const pass = { name: "p", summary: "", apply() {} }; export default { passes: [pass, pass] }',
    2,
    'the pass name "p" is already taken by the plug-in p.mjs',
  ],
  ['export default { optimizers: [{ name: "o", summary: "", uses: null }] }', 2, 'needs "uses", of type array'],
  [
    'export default { passes: [{ name: "p", summary: "", options: { rate: { type: "numbr" } }, apply() {} }] }',
    2,
    'option "rate" is not valid JSON Schema',
  ],
  ['export default { ansatzes: [{ name: "Circuit", summary: "", build() {} }] }', 2, 'name "Circuit" is reserved'],
  [
    `const program = Object.freeze({ energy: async () => { throw new Error("offline"); } });
     export default { backends: [{ name: "b", summary: "", assess: () => ({ seconds: 1 }), open: () => ({ compile: () => program, close() {} }) }] }`,
    1,
    'the backend b of the plug-in p.mjs failed: offline',
  ],
])('a faulty plug-in is named: %#', (code, status, message) => {
  const { write, attempt } = scratch();
  const outcome = attempt('run', turned({ backend: 'b', optimizer: 'spsa' }), '--plugin', write('p.mjs', code));
  expect(outcome).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('the pennylane backend says so when there is no Python', () => {
  const { dir, write } = scratch();
  const args = [RITZ, 'eval', write('c.yaml', turned({ backend: 'pennylane' }))];
  const outcome = spawnSync(process.execPath, args, {
    cwd: dir,
    encoding: 'utf8',
    env: { RITZ_PYTHON: 'absent-python' },
  });
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(/cannot start Python.*RITZ_PYTHON/) });
});

test.each([
  ['undefined', /it must return a circuit/],
  ["({ operations: [{ gate: 'PauliX', wires: [5], params: [] }] })", /operation 0 .* wire 5 is out of range/],
  ["({ operations: [{ gate: 'RX', wires: [0], params: [] }] })", /operation 0 .* RX takes 1 param/],
])('a pass that returns %s is blamed', (result, message) => {
  const { attempt, write } = scratch();
  write('p.mjs', `export const passes = [{ name: 'bad', summary: '', apply: () => ${result} }];`);
  const { status, stderr } = attempt('eval', turned({ passes: ['bad'] }), '--plugin', 'p.mjs');
  expect([status, stderr]).toEqual([1, expect.stringContaining('the pass bad of the plug-in p.mjs failed')]);
  expect(stderr).toMatch(message);
});

test('an optimizer that returns no point is blamed', () => {
  const { attempt, write } = scratch();
  write(
    'p.mjs',
    "export const optimizers = [{ name: 'bad', summary: '', uses: [], patience: 1, start() {}, step() {} }];",
  );
  expect(attempt('run', turned({ optimizer: 'bad' }), '--plugin', 'p.mjs').stderr).toMatch(
    /the optimizer bad must return a "point"/,
  );
});

test('a backend that declares itself distributed is silent on all ranks but the first, and is kept out of batches', () => {
  const { dir, write, refusal } = scratch();
  write('shared.mjs', readFileSync(SAMPLER[1], 'utf8').replace("name: 'sampler',", '$& distributed: true,'));
  const config = turned({ backend: 'sampler', shots: 10 });
  const printed = (plugin, rank) => {
    const env = { ...process.env, PMI_RANK: rank, PMI_SIZE: '2' };
    const args = [RITZ, 'eval', write('config.yaml', config), '--plugin', plugin];
    return spawnSync(process.execPath, args, { cwd: dir, env, encoding: 'utf8' });
  };
  expect(printed('shared.mjs', '0').stdout).toMatch(/energy/i);
  expect(printed('shared.mjs', '1')).toMatchObject({ status: 0, stdout: '' });
  expect(printed(SAMPLER[1], '1').stdout).toMatch(/energy/i);
  expect(refusal('batch', { ...config, sweep: { seed: [1, 2] } }, '--plugin', 'shared.mjs')).toMatch(
    /cannot use the sampler backend/,
  );
});

test('an entry shadows the built-in one of its name, and auto still chooses among the built-in backends', () => {
  const { write, json, refusal } = scratch();
  const backend = "{ name: 'statevector', summary: '', assess: () => ({ refusal: 'it is offline' }), open() {} }";
  const plugin = ['--plugin', write('p.mjs', `export const backends = [${backend}];`)];
  expect(refusal('eval', turned({ backend: 'statevector' }), ...plugin)).toMatch(/it is offline/);
  expect(json('eval', turned(), ...plugin)).toMatchObject({
    energy: expect.closeTo(3 * Math.cos(1) + 4 * Math.sin(1), 12),
    warnings: [expect.stringContaining('the backend statevector of the plug-in p.mjs shadows the built-in')],
  });
});

test('an ansatz follows the initial state, takes its options, and runs in a batch', () => {
  const { json } = scratch();
  const plugin = ['--plugin', resolve('examples/ry-ladder.mjs')];
  const ansatz = { type: 'ry-ladder', layers: 1, initial_state: '01' };
  const { energy } = json('eval', { hamiltonian: { terms: 'Z0 + 2 Z1' }, ansatz, parameters: [1, 2] }, ...plugin);
  expect(energy).toBeCloseTo(Math.cos(1) - 2 * Math.cos(2), 12);
  const config = { hamiltonian: { terms: 'Z0 Z1 + ${g} X0 + ${g} X1' }, ansatz: 'ry-ladder', sweep: { g: [0.5, 1] } };
  expect(json('batch', config, '--jobs', '2', ...plugin).runs.map((run) => run.energy)).toEqual(
    [0.5, 1].map((g) => expect.closeTo(-Math.hypot(1, 2 * g), 6)),
  );
});

test.each([
  ["({ operations: [{ gate: 'RY', wires: [3], params: [1] }] })", /operation 0 .* wire 3 is out of range/],
  ['({ operations: [], start: [1] })', /"start" must hold 0 finite numbers/],
])('an ansatz that returns %s is named', (result, message) => {
  const { attempt, write } = scratch();
  write('p.mjs', `export const ansatzes = [{ name: 'bad', summary: '', build: () => ${result} }];`);
  const { stderr } = attempt('eval', { hamiltonian: { terms: 'Z0' }, ansatz: 'bad' }, '--plugin', 'p.mjs');
  expect(stderr).toContain('the ansatz bad of the plug-in p.mjs failed');
  expect(stderr).toMatch(message);
});

test('an option that is marked as a file starts from the config, and is copied into the run', () => {
  const { json, write, read } = scratch();
  write('study/angle.txt', '0.7');
  write('study/c.yaml', { hamiltonian: { terms: 'Z0' }, ansatz: { type: 'fixed', table: 'angle.txt' } });
  write(
    'p.mjs',
    `import { readFileSync } from 'node:fs';
     const options = { table: { type: 'string', syntax: 'file', description: 'The angle.' } };
     const build = (_, { table }) => ({ operations: [{ gate: 'RY', wires: [0], params: [Number(readFileSync(table))] }] });
     export const ansatzes = [{ name: 'fixed', summary: '', options, build }];`,
  );
  expect(json('run', 'study/c.yaml', '--out', 'run', '--plugin', 'p.mjs').energy).toBeCloseTo(Math.cos(0.7), 12);
  expect(read('run/inputs/angle.txt')).toBe('0.7');
});
