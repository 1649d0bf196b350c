import { expect, test } from 'vitest';
import { scratch } from './scratch.js';

const close = (...levels) => levels.map((level) => expect.closeTo(level, 9));

test('degenerate levels are all listed, and no more than there are', () => {
  const result = scratch().json('exact', { hamiltonian: { terms: 'XX + YY + ZZ' } }, '--states', '9');
  expect(result).toMatchObject({ energies: close(-3, 1, 1, 1), warnings: [expect.stringContaining('only 4 levels')] });
});

test("the search keeps to the electrons' sector", () => {
  const hamiltonian = { terms: 'Z0 + Z1 + 2 Z2 + 2 Z3', electrons: 2 };
  expect(scratch().json('exact', { hamiltonian }, '--states', '4')).toMatchObject({
    energies: close(-2, 0, 0, 2),
    sector: { alpha: 1, beta: 1 },
  });
});

test('a Hamiltonian that breaks the sector is searched whole, with a warning', () => {
  const result = scratch().json('exact', { hamiltonian: { terms: 'Z0 + Z1 + Z2 + X3', electrons: 2 } });
  expect(result).toMatchObject({
    energies: close(-4),
    sector: null,
    warnings: expect.arrayContaining([expect.stringContaining('does not conserve')]),
  });
});

test('the critical Ising chain has the energy 1 - 1/sin(pi/(4n + 2)), by search and in closed form', () => {
  for (const [sites, method] of [
    [12, 'davidson'],
    [60, 'free-fermions'],
  ]) {
    const result = scratch().json('exact', { hamiltonian: { model: { type: 'ising', sites } } });
    expect(result).toMatchObject({ method, energies: close(1 - 1 / Math.sin(Math.PI / (4 * sites + 2))) });
  }
});

test('a space that cannot fit is refused', () => {
  expect(scratch().refusal('exact', { hamiltonian: { model: { type: 'heisenberg', sites: 40 } } })).toMatch(
    /40 qubits are past the limit/,
  );
});
