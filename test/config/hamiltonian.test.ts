import { describe, expect, test } from 'vitest';
import { hartreeFockBits } from '../../src/hamiltonians/encoding.js';
import { hartreeFockEnergy } from '../../src/hamiltonians/reference.js';
import { read, termsOf } from '../hamiltonians/read.js';
import { element } from '../hamiltonians/slow.js';

const H2 = { hartreeFock: -1.1166843870661936, fci: -1.137270174657105 }; // Psi4

test.each([
  '-1.5 I + 0.25 Z0 + 0.5 X0 Y1',
  '[-1.5 I, 0.25 Z0, 0.25 XY, 0.25 Y1 X0]',
  '[-1.5, [0.25, ZI], [X0 Y1, 0.5]]',
  '[[[-1.5, 0], I], ["(0.25+0j)", Z0], {XY: 0.5}]',
  '{I: -1.5, Z0: 1/4, xy: [0.5, 0]}',
  '|\n    -1.5 II\n    0.25 ZI\n    0.5 XY',
])('terms: %s', async (terms) => {
  expect(termsOf((await read(`hamiltonian:\n  terms: ${terms}`)).sentence())).toEqual({ II: -1.5, ZI: 0.25, XY: 0.5 });
});

test('wires and qubits set the register', async () => {
  const labelled = await read({ terms: 'Z(aux) + 2 X(a)', wires: ['a', 'b', 'aux'] });
  expect([labelled.labels, termsOf(labelled.sentence())]).toEqual([['a', 'b', 'aux'], { IIZ: 1, XII: 2 }]);
  expect((await read({ terms: 'Z0', qubits: 5 })).qubits).toBe(5);
});

test('compressed rows keep their matrix, and give words on demand', async () => {
  const { matrix, sentence } = await read({
    sparse: { indptr: [0, 2, 3], indices: [1, 0, 0], data: [[0, -2], 1, [0, 2]] },
  });
  expect([...matrix.indices]).toEqual([0, 1, 0]);
  expect(termsOf(sentence())).toEqual({ I: 0.5, Z: 0.5, Y: 2 });
});

test("the integrals of H2 give the reference's words", async () => {
  const { sentence } = await read({ file: 'H2.fcidump' });
  const expected = termsOf((await read({ file: 'H2.paulis.txt' })).sentence());
  expect(termsOf(sentence())).toEqual(
    Object.fromEntries(Object.entries(expected).map(([word, value]) => [word, expect.closeTo(value, 9)])),
  );
});

describe.each([
  { file: 'H2.fcidump' },
  { file: 'H2.fcidump', mapping: 'Parity', spin_order: 'blocked' },
  { file: 'H2.fcidump', mapping: 'bk' },
  { file: 'H2.paulis.txt', electrons: 2 },
])('%j', (keys) => {
  test('has the Hartree-Fock energy', async () => {
    const hamiltonian = await read(keys);
    const ones = hartreeFockBits(hamiltonian.electrons);
    expect(hartreeFockEnergy(hamiltonian)).toBeCloseTo(H2.hartreeFock, 9);
    expect(element(hamiltonian.sentence(), ones, ones)[0]).toBeCloseTo(H2.hartreeFock, 9);
    expect(hamiltonian.warnings).toEqual([]);
  });

  test('tapers to one qubit with the same ground state', async () => {
    const hamiltonian = await read({ ...keys, taper: true });
    const { I, X, Z } = termsOf(hamiltonian.sentence());
    expect(I - Math.hypot(X, Z)).toBeCloseTo(H2.fci, 9);
    expect(hartreeFockEnergy(hamiltonian)).toBeCloseTo(H2.hartreeFock, 9);
  });
});

test("electrons and multiplicity replace an FCIDUMP's", async () => {
  expect((await read({ file: 'H2.fcidump', multiplicity: 3 })).electrons.reference).toEqual({
    alpha: [0, 1],
    beta: [],
  });
  expect((await read({ file: 'H2.fcidump', electrons: 1 })).electrons.reference).toEqual({ alpha: [0], beta: [] });
});

test('an operator that fits another layout is told so', async () => {
  const blocked = 'XXXX + XXYY + YYXX + YYYY + ZIII + IIZI';
  expect((await read({ terms: blocked, electrons: 2 })).warnings[0]).toMatch(
    /does not conserve.*jordan-wigner and spin_order: blocked/,
  );
  expect((await read({ terms: blocked, electrons: 2, spin_order: 'blocked' })).warnings).toEqual([]);
  expect((await read({ file: 'csr.npz', electrons: 1 })).warnings[0]).toMatch(/does not conserve.*leave out/);
});

test('a layout that conserves the electrons only by chance is doubted', async () => {
  const sentence = (await read({ file: 'H2.fcidump', mapping: 'bravyi-kitaev' })).sentence();
  const mapped = { terms: termsOf(sentence), electrons: 2 };
  expect((await read(mapped)).warnings).toEqual([expect.stringMatching(/lower.* with mapping: bravyi-kitaev/)]);
  expect((await read({ ...mapped, mapping: 'bravyi-kitaev' })).warnings).toEqual([]);
  expect((await read({ file: 'H2.paulis.txt', electrons: 2 })).warnings).toEqual([]);
});

test('orbitals that are out of order are noticed', async () => {
  expect((await read({ terms: 'Z2 + Z3', electrons: 2 })).warnings[0]).toMatch(/from orbital 0 to 1 lowers/);
});

test.each([
  ['terms:\n    - 1 Z0\n    - 0.5 Q1', /:4:11: .*Q/],
  ['terms:\n    - [.nan, Z0]', /:3:8: .*not a finite/],
  ['terms:\n    - - 1 Z0', /:3:7: .*let the sign touch/],
  ['terms: {Z0: 1, X0: [0, 1]}', /:2:18: .*not Hermitian/],
  ['terms: {Z0: X1}', /:2:15: expected a coefficient/],
  ['terms: []', /:2:10: there are no terms/],
  ['qubits: 2', /needs one of terms/],
  ['terms: Z0\n  file: x', /:3:9: .*both terms and file/],
  ['file: absent.txt', /:2:9: .*absent.txt/],
  ['file: H2.fcidump\n  format: fcidmp', /:3:11: .*did you mean "fcidump"/],
  ['file: H2.fcidump\n  qubits: 6', /:3:11: .*has 4 qubits, not 6/],
  ['terms: Z3\n  qubits: 2', /:2:10: .*out of range/],
  ['terms: Z0\n  wires: [a, a]', /:3:14: .*twice/],
  ['terms: X2\n  electrons: 2', /:3:14: .*set qubits: 4/],
  ['terms: Z3\n  electrons: 5', /:3:14: 5 electrons do not fit/],
  ['terms: Z3\n  electrons: 2\n  multiplicity: 2', /:4:17: .*odd, from 1 to 3/],
  ['terms: Z3\n  taper: true', /:3:10: .*electrons/],
  ['terms: Z3\n  freeze_core: true', /:3:16: .*geometry or an FCIDUMP/],
  ['sparse: {indptr: [0, 1, 1], indices: [1], data: [1]}', /not Hermitian/],
  ['sparse: {indptr: [0, 1, 1], indices: [2], data: [1]}', /:2:41: .*outside/],
  ['sparse: {indptr: [0, 2, 1], indices: [0], data: [1]}', /:2:20: indptr must not fall/],
  ['sparse: {indptr: [0, 1, 1], indices: [0], data: []}', /data has 0 entries, but indices has 1/],
])('%j is refused', async (keys, message) => {
  await expect(read(`hamiltonian:\n  ${keys}`)).rejects.toThrow(message);
});
