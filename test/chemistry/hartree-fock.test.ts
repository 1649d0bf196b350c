// Expected energies are PySCF 2.15's.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtInBasis } from '../../src/chemistry/basis/built-in.js';
import { placeShells } from '../../src/chemistry/basis/shells.js';
import { mp2 } from '../../src/chemistry/correlation/mp2.js';
import { fockMatrix } from '../../src/chemistry/determinant.js';
import { basisIntegrals } from '../../src/chemistry/integrals/basis-integrals.js';
import { BOHRS_PER, nuclearRepulsion } from '../../src/chemistry/molecule.js';
import { iterateDiis } from '../../src/chemistry/scf/diis.js';
import { MeanField } from '../../src/chemistry/scf/mean-field.js';
import { findInstability, minimiseByNewton } from '../../src/chemistry/scf/newton.js';
import { stabilise } from '../../src/chemistry/scf/stability.js';
import { adaptedBasis, diagonaliseWithin, operateOnBasis } from '../../src/chemistry/symmetry/adapted-basis.js';
import { symmetricFrames } from '../../src/chemistry/symmetry/point-group.js';
import { fromIntegrals } from '../../src/hamiltonians/electronic.js';
import { largestDifference, solve, WATER } from './molecules.js';

const { molecules } = JSON.parse(readFileSync('test/fixtures/chemistry/energies.json', 'utf8'));

test.each(molecules)('$atoms in $basis', async ({ hartree_fock, mp2: second, ...molecule }) => {
  const result = await solve(molecule);
  expect(result.energy).toBeCloseTo(hartree_fock, 7);
  if (second) expect(mp2(result).energy).toBeCloseTo(second, 5);
});

test('orbitals are canonical and ascend in energy', async () => {
  const { integrals, reference } = await solve({ atoms: WATER, basis: '6-31g' });
  const fock = fockMatrix(integrals, reference, 'alpha');
  for (let p = 1; p < fock.rows; p++) {
    expect(fock.get(p, p)).toBeGreaterThan(fock.get(p - 1, p - 1));
    for (let q = 0; q < p; q++) expect(Math.abs(fock.get(p, q))).toBeLessThan(1e-9);
  }
});

describe('from the core Hamiltonian, N2', async () => {
  const given = [0, 1.098].map((z) => ({ element: 7, position: [0, 0, z * BOHRS_PER.angstrom] }));
  const [{ atoms, operations }] = symmetricFrames(given);
  const shells = placeShells(atoms, builtInBasis('sto-3g'));
  const integrals = await basisIntegrals(atoms, shells);
  const onBasis = operations.map((operation) => operateOnBasis(operation, shells));
  const basis = adaptedBasis(integrals.overlap, operations, onBasis);
  const field = new MeanField(integrals, { alpha: 7, beta: 7 });
  const start = diagonaliseWithin(integrals.core.between(basis.vectors), basis);
  const ground = molecules.find(({ atoms }) => atoms === 'N 0 0 0; N 0 0 1.098').hartree_fock - nuclearRepulsion(atoms);
  const withoutSymmetry = (state) => ({ ...state, irreps: state.irreps.map(() => 0) });

  test('lands on a saddle point, which the stability check leaves', async () => {
    const { state: saddle } = await iterateDiis(field, start);
    expect(saddle.energy - ground).toBeCloseTo(0.73, 2);
    const { symmetric, broken } = await stabilise(field, saddle, basis);
    expect(symmetric.energy).toBeCloseTo(ground, 7);
    expect(broken).toBeUndefined();
    expect(await findInstability(field, withoutSymmetry(symmetric))).toBeUndefined();
  });

  test("is solved by Newton's method alone", async () => {
    expect((await minimiseByNewton(field, field.evaluate(withoutSymmetry(start)))).energy).toBeCloseTo(ground, 7);
  });
});

describe('hard cases', () => {
  test.each([
    ['stretched LiH, where DIIS can end in an ionic minimum', 'Li 0 0 0; H 0 0 4.8', -7.589930843601],
    [
      'square H4, whose lower solution needs the other D2h',
      'H .87 0 0; H 0 .87 0; H -.87 0 0; H 0 -.87 0',
      -1.779198011185,
    ],
    ['stretched singlet O2, which changes its filling', 'O 0 0 0; O 0 0 2.42', -147.319502217065],
  ])('%s', async (_, atoms, energy) => {
    expect((await solve(atoms)).energy).toBeCloseTo(energy, 7);
  });

  test.each([
    ['Li', 4, 7],
    ['O', 1.7, 3.4],
  ])(
    'the far end of the %sH curve rises ever more slowly, with no jump to another solution',
    async (atom, from, to) => {
      const energies: number[] = [];
      for (let r = from; r < to; r += 0.2) energies.push((await solve(`${atom} 0 0 0; H 0 0 ${r}`)).energy);
      const rises = energies.slice(1).map((energy, k) => energy - energies[k]);
      expect(rises).toEqual(rises.toSorted((a, b) => b - a));
      expect(rises.at(-1)).toBeGreaterThan(0);
    },
  );

  test('stretched N2 stays symmetric and tells of a lower solution', async () => {
    const { energy, warnings } = await solve('N 0 0 0; N 0 0 2.196');
    expect(energy).toBeCloseTo(-106.753973533953, 7);
    expect(warnings).toEqual([expect.stringMatching(/lower than the symmetric/)]);
  });

  test.each([
    ['S 0 0 0; H 0 0 2.682', -393.42879947017],
    ['O 0 0 0; H 0 0 1.94', -74.107558949518],
  ])('the stretched radical %s stays in its Pi state, and tells of the lower Sigma one', async (atoms, energy) => {
    const [kept, lower] = [await solve(atoms), await solve({ atoms, break_symmetry: true })];
    expect(kept.energy).toBeCloseTo(energy, 7);
    expect(lower.energy).toBeLessThan(energy - 0.02);
    expect(kept.warnings).toEqual([expect.stringContaining(`${(energy - lower.energy).toPrecision(3)} hartree lower`)]);
  });

  test('break_symmetry takes the lower solution of triplet O2', async () => {
    const molecule = { atoms: 'O 0 0 0; O 0 0 1.2075', multiplicity: 3 };
    expect((await solve(molecule)).energy).toBeCloseTo(-147.63216699071, 7);
    const { energy, warnings } = await solve({ ...molecule, break_symmetry: true });
    expect(energy).toBeCloseTo(-147.63349587938, 7);
    expect(warnings).toEqual([]);
  });

  test('atoms far apart have the energy of each', async () => {
    expect((await solve('He 0 0 0; Ne 0 0 1000')).energy).toBeCloseTo(
      (await solve('He 0 0 0')).energy + (await solve('Ne 0 0 0')).energy,
      9,
    );
  });
});

describe('symmetry', () => {
  const ring = (radius, z) =>
    [0, 1, 2].map((k) => ['H', radius * Math.cos((2 * Math.PI * k) / 3), radius * Math.sin((2 * Math.PI * k) / 3), z]);
  const ammonia = [['N', 0, 0, 0], ...ring(0.9377, -0.3816)];
  const methane = [
    ['C', 0, 0, 0],
    ...[
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ].map(([x, y]) => ['H', 0.63 * x, 0.63 * y, 0.63 * x * y]),
  ];
  const nitrogen = [
    ['N', 0, 0, 0],
    ['N', 0, 0, 1.0977],
  ];
  const turn = (p, q, angle) => [p * Math.cos(angle) - q * Math.sin(angle), p * Math.sin(angle) + q * Math.cos(angle)];
  const moved = (atoms, [a, b, c], digits) =>
    atoms.map(([element, x, y, z]) => {
      [x, y] = turn(x, y, a);
      [y, z] = turn(y, z, b);
      [x, y] = turn(x, y, c);
      return [element, ...[x + 1, y - 2, z + 3].map((value) => Number(value.toFixed(digits)))];
    });
  const countTerms = (structure) =>
    fromIntegrals(structure, { mapping: 'jordan-wigner', spinOrder: 'interleaved', taper: false }).sentence().terms
      .length;

  test.each([
    ['N2', nitrogen, 2239],
    ['NH3', ammonia, 2257],
  ])(
    '%s has the terms of symmetry-adapted orbitals, turned and rounded to four decimals too',
    async (_, atoms, terms) => {
      expect(countTerms(await solve({ atoms }))).toBe(terms);
      expect(countTerms(await solve({ atoms: moved(atoms, [1, 2, 3], 4) }))).toBe(terms);
    },
  );

  test('integrals, signs included, do not depend on how the molecule lies', async () => {
    const angle = fc.double({ min: 0, max: 7, noNaN: true });
    const shapes = fc.constantFrom(nitrogen, ammonia, methane, ring(0.6, 0));
    const property = fc.asyncProperty(shapes, fc.tuple(angle, angle, angle), async (atoms, angles) => {
      const [given, turned] = [await solve({ atoms }), await solve({ atoms: moved(atoms, angles, 14) })];
      expect(largestDifference(given.integrals.mixed, turned.integrals.mixed)).toBeLessThan(1e-8);
    });
    await fc.assert(property, { numRuns: 12 });
  });

  test('a small but deliberate distortion is kept', () => {
    const water = (stretch) =>
      [
        [8, 0, 0],
        [1, 1.43 + stretch, 1.1],
        [1, -1.43, 1.1],
      ].map(([element, y, z]) => ({ element, position: [0, y, z] }));
    expect(symmetricFrames(water(1e-5))[0].operations).toHaveLength(4);
    expect(symmetricFrames(water(2e-3))[0].operations).toHaveLength(2);
  });
});
