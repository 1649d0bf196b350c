import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cisdState, groundState } from '../../src/grouping/proxy/ci-states.js';
import { SparseState } from '../../src/grouping/proxy/sparse-state.js';
import { withElectrons } from '../../src/hamiltonians/electronic.js';
import { hartreeFockBits } from '../../src/hamiltonians/encoding.js';
import { hamiltonianOf } from '../../src/hamiltonians/hamiltonian.js';
import { exact } from '../../src/index.js';
import { range } from '../../src/linalg/vectors.js';
import { maskOf, popcount } from '../../src/pauli/bits.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { buildProblem } from '../../src/vqe/problem.js';
import { angles, QUBITS, stateOf } from '../estimation/states.js';
import { experimentOf } from '../experiment.js';
import { sentences } from './words.js';

const H4 = { atoms: 'H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3' };
const build = async (hamiltonian) =>
  (await buildProblem(await experimentOf({ hamiltonian }), { warn() {} })).hamiltonian;
const energyIn = (state, hamiltonian) => state.moments(hamiltonian.sentence().terms).mean;

test('moments and covariances are those of the reference backend, on any qubits of a wide register', async () => {
  const property = fc.asyncProperty(
    sentences(QUBITS, 12),
    angles,
    fc.constantFrom(0n, 30n, 70n),
    async (sentence, angles, shift) => {
      const dense = await stateOf(sentence, angles);
      const amplitudes = await dense.amplitudes();
      const indices = range(2 ** QUBITS);
      const state = new SparseState(
        indices.map((index) => maskOf(range(QUBITS).filter((qubit) => (index >> (QUBITS - 1 - qubit)) & 1)) << shift),
        indices.map((index) => amplitudes[2 * index]),
        indices.map((index) => amplitudes[2 * index + 1]),
      );
      const terms = sentence.terms.map(({ coefficient, word }) => ({
        coefficient,
        word: { x: word.x << shift, z: word.z << shift },
      }));
      const variance = await dense.variance();
      expect(state.moments(terms).mean).toBeCloseTo(await dense.expectation(), 10);
      expect(state.moments(terms).variance).toBeCloseTo(variance, 10);
      const covariance = state.covariance(terms.map(({ word }) => word));
      const products = terms.flatMap((a, p) => terms.map((b, q) => a.coefficient * b.coefficient * covariance(p, q)));
      expect(products.reduce((sum, each) => sum + each, 0)).toBeCloseTo(variance, 10);
    },
  );
  await fc.assert(property, { numRuns: 40 });
});

test.each([{}, { mapping: 'parity', spin_order: 'blocked', taper: true }, { mapping: 'bravyi-kitaev' }])(
  'the CISD and exact states of H4 have the energies of PySCF under %j',
  async (layout) => {
    const hamiltonian = await build({ molecule: H4, ...layout });
    expect(energyIn(await cisdState(hamiltonian, hamiltonian.electrons), hamiltonian)).toBeCloseTo(-2.165031842, 7);
    expect(energyIn(await groundState(hamiltonian), hamiltonian)).toBeCloseTo(-2.166387449, 7);
  },
);

test('a Pauli sum with electrons has the same CISD state as its integrals', async () => {
  const { sentence, electrons } = await build({ molecule: H4 });
  const layout = { mapping: 'jordan-wigner', spinOrder: 'interleaved', taper: false };
  const bare = withElectrons(hamiltonianOf(sentence()), electrons.reference, layout);
  expect(energyIn(await cisdState(bare, bare.electrons), bare)).toBeCloseTo(-2.165031842, 7);
});

test('the ground state of a complex Hamiltonian is its lowest eigenstate', async () => {
  const terms = 'XYI + 0.5 IYZ - 0.7 ZIX + 0.3 YII + IZZ';
  const hamiltonian = hamiltonianOf(parseSentence(terms));
  const { mean, variance } = (await groundState(hamiltonian)).moments(hamiltonian.sentence().terms);
  expect(mean).toBeCloseTo((await exact({ hamiltonian: { terms } })).energies[0], 9);
  expect(variance).toBeLessThan(1e-10);
});

test('a wide lattice has a CISD state without a list of all its excitations', async () => {
  const hamiltonian = await build({ model: { type: 'hubbard', sites: 40 } });
  const state = await cisdState(hamiltonian, hamiltonian.electrons);
  const reference = SparseState.basisState(hartreeFockBits(hamiltonian.electrons));
  expect(new Set(state.ones.map(popcount))).toEqual(new Set([40]));
  expect(energyIn(state, hamiltonian)).toBeLessThan(energyIn(reference, hamiltonian) - 0.1);
});
