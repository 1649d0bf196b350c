import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createModeEncoding, encodeSentence } from '../../src/hamiltonians/encoding.js';
import { addLadders, annihilate, create } from '../../src/hamiltonians/fermions.js';
import { mappings } from '../../src/hamiltonians/mappings.js';
import { range } from '../../src/linalg/vectors.js';
import { TermSum } from '../../src/pauli/sentence.js';
import { planLevels } from '../../src/sim/exact/levels.js';
import { scratch } from '../cli/scratch.js';
import { read, termsOf } from './read.js';

/** Free fermions on a ring with a phase on each hop. */
function ring(modes, phase) {
  const sum = new TermSum();
  for (const from of range(modes)) {
    const to = (from + 1) % modes;
    addLadders(sum, [create(to), annihilate(from)], [-Math.cos(phase), -Math.sin(phase)]);
    addLadders(sum, [create(from), annihilate(to)], [-Math.cos(phase), Math.sin(phase)]);
  }
  return sum.sentence(modes);
}

/** The ring's one-particle levels are -2 cos(2 pi k / modes + phase), and the lowest are filled. */
function ringEnergy(modes, phase, count) {
  const levels = range(modes).map((k) => -2 * Math.cos((2 * Math.PI * k) / modes + phase));
  return levels
    .sort((a, b) => a - b)
    .slice(0, count)
    .reduce((a, b) => a + b, 0);
}

const ringSection = (modes, phase, electrons, mapping = 'jordan-wigner') => ({
  terms: termsOf(encodeSentence(ring(modes, phase), createModeEncoding(modes, mapping))),
  electrons,
  mapping,
});

test('the exact energy keeps to the number of fermions, on any number of modes and under every mapping', async () => {
  const cases = fc.tuple(
    fc.integer({ min: 3, max: 7 }),
    fc.constantFrom(0, 0.3),
    fc.nat(),
    fc.constantFrom(...mappings.names),
  );
  await fc.assert(
    fc.asyncProperty(cases, async ([modes, phase, draw, mapping]) => {
      const count = draw % (modes + 1);
      const hamiltonian = await read(ringSection(modes, phase, count, mapping));
      const plan = await planLevels(hamiltonian, 1, () => {});
      expect([plan.fermions, hamiltonian.warnings]).toEqual([count, []]);
      expect(await plan.solve({ threads: 1 }, ([{ energy }]) => energy)).toBeCloseTo(
        ringEnergy(modes, phase, count),
        7,
      );
    }),
    { numRuns: 30 },
  );
});

test('an operator whose spins are read in the wrong order still keeps its total', async () => {
  // Two dimers with the levels -1 and 1 each. Over all states, two fermions would give -2.
  const hamiltonian = await read({ terms: '0.5 XXII + 0.5 YYII + 0.5 IIXX + 0.5 IIYY', electrons: 1 });
  expect(hamiltonian.warnings[0]).toMatch(/spin_order: blocked/);
  expect(
    await (await planLevels(hamiltonian, 1, () => {})).solve({ threads: 1 }, ([{ energy }]) => energy),
  ).toBeCloseTo(-1, 9);
});

test.each(mappings.names)('run finds the lowest state of that number by default, under %s', (mapping) => {
  const { energy, exact } = scratch().json('run', { hamiltonian: ringSection(5, 0, 2, mapping) });
  expect(exact).toBeCloseTo(ringEnergy(5, 0, 2), 8);
  expect(energy).toBeCloseTo(ringEnergy(5, 0, 2), 6);
});

test('ADAPT reaches the ground state of an interacting chain', () => {
  const hop = (i) => `-1.0 [${i}^ ${i + 1}] +\n-1.0 [${i + 1}^ ${i}] +\n2.0 [${i}^ ${i} ${i + 1}^ ${i + 1}]`;
  const folder = scratch();
  folder.write('chain.txt', range(6).map(hop).join(' +\n'));
  const { energy, exact } = folder.json('run', { hamiltonian: { file: 'chain.txt', electrons: 3 } });
  expect(energy).toBeCloseTo(exact, 5);
});

test('an ansatz that cannot keep the number is warned of', () => {
  const hamiltonian = ringSection(5, 0, 2);
  expect(scratch().json('eval', { hamiltonian, ansatz: 'hardware-efficient' }).warnings).toEqual([
    expect.stringContaining('need not keep the number of fermions at 2'),
  ]);
});

test.each([
  [{ multiplicity: 1 }, /multiplicity needs alpha and beta counts/],
  [{ taper: true }, /taper needs alpha and beta counts/],
  [{ electrons: 6 }, /6 electrons do not fit in 5 modes/],
])('%j is refused', async (keys, message) => {
  await expect(read({ ...ringSection(5, 0, 2), ...keys })).rejects.toThrow(message);
});
