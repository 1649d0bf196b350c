import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { apportion } from '../../src/grouping/allocations.js';
import { incompatibleWords, lowerBound } from '../../src/grouping/colouring/lower-bound.js';
import { groupTerms } from '../../src/grouping/grouping.js';
import { BUILT_IN_METHODS, GROUPING_METHODS } from '../../src/grouping/methods.js';
import { graphOf, measuredTerms } from '../../src/grouping/terms.js';
import { range } from '../../src/linalg/vectors.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { readSource } from '../../src/text/read.js';
import { COMPATIBLE, relations, sentenceOfPairs, sentences, wordsOf } from './words.js';

const STANDARD = ['greedy', 'largest-first', 'dsatur', 'rlf', 'sorted-insertion'];
const narrowOrWide = fc.oneof(sentences(4, 70), sentences(70, 40));

function slowFirstFit(words, compatible) {
  const groups = [];
  for (const word of words) {
    const home = groups.find((group) => group.every((other) => compatible(word, other)));
    if (home) home.push(word);
    else groups.push([word]);
  }
  return groups;
}

/** By trying every grouping. */
function slowFewest([word, ...rest], compatible, groups = []) {
  if (word === undefined) return groups.length;
  const joined = groups.flatMap((group, i) =>
    group.every((other) => compatible(word, other)) ? [groups.with(i, [...group, word])] : [],
  );
  return Math.min(...[...joined, [...groups, [word]]].map((next) => slowFewest(rest, compatible, next)));
}

describe('any sentence', () => {
  test.each(BUILT_IN_METHODS.map(({ name }) => name))('%s puts each word in one compatible group', (method) => {
    const property = fc.property(narrowOrWide, relations, (sentence, relation) => {
      const groups = groupTerms(sentence, { method, relation }).groups.map((group) => wordsOf(group, sentence.qubits));
      expect(groups.flat().sort()).toEqual(wordsOf(measuredTerms(sentence), sentence.qubits).sort());
      const fits = (group) => group.every((a, i) => group.slice(0, i).every((b) => COMPATIBLE[relation](a, b)));
      expect(groups.every((group) => group.length > 0 && fits(group))).toBe(true);
    });
    fc.assert(property, { numRuns: 25 });
  });

  test('the first-fit methods match a plain loop over strings', () => {
    const property = fc.property(narrowOrWide, relations, (sentence, relation) => {
      const terms = measuredTerms(sentence);
      const words = wordsOf(terms, sentence.qubits);
      const conflicts = words.map((a) => words.filter((b) => a !== b && !COMPATIBLE[relation](a, b)).length);
      const by = (size) =>
        range(words.length)
          .sort((i, j) => size(j) - size(i))
          .map((i) => words[i]);
      const orders = {
        greedy: words,
        'largest-first': by((i) => conflicts[i]),
        'sorted-insertion': by((i) => Math.abs(terms[i].coefficient)),
      };
      for (const [method, order] of Object.entries(orders)) {
        const { groups } = groupTerms(sentence, { method, relation });
        expect(groups.map((group) => wordsOf(group, sentence.qubits))).toEqual(
          slowFirstFit(order, COMPATIBLE[relation]),
        );
      }
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('the searches are never worse than the methods they start from', () => {
    const property = fc.property(sentences(5, 60), relations, (sentence, relation) => {
      const by = (method) => groupTerms(sentence, { method, relation });
      expect(by('fewest-groups').groups.length).toBeLessThanOrEqual(
        Math.min(...STANDARD.map((m) => by(m).groups.length)),
      );
      expect(by('fewest-shots').shotCost).toBeLessThanOrEqual(by('sorted-insertion').shotCost * (1 + 1e-12));
    });
    fc.assert(property, { numRuns: 20 });
  });

  test('the bound is a true one, and small sentences get their optimum', () => {
    const property = fc.property(sentences(3, 9), relations, (sentence, relation) => {
      const terms = measuredTerms(sentence);
      const words = wordsOf(terms, 3);
      const fewest = slowFewest(words, COMPATIBLE[relation]);
      expect(lowerBound(graphOf(terms, relation), terms.length)).toBeLessThanOrEqual(fewest);
      expect(groupTerms(sentence, { method: 'fewest-groups', relation }).groups.length).toBe(fewest);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test('no two words of a clique are compatible', () => {
    const property = fc.property(sentences(5, 80), relations, (sentence, relation) => {
      const terms = measuredTerms(sentence);
      const clique = incompatibleWords(graphOf(terms, relation), terms.length, 3).map((index) => terms[index]);
      const words = wordsOf(clique, 5);
      expect(words.some((a, i) => words.slice(0, i).some((b) => a === b || COMPATIBLE[relation](a, b)))).toBe(false);
    });
    fc.assert(property, { numRuns: 25 });
  });
});

describe('water', () => {
  const water = parseSentence(readSource('test/fixtures/grouping/h2o.txt'));

  // The counts and costs come from an independent implementation of each method.
  test.each(Object.entries({ greedy: 355, 'largest-first': 323, dsatur: 314, rlf: 323, 'sorted-insertion': 347 }))(
    '%s gives %i groups',
    (method, count) => expect(groupTerms(water, { method }).groups).toHaveLength(count),
  );

  test('314 groups are proved optimal', () => {
    expect(groupTerms(water, { method: 'coloring' }).groups).toHaveLength(314);
    expect(lowerBound(graphOf(measuredTerms(water), 'qubit-wise'), 1085)).toBe(314);
  });

  test('fewest-shots beats the best cost known before it', () => {
    expect(groupTerms(water).shotCost).toBeCloseTo(695.8198586, 5);
    expect(groupTerms(water, { method: 'fewest-shots' }).shotCost).toBeLessThan(689.09);
  });
});

test('the figures follow their definitions', () => {
  const grouping = groupTerms(parseSentence('7 I + 3 Z0 + 4 Z1 - 2 X0'));
  expect(grouping).toMatchObject({ constant: 7, terms: 3, compressionRatio: 1 - 2 / 3, shotCost: (5 + 2) ** 2 });
  expect(groupTerms(parseSentence('7 I'))).toMatchObject({ groups: [], compressionRatio: 0, shotCost: 0 });
});

test('a seed decides a search, whatever the size of the coefficients', () => {
  const [sentence] = fc.sample(
    sentences(6, 120).filter(({ terms }) => terms.length > 80),
    1,
  );
  const search = (scale) => {
    const terms = sentence.terms.map(({ coefficient, word }) => ({ coefficient: scale * coefficient, word }));
    return groupTerms({ qubits: 6, terms }, { method: 'fewest-shots', seed: 5 }).groups.map((group) =>
      wordsOf(group, 6),
    );
  };
  expect(search(2 ** 600)).toEqual(search(1));
  expect(search(2 ** -600)).toEqual(search(1));
});

test('a method that cannot cope names those that can', () => {
  const terms = range(20_001).map((i) => ({ coefficient: 1, word: { x: BigInt(i + 1), z: 0n } }));
  expect(() => groupTerms({ qubits: 15, terms }, { method: 'dsatur' })).toThrow(/at most 20,000.*sorted-insertion/);
  expect(lowerBound(graphOf(terms, 'qubit-wise'), 2)).toBe(1);
});

test.each([
  [[[0, 1], [2]], /not compatible/],
  [[[0], [1]], /left out term 2/],
  [[[0, 2], [1], [2]], /twice/],
  [[[0], [1], [3]], /not a term's index/],
  [[0, 1, 2], /list of groups/],
])("a plug-in's groups %j are refused", (groups, message) => {
  const method = `faulty ${JSON.stringify(groups)}`;
  GROUPING_METHODS.add({ name: method, summary: '', partition: () => groups });
  const sentence = sentenceOfPairs(['XI', 'ZI', 'IZ'].map((word) => [1, word]));
  expect(() => groupTerms(sentence, { method })).toThrow(message);
});

test('shots are shared out whole, and no group is starved', () => {
  const claims = fc.array(fc.double({ min: 0, max: 1e6, noNaN: true }), { minLength: 1 });
  const property = fc.property(fc.integer({ min: 1, max: 1e9 }), claims, (shots, weights) => {
    const shares = apportion(shots, weights);
    expect(shares.reduce((sum, share) => sum + share)).toBe(shots * weights.length);
    expect(shares.every((share) => Number.isInteger(share) && share >= Math.min(2, shots))).toBe(true);
  });
  fc.assert(property);
  expect(apportion(102, [3, 1, 0])).toEqual([227, 77, 2]);
});
