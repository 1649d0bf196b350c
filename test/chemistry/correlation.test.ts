import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { ccsd } from '../../src/chemistry/correlation/ccsd.js';
import { classicalEnergies } from '../../src/chemistry/correlation/energies.js';
import { latticeLowerBound } from '../../src/chemistry/correlation/lattice-bound.js';
import { CLASSICAL_METHODS } from '../../src/chemistry/correlation/methods.js';
import { referenceOf } from '../../src/chemistry/correlation/reference.js';
import { determinantEnergy, fockMatrix } from '../../src/chemistry/determinant.js';
import { repulsionOf, restrictedIntegrals, SPINS } from '../../src/chemistry/electronic-structure.js';
import { diagonalise, Matrix, transformTensor } from '../../src/chemistry/matrix.js';
import { collectFeedback } from '../../src/feedback.js';
import { range } from '../../src/linalg/vectors.js';
import { Random } from '../../src/random.js';
import { buildProblem } from '../../src/vqe/problem.js';
import { withTensorKernels } from '../../src/wasm/tensor-kernels.js';
import { exactLevels } from '../../src/workflows/exact.js';
import { planClassical } from '../../src/workflows/shared/compare.js';
import { experimentOf } from '../experiment.js';
import { LITHIUM_HYDRIDE, solve, WATER } from './molecules.js';

const { cases } = JSON.parse(readFileSync('test/fixtures/chemistry/correlation.json', 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'ritz-correlation-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function compared(hamiltonian) {
  const feedback = collectFeedback();
  const experiment = await experimentOf({ hamiltonian, compare: CLASSICAL_METHODS });
  const plan = await planClassical(experiment, (await buildProblem(experiment, { warn() {} })).hamiltonian);
  return { ...(await plan(feedback)).compare, warnings: feedback.warnings };
}

const exactOf = async (hamiltonian) =>
  (await exactLevels(await experimentOf({ hamiltonian }), { warn() {} })).energies[0];

const energiesOf = (structure) =>
  withTensorKernels((kernels) => classicalEnergies(structure, CLASSICAL_METHODS, kernels, collectFeedback()));

function expectEnergies(found, expected, tolerance) {
  for (const [method, energy] of Object.entries(expected)) {
    expect(found[method], method).not.toBeNull();
    expect(Math.abs(found[method] - energy), method).toBeLessThan(tolerance);
  }
}

/** The same Hamiltonian with its occupied orbitals mixed at random, and its virtual ones too. */
function mixed({ integrals, reference }, seed) {
  const [n, random] = [integrals.orbitals, new Random(seed, 'rotation')];
  const kind = (p) => SPINS.filter((spin) => reference[spin].includes(p)).length;
  const noise = Matrix.build(n, n, (p, q) =>
    kind(p) === kind(q) ? random.uniform(-1, 1) - 50 * kind(p) * Number(p === q) : 0,
  );
  const { vectors } = diagonalise(noise.plus(noise.transposed()));
  const oneBody = transformTensor(integrals.alpha.oneBody, [vectors, vectors]);
  const twoBody = transformTensor(integrals.alpha.twoBody, Array(4).fill(vectors));
  return { integrals: restrictedIntegrals(n, integrals.constant, { oneBody, twoBody }), reference };
}

test.each(Object.keys(cases))('%s agrees with PySCF', async (name) => {
  const { hamiltonian, fcidump, energies } = cases[name];
  const file = join(folder, 'case.fcidump');
  if (fcidump) writeFileSync(file, fcidump);
  const found = await compared(hamiltonian ?? { file });
  expectEnergies(found, energies, 1e-7);
  expect(found.warnings.some((warning) => warning.includes('not Hartree-Fock orbitals'))).toBe(/Lowdin/.test(name));
  expect(found.warnings.some((warning) => warning.includes('amplitude is over'))).toBe(
    Number(/N2 at (\S+)/.exec(name)?.[1]) > 1.8,
  );
});

describe('CISD and coupled cluster are exact for', () => {
  test.each([
    ['two electrons', { molecule: { atoms: 'H 0 0 0; H 0 0 0.74', basis: 'cc-pvdz' } }],
    ['a broken bond of two electrons', { molecule: { atoms: 'H 0 0 0; H 0 0 12', basis: '6-31g' } }],
    ['two electrons of one spin', { molecule: { atoms: 'H 0 0 0; H 0 0 1.1', basis: '6-31g', multiplicity: 3 } }],
    ['two holes', { molecule: { atoms: 'F 0 0 0; H 0 0 0.92' } }],
    ['a Hubbard dimer at strong coupling', { model: { type: 'hubbard', sites: 2, coulomb: 100 } }],
    ['two electrons that attract', { model: { type: 'hubbard', sites: 5, coulomb: -2 }, electrons: 2 }],
  ])('%s', async (_, hamiltonian) => {
    const exact = await exactOf(hamiltonian);
    expectEnergies(await compared(hamiltonian), { cisd: exact, ccsd: exact, 'ccsd(t)': exact }, 1e-7);
  });
});

test.each([
  ['one electron', { atoms: 'H 0 0 0; H 0 0 1', basis: 'cc-pvdz', charge: 1 }],
  ['one orbital', { atoms: 'H 0 0 0' }],
  ['no virtual orbital', { atoms: 'Ne 0 0 0' }],
  ['one hole', { atoms: 'F 0 0 0' }],
])('every method gives the Hartree-Fock energy for %s', async (_, molecule) => {
  const { energy } = await solve(molecule);
  expectEnergies(
    await compared({ molecule }),
    Object.fromEntries(CLASSICAL_METHODS.map((name) => [name, energy])),
    1e-9,
  );
});

test('the spin-adapted equations agree with those over spin orbitals, about a determinant that is not Hartree-Fock', async () => {
  const { integrals, reference } = await solve(LITHIUM_HYDRIDE);
  const n = integrals.orbitals;
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const random = new Random(seed, 'field');
      const field = Matrix.build(n, n, () => random.uniform(-0.02, 0.02));
      const oneBody = field.plus(field.transposed()).plus(new Matrix(n, n, integrals.alpha.oneBody)).data;
      const closed = restrictedIntegrals(n, 0, { ...integrals.alpha, oneBody });
      const unrestricted = { ...closed, beta: { ...closed.alpha } };
      expectEnergies(
        await energiesOf({ integrals: closed, reference }),
        await energiesOf({ integrals: unrestricted, reference }),
        1e-8,
      );
    }),
    { numRuns: 3 },
  );
});

describe.each([
  ['a closed shell', { atoms: WATER }],
  ['an open shell', { atoms: 'Be 0 0 0; H 0 0 1.34' }],
])('in %s with mixed orbitals', (_, molecule) => {
  test('the energies stay the same', async () => {
    const structure = await solve(molecule);
    expectEnergies(await energiesOf(mixed(structure, 1)), await energiesOf(structure), 1e-8);
  });

  test('the amplitudes give the CCSD energy with the integrals of those orbitals', async () => {
    const structure = mixed(await solve(molecule), 2);
    const { integrals, reference } = structure;
    const result = await withTensorKernels(async (kernels) => ccsd(await referenceOf(structure, kernels)));
    const { single, double } = result.amplitudes;
    const all = SPINS.flatMap((spin) => range(integrals.orbitals).map((orbital) => ({ orbital, spin })));
    const excitations = all.flatMap((i) => all.filter((a) => a.spin === i.spin).map((a) => [i, a]));
    let energy = determinantEnergy(integrals, reference);
    for (const [i, a] of excitations) {
      energy += fockMatrix(integrals, reference, i.spin).get(i.orbital, a.orbital) * single(i, a);
      for (const [j, b] of excitations) {
        const tau = double(i, j, a, b) + single(i, a) * single(j, b) - single(i, b) * single(j, a);
        energy += (tau * repulsionOf(integrals, i.spin, j.spin)(i.orbital, a.orbital, j.orbital, b.orbital)) / 2;
      }
    }
    expect(energy).toBeCloseTo(result.energy, 10);
  });
});

test('perturbation theory across no gap gives null and a warning, and spares the other methods', async () => {
  const found = await compared({ model: { type: 'hubbard', sites: 4, periodic: true, coulomb: 0 } });
  expect(found).toMatchObject({ mp2: null, 'ccsd(t)': null });
  // The levels of the ring are -2, 0, 0 and 2.
  expectEnergies(found, { cisd: -4, ccsd: -4 }, 1e-10);
  expect(found.warnings).toEqual([expect.stringMatching(/^MP2 .* gap/), expect.stringMatching(/^CCSD\(T\) .* gap/)]);
});

test('no exact energy of a Hubbard lattice is below its lower bound', async () => {
  const lattices = [
    { sites: 2 },
    { sites: 4 },
    { sites: 5, periodic: true },
    {
      edges: [
        [0, 1],
        [0, 2, 0.5],
        [0, 3, -2],
      ],
    },
  ];
  const inputs = [fc.constantFrom(...lattices), fc.constantFrom(0, 1, 6, 40), fc.integer({ min: 1, max: 3 })];
  await fc.assert(
    fc.asyncProperty(...inputs, async (lattice, coulomb, filling) => {
      const electrons = (lattice.sites ?? 4) + filling - 2;
      const hamiltonian = { model: { type: 'hubbard', coulomb, ...lattice }, electrons };
      const problem = await buildProblem(await experimentOf({ hamiltonian }), { warn() {} });
      expect(latticeLowerBound(problem.hamiltonian.electrons)).toBeLessThan((await exactOf(hamiltonian)) + 1e-9);
    }),
    { numRuns: 40, seed: 1 },
  );
});

test('coupled cluster gives no energy that a Hubbard ring cannot have', async () => {
  const found = await compared({ model: { type: 'hubbard', sites: 6, periodic: true, coulomb: 12 } });
  expect(found).toMatchObject({ ccsd: null, 'ccsd(t)': null, cisd: expect.any(Number) });
  expect(found.warnings).toContainEqual(expect.stringMatching(/^CCSD has no energy: .* broken down/));
});
