import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namedAngle } from '../../../src/circuits/angle.js';
import { occupationRotor } from '../../../src/circuits/ansatz/excitation-gates.js';
import { lucj } from '../../../src/circuits/ansatz/lucj.js';
import { pools } from '../../../src/circuits/ansatz/pools.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { referenceBackend } from '../../../src/sim/reference/backend.js';
import { sectorBackend } from '../../../src/sim/sector/backend.js';
import { ComplexSectorEngine } from '../../../src/sim/sector/complex/engine.js';
import { openEngine } from '../../../src/sim/sector/job.js';
import { statevectorBackend } from '../../../src/sim/statevector/backend.js';
import { anglesFor, contextOf, distance, moleculeOf, randomSentence, recipes } from './problems.js';

const jobOf = (hamiltonian, circuit) => ({ hamiltonian, circuit, needs: new Set([]), evaluations: 1, warn() {} });

/** Excitations and phases of several kinds, in a random order, with shared parameters. */
function mixedCircuit(hamiltonian, seed) {
  const { qubits, electrons } = hamiltonian;
  const random = new Random(seed);
  const some = (count, among) => random.shuffle(range(among)).slice(0, count);
  const pool = random.shuffle(pools.get('fermionic').operators(hamiltonian, { symmetry: seed % 2 === 0 }));
  const makers = [
    ...pool.slice(0, 12).map(({ operations }) => operations),
    ...range(8).map(
      (k) => (angle) => occupationRotor(some(1 + (k % 2), electrons.encoding.modes), electrons.encoding)?.(angle) ?? [],
    ),
    ...range(3).map((k) => (angle) => operationOf('MultiRZ', some(1 + k, qubits), [angle])),
  ];
  const operations = random.shuffle(makers).flatMap((make, at) => make(namedAngle(`t${at % 15}`, 1 - at / 10.5)));
  return circuitOf(qubits, [...contextOf(hamiltonian).preparation, ...operations]);
}

test('a circuit with phases agrees with the reference backend on every reading', () =>
  fc.assert(
    fc.asyncProperty(recipes(4, ['integrals', 'sentence', 'matrix']), fc.nat(2), async (recipe, tileBits) => {
      const hamiltonian = moleculeOf(recipe);
      const { qubits } = hamiltonian;
      fc.pre(qubits > 0);
      const circuit = mixedCircuit(hamiltonian, recipe.seed);
      const [angles, others] = [0, 1].map((k) => anglesFor(circuit.parameters.length, recipe.seed + k));
      const operator = randomSentence(qubits, 30, recipe.seed);
      async function readings(engine) {
        const program = await engine.compile(circuit);
        const kept = await (await program.prepare(others)).keep();
        const slopes = [
          await program.gradient(angles),
          await program.gradient(angles, { operator, penalties: [{ state: kept, weight: 1.5 }] }),
        ];
        const state = await program.prepare(angles);
        const found = [
          ...slopes.flatMap(({ value, gradient }) => [value, ...gradient]),
          ...(await state.amplitudes()),
          ...(await state.probabilities(range(qubits).reverse())),
          ...(await state.probabilities([0], [operationOf('Hadamard', [0])])),
          await state.variance(),
          await state.variance(operator),
          await state.expectation(operator),
          await state.overlap(kept),
          await program.energy(others),
        ];
        await engine.close();
        return found;
      }
      const job = jobOf(hamiltonian, circuit);
      const engine = await openEngine(job, { tileBits });
      expect(engine).toBeInstanceOf(ComplexSectorEngine);
      expect(distance(await readings(engine), await readings(await referenceBackend.open(job, {})))).toBeLessThan(1e-9);
    }),
    { numRuns: 25 },
  ));

test.each([
  { alpha: [0, 1, 2], beta: [0, 1, 2] },
  { alpha: [0, 1, 2], beta: [0], mapping: 'parity', spinOrder: 'blocked' },
  { alpha: [1, 4], beta: [], mapping: 'bravyi-kitaev' },
])('orbital rotations over several panels agree with the whole state, on any threads: %o', async (recipe) => {
  const hamiltonian = moleculeOf({ seed: 1, irreps: [0, 0, 0, 0, 0, 0], source: 'sentence', ...recipe });
  const context = contextOf(hamiltonian);
  const { circuit } = lucj.build(context, await lucj.load({}, { layers: 1, connectivity: 'all-to-all' }, context));
  const [job, angles] = [jobOf(hamiltonian, circuit), anglesFor(circuit.parameters.length, 2)];
  const found = [];
  for (const [backend, threads] of [
    [statevectorBackend, 1],
    [sectorBackend, 1],
    [sectorBackend, 2],
  ]) {
    const engine = await backend.open({ ...job, needs: new Set(['gradient', 'amplitudes']), threads }, {});
    const program = await engine.compile(circuit);
    found.push([...(await program.gradient(angles)).gradient, ...(await (await program.prepare(angles)).amplitudes())]);
    await engine.close();
  }
  expect(distance(found[0], found[1])).toBeLessThan(1e-10);
  expect(distance(found[1], found[2])).toBe(0);
});

const molecule = moleculeOf({ seed: 3, irreps: [0, 0, 0], alpha: [0], beta: [0, 1] });

test('the sparse amplitudes are those of the whole list', async () => {
  const circuit = mixedCircuit(molecule, 1);
  const engine = await openEngine(jobOf(molecule, circuit));
  const state = await (await engine.compile(circuit)).prepare(anglesFor(circuit.parameters.length, 5));
  const { indices, values } = await state.sparseAmplitudes(100);
  const listed = new Float64Array(2 * 2 ** molecule.qubits);
  for (const [k, index] of indices.entries()) listed.set(values.subarray(2 * k, 2 * k + 2), 2 * index);
  expect(distance(listed, await state.amplitudes())).toBe(0);
  await engine.close();
});

test('a phase within the preparation is refused, since the flip after it changes its sign', async () => {
  const circuit = circuitOf(molecule.qubits, [operationOf('RZ', [0], [0.3]), ...contextOf(molecule).preparation]);
  expect((await sectorBackend.assess(jobOf(molecule, circuit), {})).refusal).toMatch(/^RZ on wires \[0\]/);
});
