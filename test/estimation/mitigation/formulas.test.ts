import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extrapolate } from '../../../src/estimation/mitigation/extrapolate.js';
import { withChecks } from '../../../src/estimation/mitigation/plan.js';
import { select } from '../../../src/estimation/mitigation/post-selection.js';
import { correctWords } from '../../../src/estimation/mitigation/readout.js';
import { dot, range, totalOf } from '../../../src/linalg/vectors.js';
import { wordOf } from '../../../src/pauli/word.js';

const number = (min, max) => fc.double({ min, max, noNaN: true });
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const scales = fc.subarray([3, 5, 7, 9], { minLength: 1 }).map((others) => [1, ...others]);
const slopeOf = (f, at, i) => (f(at.with(i, at[i] + 1e-6)) - f(at.with(i, at[i] - 1e-6))) / 2e-6;

test('each fit is exact for its own kind of curve, and gives its derivatives', () => {
  fc.assert(
    fc.property(scales, list(number(-1, 1), 5), number(0.01, 0.3), (scales, [a, b, ...more], rate) => {
      const curves = {
        linear: (x) => a + b * x,
        richardson: (x) => totalOf([a, b, ...more].slice(0, scales.length).map((c, k) => c * (x / 9) ** k)),
        exponential: (x) => a + (b + 2 * Math.sign(b || 1)) * Math.exp(-rate * x),
      };
      for (const [fit, curve] of Object.entries(curves)) {
        const energies = scales.map(curve);
        const found = extrapolate({ scales, fit }, energies, a);
        expect(found).toMatchObject({ fit, value: expect.closeTo(curve(0), 9) });
        for (const [i, slope] of found.slopes.entries())
          expect(slope).toBeCloseTo(
            slopeOf((each) => extrapolate({ scales, fit }, each, a).value, energies, i),
            5,
          );
      }
    }),
  );
});

test.each([[[0.3, -0.1]], [[0.3, 1e-6]], [[0, 0]]])('an exponential gives way to a line for %j', (energies) => {
  expect(extrapolate({ scales: [1, 3], fit: 'exponential' }, energies, 0)).toMatchObject({
    fit: 'linear',
    value: expect.closeTo(1.5 * energies[0] - 0.5 * energies[1], 12),
  });
});

test('readout correction gives the true mean, with or without a check, and its derivatives by the rates', () => {
  const terms = [
    [0.7, 'ZIZ'],
    [-0.4, 'IZI'],
    [1.1, 'ZZZ'],
  ];
  const termOf = ([coefficient, word]) => ({ coefficient, word: wordOf(word) });
  const outcomes = range(8);
  const bit = (outcome, wire) => (outcome >> (2 - wire)) & 1;
  const sign = (word, outcome) => (-1) ** range(3).filter((wire) => word[wire] === 'Z' && bit(outcome, wire)).length;
  const energies = outcomes.map((outcome) => totalOf(terms.map(([c, word]) => c * sign(word, outcome))));
  const group = withChecks({ basis: [], diagonal: terms.map(termOf) }, [{ terms: [termOf([1, 'ZZI'])], value: -1 }]);

  fc.assert(
    fc.property(list(number(10, 1000), 8), list(number(0, 0.2), 6), (truth, rates) => {
      const chance = (from, to) =>
        range(3).reduce((all, wire) => {
          const rate = rates[2 * wire + bit(from, wire)];
          return all * (bit(from, wire) === bit(to, wire) ? 1 - rate : rate);
        }, 1);
      const counts = outcomes.map((to) =>
        dot(
          truth,
          outcomes.map((from) => chance(from, to)),
        ),
      );
      const passing = truth.map((count, outcome) => (sign('ZZI', outcome) === -1 ? count : 0));
      for (const [correct, weights] of [
        [correctWords, truth],
        [select, passing],
      ]) {
        const at = (counts, rates) => correct(group, { outcomes, counts }, Float64Array.from(rates));
        const { value, slopes, influence } = at(counts, rates);
        expect(value).toBeCloseTo(dot(weights, energies) / totalOf(weights), 9);
        for (const i of range(6))
          expect(slopes[i]).toBeCloseTo(
            slopeOf((each) => at(counts, each).value, rates, i),
            4,
          );
        const byCount = (i) => totalOf(counts) * slopeOf((each) => at(each, rates).value, counts, i);
        expect(influence(5) - influence(2)).toBeCloseTo(byCount(5) - byCount(2), 3);
      }
    }),
    { numRuns: 30 },
  );
});
