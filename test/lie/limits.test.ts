// What lets `dla` stop early, and what it then says.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dla } from '../../src/index.js';
import { algebraOf } from '../../src/lie/algebra.js';
import { BitSetMap } from '../../src/lie/elements/bit-set-map.js';
import { dimensionBound } from '../../src/lie/states/dimension-bound.js';
import { parseGenerators } from '../../src/pauli/parse.js';
import { bonds } from './slow.js';

test('a map of bit sets holds what a Map does, also where their remainders are the same', () => {
  const bits = fc.tuple(fc.bigInt(0n, 3n), fc.bigInt(0n, 3n)).map(([a, b]) => a + ((b * 1_073_741_789n) << 200n));
  const property = fc.property(fc.array(fc.tuple(bits, fc.nat())), bits, (entries, key) => {
    const [ours, theirs] = [new BitSetMap(), new Map(entries)];
    for (const [each, value] of entries) ours.set(each, value);
    expect(ours.get(key)).toBe(theirs.get(key));
    expect(ours.values().sort()).toEqual([...theirs.values()].sort());
  });
  fc.assert(property, { seed: 1 });
});

test('the bound from sectors counts each of their sizes once', () => {
  // These act as su(d) on the sectors of 6 qubits, and those past 8 states have 15, 20 and 15.
  const generators = parseGenerators([...bonds('Xi Xj + Yi Yj', 6), ...bonds('Zi Zj', 6), 'Z0']);
  expect(dimensionBound(generators, 6)).toBe(15 ** 2 - 1 + (20 ** 2 - 1));
  expect(dimensionBound(parseGenerators(bonds('Xi Xj + Yi Yj', 6)), 6)).toBe(0);
});

test('a closure that cannot finish stops with that bound', async () => {
  const hamiltonian = { molecule: { atoms: 'O 0 0 0; H 0 0.759 0.588; H 0 -0.759 0.588' } };
  const result = await dla({ hamiltonian, ansatz: 'uccsd', lie: { generators: 'ansatz' } });
  expect(result).toMatchObject({
    lower_bound: true,
    warnings: [expect.stringContaining('--restrict or lie.restrict')],
  });
  expect(result.dimension).toBeGreaterThan((133 * 132) / 2);
}, 60_000);

test('a symmetry that is broken too faintly for floating point is not silently kept', async () => {
  const generators = ['X0 + X1 + X2', 'Z0 Z1 + 1.000000000001 Z1 Z2'];
  const limits = { dimension: Number.POSITIVE_INFINITY, work: 100 };
  expect(algebraOf(parseGenerators(generators), 3, limits, false)).toMatchObject({ stop: 'work' });
  const { warnings } = await dla({ lie: { generators, restrict: true }, ansatz: { initial_state: 'plus' } });
  expect(warnings).toEqual([expect.stringContaining('floating point may miss')]);
});

test('words that flip many qubits are refused with the size of their subspace', async () => {
  const config = { hamiltonian: { model: { type: 'ising', sites: 300 } } };
  await expect(dla(config, { restrict: true })).rejects.toThrow(/too large to hold: .* 2\^(299|300) basis states/);
});
