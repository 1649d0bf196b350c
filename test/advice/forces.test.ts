import { expect, test } from 'vitest';
import { exact, run } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';
import { messagesOf } from './follow.js';

const LITHIUM_HYDRIDE = { atoms: 'Li 0 0 0; H 0 0 1.7' };
const SMALL = { electrons: 2, orbitals: 2 };
const config = (hamiltonian, more = {}) => ({
  hamiltonian: { molecule: LITHIUM_HYDRIDE, active: SMALL, ...hamiltonian },
  properties: ['forces'],
  ...more,
});
const AVAS = { active: { atomic_orbitals: ['H 1s'] } };
const NATURAL = { active: { ...SMALL, natural: true } };
const FROZEN = { frozen: ['d_0a_0b_1a_1b'] };
const OPTIMIZED = { optimize_orbitals: true };

test.each([
  [/atomic_orbitals chose; set hamiltonian.optimize_orbitals/, exact, config(AVAS), config({ ...AVAS, ...OPTIMIZED })],
  [/natural orbitals of MP2; set hamiltonian.opt/, run, config(NATURAL), config({ ...NATURAL, ...OPTIMIZED })],
  [
    /or choose Hartree-Fock's orbitals by their numbers/,
    exact,
    config(NATURAL),
    config({ active: { orbitals: [1, 5] } }),
  ],
  [
    /averaged over several states; leave states out, and for an excited one name its multiplicity/,
    exact,
    config(OPTIMIZED, { states: 2 }),
    config({ ...OPTIMIZED, molecule: { ...LITHIUM_HYDRIDE, multiplicity: 3 } }),
  ],
  [
    /under shots or noise .* leave optimize_orbitals out/,
    run,
    config(OPTIMIZED, { shots: 1000 }),
    config({}, { shots: 1000 }),
  ],
  [
    /qeom's states .* use excited: deflation/,
    run,
    config({}, { states: 2, excited: 'qeom' }),
    config({}, { states: 2 }),
  ],
  [
    /with d_0a_0b_1a_1b frozen at the ansatz's own starting angle, .* give its value in parameters/,
    run,
    config({}, FROZEN),
    config({}, { ...FROZEN, parameters: { d_0a_0b_1a_1b: -0.05 } }),
  ],
  [/with the hva ansatz, .* use uccsd/, run, config({}, { ansatz: 'hva' }), config({}, { ansatz: 'uccsd' })],
])('forces that are refused with %s are given once that is done', async (advice, command, refused, mended) => {
  expect(await messagesOf(command(refused))).toMatch(advice);
  const [onLithium, onHydrogen] = (await command(mended)).properties.forces;
  expect(Math.abs(onLithium[2])).toBeGreaterThan(1e-4);
  expect(onLithium[2] + onHydrogen[2]).toBeCloseTo(0, 7);
});

test("forces that are refused in another geometry's orbitals are given in optimised ones, or without those", async () => {
  const out = scratch().path('near');
  await run(config({ ...OPTIMIZED, molecule: { atoms: 'Li 0 0 0; H 0 0 1.6' } }, { properties: [] }), { out });
  const numbered = { active: { orbitals: [1, 2] } };
  const carried = { ...numbered, orbitals_from: out };
  expect(await messagesOf(exact(config(carried)))).toMatch(
    /set hamiltonian.optimize_orbitals: true, or do without .*hamiltonian.orbitals_from/,
  );
  for (const mended of [{ ...carried, ...OPTIMIZED }, numbered]) {
    const [onLithium] = (await exact(config(mended))).properties.forces;
    expect(Math.abs(onLithium[2])).toBeGreaterThan(1e-4);
  }
});
