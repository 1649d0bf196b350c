import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { marginals } from '../../../src/sim/statevector/readout.js';
import { expectClose } from './twins.js';

it('reads any wires of a state of several blocks', () => {
  const random = new Random(1);
  const amplitudes = new Float64Array(2 ** 15).map(() => random.normal() / 128);
  const property = fc.property(fc.shuffledSubarray(range(14)), (wires) => {
    const expected = new Float64Array(2 ** wires.length);
    for (const [at, part] of amplitudes.entries())
      expected[wires.reduce((bits, wire) => 2 * bits + ((at >> (14 - wire)) & 1), 0)] += part ** 2;
    expectClose(marginals(amplitudes, wires), expected);
  });
  fc.assert(property, { numRuns: 10 });
});

it('does not lose a million tiny probabilities beside a large one', () => {
  const amplitudes = new Float64Array(2 ** 21).fill(2 ** -28);
  amplitudes.set([1, 0]);
  expect(marginals(amplitudes, [])[0]).toBeCloseTo(1 + 2 ** -35, 12);
});
