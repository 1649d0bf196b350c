import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { algebraName, totalDimension } from '../../src/lie/ideals/ideal.js';
import { Echelon } from '../../src/lie/sparse/echelon.js';
import { RealSum } from '../../src/lie/sparse/sum.js';
import { sparseOf } from '../../src/lie/sparse/vector.js';
import { sentenceText } from '../../src/pauli/sentence.js';
import { algebraFrom, bonds, elements, fields, slowBracket, slowDimensions, textOf } from './slow.js';

const HEISENBERG = 'Xi Xj + Yi Yj + Zi Zj';

const nameOf = (texts) => algebraName(algebraFrom(texts).ideals);

test('random sentences have the dimensions that whole-number elimination gives, at any scale', () => {
  const sets = fc.integer({ min: 2, max: 3 }).chain((n) => fc.array(elements(n), { minLength: 1, maxLength: 3 }));
  const scales = fc.array(fc.constantFrom('', 'e-40', 'e-9', 'e7', 'e100'), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(sets, scales, (generators, exponents) => {
      const texts = generators.map((element, i) => textOf(element.map(([c, word]) => [c + exponents[i], word])));
      const { dimension, centerDimension, ideals } = algebraFrom(texts);
      expect({ dimension: Number(dimension), center: centerDimension }).toEqual(slowDimensions(generators));
      expect(totalDimension(ideals)).toBe(dimension);
    }),
    { numRuns: 80 },
  );
});

describe('no tolerance decides', () => {
  test.each([
    [['X0 + X1', 'Z0 + Z1'], 3n],
    [['X0 + 1.000000000001 X1', 'Z0 + Z1'], 6n],
    [['X0 + 1e-200 X1', 'Z0 + Z1'], 6n],
    [['0.1 X0 + 0.3 Z0', 'X0 + 3 Z0'], 1n],
    [['0.1 X0 + Z1', '0.2 X0 + Z2', '0.3 X0 + Z1 + Z2'], 2n],
    [['X0 + 8388593 Z1', 'Y0'], 4n],
    [['X0 + 8388594 X1', 'Z0 + Z1'], 6n],
  ])('%j has dimension %i', (texts, dimension) => {
    expect(algebraFrom(texts)).toMatchObject({ dimension, method: 'exact' });
  });

  test('irrational couplings stay exact', () => {
    const algebra = algebraFrom(bonds(`Xi Xj + Yi Yj + ${Math.SQRT2} Zi Zj`, 4));
    expect([algebra.method, algebraName(algebra.ideals)]).toEqual([
      'exact',
      nameOf(bonds('Xi Xj + Yi Yj + 2 Zi Zj', 4)),
    ]);
  });
});

test('rounded coefficients give the algebra that was meant: the Ising chain in a tilted frame', () => {
  const [c, s] = [Math.cos(0.7), Math.sin(0.7)];
  const couplings = bonds(`${c * c} Xi Xj + ${c * s} Xi Zj + ${c * s} Zi Xj + ${s * s} Zi Zj`, 4);
  const algebra = algebraFrom([...couplings, ...[0, 1, 2, 3].map((i) => `${c} Z${i} - ${s} X${i}`)]);
  expect([algebra.method, algebraName(algebra.ideals)]).toEqual(['rounded', 'so(8)']);
});

test('a generator that is the rounded sum of two others is dependent', () => {
  const [a, b] = [Math.SQRT2 / 100, Math.PI];
  const algebra = algebraFrom([`${a} X0 + Z0`, `${b} X0 + Y0`, `${a + b} X0 + Y0 + Z0`]);
  expect([algebra.dimension, algebra.generators.length]).toEqual([3n, 2]);
});

describe('ideals', () => {
  test.each([
    // By Schur-Weyl duality, su(d) for each two-row representation of the permutations (Marvian, Liu and Hulse).
    ['Heisenberg bonds', bonds(HEISENBERG, 6), 'su(9) + 2 x su(5) + u(1)'],
    ['summed Ising terms', [bonds('Xi Xj', 6).join('+'), fields('Z', 6).join('+')], 'su(6) + u(1)'],
    // Allcock, Santha, Yuan and Zhang, arXiv:2407.12587.
    ['QAOA on a ring', [`Z0 Z6 + ${bonds('Zi Zj', 7).join('+')}`, fields('X', 7).join('+')], '6 x su(2) + 2 x u(1)'],
    ['hopping', bonds('Xi Xj + Yi Yj', 7), 'so(7)'],
    ['hopping on an even chain', bonds('Xi Xj + Yi Yj', 8), 'so(8)'],
  ])('%s', (_, texts, name) => expect(nameOf(texts)).toBe(name));

  test('sp(3) is told from so(7), though both have dimension 21 and rank 3', () => {
    // Matrices A + S X + S Y + S Z on the last qubit, with A antisymmetric and S symmetric on three of four levels.
    const level = 'IIX + IZX + ZIX + ZZX';
    expect(nameOf([level, level.replaceAll('X', 'Z'), 'IYI + ZYI', 'YII + YZI'])).toBe('sp(3)');
  });

  test('the bilinears of seven Majorana operators that keep the octonions are g2', () => {
    const gammas = ['XII', 'YII', 'ZXI', 'ZYI', 'ZZX', 'ZZY', 'ZZZ'];
    const bilinear = (a, b) => slowBracket([[1, gammas[a - 1]]], [[1, gammas[b - 1]]]);
    // Within each contraction of e123 + e145 + e167 + e246 - e257 - e347 - e356, the difference of two terms.
    const pairs = [
      [2, 3, 5, 4],
      [4, 5, 7, 6],
      [3, 1, 6, 4],
      [5, 1, 2, 6],
    ];
    expect(nameOf(pairs.map(([a, b, c, d]) => textOf([...bilinear(a, b), ...bilinear(c, d)])))).toBe('g2');
  });

  test('the centre may be a sum of generators', () => {
    expect(algebraFrom(['Z0', 'Z1', 'X0 X1 + Y0 Y1']).center.map((each) => sentenceText(each))).toEqual(['Z0 + Z1']);
  });
});

test('work counts the search of earlier rows, which is all the time of a closure with many short elements', () => {
  const echelon = new Echelon(new RealSum());
  for (let column = 99; column >= 0; column--) echelon.insert(sparseOf([[column, 1]]));
  expect(echelon.sum.work).toBeGreaterThan((100 * 99) / 2);
});

test('a closure past its limits is a lower bound, and one at its limit is whole', () => {
  const texts = bonds(HEISENBERG, 5);
  expect(algebraFrom(texts, { dimension: 20 })).toMatchObject({ dimension: 21n, stop: 'dimension' });
  expect(algebraFrom(texts, { work: 1000 }).stop).toBe('work');
  expect(algebraFrom(texts, { dimension: 40 })).toMatchObject({ dimension: 40n, centerDimension: 1 });
  expect(algebraFrom(texts, { dimension: 40 }).stop).toBeUndefined();
});
