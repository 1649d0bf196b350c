// Each test follows a piece of advice about ansatzes and starts, and shows that it helps.
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { evaluate, run } from '../../src/index.js';

const H2 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.74' } };
const refusal = (promise) => promise.then(() => expect.unreachable(), String);
const errorOf = ({ energy, exact }) => energy - exact;

test.each([
  ['the wrong parity', { type: 'xy', sites: 4, coupling: [-1, -0.3], field: 0.5 }, {}, {}],
  ['the wrong magnetisation', { type: 'xy', sites: 6, field: 0.7 }, { initial_state: 'pairs' }, {}],
  ['a mixture of sectors', { type: 'hubbard', sites: 2 }, { initial_state: 'hartree-fock' }, {}],
  ['given parameters', { type: 'heisenberg', sites: 4, field: 2.1 }, {}, { parameters: 'zeros' }],
  ["a ferromagnet's highest state", { type: 'ising', sites: 6, field: 0 }, {}, { format_version: 1 }],
  [
    'a wide ferromagnet',
    { type: 'ising', sites: 40, field: 0.1 },
    { initial_state: 'plus', layers: 1 },
    { exact: false },
  ],
])('the initial_state that hva is told to take mends %s', async (_, model, options, keys) => {
  const config = { hamiltonian: { model }, ansatz: { type: 'hva', ...options }, ...keys };
  const before = await run(config);
  expect(String(before.warnings)).not.toMatch(/random|restarts/);
  const [, value, leavesOut] = /set ansatz\.initial_state: ([^ ,]+)(, and leave out parameters)?/.exec(
    String(before.warnings),
  );
  const { parameters, ...rest } = config;
  expect(leavesOut !== undefined).toBe(parameters !== undefined);
  const after = await run({ ...rest, exact: true }, { set: [`ansatz.initial_state=${value}`] });
  expect(errorOf(after)).toBeLessThan(0.05 * (before.energy - after.exact));
  expect(String(after.warnings)).not.toMatch(/initial_state/);
});

test('uccsd goes below Hartree-Fock, where another ansatz ended above it', async () => {
  const before = await run({
    hamiltonian: H2,
    ansatz: 'hardware-efficient',
    parameters: 'random',
    optimizer: { max_iterations: 1 },
  });
  expect(String(before.warnings)).toMatch(/mHa above Hartree-Fock; try ansatz: uccsd/);
  const after = await run({ hamiltonian: H2, ansatz: 'uccsd' });
  expect(after.energy).toBeLessThan(after.hartree_fock);
  expect(after.warnings).toEqual([]);
});

test('a run of uccsd that ends above Hartree-Fock is told so, and not to try uccsd', async () => {
  const { warnings } = await run({ hamiltonian: H2, parameters: [2], frozen: ['d_0a_0b_1a_1b'] });
  expect(warnings).toContainEqual(expect.stringMatching(/above Hartree-Fock$/));
});

test.each([4, [2, 2]])('kupccgsd does better than uccsd on Hubbard sites %j', async (sites) => {
  const hamiltonian = { model: { type: 'hubbard', sites } };
  const before = await run({ hamiltonian });
  const [, ansatz] = /--set 'ansatz=(.*?)'/.exec(String(before.warnings));
  expect(errorOf(await run({ hamiltonian, ansatz: parse(ansatz) }))).toBeLessThan(errorOf(before) / 10);
});

test('hva serves where qaoa has no cost, or leaves terms out', async () => {
  const bare = { terms: 'X0 X1 + Y0 Y1' };
  expect(await refusal(run({ hamiltonian: bare, ansatz: 'qaoa' }))).toMatch(/try hva/);
  expect((await run({ hamiltonian: bare, ansatz: 'hva' })).energy).toBeCloseTo(-2, 6);
  const hamiltonian = { model: { type: 'heisenberg', sites: 4, field: 2.1 } };
  const before = await run({ hamiltonian, ansatz: 'qaoa' });
  expect(String(before.warnings)).toMatch(/hva uses them all/);
  expect(errorOf(await run({ hamiltonian, ansatz: 'hva' }))).toBeLessThan(errorOf(before) / 10);
});

const HOPS = 'X0 Z1 X2 + Y0 Z1 Y2 + X1 Z2 X3 + Y1 Z2 Y3';
const SPINLESS = { terms: 'X0 X1 + Y0 Y1 + X1 X2 + Y1 Y2 + X2 X3 + Y2 Y3', electrons: 1 };

test('adapt keeps the number of spinless fermions', async () => {
  expect(await refusal(run({ hamiltonian: SPINLESS, ansatz: 'uccsd' }))).toMatch(/adapt with its fermionic pool/);
  expect(String((await evaluate({ hamiltonian: SPINLESS, ansatz: 'hva' })).warnings)).toMatch(/adapt ansatz keeps it/);
  expect((await run({ hamiltonian: SPINLESS, ansatz: 'adapt' })).energy).toBeCloseTo(-4 * Math.cos(Math.PI / 5), 5);
});

const ising = (keys) => ({ hamiltonian: { model: { type: 'ising', ...keys } } });
const measuring = (measurement) => ({ ...ising({ sites: 2 }), measurements: [measurement] });
const regular = (sites) => ising({ sites, graph: { type: 'random-regular', degree: 3 } });

test.each([
  [
    /add hamiltonian.electrons/,
    { hamiltonian: { terms: HOPS }, ansatz: { type: 'uccsd', initial_state: '1100' } },
    { hamiltonian: { terms: HOPS, electrons: 2 } },
  ],
  [
    /set hamiltonian.electrons/,
    { hamiltonian: { terms: HOPS }, ansatz: { initial_state: 'hf' } },
    { hamiltonian: { terms: HOPS, electrons: 2 } },
  ],
  [/use zeros or random/, { ...ising({ sites: 2 }), parameters: 'mp2' }, { parameters: 'random' }],
  [/choose a smaller system/, { ...ising({ sites: 101 }), ansatz: 'adapt' }, ising({ sites: 2 })],
  [
    /weigh bonds in `edges`/,
    ising({ sites: 3, coupling: [1, 2] }),
    ising({
      edges: [
        [0, 1, 1],
        [1, 2, 2],
      ],
    }),
  ],
  [
    /list the closing edge too/,
    ising({
      edges: [
        [0, 1],
        [1, 2],
      ],
      periodic: true,
    }),
    ising({
      edges: [
        [0, 1],
        [1, 2],
        [2, 0],
      ],
    }),
  ],
  [
    /list each edge once, with a weight/,
    ising({
      edges: [
        [0, 1],
        [1, 0],
      ],
    }),
    ising({ edges: [[0, 1, 2]] }),
  ],
  [/make one of the two even/, regular(5), regular(4)],
  [/write "fidelity: exact"/, measuring({ fidelity: true }), measuring({ fidelity: 'exact' })],
  [/list of wires, such as \[0, 1\]/, measuring({ entropy: [] }), measuring({ entropy: [0, 1] })],
  [/add "shots: 1000"/, { ...ising({ sites: 2 }), measurements: [{ counts: 0 }, { entropy: 0 }] }, { shots: 1000 }],
])('a config that was refused with %s runs once that is done', async (advice, config, change) => {
  const brief = { ...config, optimizer: { max_iterations: 1 } };
  expect(await refusal(run(brief))).toMatch(advice);
  expect((await run({ ...brief, ...change })).energy).toBeTypeOf('number');
});
