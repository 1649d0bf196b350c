import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { reduce } from '../../../src/estimation/shots/reduce.js';
import { parseSentence } from '../../../src/pauli/parse.js';

const circuitOf = (text, wires) => ({ basis: [], diagonal: parseSentence(text).terms, wires, share: 0, deviation: 1 });

/** On the outcomes 00, 01, 10 and 11 the first circuit reads 3, 1, -3 and -1; on 0 and 1 the second reads 0.5 and -0.5. */
const PLAN = { constant: 7, circuits: [circuitOf('2 Z0 + Z0 Z2', [0, 2]), circuitOf('0.5 Z1', [1])] };
const ONE = { constant: 0, circuits: [circuitOf('Z0', [0])] };

const counted = (circuit, counts, more) => ({
  circuit,
  outcomes: Object.keys(counts).map((bits) => Number.parseInt(bits, 2)),
  counts: Object.values(counts),
  ...more,
});
const near = (value, squaredError) => ({
  value: expect.closeTo(value, 12),
  standardError: expect.closeTo(Math.sqrt(squaredError), 12),
});

test('the estimate is the constant plus the means, and the squared errors s^2 / n add', () => {
  const counts = [counted(0, { '00': 5, '01': 3, 10: 2 }), counted(1, { 0: 1, 1: 3 })];
  // The means are 12/10 and -1/4, and the sums of squares 66 and 1.
  const squaredError = (66 - 10 * 1.2 ** 2) / 9 / 10 + (1 - 4 * 0.25 ** 2) / 3 / 4;
  expect(reduce(PLAN, counts)).toEqual({ ...near(7 + 1.2 - 0.25, squaredError), bins: [], shots: 14, circuits: 2 });
});

test('outcomes follow the order of the wires, which may be more than the terms need', () => {
  const plan = { constant: 0, circuits: [circuitOf('Z0 + 2 Z2', [2, 1, 0])] };
  expect(reduce(plan, [counted(0, { 110: 2 })])).toMatchObject({ value: 1 - 2, standardError: 0 });
});

test('each bin of a shot vector has its own estimate, and the whole pools their shots', () => {
  const counts = [counted(0, { 0: 1 }), counted(0, { 0: 1, 1: 3 }, { bin: 1 })];
  expect(reduce(ONE, counts, 2)).toMatchObject({
    ...near(-1 / 5, (1 - 1 / 25) / 4),
    bins: [{ value: 1, standardError: null }, near(-1 / 2, (1 - 1 / 4) / 3)],
    shots: 5,
  });
});

test('correlated shots take their error from the spread between chains', () => {
  const chains = [{ 0: 4 }, { 0: 2, 1: 2 }, { 1: 4 }].map((counts) => counted(0, counts, { correlated: true }));
  // The chains' means are 1, 0 and -1, whose sample variance is 1.
  expect(reduce(ONE, chains)).toMatchObject(near(0, 1 / 3));
  expect(reduce(ONE, chains.slice(1, 2)).standardError).toBeNull();
});

test('10^10 shots pass through as a stream of batches', () => {
  function* batches() {
    for (let batch = 0; batch < 10_000; batch++) yield counted(0, { 0: 750_000, 1: 250_000 });
  }
  expect(reduce(ONE, batches())).toMatchObject({ ...near(0.5, 0.75 / (1e10 - 1)), shots: 1e10 });
});

test('a constant needs no counts', () => {
  const exact = { value: 3, standardError: 0 };
  expect(reduce({ constant: 3, circuits: [] }, [], 1)).toEqual({ ...exact, bins: [exact], shots: 0, circuits: 0 });
});

test('however the shots are cut into batches, the result is that of the list of their values', () => {
  const batches = fc.array(fc.array(fc.nat(20), { minLength: 4, maxLength: 4 }), { minLength: 1 });
  const plan = { constant: 0, circuits: PLAN.circuits.slice(0, 1) };
  const property = fc.property(batches, (rows) => {
    const values = rows.flatMap((row) => row.flatMap((count, outcome) => Array(count).fill([3, 1, -3, -1][outcome])));
    fc.pre(values.length > 1);
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
    const counts = rows.map((counts) => ({ circuit: 0, outcomes: [0, 1, 2, 3], counts }));
    expect(reduce(plan, counts)).toMatchObject(near(mean, variance / values.length));
  });
  fc.assert(property);
});

describe('counts that cannot be right are refused', () => {
  const first = counted(0, { '00': 2 });
  test.each([
    [[first], /no counts for circuit 1/],
    [[first, counted(1, { 0: 0 }, { correlated: true })], /no counts for circuit 1/],
    [[counted(2, { 0: 1 })], /has no circuit 2/],
    [[counted(1, { 10: 1 })], /circuit 1 have the outcome 2/],
    [[counted(1, { 0: 0.5 })], /whole numbers of shots, not 0.5/],
    [[counted(1, { 0: -1 })], /whole numbers of shots, not -1/],
    [[counted(1, { 0: 1 }, { bin: 1 })], /bin 1/],
    [[{ circuit: 1, outcomes: [0, 1], counts: [1] }], /one number for each outcome/],
  ])('%#', (counts, message) => {
    expect(() => reduce(PLAN, counts)).toThrow(message);
    expect(() => reduce(PLAN, counts)).toThrow(InputError);
  });

  test('an empty bin', () => {
    expect(() => reduce(ONE, [counted(0, { 0: 2 })], 2)).toThrow(/no counts for circuit 0 in bin 1/);
  });
});
