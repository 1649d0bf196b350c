import { expect, test } from 'vitest';
import { exact, run } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';

const onSpin = ({ warnings }) => warnings.filter((warning) => /spin/.test(warning));
const hydrogen = (length) => ({ molecule: { atoms: `H 0 0 0; H 0 0 ${length}` } });

/** Two orbitals that each hold one electron, whose triplet lies 2 K below their singlet. */
function dimer(exchange, folder) {
  const records = ['1 1 1 1 1', '1 2 2 2 2', `${exchange} 1 2 1 2`, '-1 1 1 0 0', '-1 2 2 0 0', '0 0 0 0 0'];
  return {
    file: folder.path(folder.write('dimer.fcidump', `&FCI NORB=2,NELEC=2,MS2=0 &END\n${records.join('\n')}\n`)),
  };
}

test.each([1e-1, 1e-3, 1e-5, 1e-6, 2e-7])('a triplet that is lower by twice %d is named', async (exchange) => {
  const hamiltonian = dimer(exchange, scratch());
  for (const result of [await exact({ hamiltonian }), await run({ hamiltonian })])
    expect(onSpin(result)[0]).toContain('that of a higher spin, a triplet (S² = 2), and not of a singlet');
});

test.each([0.74, 4, 6, 8, 30])(
  'H2 at %d angstrom, whose singlet is never above its triplet, draws no warning',
  async (length) => {
    expect(onSpin(await exact({ hamiltonian: hydrogen(length) }))).toEqual([]);
  },
);

test('a Hamiltonian that does not conserve the spin is not judged by it', async () => {
  const hamiltonian = { terms: 'Z0 - Z1 - Z2 + Z3', electrons: 2, spin_order: 'interleaved' };
  expect(onSpin(await exact({ hamiltonian })).filter((warning) => /higher spin/.test(warning))).toEqual([]);
});

test('a state that is half singlet and half triplet is flagged', async () => {
  const result = await run({ hamiltonian: hydrogen(4), ansatz: { initial_state: '1001', gates: [] } });
  expect(onSpin(result)).toContainEqual(expect.stringContaining('S² = 1.0000, so it mixes several spins'));
});

test('a pure triplet is named where it is the lowest state, and passes where it is an excited one', async () => {
  const triplet = await run({ hamiltonian: hydrogen(0.74), ansatz: { initial_state: '1010', gates: [] } });
  expect(onSpin(triplet)).toContainEqual(expect.stringContaining('the spin of a triplet'));
  const spectrum = await run({ hamiltonian: hydrogen(0.74), states: 2 });
  expect(spectrum.states[1].spin_squared).toBeCloseTo(2, 3);
  expect(onSpin(spectrum)).toEqual([]);
});

test("an ansatz's error is not put down to spin", async () => {
  const result = await run({ hamiltonian: hydrogen(4), ansatz: { initial_state: 'hartree-fock', gates: [] } });
  expect(result.energy - result.exact).toBeGreaterThan(0.1);
  expect(onSpin(result)).toEqual([]);
});
