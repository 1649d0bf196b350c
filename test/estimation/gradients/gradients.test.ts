import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namedAngle } from '../../../src/circuits/angle.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { spectraOf } from '../../../src/estimation/gradients/frequencies.js';
import { gradientMethods } from '../../../src/estimation/gradients/methods.js';
import { compileMetric } from '../../../src/estimation/gradients/metric.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { referenceEngine } from '../../../src/sim/reference/engine.js';
import { circuits, VALUES } from '../../circuits/unitary.js';

const engine = referenceEngine(hamiltonianOf(parseSentence('0.7 XZIYI - 1.1 ZZXII + 0.4 IYYXZ + IIZIX - 0.6 XIIZI')));
const [a, b] = [namedAngle('a'), namedAngle('b')];
const scrambled = [0, 1, 2, 3, 4].map((wire) => operationOf('U3', [wire], [0.9 + wire, 0.4 * wire, 1.3]));
const close = (values, digits) => [...values].map((value) => expect.closeTo(value, digits));

test.each([
  ['parameter-shift', 10],
  ['finite-difference', 5],
])('%s agrees with the adjoint sweep on every gate, inverted, controlled and shared', async (name, digits) => {
  await fc.assert(
    fc.asyncProperty(circuits(5), async ({ operations }) => {
      const circuit = circuitOf(5, [...scrambled, ...operations], Object.keys(VALUES));
      const values = Float64Array.from(Object.values(VALUES));
      const jacobian = await gradientMethods.get(name).compile(engine, circuit, {}, false);
      const [row = [0, 0, 0]] = await jacobian(values, async (program, shifted) => [await program.energy(shifted)]);
      expect([...row]).toEqual(close((await engine.compile(circuit).gradient(values)).gradient, digits));
    }),
    { numRuns: 120 },
  );
});

test.each([
  ['RX', 1, 2],
  ['PhaseShift', 1, 2],
  ['ControlledPhaseShift', 2, 2],
  ['SingleExcitationPlus', 2, 2],
  ['CRY', 2, 4],
  ['DoubleExcitation', 4, 4],
  ['OrbitalRotation', 4, 8],
  ['GlobalPhase', 1, 0],
])("%s takes as many shifted runs as PennyLane's frequencies call for", (gate, wires, runs) => {
  const circuit = circuitOf(5, [operationOf(gate, [0, 1, 2, 3].slice(0, wires), [a])]);
  expect(gradientMethods.get('parameter-shift').runs(circuit)).toBe(runs);
});

test('the frequencies of a shared parameter add up', () => {
  const uses = [
    operationOf('RX', [0], [namedAngle('a', 2)]),
    operationOf('CRY', [0, 1], [a]),
    operationOf('RZ', [0], [b]),
    operationOf('RZ', [1], [namedAngle('b', Math.SQRT2)]),
  ];
  expect(spectraOf(circuitOf(2, uses, ['a', 'b', 'unused']))).toEqual([
    { lowest: 0.5, highest: 3, base: 0.5 },
    { lowest: 1, highest: 1 + Math.SQRT2, base: undefined },
    undefined,
  ]);
});

test('the metric of one qubit is that of a sphere of radius one half', async () => {
  const metric = await compileMetric(
    engine,
    circuitOf(5, [operationOf('RY', [0], [a]), operationOf('RZ', [0], [b])]),
    'full',
  );
  expect([...(await metric.at(Float64Array.of(0.8, 0.3)))]).toEqual(close([1 / 4, 0, 0, Math.sin(0.8) ** 2 / 4], 7));
});
