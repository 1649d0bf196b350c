import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listWords, spanOf } from '../../src/lie/algebra.js';
import { algebraName, mergeIdeals } from '../../src/lie/ideals/ideal.js';
import { splitIntoIdeals } from '../../src/lie/ideals/roots.js';
import { range } from '../../src/linalg/vectors.js';
import { wordOf } from '../../src/pauli/word.js';
import { algebraFrom, bonds, bracketOfWords, fields, slowWordClosure, UNLIMITED, words } from './slow.js';

const product = (list, qubits) => list.reduce((all, word) => bracketOfWords(all, word).word, 'I'.repeat(qubits));

const anyWords = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.constantFrom('IXYZ', 'IIIXYZ'))
  .chain(([qubits, letters]) => fc.array(words(qubits, letters), { minLength: 1, maxLength: 2 * qubits + 1 }));

/** Random words seldom give line graphs with cycles: these are Majorana bilinears on 4 qubits, times Zs on 2 more. */
const majorana = (index) => `${'Z'.repeat(index >> 1)}${'XY'[index & 1]}`.slice(0, 4).padEnd(4, 'I');
const bilinears = fc.array(
  fc.tuple(fc.nat(8), fc.nat(8), words(2, 'IIIZ')).map(([a, b, tail]) => product([majorana(a), majorana(b)], 4) + tail),
  { minLength: 2, maxLength: 12 },
);

const withProducts = (sets) =>
  sets.chain((set) =>
    fc
      .array(fc.subarray(set), { maxLength: 2 })
      .map((picks) => [...set, ...picks.map((pick) => product(pick, set[0].length))]),
  );

const generatorSets = fc.oneof(anyWords, withProducts(anyWords), bilinears, withProducts(bilinears));

describe('on random sets of words', () => {
  test('the graph gives the dimension, the centre and the members that brute force does', () => {
    fc.assert(
      fc.property(generatorSets, (generators) => {
        const { dimension, centerDimension, ofWords, qubits } = algebraFrom(generators);
        const closure = slowWordClosure(generators);
        const isCentral = (word) => generators.every((generator) => !bracketOfWords(generator, word).factor);
        expect([Number(dimension), centerDimension]).toEqual([closure.size, [...closure].filter(isCentral).length]);
        for (const last of range(generators.length)) {
          const word = product(generators.slice(last >> 1, last + 1), qubits);
          const place = ofWords.placeOf(wordOf(word));
          expect(place).toEqual(isCentral(word) ? 'conserved' : closure.has(word) ? expect.any(Object) : 'outside');
        }
      }),
      { numRuns: 3000 },
    );
  });

  test('the graph gives the names that the roots do, and the closure by hashing lists the same words', () => {
    fc.assert(
      fc.property(generatorSets, (generators) => {
        const algebra = algebraFrom(generators);
        fc.pre(algebra.dimension <= 140n);
        const listed = listWords(algebra, UNLIMITED);
        expect(new Set(range(listed.size).map((index) => listed.text(index)))).toEqual(slowWordClosure(generators));
        const { ideals, center } = splitIntoIdeals(spanOf(algebra));
        expect(algebra.ideals).toEqual(mergeIdeals([...ideals, { family: 'u', n: 1n, copies: BigInt(center.length) }]));
      }),
      { numRuns: 150 },
    );
  });
});

// Wiersema, Kokcu, Kemper and Bakalov, arXiv:2309.05690.
test.each([
  [['Xi Yj'], 100, 'so(100)'],
  [['Xi Xj', 'Yi Yj'], 70, '2 x so(70)'],
  [['Xi Xj', 'Yi Yj', 'Xi Yj'], 100, 'so(200)'],
  [['Xi Xj', 'Yi Yj', 'Zi Zj'], 20, '4 x su(2^18)'],
  [['Xi Xj', 'Yi Yj', 'Zi Zj'], 21, 'su(2^20)'],
  [['Xi Yj', 'Xi Zj'], 30, 'sp(2^28)'],
  [['Xi Yj', 'Yi Xj', 'Yi Zj', 'Zi Yj'], 33, 'so(2^33)'],
  [['Xi Xj', 'Xi Yj', 'Yi Zj'], 40, 'su(2^40)'],
  [['Xi Xj'], 9, '8 x u(1)'],
])('the chain of %j on %i sites gives %s', (patterns, sites, name) => {
  expect(algebraName(algebraFrom(patterns.flatMap((pattern) => bonds(pattern, sites))).ideals)).toBe(name);
});

test('a product of generators can add copies, a mode, or all the rest', () => {
  const ising = [...bonds('Xi Xj', 5), ...fields('Z', 5)];
  const nameWith = (word) => algebraName(algebraFrom([...ising, word]).ideals);
  expect(nameWith('X0 Z1 X2')).toBe('so(10)');
  expect(nameWith('X0 X4')).toBe('2 x so(10)');
  expect(nameWith('X0')).toBe('so(11)');
  expect(nameWith('Z1 Z2')).toBe('2 x su(16)');
});

test('words wider than a machine word are listed', () => {
  const listed = listWords(algebraFrom([...bonds('Xi Xj', 70), ...fields('Z', 70)]), UNLIMITED);
  expect(listed.size).toBe(70 * 139);
  expect(listed.find(wordOf(`Y${'Z'.repeat(68)}X`))).toBeGreaterThan(0);
});
