import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namedAngle } from '../../src/circuits/angle.js';
import { circuitOf } from '../../src/circuits/circuit.js';
import { costOf } from '../../src/circuits/cost.js';
import { gates } from '../../src/circuits/gates/table.js';
import { inverted, operationOf } from '../../src/circuits/operation.js';
import { axesOfWords } from '../../src/circuits/passes/axes.js';
import { passes } from '../../src/circuits/passes/passes.js';
import { applyPass } from '../../src/circuits/passes/pipeline.js';
import { decomposed } from '../../src/circuits/synthesis/decompose.js';
import { ComplexMatrix } from '../../src/linalg/complex-matrix.js';
import { wordOf } from '../../src/pauli/word.js';
import { Random } from '../../src/random.js';
import {
  circuits,
  distanceUpToPhase,
  listingOf,
  parseCircuit,
  randomOperation,
  randomUnitary,
  range,
  UNITARY_GATES,
  unitaryOf,
} from './unitary.js';

function run(name, circuit, options = {}, measured = undefined, warn = () => {}) {
  const measuredAxes = () =>
    measured ? axesOfWords([wordOf(measured)], circuit.qubits) : range(circuit.qubits).map(() => 0);
  return applyPass(
    circuit,
    { ...passes.choose(name, options), where: () => ({ file: 'test' }) },
    { measuredAxes, warn },
  );
}

const isBasic = ({ gate, wires, controls }) => !controls && (wires.length === 1 || gate === 'CNOT');

describe.each([
  ['cancel-inverses', {}],
  ['merge-rotations', {}],
  ['commute-controlled', {}],
  ['commute-controlled', { direction: 'left' }],
  ['prune', {}],
])('%s %j keeps the unitary', (name, options) => {
  const keeps = (circuit) => {
    const after = run(name, circuit, options);
    expect(after.parameters).toEqual(circuit.parameters);
    expect(
      distanceUpToPhase(unitaryOf(after.operations, circuit.qubits), unitaryOf(circuit.operations, circuit.qubits)),
    ).toBeLessThan(1e-11);
  };
  test('of any gates', () => fc.assert(fc.property(circuits(4), keeps), { numRuns: 40 }));

  // Few kinds of gate on few wires, so that neighbours often match or nearly match.
  test.each([
    [2, ['H', 'X', 'S', 'SX', 'RX', 'RY', 'RZ', 'CNOT', 'CY', 'CZ', 'I']],
    [2, ['CRX', 'CPhase', 'PSWAP', 'SingleExcitation']],
    [2, ['PauliRot', 'SubspaceRot', 'MultiRZ']],
    [3, ['Toffoli', 'MCX', 'CSWAP', 'BasisState']],
    [1, ['QubitUnitary', 'DiagonalQubitUnitary', 'U2', 'T']],
  ])('on %i wires of %j', (qubits, names) =>
    fc.assert(fc.property(circuits(qubits, { names, maxLength: 24 }), keeps), { numRuns: 50 }),
  );
});

test('a circuit followed by its inverse cancels to nothing', () =>
  fc.assert(
    fc.property(circuits(4), ({ operations }) => {
      const placed = operations.filter(({ wires, gate }) => wires.length > 0 && gate !== 'U2');
      expect(run('cancel-inverses', circuitOf(4, [...placed, ...inverted(placed)])).operations).toEqual([]);
    }),
  ));

test.each([
  ['remove-chained-self-inverse', 'H 0; X 0; Y 1; X 0; H 0; H 0', 'PauliY 1; Hadamard 0'],
  ['cancel-inverses', 'CZ 0,1; CZ 1,0; Toffoli 0,1,2; Toffoli 1,0,2; S 0; S* 0; RX 1 a; RX 1 -a', ''],
  ['cancel-inverses', 'CNOT 0,1; CNOT 1,0; S 2; S 2', 'CNOT 0,1; CNOT 1,0; S 2; S 2'],
  ['merge-rotations', 'RX 0 a; RY 0 b; RY* 0 b; RX 0 a+1; RZ 1 4*pi', 'RX 0 2*a + 1'],
  ['merge-rotations', 'CRZ 0,1 pi; CRZ 0,1 pi; CRZ 1,0 a', 'CRZ 0,1 2*pi; CRZ 1,0 a'],
  ['commute-controlled', 'RZ 0 a; RX 1 b; CNOT 0,1; CZ 0,1; H 0', 'CNOT 0,1; RX 1 b; CZ 0,1; RZ 0 a; Hadamard 0'],
])('%s turns %s into "%s"', (name, before, after) => {
  expect(listingOf(run(name, parseCircuit(before)))).toBe(after);
});

test('a long run of different parameters merges into one angle', () => {
  const turns = range(50_000).map((i) => operationOf('RZ', [0], [namedAngle(`a${i}`)]));
  expect(run('merge-rotations', circuitOf(1, turns)).operations.map(({ params }) => params[0].terms.length)).toEqual([
    50_000,
  ]);
});

test('passes take options', () => {
  expect(listingOf(run('merge-rotations', parseCircuit('RX 0 1; RX 0 1; RY 1 1; RY 1 1'), { only: ['ry'] }))).toBe(
    'RX 0 1; RX 0 1; RY 1 2',
  );
  expect(listingOf(run('merge-rotations', parseCircuit('RX 0 1e-5'), { tolerance: 1e-4 }))).toBe('');
  expect(listingOf(run('decompose', parseCircuit('CZ 0,1'), { keep: ['cz'] }))).toBe('CZ 0,1');
  expect(() => run('merge-rotations', parseCircuit('H 0'), { only: ['Rot'] })).toThrow(/Rot has no angle that adds/);
  expect(() => run('decompose', parseCircuit('CZ 0,1'), { keep: ['CNOTT'] })).toThrow(/^test: unknown gate/);
});

describe('prune', () => {
  test('keeps the light cone and names the parameters outside it', () => {
    const warnings = [];
    const pruned = run('prune', parseCircuit('RY 0 a; RY 1 b; CNOT 1,0; RY 1 c; RY 2 d; RZ 0 e'), {}, 'Z', (text) =>
      warnings.push(text),
    );
    expect(listingOf(pruned)).toBe('RY 0 a; RY 1 b; CNOT 1,0');
    expect(warnings[0]).toMatch(/unused parameters.*: c, d, e$/);
  });

  test('keeps U+ P U for the measured word P', () => {
    const words = fc.string({ unit: fc.constantFrom(...'IIXYZ'), minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(circuits(4, { maxLength: 5 }), words, (circuit, word) => {
        const pauli = unitaryOf(
          [...word].map((letter, wire) => operationOf(letter, [wire])),
          4,
        );
        const [before, after] = [circuit, run('prune', circuit, {}, word)].map(({ operations }) => {
          const unitary = unitaryOf(operations, 4);
          return unitary.adjoint().times(pauli).times(unitary);
        });
        expect(after.distance(before)).toBeLessThan(1e-11);
      }),
      { numRuns: 300 },
    );
  });
});

describe('decompose', () => {
  function check(operation, qubits) {
    const basic = decomposed([operation]);
    expect(basic.every(isBasic)).toBe(true);
    expect(distanceUpToPhase(unitaryOf(basic, qubits), unitaryOf([operation], qubits))).toBeLessThan(1e-11);
  }

  test.each(UNITARY_GATES)('$name, also inverted and controlled', (gate) => {
    const random = new Random(2, gate.name);
    const qubits = gate.wires >= 4 || gate.wires.atLeast >= 4 ? 5 : 4;
    for (const i of range(gate.name === 'SubspaceRot' ? 200 : 6))
      check(randomOperation(gate, qubits, random, i > 0), qubits);
  });

  test('five controls and more', () => {
    check(operationOf('MCX', range(6), [], { controlValues: [1, 0, 1, 1, 0] }), 6);
    check(operationOf('RY', [0], [0.7], { controls: range(5).map((i) => ({ wire: i + 1, value: i % 2 })) }), 6);
    expect(decomposed([operationOf('MCX', range(21))]).length).toBeLessThan(10_000);
  });

  test('a matrix with zeros in awkward places', () => {
    for (const name of ['SWAP', 'ISWAP', 'CZ', 'ECR'])
      check(
        operationOf('QubitUnitary', [2, 0], [], {
          matrix: unitaryOf([operationOf(name, [0, 1])], 2),
          controls: [{ wire: 1, value: 0 }],
        }),
        3,
      );
    check(
      operationOf('ControlledQubitUnitary', [0, 1], [], {
        matrix: ComplexMatrix.fromRows([
          [-1, 0],
          [0, -1],
        ]),
      }),
      2,
    );
  });

  // The fewest CNOTs are those of Shende, Bullock and Markov, Phys. Rev. A 70, 012310 (2004).
  test.each([
    ['I 0', 0],
    ['IsingXX 0,1 pi; IsingYY 0,1 -pi', 0],
    ['CNOT 0,1', 1],
    ['ECR 1,0', 1],
    ['IsingYY 0,1 -pi/2', 1],
    ['CRY 0,1 a', 2],
    ['CRX 0,1 1e-9', 2],
    ['ISWAP 0,1', 2],
    ['SingleExcitation 0,1 b', 2],
    ['SWAP 0,1', 3],
    ['FermionicSWAP 0,1 a; IsingZZ 0,1 1e-8', 3],
    ['IsingXX 0,1 a; IsingYY 0,1 a; IsingZZ 0,1 a', 3],
    ['IsingXX 0,1 a; IsingYY 0,1 b; IsingZZ 0,1 c', 3],
  ])('the matrix of %s takes %i CNOTs, bare or between any one-qubit gates', (text, cnots) => {
    const random = new Random(3, text);
    for (const trial of range(8)) {
      const turns = () =>
        range(trial === 0 ? 0 : 2).map((wire) =>
          operationOf('Unitary', [wire], [], { matrix: randomUnitary(1, random) }),
        );
      const matrix = unitaryOf([...turns(), ...parseCircuit(text).operations, ...turns()], 2);
      const operation = operationOf('QubitUnitary', [1, 0], [], { matrix });
      check(operation, 2);
      expect(costOf(circuitOf(2, decomposed([operation]))).cnots).toBe(cnots);
    }
  });

  test('states, complex and real', () => {
    const real = operationOf('StatePrep', [2, 0], [], {
      vector: [
        [0.6, 0],
        [0, 0],
        [-0.48, 0],
        [-0.64, 0],
      ],
    });
    for (const state of [
      real,
      ...range(5).map((seed) => randomOperation(gates.get('StatePrep'), 3, new Random(seed), false)),
    ]) {
      const [made, wanted] = [decomposed([state]), [state]].map((operations) => {
        const unitary = unitaryOf(operations, 3);
        return ComplexMatrix.build(8, (row, column) => (column === 0 ? unitary.get(row, 0) : 0));
      });
      expect(distanceUpToPhase(made, wanted)).toBeLessThan(1e-12);
    }
  });

  test.each([
    ['CZ 0,1', 1],
    ['CRY 0,1 a', 2],
    ['IsingYY 0,1 a', 2],
    ['SingleExcitation 0,1 a', 2],
    ['ISWAP 0,1', 2],
    ['SWAP 0,1', 3],
    ['ECR 0,1', 1],
    ['FermionicSingleExcitation 0,1,2,3 a', 8],
    ['Toffoli 0,1,2', 6],
    ['DoubleExcitation 0,1,2,3 a', 14],
    ['FermionicDoubleExcitation 0,1,2,3 a', 14],
  ])('%s takes %i CNOTs', (text, cnots) => {
    expect(costOf(run('decompose', parseCircuit(text))).cnots).toBe(cnots);
  });
});

test('depth is the longest chain of gates that share wires', () => {
  expect(costOf(parseCircuit('H 0; H 1; H 2; CNOT 0,1; CZ 1,2; X 0'))).toMatchObject({
    gates: 6,
    cnots: 1,
    multi_qubit: 2,
    depth: 3,
  });
});
