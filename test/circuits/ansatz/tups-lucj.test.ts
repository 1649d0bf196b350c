import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lucj } from '../../../src/circuits/ansatz/lucj.js';
import { tups } from '../../../src/circuits/ansatz/tups.js';
import { preparationOf } from '../../../src/circuits/initial-state.js';
import { cnotCostOf } from '../../../src/circuits/passes/cnot-cost.js';
import { decomposed } from '../../../src/circuits/synthesis/decompose.js';
import { spinSquaredOperator } from '../../../src/hamiltonians/spin.js';
import { evaluate, run } from '../../../src/index.js';
import { ComplexMatrix, cis } from '../../../src/linalg/complex-matrix.js';
import { givensMesh } from '../../../src/linalg/givens-mesh.js';
import { hermitianEigen } from '../../../src/linalg/hermitian-eigen.js';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { referenceBackend } from '../../../src/sim/reference/backend.js';
import { anglesFor, contextOf, moleculeOf, recipes } from '../../sim/sector/problems.js';

const chain = (atoms, bond, keys = {}) => ({
  molecule: {
    atoms: range(atoms)
      .map((at) => `H 0 0 ${at * bond}`)
      .join('; '),
    ...keys,
  },
});

async function built(family, hamiltonian, options) {
  const initialState = family.initialState(hamiltonian);
  const context = { ...contextOf(hamiltonian), initialState, preparation: preparationOf(initialState, hamiltonian) };
  return family.build(context, (await family.load?.({}, options, context)) ?? options);
}

async function expectation(hamiltonian, circuit, angles, operator?) {
  const engine = await referenceBackend.open({ hamiltonian, circuit, needs: new Set(), evaluations: 1, warn() {} }, {});
  return (await (await engine.compile(circuit)).prepare(angles)).expectation(operator);
}

test('a mesh multiplies out to its unitary, in no more layers than that has rows', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 7 }),
      fc.nat(),
      fc.constantFrom(1, 0.3),
      fc.boolean(),
      (n, seed, density, isReal) => {
        const random = new Random(seed);
        const entry = () => (random.uniform(0, 1) < density ? random.uniform(-1, 1) : 0);
        const any = ComplexMatrix.build(n, () => [entry(), isReal ? 0 : entry()]);
        const { basis } = hermitianEigen(any.times(any.adjoint()));
        const { diagonal, layers } = givensMesh(basis);
        let product = ComplexMatrix.build(n, (p, q) => (p === q ? diagonal[p] : 0));
        for (const { first, angle, phase } of layers.flat()) {
          const [c, s] = cis(angle);
          const block = [[c, -s].map((size) => cis(phase).map((part) => size * part)), [s, c]];
          product = ComplexMatrix.build(n, (p, q) => block[p - first]?.[q - first] ?? Number(p === q)).times(product);
          if (isReal) expect(phase).toBe(0);
        }
        expect(product.distance(basis)).toBeLessThan(1e-12);
        expect(layers.length).toBeLessThanOrEqual(n);
      },
    ),
  ));

test.each([tups, lucj])('$name has the same energy in every encoding, and as CNOTs', (family) =>
  fc.assert(
    fc.asyncProperty(recipes(3, ['integrals']), async (recipe) => {
      const options = { layers: 1, connectivity: 'all-to-all' };
      const [plain, other] = [{ mapping: 'jordan-wigner', spinOrder: 'interleaved' }, {}].map((encoding) =>
        moleculeOf({ ...recipe, taper: false, ...encoding }),
      );
      const [one, two] = [(await built(family, plain, options)).circuit, (await built(family, other, options)).circuit];
      const angles = anglesFor(one.parameters.length, recipe.seed);
      const exported = { ...two, operations: decomposed(two.operations) };
      expect(await expectation(other, exported, angles)).toBeCloseTo(await expectation(plain, one, angles), 9);
    }),
    { numRuns: 8 },
  ),
);

test.each([
  ['interleaved', 26, 6],
  ['blocked', 22, 4],
])('with %s spins a tile takes %i CNOTs, and a rotation %i', async (spinOrder, tile, rotation) => {
  const hamiltonian = moleculeOf({ seed: 1, irreps: [0, 0, 0, 0], alpha: [0, 1], beta: [0, 1], spinOrder });
  const cnots = async (family, options) => cnotCostOf((await built(family, hamiltonian, options)).circuit).cnots;
  expect(await cnots(tups, { layers: 2 })).toBe(6 * tile + 6 * rotation);
  for (const [connectivity, phases] of Object.entries({ 'all-to-all': 28, square: 10, 'heavy-hex': 7 }))
    expect(await cnots(lucj, { layers: 1, connectivity })).toBe(2 * phases + (4 + 6) * rotation);
});

describe('tups', () => {
  test('keeps the total spin at any angles', async () => {
    const hamiltonian = moleculeOf({ seed: 2, irreps: [0, 0, 0, 0], alpha: [0, 1, 2], beta: [0] });
    const { circuit } = await built(tups, hamiltonian, { layers: 2 });
    const spin = spinSquaredOperator(hamiltonian.electrons.encoding);
    expect(await expectation(hamiltonian, circuit, anglesFor(circuit.parameters.length, 1), spin)).toBeCloseTo(2, 10);
  });

  test('starts at the reference, but for its tiles', () =>
    fc.assert(
      fc.asyncProperty(recipes(4), fc.boolean(), async (recipe, isFlipped) => {
        const shells = [recipe.alpha, recipe.beta.filter((p) => recipe.alpha.includes(p))];
        const [alpha, beta] = isFlipped ? shells.reverse() : shells;
        const hamiltonian = moleculeOf({ ...recipe, alpha, beta, taper: false });
        const { circuit, start } = await built(tups, hamiltonian, { layers: 1 });
        const angles = start.map((angle, k) => (circuit.parameters[k].startsWith('u') ? angle : 0));
        const reference = { ...circuit, operations: contextOf(hamiltonian).preparation };
        expect(await expectation(hamiltonian, circuit, angles)).toBeCloseTo(
          await expectation(hamiltonian, reference, angles),
          9,
        );
      }),
      { numRuns: 25 },
    ));
});

describe('lucj', () => {
  test('with every term of the factorisation, starts as unitary coupled cluster does', async () => {
    const hamiltonian = chain(4, 0.9);
    const { energy } = await evaluate({ hamiltonian, ansatz: { type: 'lucj', layers: 8 } });
    expect(energy).toBeCloseTo((await run({ hamiltonian })).energy, 3);
  });

  test('is exact for a doublet, in the sector', async () => {
    const found = await run({ hamiltonian: chain(3, 1.2, { multiplicity: 2 }), ansatz: 'lucj', backend: 'sector' });
    expect(found.energy).toBeCloseTo(found.exact, 5);
    expect(found.spin_squared).toBeCloseTo(0.75, 3);
  });
});

test.each(['tups', 'lucj'])('%s refuses a tapered point group, and runs without the tapering', async (ansatz) => {
  const hamiltonian = chain(2, 1);
  await expect(run({ hamiltonian: { ...hamiltonian, taper: true }, ansatz })).rejects.toThrow(
    /leave hamiltonian.taper out/,
  );
  const { energy, exact } = await run({ hamiltonian, ansatz });
  expect(energy).toBeCloseTo(exact, 6);
});

describe.each(['tups', 'lucj'])('%s', (ansatz) => {
  test.each([
    ['a singlet of two open shells', { ...chain(2, 1), irrep: 'B1u', spin_pure: true }],
    ['a lattice', { model: { type: 'hubbard', sites: 2 } }],
    [
      'optimised orbitals',
      { ...chain(2, 1, { basis: '6-31g' }), active: { electrons: 2, orbitals: 2 }, optimize_orbitals: true },
    ],
  ])('is exact for two electrons in %s', async (_, hamiltonian) => {
    const { energy, exact } = await run({ hamiltonian, ansatz });
    expect(energy).toBeCloseTo(exact, 5);
  });

  test('makes its further starts only where it chooses the angles', async () => {
    const config = { hamiltonian: chain(4, 1), optimizer: { max_iterations: 2 } };
    const stepsWith = async (keys) =>
      (await run({ ...config, ansatz: { type: ansatz, starts: 3 }, ...keys })).iterations;
    expect([await stepsWith({}), await stepsWith({ parameters: 'random' })]).toEqual([6, 2]);
  });
});
