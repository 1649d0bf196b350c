import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { dot } from '../../../src/linalg/vectors.js';
import { fullSpaceOperator } from '../../../src/sim/operators/full-space.js';
import { loadOperator } from '../../../src/sim/operators/load.js';
import { bandsOf } from '../../../src/sim/operators/pauli-bands.js';
import { PauliSumOperator } from '../../../src/sim/operators/pauli-sum.js';
import { StateSpace } from '../../../src/sim/operators/space.js';
import { Heap } from '../../../src/wasm/heap.js';
import { Team } from '../../../src/wasm/team.js';
import { distance, randomState, sentenceOf, sentences, slowImage, slowSparse } from './slow.js';

const alone = await Team.start({ threads: 1 });

async function measure(space, loaded, amplitudes) {
  const [state, image] = [space.allocate(), space.allocate()];
  space.view(state).set(amplitudes);
  space.view(image).fill(Number.NaN);
  const means = [await loaded.expectation(state), await loaded.apply(state, image)];
  const result = { means, variance: await loaded.variance(state), image: space.view(image).slice() };
  loaded.release();
  for (const vector of [state, image]) space.heap.release(vector);
  return result;
}

function expectSlowNumbers({ means, variance, image }, sentence, amplitudes) {
  const expected = slowImage(sentence, amplitudes);
  const mean = dot(amplitudes, expected);
  expect(distance(image, expected)).toBeLessThan(1e-12);
  expect(distance(means, [mean, mean])).toBeLessThan(1e-12);
  expect(variance).toBeCloseTo(dot(expected, expected) - mean ** 2, 10);
}

const problems = fc.integer({ min: 1, max: 7 }).chain((qubits) => fc.tuple(sentences(qubits), fc.nat(qubits)));

test('a Pauli sum acts as its letters do, for any size of block', async () => {
  const heap = new Heap();
  const property = fc.asyncProperty(problems, async ([sentence, blockQubits]) => {
    const space = new StateSpace(heap, alone, sentence.qubits);
    const amplitudes = randomState(sentence.qubits, 1);
    const sum = new PauliSumOperator(space, sentence, sentence.qubits, blockQubits);
    expectSlowNumbers(await measure(space, sum, amplitudes), sentence, amplitudes);
  });
  await fc.assert(property, { numRuns: 400 });
});

test('a sparse matrix acts as the sentence that it came from', async () => {
  const heap = new Heap();
  const property = fc.asyncProperty(problems, async ([sentence]) => {
    const space = new StateSpace(heap, alone, sentence.qubits);
    const amplitudes = randomState(sentence.qubits, 2);
    expectSlowNumbers(
      await measure(space, loadOperator(space, slowSparse(sentence)), amplitudes),
      sentence,
      amplitudes,
    );
  });
  await fc.assert(property, { numRuns: 50 });
});

test('three threads give the bits of one, above 2 GiB too', async () => {
  const [sentence] = fc.sample(
    sentences(12).filter(({ terms }) => terms.length > 20),
    1,
  );
  const amplitudes = randomState(12, 3);
  const [heap, team] = [new Heap(), await Team.start({ threads: 3 })];
  heap.allocate(3 * 2 ** 30);
  for (const operator of [sentence, slowSparse(sentence)]) {
    const [one, three] = [alone, team].map((threads) => new StateSpace(heap, threads, 12));
    const result = await measure(one, loadOperator(one, operator), amplitudes);
    expectSlowNumbers(result, sentence, amplitudes);
    expect(await measure(three, loadOperator(three, operator), amplitudes)).toEqual(result);
  }
  await team.close();
});

test('a double excitation keeps only the rows that it couples', () => {
  const words = [
    [1, 'XXYY'],
    [1, 'YYXX'],
    [-1, 'XYYX'],
    [-1, 'YXXY'],
  ];
  const rows = (halved) =>
    [...bandsOf(sentenceOf(4, words), 4, halved)].map(({ conditions }) => 16 >> conditions.length);
  expect([rows(false), rows(true)]).toEqual([[4], [2]]);
});

test('the variance of an eigenstate is zero however large its energy', async () => {
  const space = new StateSpace(new Heap(), alone, 1);
  const loaded = loadOperator(
    space,
    sentenceOf(1, [
      [1e6, 'I'],
      [0.1, 'X'],
    ]),
  );
  expect((await measure(space, loaded, [Math.SQRT1_2, 0, Math.SQRT1_2, 0])).variance).toBeLessThan(1e-18);
});

test('vectors add and multiply as complex numbers', () => {
  const space = new StateSpace(new Heap(), alone, 1);
  const [a, b] = [space.allocate(), space.allocate()];
  space.view(a).set([1, 2, 3, 4]);
  space.copy(b, a);
  space.addScaled(b, [1, 3], a);
  expect([...space.view(b)]).toEqual([-4, 7, -6, 17]);
  expect(space.inner(a, b)).toEqual([60, 90]);
  space.clear(b);
  expect([...space.view(b)]).toEqual([0, 0, 0, 0]);
});

test.each([
  [
    false,
    [
      [0.5, 'ZIZ'],
      [2, 'III'],
      [-1, 'YYI'],
    ],
  ],
  [
    true,
    [
      [0.5, 'ZIZ'],
      [2, 'III'],
      [-1, 'XYI'],
    ],
  ],
])('the operator for eigensolvers takes complex vectors only if it must: %s', async (complex, terms) => {
  const sentence = sentenceOf(3, terms);
  const amplitudes = randomState(3, 4);
  const parts = (vector) => vector.filter((_, i) => complex || i % 2 === 0);
  for (const source of [sentence, slowSparse(sentence)]) {
    const operator = await fullSpaceOperator(source);
    const image = parts(new Float64Array(16));
    await operator.apply(parts(amplitudes), image);
    expect(operator.complex).toBe(complex);
    expect(distance(image, parts(slowImage(sentence, amplitudes)))).toBeLessThan(1e-14);
    expect([...operator.diagonal()]).toEqual([2.5, 1.5, 2.5, 1.5, 1.5, 2.5, 1.5, 2.5]);
    await operator.close();
  }
});

test('an operator too large for an eigensolver is refused', async () => {
  await expect(fullSpaceOperator(sentenceOf(27, [[1, 'X']]))).rejects.toThrow(InputError);
});
