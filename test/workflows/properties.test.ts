import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collectFeedback } from '../../src/feedback.js';
import { averageOf, norm, range } from '../../src/linalg/vectors.js';
import { evaluateCircuit } from '../../src/workflows/eval/eval.js';
import { exactLevels } from '../../src/workflows/exact.js';
import { scratch } from '../cli/scratch.js';
import { experimentOf } from '../experiment.js';
import { expectNear } from '../near.js';
import { H2, molecule, resumeFrom, solve, solveWithCheckpoints } from '../vqe/runs.js';

const { cases } = JSON.parse(readFileSync('test/fixtures/chemistry/properties.json', 'utf8'));

const exact = async (config) => exactLevels(await experimentOf(config), { ...collectFeedback(), threads: 1 });

const evaluate = async (config) => evaluateCircuit(await experimentOf(config), { ...collectFeedback(), threads: 1 });

describe.each(cases)('$name', ({ hamiltonian, states }) => {
  test("the exact states have PySCF's dipoles, occupations and oscillator strengths", async () => {
    const result = await exact({ hamiltonian, states: 4, properties: ['dipole', 'occupations', 'transitions'] });
    expect(result.properties).toEqual(result.states[0].properties);
    for (const [k, { dipole, occupations, oscillator_strength: strength }] of states.entries()) {
      expectNear(result.states[k].properties.dipole, dipole, 5e-5);
      expectNear(result.states[k].properties.occupations, occupations, 2e-5);
      expectNear(result.states[k].oscillator_strength, strength, 1e-5);
    }
  });

  test('so has the ground state of a tapered ADAPT run', async () => {
    const { properties } = await solve({
      hamiltonian: { ...hamiltonian, mapping: 'parity', taper: true },
      ansatz: 'adapt',
      properties: ['dipole', 'occupations'],
    });
    expectNear(properties.dipole, states[0].dipole, 0.01);
    expectNear(properties.occupations, states[0].occupations, 0.002);
  });
});

const H3 = molecule('H 0 0 0; H 0.9 0.1 0; H 1.5 0.9 0');
const CATION = { molecule: { atoms: 'He 1 0 0; H 1.3 0.4 0.6', charge: 1 } };
const ALL = ['dipole', 'occupations', 'rdm1', 'rdm2'];
const flat = (properties) => Object.values(properties).flat(4);

test("two Hubbard sites have the formula's occupations and double occupancy", async () => {
  const hamiltonian = { model: { type: 'hubbard', sites: 2, coulomb: 3 } };
  const config = { hamiltonian, properties: ['occupations', 'rdm2'] };
  for (const { properties } of [await exact(config), await solve(config)]) {
    expectNear(properties.occupations, [1 + 4 / 5, 1 - 4 / 5], 1e-4);
    expectNear(properties.rdm2[0][0][0][0], (1 - 3 / 5) / 2, 1e-4);
  }
});

test('the states of deflation have the exact properties', async () => {
  const config = { hamiltonian: CATION, states: 3, ansatz: 'adapt', properties: ['dipole', 'transitions'] };
  const [found, wanted] = [await solve(config), await exact(config)].map(({ states }) =>
    states.map(({ properties, oscillator_strength }) => [properties.dipole, oscillator_strength]),
  );
  expectNear(found, wanted, 2e-3);
});

describe('with shots', () => {
  const layouts = fc.record({
    mapping: fc.constantFrom('jordan-wigner', 'parity', 'bravyi-kitaev'),
    spin_order: fc.constantFrom('interleaved', 'blocked'),
    taper: fc.boolean(),
  });
  // The hardware-efficient circuit is complex, and keeps no count of electrons.
  const ansatzes = fc.constantFrom('uccsd', 'hardware-efficient');
  const relations = fc.constantFrom('qubit-wise', 'commuting', 'anticommuting');

  test('every number lies within its errors of what the amplitudes give', async () => {
    const property = fc.asyncProperty(
      layouts,
      ansatzes,
      relations,
      fc.nat(),
      async (layout, ansatz, relation, seed) => {
        const config = { hamiltonian: { ...H3, ...layout }, ansatz, parameters: 'random', seed, properties: ALL };
        const sampled = await evaluate({ ...config, shots: 1e8, grouping: { relation } });
        const [found, errors] = [flat(sampled.properties), flat(sampled.property_errors)];
        const wanted = flat((await evaluate(config)).properties);
        expect(Math.max(...errors)).toBeLessThan(2e-3);
        expect(found.filter((value, k) => Math.abs(value - wanted[k]) > 7 * errors[k] + 1e-6)).toEqual([]);
      },
    );
    await fc.assert(property, { numRuns: 8 });
  });

  const LINEAR = [(of) => of.dipole[2], (of) => of.rdm2[0][1][0][1]];

  // Twelve shots are fewer than a circuit's outcomes, and too few for an occupation to be nearly linear in them.
  test.each([
    [1000, [...LINEAR, (of) => of.occupations[0]]],
    [12, LINEAR],
  ])('the standard errors of %i shots are the scatter over seeds', async (shots, picks) => {
    const config = { hamiltonian: CATION, parameters: [0.9, 0.6, 1.5], shots, properties: ALL };
    const results = [];
    for (const seed of range(100)) results.push(await evaluate({ ...config, seed }));
    for (const pick of picks) {
      const values = results.map(({ properties }) => pick(properties));
      const scatter = norm(values.map((value) => value - averageOf(values)));
      expectNear(norm(results.map(({ property_errors }) => pick(property_errors))) / scatter, 1, 0.2);
    }
  });

  test('their circuits and shots are billed', async () => {
    const config = { hamiltonian: { ...H2, taper: true }, shots: 100 };
    const [plain, measured] = [await evaluate(config), await evaluate({ ...config, properties: ['rdm2'] })];
    // A real state of one qubit is known from X and Z.
    expect([measured.circuits - plain.circuits, measured.total_shots - plain.total_shots]).toEqual([2, 200]);
  });

  test('a single shot shows no error', async () => {
    const result = await evaluate({ hamiltonian: H2, shots: 1, properties: ['occupations'] });
    expect([result.properties.occupations.length, result.property_errors]).toEqual([2, undefined]);
  });

  test('a resumed run draws the same', async () => {
    const config = { hamiltonian: CATION, shots: 200, optimizer: { max_iterations: 4 }, properties: ALL };
    const { result, checkpoints } = await solveWithCheckpoints(config);
    const { properties, property_errors, total_shots } = result;
    expect(await resumeFrom(config, checkpoints[2])).toMatchObject({ properties, property_errors, total_shots });
  });
});

test('a backend without amplitudes gives the same densities from Pauli words', async () => {
  const config = { hamiltonian: CATION, parameters: 'random', properties: ALL };
  const [words, amplitudes] = [await evaluate({ ...config, backend: 'lie' }), await evaluate(config)];
  expectNear(flat(words.properties), flat(amplitudes.properties), 1e-10);
});

const FCIDUMP = { file: 'test/fixtures/hamiltonians/H2.fcidump' };

test.each([
  [{ hamiltonian: FCIDUMP, properties: ['dipole'] }, /the property dipole needs atoms and a basis set/],
  [{ hamiltonian: FCIDUMP, states: 2, properties: ['transitions'] }, /the property transitions needs atoms/],
  [{ hamiltonian: { terms: 'Z0' }, properties: ['rdm1'] }, /the property rdm1 needs electrons/],
  [{ hamiltonian: H2, properties: ['transitions'] }, /transitions are between states, and there is one/],
  [{ hamiltonian: H2, properties: ['dipol'] }, /unknown property "dipol".*dipole/],
])('%j is refused before any state is sought', async (config, message) => {
  const journal = { record: () => expect.unreachable() };
  for (const command of [exact, evaluate, () => solve(config, { journal })])
    await expect(command(config)).rejects.toThrow(message);
});

test('transitions are refused with shots', async () => {
  const config = { hamiltonian: H2, states: 2, shots: 10, properties: ['transitions'] };
  await expect(solve(config)).rejects.toThrow(/transitions need the amplitudes .* shots/);
});

test('--npy and --molden save what the result holds', () => {
  const { json, path, read, refusal } = scratch();
  const config = { hamiltonian: H3, states: 2, properties: ['rdm2', 'occupations'] };
  const { states } = json('exact', config, '--npy', 'arrays', '--molden', 'natural.molden');
  const bytes = readFileSync(path('arrays/rdm2-state1.npy'));
  const start = 10 + bytes.readUInt16LE(8);
  expect(start % 64).toBe(0);
  expect(bytes.toString('latin1', 10, start)).toMatch(
    /'<f8', 'fortran_order': False, 'shape': \(3, 3, 3, 3,\), } *\n$/,
  );
  expect(range(81).map((k) => bytes.readDoubleLE(start + 8 * k) + 0)).toEqual(states[1].properties.rdm2.flat(3));
  const occupations = [...read('natural.molden').matchAll(/Occup= *(\S+)/g)].map(([, text]) => Number(text));
  expectNear(occupations, states[0].properties.occupations, 1e-5);
  expect(refusal('exact', { hamiltonian: H2 }, '--npy', 'arrays')).toMatch('it lists none');
});

test("a batch has columns for the properties, and its report draws the points' spectra", () => {
  const { json, read } = scratch();
  const config = {
    hamiltonian: { molecule: { ...CATION.molecule, basis: '6-31g' } },
    states: 4,
    excited: 'qeom',
    properties: ['dipole'],
    cases: { qeom: { task: 'run' }, exact: { task: 'exact', properties: ['dipole', 'transitions'] } },
  };
  const [qeom, reference] = json('batch', config, '--out', 'both').runs;
  for (const column of ['dipole', 'dipole_y', 'excitation_ev_2', 'oscillator_strength_2'])
    expectNear(qeom[column], reference[column], 2e-3);
  json('report', 'both');
  expect(read('both/charts/spectra.svg')).toMatch('Oscillator strength');
});

test('under noise the properties are those of the noisy state', async () => {
  const gates = [0, 1].map((wire) => ({ gate: 'PauliX', wires: [wire] }));
  const damped = [...gates, { gate: 'AmplitudeDamping', wires: [0], params: [0.25] }];
  const { properties } = await evaluate({ hamiltonian: H2, ansatz: { gates: damped }, properties: ['occupations'] });
  expectNear(properties.occupations, [1.75, 0], 1e-12);
});

test('too many numbers are refused, and without rdm2 they fit', async () => {
  const config = { hamiltonian: { model: { type: 'hubbard', sites: 26 }, electrons: 1 }, states: 9 };
  await expect(exact({ ...config, properties: ['rdm1', 'rdm2'] })).rejects.toThrow(
    /limit of 4,000,000; leave out rdm2/,
  );
  expect((await exact({ ...config, properties: ['rdm1'] })).states[8].properties.rdm1).toHaveLength(26);
});

test('exact --chart needs transitions, and then names the states', () => {
  const { refusal, text, read } = scratch();
  const command = ['exact', { hamiltonian: H2, states: 3 }, '--chart', 'spectrum.svg'];
  expect(refusal(...command)).toMatch('add --set "properties=[transitions]"');
  text(...command, '--set', 'properties=[transitions]');
  expect(read('spectrum.svg')).toMatch(/triplet B1u.*singlet B1u/s);
});

test('the summary names a matrix that it does not show once, however many states have one', () => {
  const summary = scratch().text('exact', {
    hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.8' } },
    states: 3,
    properties: ['occupations', 'rdm2'],
  });
  expect(summary.match(/occupations/g)).toHaveLength(3);
  expect(summary.match(/2 x 2 x 2 x 2 numbers/g)).toHaveLength(1);
});
