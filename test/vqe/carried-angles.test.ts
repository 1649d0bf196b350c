import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matrix } from '../../src/chemistry/matrix.js';
import { lowdinOrbitals, overlapsOf } from '../../src/chemistry/orbitals/lowdin.js';
import { OrbitalSpace } from '../../src/chemistry/orbitals/space.js';
import { range } from '../../src/linalg/vectors.js';
import { statevectorBackend } from '../../src/sim/statevector/backend.js';
import { buildAnsatz } from '../../src/vqe/ansatz.js';
import { buildProblem } from '../../src/vqe/problem.js';
import { largestDifference } from '../chemistry/molecules.js';
import { scratch } from '../cli/scratch.js';
import { experimentOf } from '../experiment.js';

const warn = () => {};
const H4 = { molecule: { atoms: 'H 0 0 0; H 0 0.2 0.9; H 0.3 0 2; H 0 0 2.8' } };

const hamiltonianOf = async (config, options = {}) =>
  (await buildProblem(await experimentOf(config), { warn, ...options })).hamiltonian;

async function energyAtStart(hamiltonian, { circuit, start }) {
  const engine = await statevectorBackend.open(
    { hamiltonian, circuit, needs: new Set(['energy']), evaluations: 1, warn },
    {},
  );
  return (await engine.compile(circuit)).energy(start).finally(() => engine.close());
}

/** The ansatz that a warm start gives, once the orbitals of H4 have been put in `order` with `signs`. */
async function afterShuffle(config, order, signs, angleOf) {
  const before = await hamiltonianOf(config);
  const { free } = await buildAnsatz(await experimentOf(config), before, warn);
  const given = { ...free, start: free.start.map(angleOf) };
  const { data } = before.orbitals;
  const coefficients = Matrix.build(4, 4, (p, i) => signs[p] * data.coefficients.get(order[p], i));
  const after = await hamiltonianOf(config, { orbitals: OrbitalSpace.of({ ...data, coefficients }) });
  const parameters = Object.fromEntries(free.circuit.parameters.map((name, k) => [name, given.start[k]]));
  const folder = scratch();
  const start = folder.write('start.json', { parameters, neighbour_orbitals: lowdinOrbitals(before.orbitals) });
  const warm = await buildAnsatz(await experimentOf({ ...config, parameters: folder.path(start) }), after, warn);
  return { before, given, after, carried: warm.free, fresh: free };
}

test("UCCSD's angles make the same state after orbitals change places and signs", async () => {
  const orders = fc.tuple(fc.constantFrom([0, 1], [1, 0]), fc.constantFrom([2, 3], [3, 2]));
  const signs = fc.array(fc.constantFrom(1, -1), { minLength: 4, maxLength: 4 });
  const layouts = fc.record({
    mapping: fc.constantFrom('jordan-wigner', 'parity'),
    spin_order: fc.constantFrom('interleaved', 'blocked'),
  });
  const property = fc.asyncProperty(orders, signs, layouts, async (order, signs, layout) => {
    const config = { hamiltonian: { ...H4, ...layout } };
    const { before, given, after, carried } = await afterShuffle(
      config,
      order.flat(),
      signs,
      (_, k) => 1e-4 * Math.sin(k + 1),
    );
    // The order of the gates matters only in the square of the angles, and a wrong sign in their first power.
    expect(await energyAtStart(after, carried)).toBeCloseTo(await energyAtStart(before, given), 7);
  });
  await fc.assert(property, { numRuns: 12 });
});

test('another circuit keeps its angles while the orbitals stay, and starts afresh when one changes sign', async () => {
  const config = { hamiltonian: H4, ansatz: 'kupccgsd' };
  const same = await afterShuffle(config, range(4), [1, 1, 1, 1], () => 0.7);
  const flipped = await afterShuffle(config, range(4), [1, -1, 1, 1], () => 0.7);
  expect(same.carried.start).toEqual(same.given.start);
  expect(flipped.carried.start).toEqual(flipped.fresh.start);
});

test.each(['cc-pvdz', '6-31g**'])(
  'orbitals in %s are compared on the axes of the input, whatever their frames',
  async (basis) => {
    // The second geometry has no symmetry, and so quite another frame.
    const [first, second] = await Promise.all(
      ['H 0.5 0.5 0.65', 'H 0.5 0.505 0.65'].map(async (last) => {
        const hamiltonian = {
          molecule: { atoms: `O 0 0 0; H 0.5 -0.65 -0.5; ${last}`, basis },
          active: { orbitals: 10 },
        };
        return lowdinOrbitals((await hamiltonianOf({ hamiltonian })).orbitals);
      }),
    );
    expect(largestDifference(overlapsOf(first, first).data, Matrix.identity(10).data)).toBeLessThan(1e-3);
    expect(largestDifference(overlapsOf(first, second).data.map(Math.abs), Matrix.identity(10).data)).toBeLessThan(
      0.15,
    );
  },
);

test('a warm-started curve of N2 starts near its minima, though its orbitals change places', () => {
  const folder = scratch();
  const hamiltonian = { molecule: { atoms: 'N 0 0 0; N 0 0 ${r}' }, active: { electrons: 6, orbitals: 6 } };
  const { runs } = folder.json('batch', { hamiltonian, warm_start: true, sweep: { r: [1.5, 1.7] } }, '--out', 'b');
  const first = Number(folder.read(`b/${runs[1].folder}/history.csv`).split('\n')[1].split(',')[1]);
  expect(first - runs[1].energy).toBeLessThan(0.03);
});
