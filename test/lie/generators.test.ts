import { expect, test } from 'vitest';
import { readLieExperiment } from '../../src/config/generators.js';
import { resolveConfig, templateOf } from '../../src/config/load.js';
import { sentenceText } from '../../src/pauli/sentence.js';
import { buildLieProblem } from '../../src/vqe/lie-problem.js';

async function read(data) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const problem = await buildLieProblem(await readLieExperiment(await resolveConfig(templateOf(data)), warn), warn);
  return { ...problem, warnings, texts: problem.generators.map((generator) => sentenceText(generator)) };
}

/** From "RZ 0 a; CNOT 0,1". */
function circuit(text, more = {}) {
  const gates = text.split('; ').map((each) => {
    const [gate, wires, ...params] = each.split(' ');
    return { gate, wires: wires.split(',').map(Number), params };
  });
  return read({ ansatz: { gates }, lie: { generators: 'ansatz' }, ...more });
}

test.each([
  ['commuting gates of one parameter are summed', 'RZ 0 a; RZ 1 2*a; RX 0 b', ['Z0 + 2 Z1', 'X0']],
  ['also past gates that they commute with', 'RZ 0 a; RX 0 b; RZ 1 a; RX 1 b', ['Z0 + Z1', 'X0 + X1']],
  ['but not past others', 'RZ 0 a; IsingXX 0,1 b; RZ 1 a', ['Z0', 'X0 X1', 'Z1']],
  ['gates that do not commute stay apart', 'RZ 0 a; RX 0 a', ['Z0', 'X0']],
  ['a layer that comes again adds nothing', 'RZ 1 a; RZ 0 a; RX 0 b; RZ 1 a; RZ 0 a', ['Z1 + Z0', 'X0']],
  ['each parameter of an angle counts', 'RZ 0 a+b; RZ 1 a-b', ['Z0 + Z1', 'Z0 - Z1']],
  ['a controlled rotation is a sum', 'CRX 0,1 a', ['0.5 X1 - 0.5 Z0 X1']],
  ['a global phase is dropped', 'PhaseShift 0 a', ['Z0']],
  ['leading gates make the state', 'Hadamard 0; RY 1 0.3; IsingZZ 0,1 a', ['Z0 Z1']],
  ['Clifford gates conjugate what follows', 'RY 0 a; CNOT 0,1; RZ 1 b; Hadamard 1; RZ 1 c', ['Y0', 'Z0 Z1', 'X1']],
])('%s', async (_, gates, texts) => {
  expect(await circuit(gates)).toMatchObject({ texts, warnings: [] });
});

test('a fixed gate that is no Clifford gate counts as a generator, with a warning', async () => {
  expect(await circuit('RX 0 a; T 0; RX 0 b')).toMatchObject({
    texts: ['X0', 'Z0'],
    warnings: [expect.stringContaining('may reach less')],
  });
});

test('a frozen parameter that gates share leaves them summed', async () => {
  const { texts } = await circuit('RX 0 a; RX 1 a; RZ 0 x; RZ 1 x', { parameters: { x: 0.5, a: 0 }, frozen: ['x'] });
  expect(texts).toEqual(['X0 + X1', '0.5 Z0 + 0.5 Z1']);
});

test('a frozen parameter is an input, not a generator', async () => {
  const { texts, start } = await circuit('RY 0 x; RZ 0 a', {
    hamiltonian: { terms: 'X0' },
    parameters: { x: 0.5, a: 0 },
    frozen: ['x'],
  });
  expect(texts).toEqual(['Z0']);
  expect(start.state.expectation(0, 'X')).toBeCloseTo(Math.sin(0.5), 14);
});

test("by default the generators are the Hamiltonian's words, without the identity", async () => {
  expect((await read({ hamiltonian: { terms: '2 I - 0.5 X0 X1 + 3 Z1' } })).texts).toEqual(['X0 X1', 'Z1']);
});

test('ADAPT has the generators of its pool', async () => {
  const hamiltonian = { terms: 'Z0 Z1 + X2 X3', electrons: 2 };
  const ansatz = { type: 'adapt', symmetry: false };
  const { generators } = await read({ hamiltonian, ansatz, lie: { generators: 'ansatz' } });
  // Two single excitations of two words each, and one double of eight, are among them.
  expect(generators.map(({ terms }) => terms.length)).toEqual(expect.arrayContaining([2, 8]));
});

test('the initial state takes in the leading gates of every wire, wherever they are listed', async () => {
  const more = { hamiltonian: { terms: 'X1' }, lie: { generators: ['Z1', 'X1'] } };
  const { start } = await circuit('RZ 0 a; Hadamard 0; Hadamard 1; RZ 1 b', more);
  expect([0, 1].map((qubit) => start.state.expectation(qubit, 'X'))).toEqual([0, expect.closeTo(1, 14)]);
});
