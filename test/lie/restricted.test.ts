import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dla } from '../../src/index.js';
import { ProductState } from '../../src/lie/circuit/product-state.js';
import { idealsByMatrices } from '../../src/lie/ideals/by-matrices.js';
import { algebraName } from '../../src/lie/ideals/ideal.js';
import { restrictedAlgebra } from '../../src/lie/states/restricted.js';
import { findSubspace, SUBSPACE_LIMITS } from '../../src/lie/states/subspace.js';
import { parseSentences } from '../../src/pauli/parse.js';
import { dlaReport } from '../../src/reports/commands/dla.js';
import { algebraFrom, bonds, elements, fields, textOf, words } from './slow.js';
import { configOf, slowReach } from './slow-states.js';

const HEISENBERG = 'Xi Xj + Yi Yj + Zi Zj';
const H4 = { atoms: 'H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3' };

const restrict = (config) => dla(config, { restrict: true });
const prose = (result) => dlaReport(result, 100).replaceAll('\n', ' ');
const chain = (sites, generators, initial_state) => ({
  hamiltonian: { terms: bonds(HEISENBERG, sites).join(' + ') },
  ansatz: { initial_state },
  lie: { generators },
});
const qaoa = (edges) => ({
  hamiltonian: {
    terms: edges
      .split(' ')
      .map(([a, b]) => `Z${a} Z${b}`)
      .join(' + '),
  },
  ansatz: 'qaoa',
  lie: { generators: 'ansatz' },
});

test('subspace, algebra and orbit are those of whole-number matrices, and the variance is that of the whole algebra', async () => {
  const cases = fc
    .integer({ min: 2, max: 3 })
    .chain((n) => fc.tuple(fc.array(elements(n, undefined, 2), { minLength: 1, maxLength: 3 }), words(n, '001+-it')));
  await fc.assert(
    fc.asyncProperty(cases, async ([generators, state]) => {
      const texts = generators.map(textOf);
      const config = configOf(texts, state, { hamiltonian: { terms: texts[0] } });
      const [expected, whole] = [slowReach(generators, state), await dla(config)];
      expect(await restrict(config)).toMatchObject({
        ...expected,
        loss_variance: expect.closeTo(whole.loss_variance, 8),
      });
      expect(whole.orbit_dimension).toBe(expected.orbit_dimension);
    }),
    { numRuns: 60 },
  );
});

test('the roots of the matrices give the ideals that the closure gives', () => {
  fc.assert(
    fc.property(fc.array(elements(3), { minLength: 1, maxLength: 5 }), (generators) => {
      const texts = generators.map(textOf);
      expect(idealsByMatrices(parseSentences(texts), 3)).toEqual(algebraFrom(texts).ideals);
    }),
    { numRuns: 60 },
  );
});

describe('a certificate', () => {
  const subspaceOf = (texts) => {
    const generators = parseSentences(texts);
    return findSubspace(
      generators,
      { state: new ProductState(generators[0].qubits), preparation: [] },
      SUBSPACE_LIMITS,
    ) as never;
  };

  test('is given only where the roots show a full algebra', () => {
    const anyWords = fc.array(elements(4, undefined, 2), { minLength: 3, maxLength: 10 });
    const realWords = fc.array(
      words(4)
        .filter((word) => word.split('Y').length % 2 === 0)
        .map((word) => [[1, word]]),
      { minLength: 7, maxLength: 12 },
    );
    fc.assert(
      fc.property(fc.oneof(anyWords, realWords), (generators) => {
        const subspace = subspaceOf(generators.map(textOf));
        fc.pre(subspace.proved !== undefined);
        const { ideals, full, orbitDimension } = restrictedAlgebra(subspace, SUBSPACE_LIMITS);
        expect(restrictedAlgebra({ ...subspace, proved: undefined }, SUBSPACE_LIMITS)).toMatchObject({
          ideals,
          full,
          orbitDimension,
        });
      }),
      { numRuns: 25 },
    );
  });

  test.each([
    ['sp(8)', ['YIII', 'IYII', 'IIYI', 'IIIX', 'IIIZ', 'XIIZ', 'IXIZ', 'IIXZ', 'ZZIX', 'IZZX', 'ZIIX']],
    ['so(9)', ['XIII', ...bonds('Xi Xj', 4), ...fields('Z', 4)]],
    ['2 x su(4)', ['X0', 'Z0', 'X1', 'Z1', 'Z0 Z1', 'X2', 'Z2', 'X3', 'Z3', 'Z2 Z3']],
  ])('is not given for %s, which is irreducible on 16 states but not full', (name, texts) => {
    expect(algebraName(algebraFrom(texts).ideals)).toBe(name);
    const subspace = subspaceOf(texts);
    expect(subspace).toMatchObject({ dimension: 16, proved: undefined });
    const { ideals, full } = restrictedAlgebra(subspace, SUBSPACE_LIMITS);
    expect([algebraName(ideals), full]).toEqual([name, undefined]);
  });
});

// The energies and variances are from dense matrices in numpy, with PySCF's integrals.
describe('UCCSD', () => {
  test.each([
    {},
    { mapping: 'parity' },
    { mapping: 'bravyi-kitaev', taper: true },
    { spin_order: 'blocked', taper: true },
  ])('on H4 is all of so(20), with %j', async (layout) => {
    expect(await restrict({ hamiltonian: { molecule: H4, ...layout }, lie: { generators: 'ansatz' } })).toMatchObject({
      subspace_dimension: 20,
      algebra_name: 'so(20)',
      method: 'certificate',
      controllable: true,
      orbit_dimension: 19,
      lowest_energy: expect.closeTo(-2.1663874486, 6),
      lowest_is_reached: true,
      holds_ground_state: true,
      loss_variance: expect.closeTo(0.0521885794, 6),
    });
  });

  test.each(['uccsd', 'adapt'])('%s reaches the lowest triplet of H4', async (ansatz) => {
    const result = await restrict({
      hamiltonian: { molecule: { ...H4, multiplicity: 3 } },
      ansatz,
      lie: { generators: 'ansatz' },
    });
    // Half of the 4 x 4 determinants have the reference's parity under inversion.
    expect(result).toMatchObject({
      subspace_dimension: 8,
      algebra_name: 'so(8)',
      controllable: true,
      holds_ground_state: true,
    });
  });

  test('from a determinant of another irrep is kept from the ground state by a parity', async () => {
    const config = {
      hamiltonian: { molecule: H4 },
      ansatz: { initial_state: '11100100' },
      lie: { generators: 'ansatz' },
    };
    const result = await restrict(config);
    expect(result).toMatchObject({ subspace_dimension: 16, holds_ground_state: false });
    expect(prose(result)).toMatch(/keep the parity Z.* which counts the electrons in the spin orbitals/);
  });
});

describe('what cannot be reached', () => {
  test('one flipped spin stays one', async () => {
    const result = await restrict(chain(6, bonds(HEISENBERG, 6), '100000'));
    expect(result).toMatchObject({
      subspace_dimension: 6,
      algebra_name: 'su(5) + u(1)',
      controllable: false,
      // The lowest magnon.
      lowest_energy: expect.closeTo(5 - 4 * (1 + Math.cos(Math.PI / 6)), 9),
      forbidding_symmetries: [{ name: 'the sum of Z over all qubits', value: 4 }],
    });
    expect(prose(result)).toContain('cannot be reached at any depth');
  });

  test.each([
    ['Z0 + Z1 + Z2', ['X0 X1', 'X1 X2', 'Z0'], '000', 'the parity Z0 Z1 Z2', 1],
    ['X0 X1 + Y0 Y1 + Z0 Z1', ['X0 + X1', 'Z0 + Z1'], '00', 'the total spin S^2', 2],
    [
      'X0 X2 + Y0 Y2 + Z0 Z2',
      ['X0 + X2', 'X1', 'Z0 Z1 + Z1 Z2', 'Z0 + Z2', 'Z1'],
      '000',
      'the parity under reversing the order of the qubits',
      1,
    ],
  ])('the ground state of %s', async (terms, generators, initial_state, name, value) => {
    const config = { hamiltonian: { terms }, ansatz: { initial_state }, lie: { generators } };
    expect((await restrict(config)).forbidding_symmetries).toEqual([{ name, value }]);
  });

  test('nothing is claimed of a level that lies lower by changing the electrons', async () => {
    const molecule = { atoms: 'H 0 0 0; H 0 0 0.74', charge: 1, multiplicity: 2 };
    const result = await restrict({
      hamiltonian: { molecule },
      ansatz: 'hardware-efficient',
      lie: { generators: 'ansatz' },
    });
    expect(result.holds_ground_state).toBeNull();
    expect(prose(result)).toContain('other numbers of electrons');
  });

  test('fixed entangling gates leave open what more layers reach', async () => {
    const gates = [
      { gate: 'RY', wires: [0], params: ['a'] },
      { gate: 'CNOT', wires: [0, 1] },
    ];
    const result = await restrict({
      hamiltonian: { terms: 'Z0 Z1' },
      ansatz: { gates },
      lie: { generators: 'ansatz' },
    });
    expect(result.forbidding_symmetries).toContainEqual({ name: 'the parity Z0 Z1', value: 1 });
    expect(prose(result)).toContain('cannot be reached with this number of layers');
  });

  test('free hopping holds the ground state, but is not sure to reach it', async () => {
    const result = await restrict(chain(6, bonds('Xi Xj + Yi Yj', 6), '101010'));
    // The orbit is the Grassmannian of three-dimensional subspaces of six real dimensions.
    expect(result).toMatchObject({
      subspace_dimension: 20,
      dimension: 15,
      orbit_dimension: 9,
      lowest_is_reached: false,
    });
    expect(prose(result)).toContain('only a bound');
  });

  test('real rotations are controllable, but not sure to reach a complex state', async () => {
    const config = { hamiltonian: { terms: 'Y0 + Z0' }, lie: { generators: ['Y0'] } };
    // The energy is cos t.
    expect(await restrict(config)).toMatchObject({
      controllable: true,
      lowest_is_reached: false,
      loss_variance: expect.closeTo(0.5, 12),
    });
  });
});

test('an entangled start is restricted too: singlets stay among the five of six spins', async () => {
  const config = { ...chain(6, bonds(HEISENBERG, 6), undefined), ansatz: 'hva' };
  expect(await restrict(config)).toMatchObject({ subspace_dimension: 5, dimension: 25, holds_ground_state: true });
});

test('fixed rotations before the parameters are the initial state, and no generators', async () => {
  const fixed = { gate: 'SingleExcitation', wires: [0, 1], params: [0.7] };
  const gates = [{ gate: 'PauliX', wires: [0] }, fixed, { gate: 'RZ', wires: [0], params: ['a'] }];
  const config = { hamiltonian: { terms: 'Z0 + 2 Z1' }, ansatz: { gates }, lie: { generators: 'ansatz' } };
  const expected = { dimension: 1, orbit_dimension: 1, fixed_gates_note: null, warnings: [] };
  expect(await dla(config)).toMatchObject(expected);
  expect(await restrict(config)).toMatchObject({
    ...expected,
    subspace_dimension: 2,
    controllable: false,
    forbidding_symmetries: [{ name: 'the sum of Z over all qubits', value: 0 }],
  });
});

test('local rotations move an entangled state in more directions than a product', async () => {
  // A general state of two qubits under local rotations has one invariant, its entanglement, and so 6 - 1 directions.
  const gates = [{ gate: 'IsingXX', wires: [0, 1], params: [0.7] }];
  const config = { ansatz: { gates }, lie: { generators: ['X0', 'Z0', 'X1', 'Z1'] } };
  expect(await dla(config)).toMatchObject({ dimension: 6, orbit_dimension: 5 });
});

test('a wide register is no obstacle: one particle hops on 40 sites', async () => {
  const config = {
    ansatz: { initial_state: '1'.padEnd(40, '0') },
    lie: { generators: [...bonds('Xi Xj + Yi Yj', 40), 'Z0'] },
  };
  expect(await restrict(config)).toMatchObject({ subspace_dimension: 40, dimension: 1600, lowest_energy: null });
});

test('a subspace too large to hold is refused with its size', async () => {
  // 30 choose 15.
  await expect(restrict(chain(30, bonds(HEISENBERG, 30), '01'.repeat(15)))).rejects.toThrow(
    /155,117,520 basis states.*try a smaller system/,
  );
  expect(await restrict(chain(8, bonds(HEISENBERG, 8), '01'.repeat(4)))).toMatchObject({ subspace_dimension: 70 });
});

test('for fixed entangling gates the report says what was analysed', async () => {
  const config = { hamiltonian: { model: { type: 'ising', sites: 4 } }, lie: { generators: 'ansatz' } };
  const result = await restrict({ ...config, ansatz: 'hardware-efficient' });
  expect(result).toMatchObject({ algebra_name: 'su(16)', orbit_dimension: 30 });
  expect(prose(result)).toContain('once those gates are moved to the end of the circuit');
  expect((await restrict({ ...config, ansatz: 'qaoa' })).fixed_gates_note).toBeNull();
});

test.each([3, 8, 40])('free fermions on %i sites move the vacuum through SO(2n)/U(n)', async (n) => {
  expect((await dla({ lie: { generators: [...bonds('Xi Xj', n), ...fields('Z', n)] } })).orbit_dimension).toBe(
    n * (n - 1),
  );
});

test('QAOA on six nodes is named from its matrices as it is from its basis', async () => {
  // The values are from the roots of the closure's adjoint representation, which takes seconds.
  expect(await dla(qaoa('01 12 23 34 45 50 02'))).toMatchObject({
    dimension: 940,
    algebra_name: '2 x su(20) + 4 x su(6) + 2 x u(1)',
    method: 'exact',
    loss_variance: expect.closeTo(0.388571, 6),
  });
});

test('a closure too long to finish is stood in for by the matrices: Heisenberg bonds on 9 sites', async () => {
  // By Schur-Weyl duality, su(d) for each two-row representation of the permutations.
  expect(await dla({ lie: { generators: bonds(HEISENBERG, 9) } })).toMatchObject({
    algebra_name: 'su(48) + su(42) + su(27) + su(8) + u(1)',
    method: 'roots',
    lower_bound: false,
  });
});
