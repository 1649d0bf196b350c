// What a molecule's figures are of, and how far its calculation has come.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOHRS_PER, distance } from '../../src/chemistry/molecule.js';
import { exact, run } from '../../src/index.js';
import { exactReport } from '../../src/reports/commands/exact.js';
import { runReport } from '../../src/reports/commands/run.js';
import { exactLevels } from '../../src/workflows/exact.js';
import { experimentOf } from '../experiment.js';
import { read } from '../hamiltonians/read.js';
import { WATER } from './molecules.js';

test('in an active space the exact energy is called CASCI, and the correlation is of that space', async () => {
  const config = { hamiltonian: { molecule: { atoms: WATER }, active: { electrons: 2, orbitals: 2 } } };
  const result = await run(config);
  expect(result).toMatchObject({ point_group: 'C2v', active_space: { electrons: 2, orbitals: 2 } });
  expect(runReport(result, [])).toMatch(/Point group +C2v.*CASCI.*recovered, within the active space/s);
  expect(exactReport(await exact(config))).toContain('CASCI: exact only for 2 electrons in 2 active orbitals');
});

test('an active space that holds every orbital is full CI', async () => {
  const result = await exact({ hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.7' }, active: { orbitals: 2 } } });
  expect(result.active_space).toBeNull();
  expect(exactReport(result)).not.toContain('CASCI');
});

const ring = (count, radius, z) =>
  Array.from({ length: count }, (_, k) =>
    [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * k) / count)).concat(z),
  );

/** Hydrogen atoms in angstrom, with the largest subgroup of D2h that they have. */
const SHAPES = [
  [ring(6, 1, 0), 'D2h'],
  [[...ring(3, 0.94, 0), [0, 0, 0.38]], 'Cs'],
  [[...ring(4, 0.9, 0), [0, 0, 0.7], [0, 0, 1.6]], 'C2v'],
  [[-1.5, -0.4, 0.4, 1.5].map((z) => [0, 0, z]), 'D2h'],
  [
    [
      [1, 1, 1],
      [1, -1, -1],
      [-1, 1, -1],
      [-1, -1, 1],
    ].map((point) => point.map((value) => 0.5 * value)),
    'D2',
  ],
];

test('symmetrize finds the group of a shape that was turned and rounded to three decimals', async () => {
  const angle = fc.double({ min: 0, max: 6, noNaN: true });
  const turned = ([x, y, z], by) => [y * Math.cos(by) - z * Math.sin(by), y * Math.sin(by) + z * Math.cos(by), x];
  const property = fc.asyncProperty(
    fc.constantFrom(...SHAPES),
    fc.tuple(angle, angle, angle),
    async ([shape, group], angles) => {
      const points = shape.map((point) => angles.reduce(turned, point).map((value) => Number(value.toFixed(3))));
      const { orbitals } = await read({
        molecule: { atoms: points.map((point) => ['H', ...point]), symmetrize: true },
      });
      expect(orbitals.pointGroup).toBe(group);
      for (const [i, { position }] of orbitals.atoms.entries())
        expect(
          distance(
            position.map((value) => value / BOHRS_PER.angstrom),
            points[i],
          ),
        ).toBeLessThan(3e-3);
    },
  );
  await fc.assert(property, { numRuns: 25 });
});

test('bonds that differ by a hundredth of an angstrom are left as they are', async () => {
  for (const symmetrize of [true, false]) {
    const { orbitals, warnings } = await read({
      molecule: { atoms: 'O 0 0 0; H 0.97 0 0; H -0.240 0.9295 0', symmetrize },
    });
    expect([orbitals.pointGroup, warnings]).toEqual(['Cs', []]);
  }
});

test('each stage of an exact energy reports its progress', async () => {
  const updates = [];
  const experiment = await experimentOf({ hamiltonian: { molecule: { atoms: WATER } } });
  await exactLevels(experiment, { warn() {}, progress: (update) => updates.push(update) });
  const stages = ['Integrals', 'Hartree-Fock', 'Orbital integrals', 'Exact levels'];
  expect([...new Set(updates.map(({ stage }) => stage))]).toEqual(stages);
  expect(updates.filter(({ done, total }) => !(done >= 0 && done <= total))).toEqual([]);
});
