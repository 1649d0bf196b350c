import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES } from '../hamiltonians/read.js';
import { RITZ, scratch } from './scratch.js';

const H2 = resolve(FIXTURES, 'H2.fcidump');
const HARTREE_FOCK = expect.closeTo(-1.1166843871, 6); // Psi4, as is MP2 below
const GEOMETRY = '2\n\nH 0 0 0\nH 0 0 0.7414\n';

test('a geometry is summarised', () => {
  const ritz = scratch();
  const file = ritz.write('h2.xyz', GEOMETRY);
  expect(ritz.json('hamiltonian', file)).toMatchObject({
    qubits: 4,
    terms: 15,
    electrons: 2,
    reference_state: '1100',
    nuclear_repulsion: expect.closeTo(0.7137539934, 8),
    hartree_fock: HARTREE_FOCK,
    mp2: expect.closeTo(-1.1298551535, 6),
  });
  expect(ritz.text('hamiltonian', file, '--set', 'hamiltonian.molecule.basis=6-31g')).toMatch(
    /6-31G, lengths in angstrom[\s\S]*Qubits +8/,
  );
});

test('what does not apply is null', () => {
  const summary = scratch().json('hamiltonian', { hamiltonian: { terms: '3 I - 2 Z0 + X1' } });
  expect(summary).toMatchObject({ terms: 3, constant: 3, one_norm: 3, electrons: null, hartree_fock: null, mp2: null });
});

test.each(['paulis', 'openfermion', 'qiskit', 'fcidump', 'mtx'])(
  'a file named for %s is written so, and reads back',
  (format) => {
    const ritz = scratch();
    expect(ritz.json('hamiltonian', H2, '-o', `h2.${format}`)).toMatchObject({ format, output: `h2.${format}` });
    const summary = ritz.json('hamiltonian', `h2.${format}`, '--set', 'hamiltonian.electrons=2');
    expect(summary).toMatchObject({ terms: 15, hartree_fock: HARTREE_FOCK, warnings: [] });
  },
);

test('a binary file converts from standard input to standard output', () => {
  const input = readFileSync(`${FIXTURES}/csr.npz`);
  const { stdout } = spawnSync(process.execPath, [RITZ, 'hamiltonian', '-', '--to', 'paulis'], {
    input,
    encoding: 'utf8',
  });
  expect(stdout).toBe('-1.5 II\n0.25 ZI\n0.5 XY\n');
});

test('a conversion that cannot be made is refused, and its input is kept', () => {
  const ritz = scratch();
  const file = ritz.write('h.txt', '1 XX\n');
  expect(ritz.refusal('hamiltonian', file, '--to', 'fcidump')).toMatch(/holds integrals/);
  expect(ritz.refusal('hamiltonian', file, '--to', 'xyz')).toMatch(/one of fcidump, mtx, openfermion, paulis, qiskit/);
  expect(ritz.refusal('hamiltonian', file, '--to', 'qiskit', '-o', file)).toMatch(/is an input/);
  expect(ritz.read(file)).toBe('1 XX\n');
});
