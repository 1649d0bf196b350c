import { expect, test } from 'vitest';
import { molecule, solve } from '../vqe/runs.js';

test("a point of ADAPT's curve has the CNOTs of a run that stops there, which no later operator cancels", async () => {
  const hamiltonian = molecule('H 0 0 0; H 0 0 1.5; H 0 0 3; H 0 0 4.5');
  const grown = (max_operators) => solve({ hamiltonian, ansatz: { type: 'adapt', max_operators } });
  const { cnot_curve: curve } = await grown(5);
  for (const count of [1, 2, 3, 4, 5]) expect(curve[count - 1].cnots).toBe((await grown(count)).cnots);
});
