// Heavy elements, core potentials, ghost atoms and a basis for each element, from a config to an energy.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtInBasis } from '../../src/chemistry/basis/built-in.js';
import { BASIS_SETS } from '../../src/chemistry/basis/catalog.js';
import { mp2 } from '../../src/chemistry/correlation/mp2.js';
import { coreOrbitalsOf, electronsByMomentum, findElement, findSpecies } from '../../src/chemistry/elements.js';
import { symmetricFrames } from '../../src/chemistry/symmetry/point-group.js';
import { range, totalOf } from '../../src/linalg/vectors.js';
import { scratch } from '../cli/scratch.js';
import pyscf from '../fixtures/chemistry/elements.json';
import { LITHIUM_HYDRIDE, solve, specOf, WATER } from './molecules.js';

async function read(molecule) {
  const warnings = [];
  const { source } = await specOf({ molecule }, (warning) => warnings.push(warning));
  return { ...source.molecule.value, warnings };
}

test.each(pyscf.energies)("$molecule.atoms in $molecule.basis has PySCF's energies", async (expected) => {
  const found = await solve(expected.molecule, { freeze_core: true });
  expect(found.warnings).toEqual([]);
  expect(found.reference.alpha.length + found.reference.beta.length).toBe(expected.electrons - 2 * expected.core);
  expect(found.nuclearRepulsion).toBeCloseTo(expected.nuclear_repulsion, 7);
  expect(found.energy).toBeCloseTo(expected.hartree_fock, 8);
  if (expected.frozen_mp2) expect(mp2(found).energy).toBeCloseTo(expected.frozen_mp2, 7);
});

test.each(BASIS_SETS.names)('%s has the elements that the manual lists, each with room for its electrons', (name) => {
  const row = readFileSync('docs/basis-sets.md', 'utf8')
    .split('\n')
    .find((line) => line.startsWith('|') && line.includes(`\`${name}\``));
  const [covered, withPotentials] = row
    .split('|')
    .slice(2, 4)
    .map((cell) =>
      [...cell.matchAll(/([A-Z][a-z]?)(?: to (\w+))?/g)].flatMap(([, first, last = first]) =>
        range(findElement(last) + 1).slice(findElement(first)),
      ),
    );
  const basis = builtInBasis(name);
  expect(basis.elements()).toEqual(covered);
  expect(covered.filter((element) => basis.potentialOf(element))).toEqual(withPotentials);
  for (const element of covered) {
    const replaced = basis.potentialOf(element)?.electrons ?? 0;
    const electrons = electronsByMomentum(element, replaced);
    const momenta = basis.shellsOf(element).flatMap(({ contractions }) => contractions.map(({ l }) => l));
    expect(totalOf(electrons)).toBe(element - replaced);
    for (const [l, count] of electrons.entries())
      expect((4 * l + 2) * momenta.filter((each) => each === l).length).toBeGreaterThanOrEqual(count);
  }
});

test.each([
  ['Xe', 0, [10, 24, 20, 0], 18],
  ['Na', 10, [1, 0, 0, 0], 0],
  ['Fe', 10, [4, 6, 6, 0], 4],
  ['Zn', 18, [2, 0, 10, 0], 0],
  ['Br', 28, [2, 5, 0, 0], 0],
  ['I', 28, [4, 11, 10, 0], 4],
  ['I', 46, [2, 5, 0, 0], 0],
  ['Ce', 54, [2, 0, 0, 2], 0],
  ['Hg', 60, [4, 6, 10, 0], 4],
  ['Pb', 78, [2, 2, 0, 0], 0],
])('%s less %d electrons keeps %j, and %d core orbitals', (symbol, replaced, electrons, core) => {
  const element = findElement(symbol);
  expect([electronsByMomentum(element, replaced), coreOrbitalsOf(element, replaced)]).toEqual([electrons, core]);
});

test.each(['ghost-He', 'GHOST_he', 'ghost:He', '@He', '@He2', 'X-He', 'Gh(He)', 'He-Bq', 'He:'])(
  '%s is a ghost, in a config and in an XYZ file',
  async (label) => {
    const folder = scratch();
    const xyz = folder.path(folder.write('a.xyz', `2\nspin=1\n${label} 0 0 0\nH 0 0 2\n`));
    for (const molecule of [{ xyz }, { atoms: [[label, 0, 0, 0], 'H 0 0 2'] }, { atoms: `${label}; H 1 2` }]) {
      const { atoms, electrons } = await read(molecule);
      expect([atoms[0].element, atoms[0].ghost, electrons]).toEqual([2, true, { alpha: 1, beta: 0 }]);
    }
  },
);

test('xenon is no ghost, and no symmetry exchanges a ghost with an atom', async () => {
  expect(findSpecies('Xe')).toEqual({ element: 54 });
  const order = async (atoms) => symmetricFrames((await read({ atoms })).atoms)[0].operations.length;
  expect([await order('He 0 0 0; @He 0 0 2'), await order('He 0 0 0; @He 0 0 2; @He 0 0 -2')]).toEqual([4, 8]);
});

test('the description names each set, the potentials and the ghosts', async () => {
  const molecule = { atoms: 'Na 0 0 0; H 0 0 1.9; @H 0 0 4', basis: { na: 'LANL2DZ', DEFAULT: 'sto-3g', Xe: '3-21g' } };
  expect((await solve(molecule)).description).toMatch(
    /^NaH, LANL2DZ \(Na\) \+ STO-3G \(H\), core potential for 10 electrons of Na, 1 ghost atom, /,
  );
});

test.each([
  [{ O: '6-31g*', H: 'def2-svp' }, true, []],
  [{ O: 'cc-pvdz', H: '6-31g**' }, false, []],
  [{ O: '6-31g*', H: 'cc-pvtz' }, false, [expect.stringMatching(/6-31G\* is Cartesian and cc-pVTZ spherical/)]],
])('the sets with d functions decide whether %j is Cartesian', async (basis, cartesian, warnings) => {
  expect(await read({ atoms: WATER, basis })).toMatchObject({ basis: { cartesian }, warnings });
  expect(await read({ atoms: WATER, basis, cartesian: true })).toMatchObject({
    basis: { cartesian: true },
    warnings: [],
  });
});

test.each([
  [{ atoms: 'He 0 0 0', basis: 'lanl2dz' }, /LANL2DZ has no He; it covers H, Li to Xe\. The built-in sets with He/],
  [{ atoms: 'Au 0 0 0' }, /STO-3G has no Au; it covers H to Xe\. No built-in set has it/],
  [{ atoms: LITHIUM_HYDRIDE, basis: { Li: 'sto-3g' } }, /no set for H; add H: NAME, or default: NAME/],
  [{ atoms: LITHIUM_HYDRIDE, basis: { H1: 'sto-3g' } }, /expected an element or "default" in basis, but found "H1"/],
  [{ atoms: LITHIUM_HYDRIDE, basis: { H: 'sto-3g', h: '6-31g' } }, /gives H twice/],
  [{ atoms: LITHIUM_HYDRIDE, basis: { default: 'sto-3g', O: 'cc-pvzd' } }, /did you mean "cc-pvdz"/],
  [{ atoms: '@H 0 0 0', charge: -1 }, /all of these atoms are ghosts/],
  [{ atoms: 'H 0 0 0; Bq 0 0 1' }, /give a ghost its element/],
  [{ atoms: 'H 0 0 0; @H 0 0 0' }, /atom 2 \(ghost-H\) is in the same place/],
  [{ atoms: 'Na 0 0 0', basis: 'lanl2dz', charge: 1 }, /no electrons outside its core potentials/],
  [{ atoms: 'Na 0 0 0', basis: 'lanl2dz', multiplicity: 4 }, /impossible with 1 electron/],
])('refuses %j', async (molecule, message) => {
  await expect(read(molecule)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
});

test('every set that is named for a missing element has it', async () => {
  const atoms = 'H 0 0 0; I 0 0 1.6';
  const { message } = await read({ atoms, basis: 'cc-pvdz' }).catch((error) => error);
  const names = /covers H to Ar, Ca to Kr\. The built-in sets with I are (.*);/.exec(message)[1].split(', ');
  expect(names).toContain(/basis: \{I: (.*), default/.exec(message)[1]);
  for (const name of names)
    expect((await read({ atoms, basis: { I: name, default: 'cc-pvdz' } })).warnings).toEqual([]);
});

test('a valence set that has lost its potential draws a warning, until the section is added', async () => {
  const folder = scratch();
  const whole = readFileSync('data/basis/lanl2dz.nw', 'utf8');
  const withBasis = (text) => read({ atoms: 'H 0 0 0; Cl 0 0 1.3', basis: folder.path(folder.write('my.nw', text)) });
  expect((await withBasis(whole.split('ECP\n')[0])).warnings).toEqual([expect.stringMatching(/of Cl.*add its ECP/)]);
  expect(await withBasis(whole)).toMatchObject({ electrons: { alpha: 4, beta: 4 }, warnings: [] });
});
