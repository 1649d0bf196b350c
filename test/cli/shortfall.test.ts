import { expect, test } from 'vitest';
import { scratch } from './scratch.js';

const hubbard = (sites) => ({ model: { type: 'hubbard', sites } });

test('singlet carbon is told that the exact level is a triplet', () => {
  const { warnings } = scratch().json('run', { hamiltonian: { molecule: { atoms: 'C 0 0 0' } } });
  expect(warnings).toEqual([expect.stringMatching(/higher spin.*multiplicity to 3/)]);
});

test('the Sigma solution of stretched OH is told that the exact level has another symmetry', () => {
  const molecule = { atoms: 'O 0 0 0; H 0 0 1.94', break_symmetry: true };
  const { warnings } = scratch().json('run', { hamiltonian: { molecule } });
  expect(warnings).toEqual([expect.stringContaining('another spatial symmetry')]);
});

test('a Hubbard chain that UCCSD cannot solve is told an ansatz that does', () => {
  const { json } = scratch();
  const [warning] = json('run', { hamiltonian: hubbard(4) }).warnings;
  const setting = /--set '(.*)'/.exec(warning)?.[1];
  // From PySCF 2.15's full CI.
  expect(json('run', { hamiltonian: hubbard(4) }, '--set', setting).energy).toBeCloseTo(-1.953145309, 5);
  expect(json('run', { hamiltonian: hubbard(2) }).warnings).toEqual([]);
});
