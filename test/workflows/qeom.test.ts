import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circuitOf } from '../../src/circuits/circuit.js';
import { operationOf } from '../../src/circuits/operation.js';
import { collectFeedback } from '../../src/feedback.js';
import { symmetricEigen } from '../../src/linalg/symmetric-eigen.js';
import { dot, range, totalOf } from '../../src/linalg/vectors.js';
import { sentenceMatrix } from '../../src/pauli/matrix.js';
import { excitationsOf } from '../../src/sim/qeom/excitations.js';
import { referenceEngine } from '../../src/sim/reference/engine.js';
import { exactLevels } from '../../src/workflows/exact.js';
import { planRun } from '../../src/workflows/run/plan.js';
import { experimentOf } from '../experiment.js';
import { expectNear } from '../near.js';
import { H2, molecule, resumeFrom, solve, solveWithCheckpoints } from '../vqe/runs.js';

const qeom = (config) => solve({ excited: 'qeom', ...config });
const exact = async (config) => exactLevels(await experimentOf(config), { ...collectFeedback(), threads: 1 });
const column = ({ states }, field) => states.map((state) => state[field]);

const H4 = molecule('H 0 0 0; H 0 0 1; H 0 0 2.1; H 0 0 3.1');
const WATER = molecule('O 0 0 0; H 0 0.757 0.587; H 0 -0.757 0.587', { active: { electrons: 4, orbitals: 4 } });

/** The slow twin, for H4 under Jordan-Wigner: the circuit is run on each excited determinant, and all of <I| U* H U |J> is made. */
async function slowLevels(config, parameters) {
  const { problem, settings } = await planRun(await experimentOf(config), collectFeedback());
  const { circuit } = settings.ansatz;
  const rotations = circuit.operations.filter(({ params }) => params.length > 0);
  const engine = referenceEngine(problem.hamiltonian);
  const states = [];
  for (const ones of range(256).map((index) => range(8).filter((wire) => (index >> wire) & 1))) {
    const moved = ones.filter((wire) => wire >= 4).length;
    if (ones.length !== 4 || ones.filter((wire) => wire % 2).length !== 2 || moved < 1 || moved > 2) continue;
    const operations = [...ones.map((wire) => operationOf('PauliX', [wire])), ...rotations];
    const program = engine.compile(circuitOf(8, operations, circuit.parameters));
    const state = await program.prepare(Float64Array.from(circuit.parameters, (name) => parameters[name]));
    states.push((await state.amplitudes()).filter((_, at) => at % 2 === 0));
  }
  const matrix = sentenceMatrix(problem.hamiltonian.sentence()).data.filter((_, at) => at % 2 === 0);
  const images = states.map((state) => state.map((_, row) => dot(matrix.subarray(256 * row, 256 * row + 256), state)));
  const elements = states.flatMap((bra) => images.map((ket) => dot(bra, ket)));
  return [...symmetricEigen(Float64Array.from(elements), states.length).values];
}

test('the levels are those of the whole matrix, at any angles and under any mapping', async () => {
  const mappings = fc.constantFrom('jordan-wigner', 'parity', 'bravyi-kitaev');
  const property = fc.asyncProperty(fc.nat(), mappings, fc.boolean(), async (seed, mapping, symmetry) => {
    const config = {
      seed,
      ansatz: { type: 'uccsd', symmetry },
      parameters: 'random',
      optimizer: { max_iterations: 0 },
    };
    const { energies, parameters } = await qeom({ ...config, hamiltonian: { ...H4, mapping }, states: 9 });
    expectNear(energies.slice(1), (await slowLevels({ ...config, hamiltonian: H4 }, parameters)).slice(0, 8), 1e-9);
  });
  await fc.assert(property, { numRuns: 4 });
});

test('the excitations of a superposition are orthonormal, and orthogonal to it', () => {
  const reference = [
    { alpha: 0b011, beta: 0b101, amplitude: -0.6 },
    { alpha: 0b101, beta: 0b011, amplitude: 0.8 },
  ];
  const states = [reference, ...excitationsOf(reference, 3)];
  const overlap = (bra, ket) =>
    totalOf(bra.flatMap((a) => ket.map((b) => (a.alpha === b.alpha && a.beta === b.beta) * a.amplitude * b.amplitude)));
  expectNear(
    states.map((bra) => states.map((ket) => overlap(bra, ket))),
    range(9).map((i) => range(9).map((j) => Number(i === j))),
    1e-14,
  );
});

const H2_631G = { molecule: { atoms: 'H 0 0 0; H 0 0 0.74', basis: '6-31g' } };
const withMultiplicity = (hamiltonian, multiplicity) => ({
  ...hamiltonian,
  molecule: { ...hamiltonian.molecule, multiplicity },
});

// Singles and doubles span all states of two electrons, and nearly all of these other small spaces.
test.each([
  ['two electrons', H2_631G, 'uccsd', 1e-6],
  ['a tapered Hamiltonian', { ...H2_631G, mapping: 'parity', taper: true }, 'uccsd', 1e-6],
  ['a triplet', withMultiplicity(H2_631G, 3), 'uccsd', 1e-6],
  ['one irrep', { ...withMultiplicity(H2_631G, 3), irrep: 'B1u' }, 'uccsd', 1e-6],
  ['one spin', { ...H2_631G, spin_pure: true }, 'uccsd', 1e-6],
  ['an open-shell singlet', { ...H2_631G, spin_pure: true, irrep: 'B1u' }, 'uccsd', 1e-6],
  ['one spin of water', { ...WATER, spin_pure: true }, 'adapt', 2e-3],
  ['a doublet', molecule('H 0 0 0; H 0.9 0.1 0; H 1.5 0.9 0'), 'adapt', 2e-3],
  ['water', WATER, 'adapt', 2e-3],
])('the states of %s are the exact ones', async (_, hamiltonian, ansatz, tolerance) => {
  const config = { hamiltonian, ansatz, states: 4, properties: ['transitions', 'occupations'] };
  const [found, wanted] = [await qeom(config), await exact(config)];
  expectNear(found.energies, wanted.energies, tolerance);
  expect(column(found, 'irrep')).toEqual(column(wanted, 'irrep'));
  for (const field of ['spin_squared', 'excitation_ev', 'oscillator_strength'])
    expectNear(column(found, field), column(wanted, field), 100 * tolerance);
  expectNear(found.states[3].properties.occupations, wanted.states[3].properties.occupations, 100 * tolerance);
});

test('two Hubbard sites have the levels 0, U and (U + sqrt(U^2 + 16)) / 2, and no more', async () => {
  const { energies, warnings } = await qeom({
    hamiltonian: { model: { type: 'hubbard', sites: 2, coulomb: 3 } },
    states: 5,
  });
  expectNear(energies, [-1, 0, 3, 4], 1e-6);
  expect(warnings).toContainEqual(expect.stringMatching('qeom has only 3 excited states'));
});

test('a bond that is pulled apart, where singlet and triplet coincide, gives the exact levels', async () => {
  const { energies, exact_energies } = await qeom({ hamiltonian: molecule('H 0 0 0; H 0 0 6'), states: 4 });
  expectNear(energies, exact_energies, 1e-7);
});

test('there, spin_pure gives the singlets alone', async () => {
  const result = await qeom({ hamiltonian: molecule('H 0 0 0; H 0 0 6', { spin_pure: true }), states: 3 });
  expectNear(result.energies, result.exact_energies, 1e-7);
  expectNear(column(result, 'spin_squared'), [0, 0, 0], 1e-9);
});

test('with optimised orbitals, they are the best for the ground state alone', async () => {
  const hamiltonian = { ...H2_631G, active: { electrons: 2, orbitals: 2 }, optimize_orbitals: true };
  const [found, wanted] = [
    await qeom({ hamiltonian, states: 3, properties: ['occupations'] }),
    await exact({ hamiltonian, properties: ['occupations'] }),
  ];
  expectNear(found.energy, wanted.energies[0], 1e-7);
  expectNear(found.properties.occupations, wanted.properties.occupations, 1e-4);
  expectNear(found.energies, found.exact_energies, 1e-4);
});

test('a resumed run gives the same states', async () => {
  const config = { hamiltonian: WATER, ansatz: 'adapt', states: 3, excited: 'qeom' };
  const { result, checkpoints } = await solveWithCheckpoints(config);
  expect(result.states[2].oscillator_strength).toBeGreaterThan(1e-3);
  expect((await resumeFrom(config, checkpoints[5])).states).toEqual(result.states);
});

test('a lower state than the optimised one draws a warning', async () => {
  const { warnings } = await qeom({ hamiltonian: H2, states: 2, parameters: [3], optimizer: { max_iterations: 0 } });
  expect(warnings).toContainEqual(expect.stringMatching("qeom's state 1 lies below the optimised state 0"));
});

test('without tapering, as its warning advises, the spectrum has the other irreps', async () => {
  const [tapered, whole] = await Promise.all(
    [true, false].map((taper) => qeom({ hamiltonian: { ...WATER, taper }, states: 3 })),
  );
  expect(tapered.warnings).toContainEqual(expect.stringMatching('set hamiltonian.taper: false'));
  expect([column(tapered, 'irrep'), column(whole, 'irrep'), whole.warnings]).toEqual([
    ['A1', 'A1', 'A1'],
    ['A1', 'B1', 'B1'],
    [],
  ]);
});

test.each([
  [{ hamiltonian: H2, shots: 100, optimizer: { max_iterations: 2 } }, /qeom cannot be combined with shots/],
  [{ hamiltonian: H2, ansatz: 'hardware-efficient' }, /qeom needs a circuit of excitations/],
  [
    { hamiltonian: H2_631G, ansatz: { type: 'adapt', pool: 'qubit', max_operators: 1 } },
    /qeom needs a circuit of excitations/,
  ],
  [{ hamiltonian: { terms: 'Z0' } }, /qeom excites electrons/],
])('%j is refused, and deflation takes it', async (config, message) => {
  await expect(qeom({ ...config, states: 2 })).rejects.toThrow(message);
  expect((await solve({ ...config, states: 2, excited: 'deflation' })).states).toHaveLength(2);
});

test('noise is refused', async () => {
  await expect(qeom({ hamiltonian: H2, states: 2, noise: { one_qubit: 0.01 } })).rejects.toThrow(/qeom .* noise/);
});
