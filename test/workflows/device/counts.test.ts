import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { estimate } from '../../../src/library/estimate.js';
import { scratch } from '../../cli/scratch.js';

// From the packages themselves, by scripts/references/counts.py.
const SAMPLES = JSON.parse(readFileSync('test/fixtures/counts.json', 'utf8'));

/** A job with no more fields than release 1 wrote. In each group, the Z of qubit q has the coefficient 2^q. */
function jobOf(qubits, groups = 1) {
  const folder = scratch();
  const terms = Array.from({ length: qubits }, (_, q) => [2 ** q, 'Z'.padStart(q + 1, 'I').padEnd(qubits, 'I')]);
  const listed = Array.from({ length: groups }, (_, i) => ({ file: `group-0${i}.qasm`, terms }));
  folder.write('job/groups.json', { format_version: 1, qubits, constant: 0.5, groups: listed });
  return { ...folder, job: folder.path('job') };
}

test.each(Object.entries(SAMPLES))('%s is read', async (_, { saved, bit_order: bitOrder, flipped }) => {
  const { job, write, path } = jobOf(11);
  const options = { bitOrder: bitOrder ?? undefined };
  const energy = 0.5 + 2047 - 2 * (2 ** 0 + 2 ** 3 + 2 ** 9) - (4 * flipped) / 7;
  const error = 4 * Math.sqrt(((flipped / 7) * (1 - flipped / 7)) / 6);
  const expected = {
    energy: expect.closeTo(energy, 10),
    standard_error: expect.closeTo(error, 10),
    total_shots: 7,
    warnings: [],
  };
  write('counts/group-00.json', saved);
  for (const counts of [path('counts'), path(write('map.json', { 'group-00.qasm': saved })), [saved]])
    expect(await estimate(job, counts, options)).toMatchObject(expected);
  if (!Array.isArray(saved)) expect(await estimate(job, saved, options)).toMatchObject(expected);
  if (bitOrder) await expect(estimate(job, [saved])).rejects.toThrow('do not show their bit order');
  await expect(estimate(jobOf(12).job, [{ '0': 1 }, saved], options)).rejects.toThrow('the job has 1');
  await expect(estimate(jobOf(9).job, [saved], options)).rejects.toThrow(/1[01] bits, and the circuits measure 9/);
});

test('every spelling of the same counts gives the same result', async () => {
  const { job } = jobOf(5);
  const reversed = (bits) => [...bits].reverse().join('');
  const outcome = fc.stringMatching(/^[01]{5}$/);
  await fc.assert(
    fc.asyncProperty(fc.dictionary(outcome, fc.integer({ min: 2, max: 1e6 }), { minKeys: 1 }), async (counts) => {
      const read = async (key, bitOrder) => {
        const saved = Object.fromEntries(Object.entries(counts).map(([bits, count]) => [key(bits), count]));
        return (await estimate(job, [saved], { bitOrder })).energy;
      };
      const energy = await read(String, 'leftmost');
      expect(await read(reversed, 'rightmost')).toBeCloseTo(energy, 10);
      expect(await read((bits) => `(${[...bits].join(', ')})`, 'leftmost')).toBeCloseTo(energy, 10);
      expect(await read((bits) => `0x${Number.parseInt(reversed(bits), 2).toString(16)}`)).toBeCloseTo(energy, 10);
    }),
    { numRuns: 20 },
  );
});

const GOOD = '{"01": 5, "10": 3}';

test.each([
  [`{"group-00.qasm": ${GOOD}}`, 'counts.json:1:1: there are no counts for group-01.qasm'],
  [`[${GOOD}]`, 'the counts of 1 circuit, and the job has 2'],
  [`[${GOOD},\n {"011": 5}]`, 'counts.json:2:3: the outcome "011" has 3 bits'],
  [`[${GOOD}, {"1": 5}]`, 'has 1 bit, and'],
  [`[${GOOD}, {"0x4": 5}]`, 'has 3 bits'],
  [`[${GOOD}, {"02": 5}]`, '"02" is no outcome'],
  [`[${GOOD}, {"01": 0.25, "11": 0.75}]`, 'a count must be a whole number'],
  [`[${GOOD}, {"01": -2}]`, 'a count must be a whole number'],
  [`[${GOOD}, {"01": 0}]`, 'group-01.qasm hold no shots'],
  [`[${GOOD}, {"01": NaN}]`, 'NaN is no number'],
  [`[${GOOD}, null]`, 'a map from outcomes'],
  [`[${GOOD}, {"01": 1, "01": 2}]`, '"01"'],
  [`{"group-00": ${GOOD}, "group-00.qasm": ${GOOD}}`, 'are here twice'],
  ["Counter({'01': 5})", 'not a JSON list or map'],
])('%s is refused', async (text, message) => {
  const { job, path, write } = jobOf(2, 2);
  await expect(estimate(job, path(write('counts.json', text)), { bitOrder: 'leftmost' })).rejects.toThrow(message);
});
