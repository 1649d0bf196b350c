// The expected energies are the lowest that PySCF finds from ten starts, each with its stability analysis.
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { searchStarts } from '../../src/chemistry/scf/starts.js';
import { solve, WATER } from './molecules.js';

vi.mock('../../src/chemistry/scf/starts.js', { spy: true });

const { molecules } = JSON.parse(readFileSync('test/fixtures/chemistry/lowest.json', 'utf8'));
const [ironOxide] = molecules;
const nickelHydride = molecules.find(({ atoms }) => atoms.startsWith('Ni'));

test.each(molecules)('$atoms with multiplicity $multiplicity', async ({ lowest, ...molecule }) => {
  expect((await solve({ ...molecule, break_symmetry: true })).energy).toBeCloseTo(lowest, 5);
});

test('a metal takes its lowest symmetric solution unasked, however it lies', async () => {
  const { energy, warnings } = await solve({ atoms: 'O 0 0 0; Fe 1.08 1.08 0.54', multiplicity: 5 });
  expect(energy).toBeCloseTo(ironOxide.lowest, 5);
  expect(warnings).toEqual([]);
});

test('a metal keeps its symmetry, and tells how much lower it could be without', async () => {
  const { energy, warnings } = await solve(nickelHydride.atoms);
  expect(warnings).toEqual([
    expect.stringContaining(`${(energy - nickelHydride.lowest).toPrecision(3)} hartree lower`),
  ]);
});

test.each([
  ['water', WATER],
  ['ozone', 'O 0 0 0; O 0 1.09 0.67; O 0 -1.09 0.67'],
  ['OH', 'O 0 0 0; H 0 0 0.97'],
  ['helium, which has no empty orbital,', 'He 0 0 0'],
])('%s takes no further starts', async (_, atoms) => {
  vi.mocked(searchStarts).mockClear();
  await solve(atoms);
  expect(searchStarts).not.toHaveBeenCalled();
});
