import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namedAngle } from '../../../src/circuits/angle.js';
import { kupccgsd } from '../../../src/circuits/ansatz/kupccgsd.js';
import { pools } from '../../../src/circuits/ansatz/pools.js';
import { allSinglesDoubles, uccsd } from '../../../src/circuits/ansatz/uccsd.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { createEncoding } from '../../../src/hamiltonians/encoding.js';
import { fermionNumber, spinSquaredOperator } from '../../../src/hamiltonians/spin.js';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { referenceBackend } from '../../../src/sim/reference/backend.js';
import { sectorBackend } from '../../../src/sim/sector/backend.js';
import { openEngine } from '../../../src/sim/sector/job.js';
import { anglesFor, contextOf, distance, matrixOf, moleculeOf, randomSentence, recipes } from './problems.js';

const jobOf = (hamiltonian, circuit, extra = {}) => ({
  hamiltonian,
  circuit,
  needs: new Set(['energy', 'gradient'] as const),
  evaluations: 1,
  warn() {},
  ...extra,
});

/** Hands `work` the sector engine and the reference one. */
async function withBoth(hamiltonian, circuit, work, layout = { tileBits: 0 }) {
  const job = jobOf(hamiltonian, circuit);
  const engines = [await openEngine(job, layout), await referenceBackend.open(job, {})];
  const [ours, theirs] = [await work(engines[0]), await work(engines[1])].map((found) => found.flatMap(numbersOf));
  for (const engine of engines) await engine.close();
  expect(distance(ours, theirs)).toBeLessThan(1e-9);
}

const numbersOf = (found) =>
  typeof found === 'number' ? found : 'gradient' in found ? [found.value, ...found.gradient] : [...found];

function shuffledPool(hamiltonian, name, seed) {
  const pool = new Random(seed).shuffle(pools.get(name).operators(hamiltonian, { symmetry: seed % 2 === 0 }));
  const operations = pool
    .slice(0, 25)
    .flatMap(({ operations }, at) => operations(namedAngle(`t${at % 20}`, 1 - at / 10.5)));
  return circuitOf(hamiltonian.qubits, [...contextOf(hamiltonian).preparation, ...operations]);
}

const circuitMakers = fc.constantFrom(
  (hamiltonian) => uccsd.build(contextOf(hamiltonian), { symmetry: true }).circuit,
  (hamiltonian) => uccsd.build(contextOf(hamiltonian), { symmetry: false }).circuit,
  (hamiltonian) => allSinglesDoubles.build(contextOf(hamiltonian), { symmetry: false }).circuit,
  (hamiltonian) => kupccgsd.build(contextOf(hamiltonian), { layers: 1, delta_sz: 0, symmetry: false }).circuit,
  (hamiltonian, seed) => shuffledPool(hamiltonian, 'fermionic', seed),
  (hamiltonian, seed) => shuffledPool(hamiltonian, 'qubit-excitation', seed),
  (hamiltonian, seed) => shuffledPool(hamiltonian, 'ceo', seed),
);

test('gradients that are short of room have the same bits, one after another', async () => {
  const hamiltonian = moleculeOf({ seed: 5, irreps: [0, 1, 0, 0, 1, 0, 0, 0, 1], alpha: range(3), beta: range(4) });
  const { circuit } = uccsd.build(contextOf(hamiltonian), { symmetry: true });
  const slopesWith = async (isTight) => {
    const engine = await openEngine(jobOf(hamiltonian, circuit), { isTight });
    const program = await engine.compile(circuit);
    const slopes = [];
    for (const seed of [1, 2]) slopes.push(await program.gradient(anglesFor(circuit.parameters.length, seed)));
    await engine.close();
    return slopes;
  };
  expect(await slopesWith(true)).toEqual(await slopesWith(false));
});

describe('agrees with the reference backend', () => {
  test('on energies, gradients and amplitudes, however the rows are tiled', () =>
    fc.assert(
      fc.asyncProperty(recipes(5), circuitMakers, fc.nat(3), async (recipe, circuitFor, tileBits) => {
        const hamiltonian = moleculeOf(recipe);
        const circuit = circuitFor(hamiltonian, recipe.seed);
        const angles = anglesFor(circuit.parameters.length, recipe.seed);
        const work = async (engine) => {
          const program = await engine.compile(circuit);
          const found = [await program.energy(angles), await program.gradient(angles)];
          const state = await program.prepare(angles);
          return [...found, await state.variance(), await state.amplitudes()];
        };
        await withBoth(hamiltonian, circuit, work, { tileBits });
      }),
      { numRuns: 80 },
    ));

  test('on any observable, conserving or not, and on probabilities in any basis', () =>
    fc.assert(
      fc.asyncProperty(recipes(3, ['integrals', 'sentence', 'matrix']), circuitMakers, async (recipe, circuitFor) => {
        const hamiltonian = moleculeOf(recipe);
        const { qubits, electrons } = hamiltonian;
        const circuit = circuitFor(hamiltonian, recipe.seed);
        const angles = anglesFor(circuit.parameters.length, recipe.seed);
        const sentences = range(5).map((at) => randomSentence(qubits, 1 + 10 * at, recipe.seed + at));
        const spins = [fermionNumber, spinSquaredOperator].map((of) => of(electrons.encoding));
        const wires = new Random(recipe.seed).shuffle(range(qubits)).slice(0, 4);
        await withBoth(hamiltonian, circuit, async (engine) => {
          const program = await engine.compile(circuit);
          const found = [await program.gradient(angles, { operator: sentences[4] })];
          const state = await program.prepare(angles);
          for (const operator of [undefined, ...spins, ...sentences, ...sentences.slice(2).map(matrixOf), sentences[4]])
            found.push(await state.expectation(operator), await state.variance(operator));
          const turned = await state.probabilities(wires, [operationOf('Hadamard', [wires[0]])]);
          return [...found, turned, await state.probabilities(wires)];
        });
      }),
      { numRuns: 30 },
    ));

  test('on overlaps and penalties, between circuits that keep different symmetries', () =>
    fc.assert(
      fc.asyncProperty(recipes(4), circuitMakers, circuitMakers, async (recipe, ...makers) => {
        const hamiltonian = moleculeOf(recipe);
        const [first, second] = makers.map((circuitFor, at) => circuitFor(hamiltonian, recipe.seed + at));
        const [before, after] = [first, second].map(({ parameters }, at) =>
          anglesFor(parameters.length, at).map(Math.sin),
        );
        await withBoth(hamiltonian, first, async (engine) => {
          const [one, other] = [await engine.compile(first), await engine.compile(second)];
          const kept = await (await one.prepare(before)).keep();
          const cost = { penalties: [{ state: kept, weight: 2.5 }] };
          const overlap = await (await other.prepare(after)).overlap(kept);
          return [overlap, await other.gradient(after, cost), await one.energy(before, cost)];
        });
      }),
      { numRuns: 25 },
    ));

  test('on controlled and inverted rotations of a prepared superposition', async () => {
    const hamiltonian = moleculeOf({ seed: 3, irreps: [0, 1, 0], alpha: [0], beta: [0] });
    const vector = range(16).map((index) => [{ 12: 0.6, 3: -0.48, 9: 0.64 }[index] ?? 0, 0] as const);
    const circuit = circuitOf(6, [
      operationOf('StatePrep', [0, 1, 2, 3], [], { vector }),
      operationOf('SingleExcitation', [4, 0], [namedAngle('a')], { controls: [{ wire: 3, value: 1 }] }),
      operationOf('OrbitalRotation', [2, 3, 4, 5], [namedAngle('b')]),
      operationOf('DoubleExcitation', [0, 3, 5, 2], [namedAngle('a', 2)], { adjoint: true }),
      operationOf('FermionicSingleExcitation', [1, 2, 3, 4, 5], [0.3]),
    ]);
    const angles = Float64Array.of(0.7, -1.1);
    await withBoth(hamiltonian, circuit, async (engine) => {
      const program = await engine.compile(circuit);
      return [await program.gradient(angles), await (await program.prepare(angles)).amplitudes()];
    });
  });
});

test('samples follow the probabilities', async () => {
  const hamiltonian = moleculeOf({ seed: 1, irreps: [0, 0, 0], alpha: [0], beta: [0, 1], mapping: 'parity' });
  const { circuit } = uccsd.build(contextOf(hamiltonian), { symmetry: true });
  const engine = await openEngine(jobOf(hamiltonian, circuit));
  const state = await (await engine.compile(circuit)).prepare(new Float64Array(circuit.parameters.length).fill(0.8));
  for (const basis of [[], [operationOf('Hadamard', [4])]]) {
    const shares = new Float64Array(8);
    for (const outcome of await state.sample(40_000, new Random(2), [4, 0, 2], basis)) shares[outcome] += 1 / 40_000;
    expect(distance(shares, await state.probabilities([4, 0, 2], basis))).toBeLessThan(0.01);
  }
  await engine.close();
});

test('results have the same bits on any number of threads', async () => {
  const hamiltonian = moleculeOf({ seed: 5, irreps: [0, 1, 0, 1, 0, 0, 1, 0, 0], alpha: range(4), beta: range(4) });
  const { circuit } = uccsd.build(contextOf(hamiltonian), { symmetry: true });
  const angles = anglesFor(circuit.parameters.length, 1);
  const slopes = [];
  for (const threads of [1, 2, 5]) {
    const engine = await openEngine(jobOf(hamiltonian, circuit, { threads }), { tileBits: 2 });
    expect(engine.threads).toBe(threads);
    slopes.push(await (await engine.compile(circuit)).gradient(angles));
    await engine.close();
  }
  expect(slopes[1]).toEqual(slopes[0]);
  expect(slopes[2]).toEqual(slopes[0]);
});

describe('refuses with the reason', () => {
  const hamiltonian = moleculeOf({ seed: 1, irreps: [0, 0], alpha: [0], beta: [0] });
  const { preparation } = contextOf(hamiltonian);
  const refusalOf = async (job) => (await sectorBackend.assess(job, {})).refusal;

  test.each([
    ['RY', [2], [0.1], /RY on wires \[2\] changes the number of alpha or beta electrons/],
    ['SingleExcitation', [0, 3], [0.1], /changes the number of alpha or beta electrons/],
    ['IsingXY', [0, 2], [0.1], /IsingXY on wires \[0, 2\] is not a real rotation/],
    ['Hadamard', [3], [], /not a real rotation/],
  ])('%s', async (gate, wires, params, reason) => {
    const circuit = circuitOf(4, [...preparation, operationOf(gate, wires, params)]);
    expect(await refusalOf(jobOf(hamiltonian, circuit))).toMatch(reason);
  });

  test('a start with no definite counts', async () => {
    const vector = [0.6, 0, 0, 0.8].map((re) => [re, 0] as const);
    const circuit = circuitOf(4, [operationOf('StatePrep', [0, 1], [], { vector })]);
    expect(await refusalOf(jobOf(hamiltonian, circuit))).toMatch(/no definite numbers/);
  });

  test('unknown electrons', async () => {
    const job = jobOf({ ...hamiltonian, electrons: undefined }, circuitOf(4, []));
    expect(await refusalOf(job)).toMatch(/add hamiltonian.electrons/);
  });

  test.each([
    [40, 1, /40 orbitals are more than its limit of 31/],
    [30, 15, /155,117,520 ways/],
    [18, 9, /2,363,904,400 determinants need/],
  ])('%i orbitals with %i pairs', async (orbitals, pairs, reason) => {
    const qubits = 2 * orbitals;
    const hopping = range(qubits - 2).map((mode) => ({ coefficient: 1, word: { x: 5n << BigInt(mode), z: 0n } }));
    const electrons = {
      encoding: createEncoding({ orbitals }),
      reference: { alpha: range(pairs), beta: range(pairs) },
    };
    const large = { qubits, sentence: () => ({ qubits, terms: hopping }), electrons };
    expect(await refusalOf(jobOf(large, circuitOf(qubits, contextOf(large).preparation)))).toMatch(reason);
  });
});
