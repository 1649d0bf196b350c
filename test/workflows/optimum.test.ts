// Expected values are from PennyLane and numpy (scripts/references/optimum.py), or from a formula.
import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphs } from '../../src/hamiltonians/models/graphs.js';
import { hamiltonian as built, evaluate, exact, run } from '../../src/index.js';
import { Random } from '../../src/random.js';
import { scratch } from '../cli/scratch.js';
import reference from '../fixtures/optimum.json';

const circuit = { ansatz: { type: 'strongly-entangling', layers: 2 }, parameters: reference.angles };
const custom = (terms, lattice = { sites: 5 }) => ({ model: { type: 'custom', terms, ...lattice } });
const lowest = async (hamiltonian) => (await exact({ hamiltonian })).energies[0];
const closeTo = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

test.each([{}, { shots: [10, 20] }])("entropies are PennyLane's, with %j", async (keys) => {
  const measurements = reference.entropies.map(([entropy]) => ({ entropy }));
  const result = await evaluate({ hamiltonian: custom({ Z: 1 }), ...circuit, measurements, ...keys });
  expect(result.measurements).toEqual(
    closeTo(
      reference.entropies.map(([, value]) => value),
      10,
    ),
  );
});

test.each(reference.fidelities)('fidelity is the weight in the whole lowest level of %j', async (terms, fidelity) => {
  const result = await evaluate({ hamiltonian: custom(terms), ...circuit, measurements: [{ fidelity: 'exact' }] });
  expect(result.measurements).toEqual(closeTo([fidelity]));
});

test.each([
  [{}, { backend: 'sector' }],
  [{ mapping: 'parity', taper: true }, { backend: 'statevector' }],
  [{ mapping: 'bravyi-kitaev' }, { ansatz: 'adapt' }],
])('two Hubbard sites have the fidelity of their formula, with %j and %j', async (layout, keys) => {
  const config = {
    hamiltonian: { model: { type: 'hubbard', sites: 2, coulomb: 3 }, ...layout },
    measurements: [{ fidelity: 'exact' }],
    ...keys,
  };
  // The Néel state is half singlet, and (1 + U / sqrt(U^2 + 16)) / 2 of the ground state is that singlet.
  expect((await evaluate({ ...config, parameters: 'zeros' })).measurements).toEqual(closeTo([0.4]));
  expect((await run(config)).measurements).toEqual(closeTo([1]));
});

test('each state of a run is measured', async () => {
  const measurements = [{ fidelity: 'exact' }, [{ entropy: 0 }, { expval: 'Z0 Z1' }]];
  const result = await run({ hamiltonian: { terms: '2 X0 X1 + Z0 Z1' }, states: 2, measurements });
  expect(result.states.map((state) => state.measurements.flat())).toEqual([
    closeTo([1, Math.LN2, -1], 3),
    closeTo([0, Math.LN2, 1], 3),
  ]);
  expect(result.measurements).toEqual(result.states[0].measurements);
});

test('measurements are counted in the shots, shown in the reports, and the same after a resume', () => {
  const { json, attempt, read, write, path } = scratch();
  const bare = { hamiltonian: { terms: 'Z0 + Z1' }, shots: 100, optimizer: { max_iterations: 3 } };
  const config = write('c.yaml', { ...bare, measurements: [{ expval: 'X0' }, { counts: [0] }, { entropy: [1] }] });
  const result = json('run', config, '--out', 'r');
  expect(result.total_shots).toBe(json('run', bare).total_shots + 200);
  rmSync(path('r/result.json'));
  expect(json('run', config, '--out', 'r', '--resume')).toMatchObject({
    measurements: result.measurements,
    total_shots: result.total_shots,
  });
  expect(attempt('run', config, '--out', 's').stdout).toMatch(/expval X0 .*±[\s\S]*entropy \[1\][\s\S]*Outcome +Count/);
  attempt('report', 'r');
  expect(read('r/report.html')).toMatch(/Measurements[\s\S]*entropy \[1\][\s\S]*counts \[0\]/);
});

test('a run goes on without measurements that only eval could take, and refuses bad ones', async () => {
  const hamiltonian = { terms: 'Z0' };
  expect((await run({ hamiltonian, measurements: [{ counts: 0 }] })).warnings).toEqual([
    'the run takes no measurements: counts needs shots',
  ]);
  await expect(run({ hamiltonian, measurements: [{ entropy: [3] }] })).rejects.toThrow(/3/);
  const wide = { hamiltonian: { model: { type: 'ising', sites: 40 } }, ansatz: 'hva' };
  await expect(run({ ...wide, measurements: [{ fidelity: 'exact' }] })).rejects.toThrow(/past the limit/);
});

test("an observable draws the Pauli parser's warnings", async () => {
  const warningsOf = async (config) => (await evaluate(config)).warnings;
  const text = 'Z0\n- Z1\n2\nX0';
  const expected = await warningsOf({ hamiltonian: { terms: text } });
  expect(expected).not.toEqual([]);
  expect(
    await warningsOf({ hamiltonian: { terms: 'Z0 Z1' }, measurements: [{ expval: text }, { expval: 'Z1' }] }),
  ).toHaveLength(expected.length);
});

test("the figures of a cut are numpy's", async () => {
  const { edges } = reference;
  const frozen = [0, 1].flatMap((l) =>
    [0, 1, 2, 3, 4].flatMap((q) => ['phi', 'theta', 'omega'].map((name) => `${name}_${l}_${q}`)),
  );
  const result = await run({ hamiltonian: { model: { type: 'maxcut', edges } }, ...circuit, frozen, shots: 10 });
  expect([result.approximation_ratio, result.optimum_probability]).toEqual(
    closeTo([reference.approximation_ratio, reference.optimum_probability], 10),
  );
  const { bits, weight } = result.best_cut;
  expect(edges.reduce((sum, [a, b, w]) => sum + (bits[a] === bits[b] ? 0 : w), 0)).toBe(reference.best_weight);
  expect(weight).toBeCloseTo(reference.best_weight, 10);
});

test('patterns are laid on every run of a ring, and on the sites and bonds of a grid', async () => {
  expect(await lowest(custom({ zxz: -1 }, { sites: 6, periodic: true }))).toBeCloseTo(-6, 7);
  expect(await lowest(custom({ ZXZ: -1 }, { sites: 6 }))).toBeCloseTo(-4, 7);
  expect(await lowest(custom({ ZZ: -1, Z: 0.5 }, { sites: [2, 3] }))).toBeCloseTo(-7 - 3, 7);
});

test.each([
  [custom({ ZXZ: 1 }, { sites: [3, 3] }), /ZXZ needs a chain/],
  [custom({ ZXZ: 1 }, { sites: 2, periodic: true }), /longer than the lattice/],
  [custom({ 'Z0 Z1': 1 }), /no pattern/],
  [custom({}), /needs `terms`/],
  [{ model: { type: 'maxcut', graph: 'complete' } }, /needs `sites`/],
  [{ model: { type: 'maxcut', sites: 9000, graph: 'complete' } }, /limit of 100,000/],
  [{ model: { type: 'maxcut', sites: 4, graph: { type: 'complete', degree: 3 } } }, /no option "degree"/],
  [{ model: { type: 'maxcut', sites: 3, graph: 'random-regular' } }, /at most 2/],
])('%j is refused', async (hamiltonian, message) => {
  await expect(lowest(hamiltonian)).rejects.toThrow(message);
});

test('a random regular graph is simple and regular', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 24 }), fc.nat(23), fc.nat(), (sites, degree, seed) => {
      fc.pre(degree < sites && (sites * degree) % 2 === 0);
      const edges = graphs.get('random-regular').edges(sites, { degree }, new Random(seed));
      expect(new Set(edges.filter(([a, b]) => a < b).map(String)).size).toBe((sites * degree) / 2);
      for (let site = 0; site < sites; site++) expect(edges.flat().filter((end) => end === site)).toHaveLength(degree);
    }),
  );
});

test('a graph follows from the seed, unless it has its own', async () => {
  // The plus state cuts half of the edges.
  const edgesOf = async (graph, seed) =>
    Math.round(
      -2 *
        (
          await evaluate({
            hamiltonian: { model: { type: 'maxcut', sites: 60, graph } },
            ansatz: { gates: [], initial_state: 'plus' },
            seed,
          })
        ).energy,
    );
  const graph = { type: 'erdos-renyi', probability: 0.2 };
  const [first, second] = [await edgesOf(graph, 1), await edgesOf(graph, 2)];
  expect(Math.abs(first - 354)).toBeLessThan(4 * Math.sqrt(354 * 0.8));
  expect(first).not.toBe(second);
  expect(await edgesOf({ ...graph, seed: 1 }, 2)).toBe(first);
  expect(await edgesOf('complete', 0)).toBe(1770);
});

test.each([
  ['erdos-renyi', { seed: 5 }, {}],
  [{ type: 'erdos-renyi', probability: 0.6 }, {}, { seed: 7 }],
  [{ type: 'erdos-renyi', seed: 3 }, { seed: 5 }, { seed: 7 }],
  ['complete', { seed: 5 }, {}],
])('a folder holds the graph %j of a Hamiltonian that was built before', async (graph, first, later) => {
  const { path } = scratch();
  const model = { type: 'heisenberg', sites: 6, graph };
  const config = { hamiltonian: await built({ hamiltonian: { model }, ...first }), ...later };
  const result = await run({ ...config, optimizer: { type: 'adam', max_iterations: 1 } }, { out: path('out') });
  const stored = await built(path('out/config.yaml'));
  expect(String(stored.toPauli())).toBe(String(config.hamiltonian.toPauli()));
  expect((await run(path('out/config.yaml'))).energy).toBeCloseTo(result.energy, 10);
});

test('a run counts the CNOTs of its circuit, and their depth', async () => {
  // A rotation about a word of k letters takes 2 (k - 1) CNOTs. The two on other wires go side by side, and the last pair cancels.
  const gates = [
    { gate: 'IsingZZ', wires: [0, 1], params: ['a'] },
    { gate: 'IsingZZ', wires: [2, 3], params: ['b'] },
    { gate: 'CNOT', wires: [1, 2] },
    { gate: 'CNOT', wires: [1, 2] },
  ];
  expect(await run({ hamiltonian: { terms: 'X0 + Z3' }, ansatz: { gates } })).toMatchObject({
    cnots: 4,
    cnot_depth: 2,
  });
});

test('a cut is that of the sites, whether the model was built before, and there is none once they are tapered', async () => {
  const model = { type: 'maxcut', sites: 4, periodic: true };
  const before = await run({ hamiltonian: await built({ model }), ansatz: 'qaoa' });
  expect(before.best_cut.weight).toBeCloseTo(4, 12);
  const tapered = await run({ hamiltonian: { model, electrons: 2, taper: true } });
  expect(tapered).toMatchObject({ approximation_ratio: null, optimum_probability: null, best_cut: null });
});
