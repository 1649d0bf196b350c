import fc from 'fast-check';
import { describe, it } from 'vitest';
import { namedAngle } from '../../../src/circuits/angle.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { ComplexMatrix, cis } from '../../../src/linalg/complex-matrix.js';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { circuits, randomOperation, randomUnitary, UNITARY_GATES } from '../../circuits/unitary.js';
import {
  angles,
  expectAgreement,
  openTwins,
  REORDERING_TILINGS,
  scramble,
  TILINGS,
  TINY_TILING,
  VALUES,
} from './twins.js';

const afterScramble = (qubits, operations) => circuitOf(qubits, [...scramble(qubits), ...operations], ['a', 'b', 'c']);

const CASES = [
  ...TILINGS.map((tiling) => ['float64', tiling]),
  ...[TINY_TILING, TILINGS[3], ...REORDERING_TILINGS].map((tiling) => ['float32', tiling]),
];

describe.each(CASES)('in %s with the tiling %j', (dtype, tiling) => {
  it('applies every gate of the table as the reference does', async () => {
    const twins = await openTwins(6, { tiling }, { dtype });
    const random = new Random(tiling?.tileBits ?? 0);
    for (const gate of UNITARY_GATES) {
      const operations = [false, true].map((modified) => randomOperation(gate, 6, random, modified));
      await expectAgreement(twins, afterScramble(6, operations), VALUES);
    }
  });

  it('agrees on random circuits of any gates, from the zero state', async () => {
    const twins = await openTwins(7, { tiling }, { dtype });
    const property = fc.asyncProperty(circuits(7, { maxLength: 24 }), angles(3), (circuit, values) =>
      expectAgreement(twins, circuit, values),
    );
    await fc.assert(property, { numRuns: 25 });
  });

  it('agrees on long circuits of the gates that fuse', async () => {
    const names = ['RX', 'RY', 'RY', 'RZ', 'H', 'X', 'S', 'CNOT', 'CZ', 'SWAP', 'IsingZZ', 'IsingXX', 'Rot', 'CRZ'];
    const twins = await openTwins(8, { tiling }, { dtype });
    const fusing = circuits(8, { names, maxLength: 80, modified: false });
    const property = fc.asyncProperty(fusing, angles(3), (circuit, values) => expectAgreement(twins, circuit, values));
    await fc.assert(property, { numRuns: 20 });
  });

  it('agrees on layers whose angles lie on and near multiples of pi/2', async () => {
    const twins = await openTwins(7, { tiling }, { dtype });
    const operations = range(4).flatMap((layer) => [
      ...range(7).flatMap((wire) =>
        ['RY', 'RZ'].map((gate) => operationOf(gate, [wire], [namedAngle(`${gate} ${layer} ${wire}`)])),
      ),
      ...range(7).map((wire) => operationOf('CNOT', [wire, (wire + layer + 1) % 7])),
    ]);
    const circuit = circuitOf(7, operations);
    const property = fc.asyncProperty(angles(56), (values) => expectAgreement(twins, circuit, values));
    await fc.assert(property, { numRuns: 8 });
  });

  it('prepares states on scattered wires, before and after other gates', async () => {
    const random = new Random(5);
    const prepare = (wires) =>
      operationOf('StatePrep', wires, [], { vector: randomUnitary(wires.length, random).toRows()[0] });
    const operations = [prepare([5, 0, 3]), operationOf('CNOT', [3, 1]), operationOf('X', [6]), prepare([4, 2])];
    const twins = await openTwins(7, { tiling }, { dtype });
    await expectAgreement(twins, circuitOf(7, operations));
    await expectAgreement(twins, circuitOf(7, [...operations, ...scramble(7)]), VALUES.slice(0, 2));
  });

  it('tells apart the shapes of given matrices', async () => {
    const random = new Random(7);
    const permuting = (images) =>
      ComplexMatrix.build(images.length, (row, column) => (row === images[column] ? cis(random.uniform(-3, 3)) : 0));
    const twoLevel = (size, levels) => {
      const core = randomUnitary(1, random);
      return ComplexMatrix.build(size, (row, column) =>
        levels.includes(row) && levels.includes(column)
          ? core.get(levels.indexOf(row), levels.indexOf(column))
          : Number(row === column),
      );
    };
    const rounded = ComplexMatrix.build(2, (row, column) => (row & column ? -0.707106781 : 0.707106781));
    const matrices = [
      ...[[0, 1, 3, 2], [0, 2, 1, 3], [1, 0, 2, 3], [3, 2, 1, 0], [1, 2, 3, 0], range(4)].map(permuting),
      ...[[0, 1, 2, 3, 4, 6, 5, 7], [1, 0, 3, 2, 5, 4, 6, 7], range(8)].map(permuting),
      ...[twoLevel(4, [1, 2]), twoLevel(4, [0, 3]), twoLevel(4, [2, 3]), twoLevel(8, [2, 5]), randomUnitary(4, random)],
    ];
    const twins = await openTwins(6, { tiling }, { dtype });
    for (const matrix of matrices) {
      const wires = random.shuffle(range(6));
      const targets = wires.slice(0, Math.log2(matrix.size));
      const operations = [[], [{ wire: wires[5], value: 0 }]].map((controls) =>
        operationOf('QubitUnitary', targets, [], { matrix, controls }),
      );
      await expectAgreement(twins, afterScramble(6, operations), VALUES);
    }
    await expectAgreement(twins, circuitOf(6, [operationOf('QubitUnitary', [2], [], { matrix: rounded })]));
  });
});

// In float32 each slope adds up the errors of 240 gates.
it.each([
  ['float64', 1e-11],
  ['float32', 1e-3],
])('does not overflow on hundreds of exact half turns in %s', async (dtype, tolerance) => {
  const operations = range(40).flatMap((layer) => [
    ...range(6).map((wire) => operationOf('RY', [wire], [namedAngle('c', layer % 2 ? 1 : -1)])),
    ...range(6).map((wire) => operationOf('IsingZZ', [wire, (wire + 1) % 6], [namedAngle('a')])),
  ]);
  await expectAgreement(
    await openTwins(6, {}, { dtype }),
    afterScramble(6, operations),
    Float64Array.of(0.3, 0.8, Math.PI),
    tolerance,
  );
});

it('leaves no amplitude behind when it reorders, on wires whose gates cancel', async () => {
  const twins = await openTwins(7, { tiling: REORDERING_TILINGS[0] });
  const property = fc.asyncProperty(fc.shuffledSubarray(range(7), { minLength: 7 }), ([idle, ...wires]) => {
    const layer = [
      ...wires.map((wire) => operationOf('RY', [wire], [namedAngle('a', wire + 1)])),
      ...range(5).map((k) => operationOf('CZ', wires.slice(k, k + 2))),
    ];
    const cancelling = [1, -1].map((sign) => operationOf('RY', [idle], [sign]));
    return expectAgreement(twins, circuitOf(7, [...cancelling, ...layer, ...layer], ['a', 'b', 'c']), VALUES);
  });
  await fc.assert(property, { numRuns: 20 });
});

it('splits a circuit that is too long for one pass', async () => {
  const random = new Random(3);
  const gates = UNITARY_GATES.filter(({ name }) => ['RY', 'CRX', 'CZ', 'Toffoli'].includes(name));
  const operations = range(2500).map(() => randomOperation(gates[random.integer(4)], 4, random, false));
  await expectAgreement(await openTwins(4), afterScramble(4, operations), VALUES);
});

it.each([1, 2, 3])('runs %i qubits, with gates and without', async (qubits) => {
  const twins = await openTwins(qubits);
  await expectAgreement(twins, afterScramble(qubits, []), VALUES);
  await expectAgreement(twins, circuitOf(qubits, []));
});
