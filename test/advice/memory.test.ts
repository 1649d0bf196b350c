// A job that is refused for its memory gives the right value once it is made smaller as advised.
import { expect, onTestFinished, test, vi } from 'vitest';
import { exact } from '../../src/index.js';
import { parseSentence } from '../../src/pauli/parse.js';
import * as runtime from '../../src/runtime.js';
import { fullSpaceOperator } from '../../src/sim/operators/full-space.js';
import { summariseHamiltonian } from '../../src/workflows/hamiltonian.js';
import { experimentOf } from '../experiment.js';

test('an operator past 4 GiB is applied on fewer qubits', async () => {
  const hopOn = (qubits) => `X0 Z1 X2 + Y0 Z1 Y2 + Z${qubits - 1}`;
  await expect(fullSpaceOperator(parseSentence(hopOn(28)))).rejects.toThrow('the limit is 4 GiB; use fewer qubits');
  // One fermion hops, with the energy -2, and another sits on the last qubit, with -1.
  expect((await exact({ hamiltonian: { terms: hopOn(4) } })).energies).toEqual([expect.closeTo(-3, 8)]);
});

test('a comparison past the memory fits in an active space', async () => {
  const molecule = { atoms: 'H 0 0 0; H 0 0 0.74', basis: 'cc-pvdz' };
  const active = { electrons: 2, orbitals: 2 };
  const compare = async (hamiltonian) =>
    summariseHamiltonian(await experimentOf({ hamiltonian, compare: ['ccsd'] }), { warn() {} });
  // CCSD is exact for two electrons.
  const [energy] = (await exact({ hamiltonian: { molecule, active } })).energies;

  const budget = vi.spyOn(runtime, 'memoryBudget').mockReturnValue(1e5);
  onTestFinished(() => budget.mockRestore());
  await expect(compare({ molecule })).rejects.toThrow('choose fewer with hamiltonian.active');
  expect((await compare({ molecule, active })).compare).toEqual({ ccsd: expect.closeTo(energy, 7) });
});
