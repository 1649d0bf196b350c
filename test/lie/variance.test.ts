import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ProductState } from '../../src/lie/circuit/product-state.js';
import { predictVariance } from '../../src/lie/variance.js';
import { dot, range } from '../../src/linalg/vectors.js';
import { sentenceMatrix } from '../../src/pauli/matrix.js';
import { parseSentence, parseSentences } from '../../src/pauli/parse.js';
import { Random } from '../../src/random.js';
import { algebraFrom, bonds, fields, slowWordClosure, words } from './slow.js';

/** Each qubit turned from 0 about Y by its angle. */
function tilted(angles) {
  const state = new ProductState(angles.length);
  for (const [qubit, angle] of angles.entries()) state.rotate(qubit, 'Y', angle);
  return state;
}

const predict = (texts, angles, observable) =>
  predictVariance(algebraFrom(texts), tilted(angles), parseSentence(observable));

/** The variance over deep random circuits, by a dense state vector. Every generator is a sum of commuting words. */
function sampledVariance(texts, angles, observable, samples) {
  const [measured, ...generators] = parseSentences([observable, ...texts], { qubits: angles.length });
  const actionOf = (sentence) => {
    const rows = sentenceMatrix(sentence).toRows();
    const entries = rows.flatMap((row, i) => row.flatMap(([re, im], j) => (re || im ? [[2 * i, 2 * j, re, im]] : [])));
    return (vector) => {
      const image = new Float64Array(vector.length);
      for (const [i, j, re, im] of entries) {
        image[i] += re * vector[j] - im * vector[j + 1];
        image[i + 1] += re * vector[j + 1] + im * vector[j];
      }
      return image;
    };
  };
  const gates = generators.map(({ qubits, terms }) =>
    terms.map(
      ({ coefficient, word }) => [coefficient, actionOf({ qubits, terms: [{ coefficient: 1, word }] })] as const,
    ),
  );
  const amplitudes = angles.reduce((all, t) => all.flatMap((a) => [a * Math.cos(t / 2), a * Math.sin(t / 2)]), [1]);
  const state = Float64Array.from(amplitudes.flatMap((a) => [a, 0]));
  const [random, measure] = [new Random(1), actionOf(measured)];
  // Each sample continues the circuit of the one before, so all but the first few are very deep.
  const losses = range(samples).map(() => {
    for (const gate of [...gates, ...gates]) {
      const angle = random.uniform(0, 20);
      for (const [coefficient, apply] of gate) {
        const [image, cos, sin] = [apply(state), Math.cos(coefficient * angle), Math.sin(coefficient * angle)];
        for (let i = 0; i < state.length; i++) state[i] = cos * state[i] + sin * (i % 2 ? -image[i - 1] : image[i + 1]);
      }
    }
    return dot(state, measure(state));
  });
  return dot(losses, losses) / samples - (losses.reduce((sum, loss) => sum + loss) / samples) ** 2;
}

const ising = (sites) => [...bonds('Xi Xj', sites), ...fields('Z', sites)];
const zeros = (qubits) => Array(qubits).fill(0);

test.each([2, 3, 8, 150])('XX and Z on %i qubits give 1/(2n - 1)', (n) => {
  // On two qubits the algebra is not simple, but the sum comes to the same.
  expect(predict(ising(n), zeros(n), 'Z1')).toEqual({ kind: 'known', variance: expect.closeTo(1 / (2 * n - 1), 14) });
});

test('all of su(2^n) gives 1/(2^n + 1), without listing it', () => {
  const prediction = predict([...ising(40), ...fields('X', 40)], zeros(40), 'Z0 Z7 + 3 I');
  expect(prediction).toEqual({ kind: 'known', variance: expect.closeTo(1 / (2 ** 40 + 1), 25) });
});

test.each([
  ['a ring, whose two copies the state tells apart', [...ising(3), 'X0 X2'], [0, 0, 0], 'X0 X2 + 0.6 Y0 Z1 Y2 - Z1'],
  ['a tilted state', ising(3), [0.4, 1.1, 2], 'Z0 + 0.5 X1 X2 + Z0 Z1 Z2'],
  ['Heisenberg bonds', bonds('Xi Xj + Yi Yj + Zi Zj', 4), [0, Math.PI, 0.5, 2], 'X0 X1 + Y0 Y1 + Z0 Z1'],
  ['QAOA', ['Z0 Z1 + Z1 Z2 + Z0 Z2', 'X0 + X1 + X2'], Array(3).fill(Math.PI / 2), 'Z0 Z1 + Z1 Z2 + Z0 Z2'],
])('the prediction is the variance of sampled circuits: %s', (_, texts, angles, observable) => {
  const { variance } = predict(texts, angles, observable) as { variance: number };
  expect(Math.abs(sampledVariance(texts, angles, observable, 8000) / variance - 1)).toBeLessThan(0.06);
});

test('counting in the orbits agrees with projecting on the ideals', () => {
  const sets = fc.array(words(4, 'IIXYZZ'), { minLength: 2, maxLength: 8 });
  const quarters = fc.array(fc.nat(3), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(sets, quarters, fc.nat(), (generators, turns, seed) => {
      const closure = [...slowWordClosure(generators)];
      fc.pre(closure.length <= 140);
      const random = new Random(seed);
      const observable = closure.map((word) => `${random.normal()} ${word}`).join(' + ');
      const angles = turns.map((turn) => (turn * Math.PI) / 2);
      const nudged = angles.map((angle) => angle + 1e-12);
      const { variance } = predict(generators, nudged, observable) as { variance: number };
      expect(predict(generators, angles, observable)).toEqual({ kind: 'known', variance: expect.closeTo(variance, 6) });
    }),
    { numRuns: 80 },
  );
});

test('an observable outside the algebra has no prediction', () => {
  for (const texts of [ising(3), ['X0 X1 + X1 X2', 'Z0 + Z1 + Z2']]) {
    expect(predict(texts, zeros(3), 'Z0 Z1')).toEqual({
      kind: 'unknown',
      reason: expect.stringContaining('does not lie'),
    });
  }
  expect(predict(['X0 X1 + X1 X2', 'Z0 + Z1 + Z2'], zeros(3), 'Z0')).toHaveProperty('reason');
});
