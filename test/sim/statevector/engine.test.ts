import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { circuits } from '../../circuits/unitary.js';
import { expectAgreement, expectClose, openTwins, randomSentence, scramble, TINY_TILING, VALUES } from './twins.js';

const QUBITS = 6;
const CIRCUIT = circuitOf(QUBITS, scramble(QUBITS), ['a', 'b', 'c']);

/** What `read` gives on each engine: the statevector's first. */
async function onBoth({ fast, slow }, read) {
  return [await read(await fast.compile(CIRCUIT)), await read(await slow.compile(CIRCUIT))];
}

describe.each([
  ['on a copy', {}],
  ['in place', { tiling: TINY_TILING, maxCopiedQubits: 0 }],
])('a change of basis %s', (_, thresholds) => {
  it('gives the probabilities of any wires, and leaves the state as it was', async () => {
    const twins = await openTwins(QUBITS, thresholds);
    const bases = circuits(QUBITS, { names: ['H', 'S', 'SX', 'X', 'CNOT', 'CZ', 'SWAP'], maxLength: 14 });
    const property = fc.asyncProperty(fc.shuffledSubarray(range(QUBITS)), bases, async (wires, { operations }) => {
      const [fast, slow] = await onBoth(twins, async (program) => {
        const state = await program.prepare(VALUES);
        return [...(await state.probabilities(wires, operations)), ...(await state.amplitudes())];
      });
      expectClose(fast, slow);
    });
    await fc.assert(property, { numRuns: 30 });
  });
});

describe('samples', () => {
  it('follow the probabilities, over many blocks and in a changed basis', async () => {
    const { fast } = await openTwins(14);
    const state = await fast.compile(circuitOf(14, scramble(14), ['a', 'b', 'c'])).prepare(VALUES);
    const [shots, wires, basis] = [40_000, [13, 0, 5, 1], [operationOf('H', [0])]];
    const counts = new Float64Array(16);
    for (const outcome of await state.sample(shots, new Random(1), wires, basis)) counts[outcome]++;
    for (const [outcome, p] of (await state.probabilities(wires, basis)).entries())
      expect(Math.abs(counts[outcome] - shots * p)).toBeLessThan(4.5 * Math.sqrt(shots * p * (1 - p)));
  });

  it('of a GHZ state are its two outcomes, in random order', async () => {
    const { fast } = await openTwins(14);
    const ghz = [operationOf('H', [0]), ...range(13).map((wire) => operationOf('CNOT', [wire, wire + 1]))];
    const state = await fast.compile(circuitOf(14, ghz)).prepare(new Float64Array());
    const samples = [...(await state.sample(1000, new Random(2), range(14)))];
    expect(new Set(samples)).toEqual(new Set([0, 2 ** 14 - 1]));
    expect(samples.filter((outcome, i) => i > 0 && outcome !== samples[i - 1]).length).toBeGreaterThan(400);
  });
});

it('leaves the real amplitudes of H, CZ and S twice exactly real', async () => {
  const { fast } = await openTwins(2);
  const gates = [
    ['H', [0]],
    ['H', [1]],
    ['CZ', [0, 1]],
    ['S', [0]],
    ['S', [0]],
  ];
  const program = fast.compile(
    circuitOf(
      2,
      gates.map(([name, wires]) => operationOf(name, wires)),
    ),
  );
  const amplitudes = await (await program.prepare(new Float64Array())).amplitudes();
  expectClose(amplitudes, [0.5, 0, 0.5, 0, -0.5, 0, 0.5, 0], 1e-15);
  expect(amplitudes.filter((value) => value === 0)).toHaveLength(4);
});

it('measures more observables than stay loaded, and each of them again', async () => {
  const observables = range(7).map((seed) => randomSentence(QUBITS, seed + 1));
  const [fast, slow] = await onBoth(await openTwins(QUBITS), async (program) => {
    const state = await program.prepare(VALUES);
    const numbers = [await state.expectation(), await state.variance()];
    for (const observable of [...observables, ...observables])
      numbers.push(await state.expectation(observable), await state.variance(observable));
    return numbers;
  });
  expectClose(fast, slow);
});

it('takes energies and gradients within the subspace that a circuit keeps to', async () => {
  const twins = await openTwins(QUBITS, { tiling: TINY_TILING, minTaperedQubits: 0 }, { terms: 200 });
  const names = [
    'X',
    'Y',
    'CNOT',
    'Toffoli',
    'RZ',
    'CRX',
    'PauliRot',
    'IsingXY',
    'SingleExcitation',
    'DoubleExcitation',
  ];
  const pair = operationOf('StatePrep', [4, 1], [], {
    vector: [
      [0.6, 0],
      [0, 0],
      [0, 0],
      [0, 0.8],
    ],
  });
  const property = fc.asyncProperty(circuits(QUBITS, { names, maxLength: 9 }), fc.boolean(), (circuit, prepared) =>
    expectAgreement(twins, { ...circuit, operations: [...(prepared ? [pair] : []), ...circuit.operations] }, VALUES),
  );
  await fc.assert(property, { numRuns: 60, examples: [[circuitOf(QUBITS, [], ['a', 'b', 'c']), false]] });
});

describe('kept states', () => {
  it('add their penalties to the energy and to the gradient of any operator', async () => {
    const operator = randomSentence(QUBITS, 9);
    const [fast, slow] = await onBoth(await openTwins(QUBITS, { tiling: TINY_TILING }), async (program) => {
      const penalties = [];
      for (const weight of [2, 0.7]) {
        const nearby = await program.prepare(VALUES.map((value) => value + weight / 10));
        penalties.push({ state: await nearby.keep(), weight });
      }
      const { value, gradient } = await program.gradient(VALUES, { operator, penalties });
      const overlap = await (await program.prepare(VALUES)).overlap(penalties[1].state);
      return [value, ...gradient, overlap, await program.energy(VALUES, { penalties })];
    });
    expectClose(fast, slow);
  });

  it('cannot be read once released', async () => {
    const { fast } = await openTwins(QUBITS);
    const state = await fast.compile(CIRCUIT).prepare(VALUES);
    const kept = await state.keep();
    kept.release();
    kept.release();
    await expect(state.overlap(kept)).rejects.toThrow('released');
  });
});

it.each([
  [9, 'float64', TINY_TILING],
  [9, 'float32', { ...TINY_TILING, runBits: 2, searches: true }],
  [17, 'float64', undefined],
])('gives the same bits for %i qubits in %s on any number of threads', async (qubits, dtype, tiling) => {
  const [{ operations }] = fc.sample(circuits(qubits, { maxLength: 40 }), { seed: 4, numRuns: 1 });
  const circuit = circuitOf(qubits, [...scramble(qubits), ...operations, ...scramble(qubits)], ['a', 'b', 'c']);
  const results = [];
  for (const threads of [1, 2, 3]) {
    const { fast } = await openTwins(qubits, { tiling }, { threads, dtype });
    const program = fast.compile(circuit);
    const slopes = [await program.gradient(VALUES), await program.gradient(VALUES)];
    const amplitudes = (await (await program.prepare(VALUES)).amplitudes()).slice();
    results.push({ slopes, amplitudes: Buffer.from(amplitudes.buffer).toString('base64') });
    await fast.close();
  }
  expect(results[0].slopes[1]).toEqual(results[0].slopes[0]);
  expect(results[1]).toEqual(results[0]);
  expect(results[2]).toEqual(results[0]);
});
