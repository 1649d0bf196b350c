import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { placeShells } from '../../src/chemistry/basis/shells.js';
import { kernelPotentials } from '../../src/chemistry/forces/kernel-potentials.js';
import { plainPotentials } from '../../src/chemistry/forces/repulsion-potentials.js';
import { HermiteCoulomb } from '../../src/chemistry/integrals/hermite.js';
import { Matrix } from '../../src/chemistry/matrix.js';
import { evaluate, exact, run } from '../../src/index.js';
import { pairIndex } from '../../src/linalg/combinatorics.js';
import { solveByMinimalResiduals } from '../../src/linalg/minimal-residual.js';
import { dot, largestMagnitude } from '../../src/linalg/vectors.js';
import { largestDifference } from './molecules.js';

const { cases } = JSON.parse(readFileSync('test/fixtures/chemistry/forces.json', 'utf8'));
const FORCES = { properties: ['forces'] };
const ONE_THREAD = { threads: 1 };

test.each(cases)("$name has PySCF's forces", async ({ hamiltonian, state, energy, forces }) => {
  const { energies, states, warnings } = await exact({ hamiltonian, states: state + 1, ...FORCES }, ONE_THREAD);
  expect(energies[state]).toBeCloseTo(energy, 7);
  expect(largestDifference(states[state].properties.forces.flat(), forces.flat())).toBeLessThan(3e-6);
  expect(warnings.join()).not.toMatch('forces');
});

/** Atoms are given as [label, x, y, z] in bohr. */
const configAt = (atoms, { molecule, hamiltonian, ...more }) => ({
  hamiltonian: {
    molecule: { atoms: atoms.map((atom) => atom.join(' ')).join('; '), unit: 'bohr', ...molecule },
    ...hamiltonian,
  },
  ...more,
});

/** The force along a direction less its central difference. The default direction moves every coordinate. */
async function errorAlong(command, atoms, settings, direction = undefined) {
  const along = direction ?? atoms.flatMap((_, i) => [0, 1, 2].map((axis) => Math.sin(1 + 7 * i + 3 * axis ** 2)));
  const step = 1e-3;
  async function energyAt(shift) {
    const moved = atoms.map(([label, ...xyz], i) => [label, ...xyz.map((x, axis) => x + shift * along[3 * i + axis])]);
    const { energy, energies } = await command(configAt(moved, settings), ONE_THREAD);
    return energy ?? energies[0];
  }
  const { properties } = await command({ ...configAt(atoms, settings), ...FORCES }, ONE_THREAD);
  const slope = ((await energyAt(step)) - (await energyAt(-step))) / (2 * step);
  return Math.abs(dot(properties.forces.flat(), along) + slope);
}

const WATER = [
  ['O', 0.5, -0.4, 0.9],
  ['H', -0.6, 0.2, -0.4],
  ['H', 1.4, 1, 1.4],
];
const SYMMETRIC_WATER = [
  ['O', 0, 0, 0],
  ['H', 0, 1.4, 1.1],
  ['H', 0, -1.4, 1.1],
];
const HYDROXYL = [
  ['O', 0, 0, 0],
  ['H', 0.4, 0.6, 1.7],
];
const SODIUM_HYDRIDE = [
  ['Na', 0, 0, 0],
  ['H', 1.5, 2, 2.4],
];
const H4 = [
  ['H', 0, 0, 0],
  ['H', 1.6, 0.2, 0],
  ['H', 2.4, 2, 0.4],
  ['H', 0.7, 2.8, 2.2],
];
const active = (electrons, orbitals) => ({ active: { electrons, orbitals } });

describe('forces are minus the derivative of the energy', () => {
  test.each([
    ['with every orbital active', H4, {}],
    ['with a frozen core', WATER, { hamiltonian: { freeze_core: true } }],
    [
      'with symmetry that the move breaks',
      SYMMETRIC_WATER,
      { molecule: { basis: '6-31g*' }, hamiltonian: active(4, 4) },
    ],
    ['with orbitals picked by number', WATER, { hamiltonian: { active: { orbitals: [2, 4, 6] } } }],
    ['with a ghost atom', [...H4.slice(0, 3), ['ghost-Li', 0, 3, 1]], { hamiltonian: active(3, 3) }],
    ['with a core potential', SODIUM_HYDRIDE, { molecule: { basis: 'lanl2dz' }, hamiltonian: active(2, 3) }],
    ['in optimised orbitals', WATER, { hamiltonian: { ...active(4, 4), optimize_orbitals: true } }],
    [
      'of another irrep',
      SYMMETRIC_WATER,
      { hamiltonian: { ...active(4, 4), irrep: 'B1', spin_pure: true } },
      [0, 0, 0.3, 0, 1, 0.5, 0, -1, 0.5],
    ],
    ['for a doublet', WATER, { molecule: { basis: '6-31g', charge: 1 }, hamiltonian: active(3, 4) }],
    ['for a triplet', WATER, { molecule: { multiplicity: 3 }, hamiltonian: active(4, 3) }],
    ['for a radical whose hole can turn', HYDROXYL, { molecule: { basis: '6-31g' }, hamiltonian: active(5, 4) }],
  ])('of the exact state %s', async (_, atoms, settings, direction = undefined) => {
    expect(await errorAlong(exact, atoms, settings, direction)).toBeLessThan(3e-6);
  });

  test.each([
    ['UCCSD', H4, {}],
    ['tapered UCCSD in an active space', WATER, { hamiltonian: { ...active(4, 4), mapping: 'parity', taper: true } }],
    ['UCCSD for an open shell', H4, { molecule: { charge: 1 }, hamiltonian: { mapping: 'bravyi-kitaev' } }],
  ])('of %s', async (_, atoms, settings) => {
    expect(await errorAlong(run, atoms, { ...settings, optimizer: { tolerance: 1e-13 } })).toBeLessThan(3e-6);
  });

  // Random angles give a state that depends on every rotation of the orbitals, and that keeps no symmetry or count.
  test.each([
    ['UCCSD', WATER, { hamiltonian: active(4, 4) }],
    ['UCCSD for a triplet', H4, { molecule: { multiplicity: 3, basis: '6-31g' }, hamiltonian: active(4, 4) }],
    ['a hardware-efficient circuit', SYMMETRIC_WATER, { hamiltonian: active(4, 3), ansatz: 'hardware-efficient' }],
  ])('of %s at random angles', async (_, atoms, settings) => {
    expect(await errorAlong(evaluate, atoms, { ...settings, parameters: 'random' })).toBeLessThan(1e-5);
  });

  test('at any geometry and in any direction', async () => {
    const vector = fc.array(fc.double({ min: -0.3, max: 0.3, noNaN: true }), { minLength: 12, maxLength: 12 });
    const property = fc.asyncProperty(vector, vector, async (shifts, direction) => {
      const atoms = H4.map(([label, ...xyz], i) => [label, ...xyz.map((x, axis) => x + shifts[3 * i + axis])]);
      expect(await errorAlong(exact, atoms, { hamiltonian: active(2, 2) }, direction)).toBeLessThan(1e-6);
    });
    await fc.assert(property, { numRuns: 5 });
  });
});

test('a state that did not converge gives its forces with a warning', async () => {
  const { properties, warnings } = await run(configAt(H4, { optimizer: { max_iterations: 1 }, ...FORCES }));
  expect(properties.forces).toHaveLength(4);
  expect(warnings.join()).toMatch('not a converged minimum, so its forces');
});

test('an active space that parts two nearly degenerate orbitals gives its forces with a warning', async () => {
  const atoms = 'N 0 0 0.38; H 0.941 0 0; H -0.47 0.81406388 0; H -0.47 -0.81406388 0.001';
  const { warnings } = await exact({ hamiltonian: { molecule: { atoms }, ...active(4, 3) }, ...FORCES });
  expect(warnings.join()).toMatch(/orbitals 2 and 3 .* the forces hold for very small displacements only/);
});

test('forces from shots lie within their standard errors', async () => {
  const config = configAt(WATER, { hamiltonian: active(2, 2), parameters: 'mp2', ...FORCES });
  const { properties: wanted } = await evaluate(config);
  const { properties, property_errors: errors } = await evaluate({ ...config, shots: 20000 });
  const sizes = errors.forces.flat();
  const scores = properties.forces.flat().map((force, k) => (force - wanted.forces.flat()[k]) / sizes[k]);
  expect(largestMagnitude(scores)).toBeLessThan(4);
  expect(largestMagnitude(sizes)).toBeLessThan(0.01);
});

test("the kernel's potentials are the plain version's, up to g functions", async () => {
  const basis = {
    name: 'a few',
    shellsOf: () => [0, 1, 4].map((l) => ({ exponents: [1.3, 0.4], contractions: [{ l, coefficients: [0.5, 0.6] }] })),
  };
  const atoms = [
    { element: 1, position: [0, 0, 0] },
    { element: 1, position: [0.4, -0.7, 0.9] },
  ];
  const shells = placeShells(atoms, basis);
  const coulomb = HermiteCoulomb.upTo(5);
  const kernel = await kernelPotentials(shells, coulomb, 1);
  const { pairs } = kernel;
  const multiplicities = Float64Array.from(pairs, (_, k) => (k + 2) % 3);
  for (const index of [pairIndex(0, 0), pairIndex(4, 0), pairIndex(5, 2)]) {
    const density = Matrix.build(pairs[index].indices.length, pairIndex(26, 0), (i, j) => Math.sin(i + j * j));
    const [[found], [wanted]] = [kernel, plainPotentials(pairs, coulomb)].map((each) =>
      each.on([{ index, density }], multiplicities),
    );
    expect(largestDifference(found, wanted)).toBeLessThan(1e-11 * largestMagnitude(wanted));
  }
  await kernel.close();
});

test('minimal residuals solve a system that is neither symmetric nor definite', async () => {
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 12 }), fc.nat(99), async (size, seed) => {
    const matrix = Matrix.build(
      size,
      size,
      (i, j) => Math.sin(seed + i * i + 3 * j) / size + (i === j ? 2 * (-1) ** i : 0),
    );
    const apply = (vector) => matrix.times(new Matrix(size, 1, vector)).data;
    const wanted = Float64Array.from({ length: size }, (_, k) => Math.cos(seed * k));
    const found = await solveByMinimalResiduals(apply, apply(wanted), { tolerance: 1e-11, maxProducts: size });
    expect(largestDifference(found, wanted)).toBeLessThan(1e-9);
  });
  await fc.assert(property);
});
