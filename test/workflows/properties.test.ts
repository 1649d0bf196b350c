import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { collectFeedback } from '../../src/feedback.js';
import { exactLevels } from '../../src/workflows/exact.js';
import { experimentOf } from '../experiment.js';
import { solve } from '../vqe/runs.js';

const { cases } = JSON.parse(readFileSync('test/fixtures/chemistry/properties.json', 'utf8'));

const exact = async (config) => exactLevels(await experimentOf(config), { ...collectFeedback(), threads: 1 });

function expectNear(actual, expected, tolerance) {
  const [found, wanted] = [actual, expected].map((array) => [array].flat(5));
  expect(found).toHaveLength(wanted.length);
  expect(Math.max(...found.map((value, k) => Math.abs(value - wanted[k])))).toBeLessThan(tolerance);
}

describe.each(cases)('$name', ({ hamiltonian, states }) => {
  test("the exact states have PySCF's dipoles, occupations and oscillator strengths", async () => {
    const result = await exact({ hamiltonian, states: 4, properties: ['dipole', 'occupations', 'transitions'] });
    expect(result.properties).toEqual(result.states[0].properties);
    for (const [k, { dipole, occupations, oscillator_strength: strength }] of states.entries()) {
      expectNear(result.states[k].properties.dipole, dipole, 5e-5);
      expectNear(result.states[k].properties.occupations, occupations, 2e-5);
      expectNear(result.states[k].oscillator_strength, strength, 1e-5);
    }
  });

  test('so has the ground state of a tapered ADAPT run', async () => {
    const { properties } = await solve({
      hamiltonian: { ...hamiltonian, mapping: 'parity', taper: true },
      ansatz: 'adapt',
      properties: ['dipole', 'occupations'],
    });
    expectNear(properties.dipole, states[0].dipole, 0.01);
    expectNear(properties.occupations, states[0].occupations, 0.002);
  });
});
