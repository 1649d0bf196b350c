import { expect, test } from 'vitest';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { binomial } from '../../../src/sim/sampling/binomial.js';
import { multinomial, SAMPLERS, sampleOutcomes } from '../../../src/sim/sampling/samplers.js';

/** Pearson's statistic in standard deviations above its mean, pooling the cells that expect fewer than 10. */
function misfit(counts, probabilities) {
  const total = counts.reduce((sum, count) => sum + count);
  const cells = [[0, 0]];
  for (const [i, probability] of probabilities.entries()) {
    if (total * probability >= 10) cells.push([counts[i], total * probability]);
    else cells[0] = [cells[0][0] + counts[i], cells[0][1] + total * probability];
  }
  const statistic = cells.reduce((sum, [seen, due]) => sum + (seen - due) ** 2 / Math.max(due, 1), 0);
  return (statistic - cells.length) / Math.sqrt(2 * cells.length);
}

function binomialLaw(trials, chance) {
  let logChoices = 0;
  return range(trials + 1).map((k) => {
    if (k > 0) logChoices += Math.log((trials - k + 1) / k);
    return Math.exp(logChoices + k * Math.log(chance) + (trials - k) * Math.log1p(-chance));
  });
}

const histogram = (size, draws) => {
  const counts = Array(size).fill(0);
  for (const draw of draws) counts[draw]++;
  return counts;
};

const SKEWED = Float64Array.of(0, 0.5, 0.001, 0, 0.2, 0.099, 0.15, 0.05, 0, 0);

test.each([
  [1, 0.3],
  [30, 0.1],
  [21, 0.5],
  [100, 0.11],
  [1000, 0.93],
  [20_000, 0.4],
])('%i trials at %f follow the binomial law', (trials, chance) => {
  const random = new Random(1);
  const draws = range(100_000).map(() => binomial(trials, chance, random));
  expect(misfit(histogram(trials + 1, draws), binomialLaw(trials, chance))).toBeLessThan(3.5);
});

test.each([1, 3, 12, 400])('each count of a multinomial of %i shots is binomial', (shots) => {
  const random = new Random(2);
  const tallies = range(30_000).map(() => multinomial(SKEWED, shots, random));
  expect(tallies.every(({ counts }) => counts.reduce((sum, count) => sum + count) === shots)).toBe(true);
  for (const [outcome, chance] of SKEWED.entries()) {
    const draws = tallies.map(({ outcomes, counts }) => counts[outcomes.indexOf(outcome)] ?? 0);
    if (chance === 0) expect(draws.some(Boolean)).toBe(false);
    else expect(misfit(histogram(shots + 1, draws), binomialLaw(shots, chance))).toBeLessThan(3.5);
  }
});

test('ten billion shots are counted exactly, with the right spread', () => {
  const { outcomes, counts } = multinomial(SKEWED, 1e10, new Random(3));
  expect(counts.reduce((sum, count) => sum + count)).toBe(1e10);
  expect(
    misfit(
      counts,
      outcomes.map((outcome) => SKEWED[outcome]),
    ),
  ).toBeLessThan(3.5);
});

test.each(['multinomial', 'alias'])('%s draws independent shots', (name) => {
  const { entry, options } = SAMPLERS.choose(name);
  const shots = entry.sample(SKEWED, 200_000, new Random(4), options);
  const pairs = range(100_000).map((i) => 10 * shots[2 * i] + shots[2 * i + 1]);
  const law = [...SKEWED].flatMap((first) => [...SKEWED].map((second) => first * second));
  expect(misfit(histogram(100, pairs), law)).toBeLessThan(3.5);
  expect(shots.every((shot) => SKEWED[shot] > 0)).toBe(true);
});

test.each([0, 20])('a Metropolis chain has the right law after a burn-in of %i', (steps) => {
  const { entry, options } = SAMPLERS.choose('metropolis', { burn_in: steps });
  const random = new Random(5);
  const lasts = range(20_000).map(() => entry.sample(SKEWED, 3, random, options)[2]);
  expect(misfit(histogram(10, lasts), [...SKEWED])).toBeLessThan(3.5);
});

test('probabilities that are not numbers stop the draw', () => {
  expect(() => sampleOutcomes(Float64Array.of(0.5, Number.NaN), 1, new Random(0))).toThrow(/cannot draw/);
});
