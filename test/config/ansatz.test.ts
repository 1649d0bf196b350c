import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { angleText } from '../../src/circuits/expression.js';
import { readExperiment } from '../../src/config/experiment.js';
import { ansatzData } from '../../src/config/gate-data.js';
import { resolveConfig } from '../../src/config/load.js';
import { parseYaml } from '../../src/config/syntax/yaml.js';
import { createEncoding } from '../../src/hamiltonians/encoding.js';
import { hamiltonianOf } from '../../src/hamiltonians/hamiltonian.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { sourceOf } from '../../src/text/source.js';
import { buildAnsatz } from '../../src/vqe/ansatz.js';
import { circuits, unitaryOf } from '../circuits/unitary.js';
import { scratch } from '../cli/scratch.js';

const BARE = hamiltonianOf(parseSentence('ZZZZ + XXYY'));
const MOLECULE = {
  ...BARE,
  electrons: { encoding: createEncoding({ orbitals: 2 }), reference: { alpha: [0], beta: [0] } },
};

async function read(yaml, hamiltonian = BARE) {
  const warnings = [];
  const config = await resolveConfig(
    parseYaml(sourceOf(typeof yaml === 'string' ? yaml : JSON.stringify(yaml), 'c.yaml'), '.'),
  );
  const warn = (warning) => warnings.push(warning);
  const { circuit, start } = (await buildAnsatz(await readExperiment(config, warn), hamiltonian, warn)).ansatz;
  const listing = circuit.operations.map(({ gate, wires, params, adjoint, controls = [] }) =>
    [
      ...controls.map(({ wire, value }) => `${wire}=${value}`),
      gate + (adjoint ? '*' : ''),
      ...wires,
      ...params.map((angle) => angleText(angle)),
    ].join(' '),
  );
  return {
    circuit,
    listing,
    warnings,
    values: Object.fromEntries(circuit.parameters.map((name, i) => [name, start[i]])),
  };
}

describe('families', () => {
  test('the default is three hardware-efficient layers near zero, or UCCSD with electrons', async () => {
    const { values } = await read('{}');
    expect(Object.keys(values)).toHaveLength(24);
    expect(Object.values(values).every((value) => value !== 0 && Math.abs(value) <= 0.1)).toBe(true);
    expect((await read('{}')).values).toEqual(values);
    expect((await read('seed: 1')).values).not.toEqual(values);
    expect((await read('{}', MOLECULE)).listing.slice(0, 3).join()).toMatch(/^PauliX 0,PauliX 1,FermionicDouble/);
  });

  test('hardware-efficient runs by layer, qubit, then RY before RZ', async () => {
    const { listing } = await read('ansatz: {type: hardware-efficient, layers: 1}', { ...BARE, qubits: 2 });
    expect(listing).toEqual(['RY 0 ry_0_0', 'RZ 0 rz_0_0', 'RY 1 ry_0_1', 'RZ 1 rz_0_1', 'CNOT 0 1']);
  });

  test("strongly-entangling has PennyLane's ranges", async () => {
    const { listing } = await read('ansatz: strongly-entangling', { ...BARE, qubits: 3 });
    const rings = listing.filter((line) => line.startsWith('CNOT')).map((line) => line.slice(5));
    expect(rings).toEqual(['0 1', '1 2', '2 0', '0 2', '1 0', '2 1', '0 1', '1 2', '2 0']);
    expect((await read('ansatz: strongly-entangling', { ...BARE, qubits: 1 })).listing).toHaveLength(3);
  });

  test.each([
    ['0110', ['PauliX 1', 'PauliX 2']],
    ['1000', ['PauliX 0']],
    ['[0, 0, 0, 1]', ['PauliX 3']],
    ['Hartree-Fock', ['PauliX 0', 'PauliX 1']],
    ['plus', ['Hadamard 0', 'Hadamard 1', 'Hadamard 2', 'Hadamard 3']],
  ])('the initial state %s', async (state, expected) => {
    expect((await read(`ansatz: {initial_state: ${state}, gates: []}`, MOLECULE)).listing).toEqual(expected);
  });
});

describe('gates', () => {
  test('short names, labels, single values and expressions', async () => {
    const yaml = `ansatz: {gates: [{gate: cx, wires: [aux, 0]}, {gate: ry, wires: b, params: 2*(a + pi/8) - b/2}, {gate: Sdg, wires: 1}]}`;
    const { listing } = await read(yaml, { ...BARE, labels: ['a', 'b', 'c', 'aux'] });
    expect(listing).toEqual(['CNOT 3 0', 'RY 1 2*a - b/2 + pi/4', 'S* 1']);
  });

  test.each([
    ['{gate: cu1, wires: [2, 0], params: a}', ['ControlledPhaseShift 2 0 a']],
    ['{gate: CU3, wires: [2, 0], params: [a, b, c], adjoint: true}', ['2=1 U3 0 -a -c -b']],
    ['{gate: csdg, wires: [1, 2], controls: 0, control_values: 0, repeat: 2}', ['0=0 1=1 S* 2', '0=0 1=1 S* 2']],
  ])("Qiskit's name in %s", async (entry, expected) => {
    expect((await read(`ansatz: {gates: [${entry}]}`)).listing).toEqual(expected);
  });

  test('a circuit written as a config reads back as itself', () =>
    fc.assert(
      fc.asyncProperty(circuits(4), async (circuit) => {
        const again = (await read({ ansatz: ansatzData(circuit) })).circuit;
        expect(unitaryOf(again.operations, 4).distance(unitaryOf(circuit.operations, 4))).toBeLessThan(1e-14);
      }),
    ));

  const BLOCKS = `
ansatz:
  blocks:
    pair: {wires: [u, v], params: [t], gates: [{gate: RY, wires: u, params: t + w}, {gate: S, wires: v}]}
    layer: [{gate: RX, wires: 0, params: x}]
    twin: [{gate: RZ, wires: 0, params: x}]
    both: [{block: layer, own_params: true, repeat: 2}]
  gates: `;

  test.each([
    ['{block: pair, wires: [2, 1], params: 2*a}', ['RY 2 2*a + w', 'S 1']],
    ['{block: pair, wires: [0, 1], params: 1, adjoint: true}', ['S* 1', 'RY 0 -w - 1']],
    ['{block: layer, wires: [3], controls: [0, 1], control_values: 01}', ['0=0 1=1 RX 3 x']],
    ['{block: layer, own_params: true}, {block: twin, own_params: true}', ['RX 0 x_0', 'RZ 0 x_1']],
    ['{block: pair, wires: [0, 1], params: a, own_params: true}', ['RY 0 a + w_0', 'S 1']],
    ['{block: layer, repeat: 2}', ['RX 0 x', 'RX 0 x']],
    [
      '{block: layer, repeat: 2, own_params: true}, {block: layer, own_params: true}',
      ['RX 0 x_0', 'RX 0 x_1', 'RX 0 x_2'],
    ],
    [
      '{block: both, wires: [1], own_params: true, repeat: 2}',
      ['RX 1 x_0_0', 'RX 1 x_0_1', 'RX 1 x_1_0', 'RX 1 x_1_1'],
    ],
  ])('the block use %s', async (uses, expected) => {
    expect((await read(`${BLOCKS}[${uses}]`)).listing).toEqual(expected);
  });

  test.each([
    ['{gate: Hadamrd, wires: 0}', /^c.yaml:2:18: unknown gate "Hadamrd"; did you mean "Hadamard"/],
    ['{gate: X, wires: [4]}', /^c.yaml:2:29: wire 4 is out of range/],
    ['{gate: X, wire: 0}', /did you mean "wires"/],
    ['{gate: RX, wires: 0, params: a*b}', /^c.yaml:2:41: .*linear/],
    ['{gate: RX, wires: 0, params: sin(a)}', /linear/],
    ['{gate: RX, wires: 0, params: 2a}', /expected an operator such as \* or \+, but found "a"/],
    ['{gate: RX, wires: 0, params: 1/0}', /not a finite number/],
    ['{gate: CNOT, wires: [0, 1], control_values: [0]}', /"controls" has 0 wires/],
    ['{gate: QubitUnitary, wires: 0, matrix: [[1, 0], [0]]}', /each needs as many entries/],
    ['{gate: X, wires: 0}, {gate: StatePrep, wires: 0, vector: [1, 0]}', /^c.yaml:2:32: StatePrep must come before/],
    ['{wires: 0}', /either "gate" or "block"/],
    ['{gate: RX, wires: 0, params: "w[0]"}', /write theta_0 for theta\[0\]/],
    ['{gate: cu3, wires: 0, params: [1, 2, 3]}', /cu3 acts on 2 wires, not 1/],
    ['{gate: rzx, wires: [0, 1], params: 1, word: XZ}', /rzx takes no "word"/],
    ['{block: turn, params: a, repeat: 2, own_params: true}', /"params" stay shared/],
    ['{block: turn, params: a, wires: [3]}', /^c.yaml:3:.* turn has no wire 1: a use gives it 1 wire/],
    ['{block: lop}', /did you mean "loop"/],
    ['{block: loop}', /uses itself: loop > loop/],
    ['{gate: rc3x, wires: [0, 1, 2, 3], repeat: 1000000}', /more than the limit of 2,000,000 gates/],
    ['{block: empty, repeat: 1000000000}', /more than the limit of 2,000,000 gates/],
  ])('%s is refused', async (entry, message) => {
    const yaml = `ansatz:\n  gates: [${entry}]\n  blocks: {loop: [{block: loop}], empty: [], turn: {params: [t], gates: [{gate: RY, wires: 1, params: t}]}}`;
    await expect(read(yaml)).rejects.toThrow(message);
  });
});

describe('parameters', () => {
  const starting = (parameters) =>
    read(`ansatz: {gates: [{gate: U2, wires: 0, params: [beta, alpha]}]}\nparameters: ${parameters}`);

  test.each([
    ['{alpha: pi/2, beta: 1}', { beta: 1, alpha: Math.PI / 2 }],
    ['[[1], [2]]', { beta: 1, alpha: 2 }],
    ['ZEROS', { beta: 0, alpha: 0 }],
  ])('%s', async (parameters, values) => {
    expect(await starting(parameters)).toMatchObject({ values, warnings: [] });
  });

  test('missing and unused names are pointed out', async () => {
    expect((await starting('{alpha: 1}')).warnings[0]).toMatch(/no value for beta/);
    expect(await starting('{alpha: 1, beta: 2, gamma: 3}')).toMatchObject({
      values: { alpha: 1, beta: 2, gamma: 3 },
      warnings: ['no gate uses the parameter gamma'],
    });
  });

  test('a result gives its values, and ADAPT its gates', async () => {
    const { path, dir } = scratch();
    const gates = [{ gate: 'RY', wires: [1], params: ['alpha'] }];
    writeFileSync(path('result.json'), JSON.stringify({ parameters: { alpha: 0.5, beta: 2 }, gates }));
    expect((await starting(path('result.json'))).values).toEqual({ alpha: 0.5, beta: 2 });
    expect((await read({ ansatz: 'adapt', parameters: dir }, MOLECULE)).listing).toEqual(['RY 1 alpha']);
    await expect(read({ parameters: dir })).rejects.toThrow(/result of another circuit/);
  });

  test.each([
    ['{alpah: 1, beta: 2}', /^c.yaml:2:14: unknown parameter "alpah"; did you mean "alpha"/],
    ['[1]', /lists 1 value, but the circuit has 2 parameters \(beta, alpha\)/],
    ['[1, x]', /must be a number/],
    ['mp2', /mp2 needs/],
    ['zeroes', /not zeros, random or mp2/],
    ['package.json', /give the result.json of a run/],
  ])('%s is refused', (parameters, message) => expect(starting(parameters)).rejects.toThrow(message));
});
