import { copyFileSync, rmSync } from 'node:fs';
import { dla, evaluate, exact, hamiltonian, pauli, relax, run } from 'ritz-vqe';
import { expect, test } from 'vitest';
import { scratch } from '../cli/scratch.js';
import { typeErrors } from '../type-check.js';
import { H2, H2_FCI, H2_HARTREE_FOCK, near, refusal } from './support.js';

const H2_XYZ = '2\n\nH 0 0 0\nH 0 0 0.7414\n';

test('a Hamiltonian shows its facts, and nothing else', async () => {
  const h2 = await hamiltonian(H2);
  expect({ ...h2 }).toEqual({
    qubits: 4,
    wires: null,
    electrons: 2,
    multiplicity: 1,
    hartreeFock: near(H2_HARTREE_FOCK),
    description: expect.stringContaining('STO-3G'),
    unit: 'hartree',
    warnings: [],
  });
  expect(Object.isFrozen(h2)).toBe(true);
  expect((await exact({ hamiltonian: { terms: h2.toPauli(), electrons: 2 } })).energies).toEqual(near([H2_FCI]));
});

test.each([
  { ...H2, mapping: 'parity', taper: true },
  { molecule: { atoms: 'H 0 0 0; H 0 0 1; H 0 0 2' }, mapping: 'bravyi-kitaev', spin_order: 'blocked' },
  { model: { type: 'hubbard', sites: 2 } },
  { terms: 'Z(a) X(b) + 0.5 X(a)', wires: ['a', 'b'] },
  { terms: 'Z1 + X2' },
  { file: 'test/fixtures/hamiltonians/csr.npz' },
])('a built Hamiltonian gives the result of its section, each time: %j', async (section) => {
  const built = await hamiltonian(section);
  const { seconds: _, ...expected } = await run({ hamiltonian: section });
  for (const value of [built, built, await hamiltonian(built)])
    expect(await run({ hamiltonian: value })).toMatchObject(expected);
});

test('the source may be a config, and settings apply to it', async () => {
  const { write, path } = scratch();
  const config = path(write('h2.yaml', 'variables: {r: 2}\nhamiltonian: {molecule: {atoms: "H 0 0 0; H 0 0 ${r}"}}'));
  const h2 = await hamiltonian(config, { set: ['r=0.7414', 'hamiltonian.taper=true'] });
  expect([h2.qubits, h2.hartreeFock]).toEqual([1, near(H2_HARTREE_FOCK)]);
  expect((await hamiltonian({ hamiltonian: H2, seed: 1 })).qubits).toBe(4);
});

test('a folder holds the file as it was when the Hamiltonian was built, and runs again', async () => {
  const { write, path } = scratch();
  const h2 = await hamiltonian(path(write('h2.xyz', H2_XYZ)));
  write('h2.xyz', H2_XYZ.replace('0.7414', '2'));
  const out = path('run');
  const stop = new AbortController();
  const watched = { out, signal: stop.signal, onIteration: ({ iteration }) => iteration === 2 && stop.abort() };
  const config = { hamiltonian: h2, optimizer: { type: 'adam', stepsize: 0.05 } };
  await expect(run(config, watched)).rejects.toThrow(/abort/);
  rmSync(path('h2.xyz'));

  const resumed = await run(config, { out, resume: true });
  expect(resumed.resumed_from).toBeGreaterThan(0);
  expect(resumed.energy).toBeCloseTo(H2_FCI, 4);
  expect((await run(path('run/config.yaml'))).energy).toBe(resumed.energy);
  // Resuming checks the hash, which is therefore that of the stored config.
  expect((await run(path('run/config.yaml'), { out, resume: true })).energy).toBe(resumed.energy);
});

test("a Hamiltonian's file and a circuit's may have the same name", async () => {
  const [first, second] = [scratch(), scratch()];
  copyFileSync('test/fixtures/hamiltonians/H2.fcidump', first.path('input'));
  const file = second.path(
    second.write('input', 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[4];\nx q[0];\nx q[1];\n'),
  );
  await run({ hamiltonian: await hamiltonian(first.path('input')), ansatz: { file } }, { out: first.path('run') });
  expect((await evaluate(first.path('run/config.yaml'))).energy).toBeCloseTo(H2_HARTREE_FOCK, 8);
});

test('a folder holds a Pauli sum to the last bit, with its idle qubits', async () => {
  const out = scratch().path('run');
  const sum = pauli('IZI')
    .times(Math.PI)
    .plus(pauli('X1').times(1 / 3));
  const result = await run({ hamiltonian: sum, measurements: [{ expval: pauli('X1') }] }, { out });
  expect(result).toMatchObject({ qubits: 3, exact: near(-Math.hypot(Math.PI, 1 / 3)), warnings: [] });
  expect((await hamiltonian(`${out}/config.yaml`)).toPauli().terms()).toEqual(sum.terms());
});

test('sums stand as terms, observables and generators, and typed arrays as lists', async () => {
  const [x, z] = [pauli('X0'), pauli('Z0')];
  const result = await evaluate({
    hamiltonian: { terms: [z, x.times(-2), '3 I'] },
    ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['t'] }] },
    parameters: Float64Array.of(0.3),
    measurements: [{ var: z }, { expval: { product: [2, x] } }],
  });
  expect(result.energy).toBeCloseTo(Math.cos(0.3) - 2 * Math.sin(0.3) + 3, 12);
  expect(result.measurements).toEqual(near([Math.sin(0.3) ** 2, 2 * Math.sin(0.3)]));
  // The commutator is -2i Y, and a generator may carry a factor i.
  const generators = [x.commutator(z), z, pauli('IIZ')];
  expect((await dla({ lie: { generators } })).dimension).toBe(4);
  expect((await dla({}, { generators })).dimension).toBe(4);
  expect((await dla({ hamiltonian: await hamiltonian(x.plus(z)) })).dimension).toBe(3);
});

test('a value out of place is refused', async () => {
  const h2 = await hamiltonian(H2);
  const circle = { ansatz: {} };
  circle.ansatz.gates = circle.ansatz;
  for (const [work, message] of [
    [() => run({ hamiltonian: hamiltonian(H2) }), /hamiltonian must be .* put await before it/],
    [() => run({ hamiltonian: { terms: h2 } }), /hamiltonian.terms is a Hamiltonian.*toPauli/],
    [() => run({ hamiltonian: h2 }, { set: ['hamiltonian.taper=true'] }), /built already/],
    [() => run(h2), /\{ hamiltonian: value \}/],
    [() => run({ hamiltonian: pauli('X').times('Y') }), /not Hermitian/],
    [() => run({ hamiltonian: { terms: new Map([['Z', 1]]) } }), /type Map/],
    [() => run(circle), /ansatz.gates contains itself/],
    [() => relax({ hamiltonian: h2 }), /give it the section/],
    [() => hamiltonian(), /argument of hamiltonian/],
    [() => hamiltonian({}), /needs one of/],
  ])
    expect(await refusal(work)).toMatch(message);
});

test('Config takes the values and nothing that only looks like one, and Input stays wide', () => {
  const program = `
    import { type Config, hamiltonian, pauli, relax, run } from 'ritz-vqe';
    const [sum, built] = [pauli('Z0'), await hamiltonian('water.xyz')];
    export const right: Config[] = [
      { hamiltonian: sum, lie: { generators: [sum, 'X0'] }, measurements: [{ expval: sum }] },
      { hamiltonian: built, parameters: new Float64Array(2) },
      { hamiltonian: { terms: sum, electrons: 2 } },
    ];
    await run({ optimizer: 'of-a-plug-in' });
    // @ts-expect-error
    export const promised: Config = { hamiltonian: hamiltonian('water.xyz') };
    // @ts-expect-error
    export const misplaced: Config = { hamiltonian: { terms: built } };
    // @ts-expect-error
    await run({}, { thread: 2 });`;
  expect(typeErrors({ 'program.ts': program })).toEqual([]);
});
