import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { channels, krausOf } from '../../src/circuits/noise/channels.js';
import { ansatzData } from '../../src/config/gate-data.js';
import { ComplexMatrix } from '../../src/linalg/complex-matrix.js';
import { pipelineOf } from '../../src/vqe/compile.js';
import { compileCircuit } from '../../src/workflows/compile.js';
import { drawingOf } from '../../src/workflows/draw.js';
import { evaluateCircuit } from '../../src/workflows/eval/eval.js';
import { circuitText } from '../../src/workflows/export.js';
import { experimentOf } from '../experiment.js';

// From PennyLane's mixed device, by scripts/references/noise.py.
const { terms, before, after, channels: cases } = JSON.parse(readFileSync('test/fixtures/noise/energies.json', 'utf8'));
const warn = () => {};
const configOf = (gates, more) => ({ hamiltonian: { terms }, ansatz: { gates }, ...more });
const evaluate = async (config) => evaluateCircuit(await experimentOf(config), { warn, threads: 1 });

async function compile(config) {
  const experiment = await experimentOf(config);
  return compileCircuit(experiment, pipelineOf(experiment.ansatz), warn);
}

describe.each(channels.entries)('$name', ({ name, symbol }) => {
  const own = cases.filter(({ channel }) => channel.gate === name);

  test("gives PennyLane's energy on both backends", async () => {
    expect(own).not.toEqual([]);
    const { energy: ideal } = await evaluate(configOf([...before, ...after]));
    for (const { channel, energy } of own) {
      const gates = [...before, channel, ...after];
      expect(await evaluate(configOf(gates))).toMatchObject({
        energy: expect.closeTo(energy, 6),
        ideal_energy: expect.closeTo(ideal, 12),
        backend: { name: 'density' },
      });
      const mean = await evaluate(configOf(gates, { backend: { type: 'trajectories', count: 400 } }));
      expect(Math.abs(mean.energy - energy)).toBeLessThan(4 * mean.standard_error);
    }
  });

  test('keeps the trace, is drawn and written back, and is refused where it cannot go', async () => {
    const [{ channel }] = own;
    const compiled = await compile(configOf([channel]));
    const { circuit } = compiled.ansatz;
    const squares = krausOf(circuit.operations[0]).map((each) => each.adjoint().times(each).data);
    const identity = ComplexMatrix.identity(2 ** channel.wires.length).data;
    for (const [i, part] of identity.entries())
      expect(squares.reduce((sum, data) => sum + data[i], 0)).toBeCloseTo(part, 12);
    expect(drawingOf(compiled, compiled.ansatz, {})).toContain(symbol);
    expect((await compile(configOf(ansatzData(circuit).gates))).ansatz.circuit).toEqual(circuit);

    expect(() => circuitText(compiled, { format: 'qasm3' })).toThrow('OpenQASM cannot express');
    await expect(evaluate(configOf([{ ...channel, adjoint: true }]))).rejects.toThrow('has no inverse');
    await expect(evaluate(configOf([channel], { backend: 'reference' }))).rejects.toThrow('cannot apply noise');
  });
});

test.each([
  [{ gate: 'BitFlip', wires: [0], params: [1.2] }, 'p is a probability'],
  [{ gate: 'BitFlip', wires: [0], params: ['p'] }, 'fixed numbers'],
  [{ gate: 'BitFlip', wires: [0], params: [0.1], controls: [1] }, 'cannot be controlled'],
  [{ gate: 'ResetError', wires: [0], params: [0.6, 0.6] }, 'p0 + p1'],
  [{ gate: 'ThermalRelaxationError', wires: [0], params: [0, 1, 3, 1] }, 'at most twice t1'],
  [{ gate: 'DepolarizingError', wires: [0, 1, 2], params: [0.1] }, '1 or 2 wires'],
  [{ gate: 'PauliError', wires: [0, 1], params: [0.1], word: 'X' }, '2 letters'],
  [
    {
      gate: 'QubitChannel',
      wires: [0],
      kraus: [
        [
          [1, 0],
          [0, 0.5],
        ],
      ],
    },
    'must be the identity',
  ],
  [{ gate: 'AmplitudeDampng', wires: [0], params: [0.1] }, 'did you mean "AmplitudeDamping"'],
])('%j is refused', (gate, message) => expect(evaluate(configOf([gate]))).rejects.toThrow(message));

test('no pass joins gates across a channel, or moves one through it', async () => {
  const damping = { gate: 'AmplitudeDamping', wires: [1], params: [0.3] };
  const [x, turn] = [
    { gate: 'X', wires: [1] },
    { gate: 'RX', wires: [1], params: [0.5] },
  ];
  const gates = [...before, x, damping, x, turn, damping, damping, turn, ...after];
  const passes = ['commute-controlled', 'cancel-inverses', 'merge-rotations', 'decompose', 'prune'];
  expect((await evaluate(configOf(gates, { passes }))).energy).toBeCloseTo(
    (await evaluate(configOf(gates))).energy,
    12,
  );
});
