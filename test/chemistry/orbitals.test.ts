import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Matrix } from '../../src/chemistry/matrix.js';
import { distance } from '../../src/chemistry/molecule.js';
import { rotateOrbitals } from '../../src/chemistry/orbitals/transforms.js';
import { buildHamiltonian, checkHamiltonian } from '../../src/hamiltonians/build.js';
import { range } from '../../src/linalg/vectors.js';
import { planLevels } from '../../src/sim/exact/levels.js';
import { largestDifference, specOf, WATER } from './molecules.js';

const pyscf = JSON.parse(readFileSync('test/fixtures/chemistry/orbitals.json', 'utf8'));
const warn = () => {};
const CAS = { active: { electrons: 4, orbitals: 4 } };
const AMMONIA = 'N 0 0 0.12; H 0 0.94 -0.27; H 0.81406 -0.47 -0.27; H -0.81406 -0.47 -0.27';
const CHIRAL = 'N 0 0 0; H 1 0.1 0; F -0.3 1.3 0.2; Li -0.5 -0.6 1.5';
const SHAPES = ['Be 0.1 0.2 0.3', 'Li 0 0 0; H 0.9 0.9 0.9', 'O 0 0 0; H 0 0 0.97', WATER, AMMONIA, CHIRAL];

async function prepare(molecule, keys = {}) {
  const spec = await specOf({ molecule: typeof molecule === 'string' ? { atoms: molecule } : molecule, ...keys });
  const build = (options = {}) => buildHamiltonian(spec, { warn, ...options });
  const hamiltonian = await build();
  return { spec, build, hamiltonian, space: hamiltonian.orbitals };
}

const lowest = async (hamiltonian) =>
  await (await planLevels(hamiltonian, 1, warn)).solve({ threads: 1 }, ([{ energy }]) => energy);
const atomsOf = async (atoms) => (await specOf({ molecule: { atoms } })).source.molecule.value.atoms;
const farthest = (atoms, others) => Math.max(...atoms.map(({ position }, i) => distance(position, others[i].position)));
const coefficientsOf = (space) => space.data.coefficients.data;

/** `angles` are [p, q, kappa_pq]. */
function generator(size, angles) {
  const kappa = new Matrix(size, size);
  for (const [p, q, angle] of angles) [kappa.data[p * size + q], kappa.data[q * size + p]] = [angle, -angle];
  return kappa;
}

async function expectOrthonormal(space) {
  const products = (await space.integrals()).overlap.between(space.data.coefficients);
  expect(largestDifference(products.data, Matrix.identity(products.rows).data)).toBeLessThan(1e-10);
}

const angle = fc.double({ min: -3, max: 3, noNaN: true });

describe('the canonical space', () => {
  test.each(SHAPES)('gives back the positions of %s', async (atoms) => {
    expect(farthest((await prepare(atoms)).space.atoms, await atomsOf(atoms))).toBeLessThan(2e-5);
  });

  test.each(pyscf.irreps)('names the irreps of $group as PySCF does', async ({ atoms, group, irreps }) => {
    const { space } = await prepare(atoms);
    expect([space.pointGroup, space.irrepNames]).toEqual([group, irreps]);
  });

  test('claims no symmetry for a solution that breaks it', async () => {
    const atoms = 'N 0 0 0; N 0 0 2.2';
    expect((await prepare(atoms)).space.pointGroup).toBe('D2h');
    expect((await prepare({ atoms, break_symmetry: true })).space.pointGroup).toBe('C1');
  });
});

describe('rotated orbitals', () => {
  test('follow the convention C exp(kappa)', async () => {
    const { space } = await prepare(WATER);
    const [before, after] = [space, space.rotated(generator(7, [[1, 3, 0.3]]))].map(({ data }) => data.coefficients);
    const expected = before.row(3).map((value, i) => Math.cos(0.3) * value + Math.sin(0.3) * before.get(1, i));
    expect(largestDifference(after.row(3), expected)).toBeLessThan(1e-14);
  });

  test.each([
    [WATER, CAS],
    [WATER, { ...CAS, taper: true, mapping: 'parity' }],
    ['O 0 0 0; H 0 0 0.97', { freeze_core: true, mapping: 'bravyi-kitaev' }],
  ])('within the active space leave the exact energy of %s with %j', async (atoms, keys) => {
    const { space, build, hamiltonian } = await prepare(atoms, keys);
    const energy = await lowest(hamiltonian);
    const { active } = space.data.window;
    const pairs = active.flatMap((p) => active.filter((q) => q < p).map((q) => [p, q]));
    const property = fc.asyncProperty(fc.tuple(...pairs.map(() => angle)), async (angles) => {
      // Tapering keeps to the reference's irrep, which a large rotation could change.
      const scale = keys.taper ? 0.05 : 1;
      const kappa = pairs.map((pair, k) => [...pair, scale * angles[k]]);
      const orbitals = space.rotated(generator(space.size.orbitals, kappa));
      await expectOrthonormal(orbitals);
      expect(await lowest(await build({ orbitals }))).toBeCloseTo(energy, 8);
    });
    await fc.assert(property, { numRuns: 5 });
  });

  test("have PySCF's CASCI energies, for every choice of the orbitals' signs", async () => {
    const { atoms, angles, energies } = pyscf.rotated;
    const { space, build } = await prepare({ atoms, basis: '6-31g' }, CAS);
    const found = [];
    for (const signs of range(2 ** angles.length)) {
      const signed = angles.map(([p, q, value], k) => [p, q, (signs >> k) & 1 ? -value : value]);
      found.push(await lowest(await build({ orbitals: space.rotated(generator(13, signed)) })));
    }
    expect(
      largestDifference(
        found.sort((a, b) => a - b),
        energies,
      ),
    ).toBeLessThan(1e-6);
  });

  test('keep the symmetry that the rotation keeps, and lose their energies', async () => {
    const { space } = await prepare(WATER);
    const after = (...pairs) =>
      space.rotated(
        generator(
          7,
          pairs.map((pair) => [...pair, 0.1]),
        ),
      );
    const spaces = [after([1, 3]), after([2, 3]), after([2, 3], [3, 4])];
    expect(spaces.map(({ pointGroup }) => pointGroup)).toEqual(['C2v', 'Cs', 'C1']);
    expect(spaces[1].irrepNames).toEqual(["A'", "A'", "A'", "A'", 'A"', "A'", "A'"]);
    expect(spaces[0].data.energies).toBeUndefined();
    expect(() => space.rotated(Matrix.identity(7))).toThrow(/antisymmetric/);
  });
});

describe('moved orbitals', () => {
  test("have PySCF's CASCI energy on orbitals that were carried alike", async () => {
    const { space, build } = await prepare({ atoms: pyscf.moved.from, basis: '6-31g' }, CAS);
    const moved = await build({ orbitals: space, geometry: await atomsOf(pyscf.moved.to) });
    expect(await lowest(moved)).toBeCloseTo(pyscf.moved.energy, 6);
    expect(moved.orbitals.irrepNames).toEqual(space.irrepNames);
  });

  test.each(SHAPES)('of %s are orthonormal, and change in proportion to the step', async (atoms) => {
    const { space } = await prepare(atoms);
    const shifts = fc.array(angle, { minLength: 12, maxLength: 12 });
    const property = fc.asyncProperty(shifts, fc.constantFrom(1e-3, 0.03), async (shift, step) => {
      const geometry = space.atoms.map(({ element, position }, i) => ({
        element,
        position: position.map((value, axis) => value + step * shift[3 * i + axis]),
      }));
      const moved = await space.movedTo(geometry);
      await expectOrthonormal(moved);
      expect(farthest(moved.atoms, geometry)).toBeLessThan(1e-3);
      expect(largestDifference(coefficientsOf(moved), coefficientsOf(space))).toBeLessThan(15 * step);
    });
    await fc.assert(property, { numRuns: 8 });
  });

  test.each(SHAPES)('of %s turn with the molecule', async (atoms) => {
    const { space } = await prepare(atoms);
    const property = fc.asyncProperty(angle, angle, angle, async (a, b, c) => {
      const turn = rotateOrbitals(
        Matrix.identity(3),
        generator(3, [
          [0, 1, a],
          [0, 2, b],
          [1, 2, c],
        ]),
      );
      const geometry = space.atoms.map(({ element, position }) => ({
        element,
        position: [...Matrix.fromRows([position], 3).times(turn).data].map((value) => value + a),
      }));
      const moved = await space.movedTo(geometry);
      expect(moved.irrepNames).toEqual(space.irrepNames);
      expect(farthest(moved.atoms, geometry)).toBeLessThan(1e-8);
      expect(largestDifference(coefficientsOf(moved), coefficientsOf(space))).toBeLessThan(1e-8);
    });
    await fc.assert(property, { numRuns: 5 });
  });

  test('span the same states as the canonical orbitals of the new geometry, with the symmetry that is left', async () => {
    const bent = 'O 0 0 0; H 0 0.8 0.6; H 0 -0.7 0.55';
    const [{ space, build }, geometry] = [await prepare(WATER), await atomsOf(bent)];
    const energy = await lowest((await prepare(bent)).hamiltonian);
    const moved = await build({ orbitals: space, geometry });
    expect(moved.orbitals.pointGroup).toBe('Cs');
    expect(await lowest(moved)).toBeCloseTo(energy, 8);
    expect(await lowest(await build({ geometry }))).toBeCloseTo(energy, 10);
  });

  test('are refused for other atoms, another basis, and a source that has none', async () => {
    const { space, build } = await prepare(WATER);
    const geometry = space.atoms;
    await expect(build({ geometry: geometry.toReversed() })).rejects.toThrow(/are O H H, but the geometry has H H O/);
    await expect(space.movedTo(geometry.with(2, geometry[1]))).rejects.toThrow(/same place as atom 2/);
    const other = await prepare({ atoms: WATER, basis: 'sto-6g' });
    await expect(other.build({ orbitals: space })).rejects.toThrow(/another basis set/);
    await expect(buildHamiltonian(await specOf({ terms: 'Z0' }), { warn, geometry })).rejects.toThrow(
      /only a molecule/,
    );
  });
});

describe('freeze_core', () => {
  test.each(pyscf.frozen)('takes the cores of $molecule.atoms', async ({ molecule, core, energy }) => {
    const { space, hamiltonian } = await prepare(molecule, { freeze_core: true });
    expect(space.data.window.core).toEqual(core);
    expect(await lowest(hamiltonian)).toBeCloseTo(energy, 5);
  });

  test('lets an active space have a valence orbital that lies below the core', async () => {
    const { molecule, core } = pyscf.frozen.find(({ core }) => core.at(-1) >= core.length);
    const valence = range(core.length + 6).filter((p) => !core.includes(p));
    const windowOf = async (active) => (await prepare(molecule, { freeze_core: true, active })).space.data.window;
    expect(await windowOf({ orbitals: 6 })).toEqual({ core, active: valence });
    expect(await windowOf({ orbitals: valence })).toEqual({ core, active: valence });
    await expect(windowOf({ orbitals: [core.at(-1), ...valence] })).rejects.toThrow(/reaches into the frozen core/);
  });
});

test('a spec is checked without its integrals', async () => {
  const check = async (active) =>
    checkHamiltonian(await specOf({ molecule: { atoms: WATER, basis: 'cc-pvtz' }, active }), { warn });
  await expect(check({ electrons: 4, orbitals: 4 })).resolves.toBeUndefined();
  await expect(check({ electrons: 5 })).rejects.toThrow(/cannot have 5 electrons/);
});
