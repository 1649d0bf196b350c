// Runs a circuit on the statevector engine and on the reference backend, and compares what they give.
import fc from 'fast-check';
import { expect } from 'vitest';
import { namedAngle } from '../../../src/circuits/angle.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { range } from '../../../src/linalg/vectors.js';
import { TermSum } from '../../../src/pauli/sentence.js';
import { wordOf } from '../../../src/pauli/word.js';
import { Random } from '../../../src/random.js';
import { precisionOf } from '../../../src/sim/dtype.js';
import { referenceEngine } from '../../../src/sim/reference/engine.js';
import { HeapSimulator } from '../../../src/sim/statevector/simulator.js';
import { VectorEngine } from '../../../src/sim/vector-engine.js';
import { Team } from '../../../src/wasm/team.js';

export const VALUES = Float64Array.of(0.37, -1.21, 2.53);

/** Leaves no amplitude zero and no qubit alone. */
export const scramble = (qubits) => [
  ...range(qubits).map((wire) => operationOf('Rot', [wire], [namedAngle('a'), 0.4 + wire, namedAngle('b', wire + 1)])),
  ...range(qubits - 1).map((wire) => operationOf('CNOT', [wire, wire + 1])),
];

export function randomSentence(qubits, seed = 0, terms = 8) {
  const random = new Random(seed, 'sentence');
  const sum = new TermSum();
  for (const _ of range(terms)) {
    const letters = range(qubits).map(() => 'IIXYZ'[random.integer(5)]);
    sum.add(wordOf(letters.join('')), random.uniform(-1, 1));
  }
  return sum.sentence(qubits);
}

export const TINY_TILING = { tileBits: 3, rowBits: 1 };

/** As on large states: without whole rows, and with them. */
export const REORDERING_TILINGS = [
  { tileBits: 3, rowBits: 0, runBits: 2, searches: true },
  { tileBits: 5, rowBits: 3, runBits: 4, searches: true },
];

/** From tiles that no gate fits in to one that holds the whole state. */
export const TILINGS = [
  { tileBits: 1, rowBits: 0 },
  TINY_TILING,
  { tileBits: 4, rowBits: 0 },
  { tileBits: 5, rowBits: 3 },
  ...REORDERING_TILINGS,
  undefined,
];

/** Anywhere, or on or just beside a multiple of pi/2. */
export const angle = fc.oneof(
  fc.double({ min: -7, max: 7, noNaN: true }),
  fc
    .tuple(fc.integer({ min: -8, max: 8 }), fc.constantFrom(0, 0, 1e-15, -1e-12, 1e-8, -1e-4))
    .map(([quarters, nudge]) => (quarters * Math.PI) / 2 + nudge),
);

export const angles = (count) =>
  fc.array(angle, { minLength: count, maxLength: count }).map((values) => Float64Array.from(values));

export function expectClose(actual, expected, tolerance = 1e-11) {
  expect(actual.length).toBe(expected.length);
  const largest = range(actual.length).reduce((most, i) => Math.max(most, Math.abs(actual[i] - expected[i])), 0);
  expect(largest).toBeLessThan(tolerance);
}

export async function openTwins(qubits, thresholds = {}, { threads = 1, terms = 8, dtype = 'float64', factored } = {}) {
  const hamiltonian = hamiltonianOf(randomSentence(qubits, 0, terms));
  const simulator = new HeapSimulator(qubits, await Team.start({ threads }), thresholds, dtype, factored);
  const fast = new VectorEngine(hamiltonian, simulator, precisionOf({ circuit: { operations: [] } }, dtype));
  return { fast, slow: referenceEngine(hamiltonian) };
}

export const toleranceOf = ({ precision }) => (precision ? 2e-5 : 1e-11);

/** Amplitudes with their global phase, energy and gradient. */
export async function expectAgreement(
  { fast, slow },
  circuit,
  values = new Float64Array(),
  tolerance = toleranceOf(fast),
) {
  const results = [];
  for (const engine of [fast, slow]) {
    const program = await engine.compile(circuit);
    const { value, gradient } = await program.gradient(values);
    const energy = await program.energy(values);
    results.push([value, energy, ...gradient, ...(await (await program.prepare(values)).amplitudes())]);
  }
  expectClose(...results, tolerance);
}
