// The shortcuts that only larger registers take: keyed layers, and dense gates in their canonical form.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { namedAngle } from '../../../src/circuits/angle.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { lower } from '../../../src/circuits/lower.js';
import { matrixOf, operationOf } from '../../../src/circuits/operation.js';
import { ComplexMatrix } from '../../../src/linalg/complex-matrix.js';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { StateVector } from '../../../src/sim/reference/vector.js';
import { withCanonicalGates } from '../../../src/sim/statevector/canonical.js';
import { FusedCircuit } from '../../../src/sim/statevector/fused-circuit.js';
import { circuits, randomUnitary, unitaryOf } from '../../circuits/unitary.js';
import { angle, angles, expectAgreement, expectClose, openTwins, scramble, VALUES } from './twins.js';

const parameters = ['a', 'b', 'c'];
const given = (matrix, wires) => operationOf('QubitUnitary', wires, [], { matrix });

/** The turns and the dense matrices in the sweeps of a circuit. */
function workOf(operations, qubits) {
  const fused = new FusedCircuit(withCanonicalGates(lower(operations)), { qubits, parameters, start: 'any' });
  const actions = fused.encoded('forward').passes.flatMap(({ lanes }) => lanes[0].map(({ action }) => action));
  const flipsIn = (wanted) => actions.filter(({ kind }) => kind === wanted).flatMap(({ flips }) => flips).length;
  return { turns: flipsIn('layer'), dense: flipsIn('dense') };
}

describe('rotations that share their flip', () => {
  const qubits = 13;
  /** Some Pauli rotations that flip the same two wires, with Zs on others. */
  const sharing = fc
    .tuple(
      fc.shuffledSubarray(range(qubits), { minLength: 4, maxLength: 4 }),
      fc.array(fc.tuple(fc.constantFrom('XX', 'YY', 'XY', 'YX'), fc.constantFrom('II', 'II', 'ZI', 'ZZ')), {
        minLength: 1,
        maxLength: 4,
      }),
    )
    .map(([wires, words]) =>
      words.map((word, k) => operationOf('PauliRot', wires, [namedAngle(parameters[k % 3])], { word: word.join('') })),
    );

  it.each([
    ['float64', undefined],
    ['float32', { tileBits: 6, rowBits: 1 }],
  ])('agree with the reference in %s', async (dtype, tiling) => {
    const twins = await openTwins(qubits, { tiling }, { dtype });
    const property = fc.asyncProperty(fc.array(sharing, { minLength: 3, maxLength: 8 }), angles(3), (groups, values) =>
      expectAgreement(twins, circuitOf(qubits, [...scramble(qubits), ...groups.flat()], parameters), values),
    );
    await fc.assert(property, { numRuns: 5 });
  });

  it('are one turn, in layers of every width', async () => {
    const twins = await openTwins(qubits);
    for (const pairs of [1, 2, 3]) {
      const bonds = ['IsingXX', 'IsingYY', 'IsingZZ'].flatMap((gate, k) =>
        range(pairs).map((pair) => operationOf(gate, [2 * pair, 2 * pair + 1], [namedAngle(parameters[k], pair + 1)])),
      );
      expect(workOf(bonds, qubits).turns).toBe(pairs);
      await expectAgreement(twins, circuitOf(qubits, [...scramble(qubits), ...bonds], parameters), VALUES);
    }
  });
});

describe('dense two-qubit gates in their canonical form', () => {
  const stateAfter = (steps) =>
    steps.reduce((vector, step) => vector.after(step, step.angle?.constant ?? 0), new StateVector(4)).data;
  const local = (random) => range(2).map((wire) => given(randomUnitary(1, random), [wire]));

  /** Angles on multiples of pi/2 give the degenerate forms, such as those of CNOT and SWAP. */
  const dense = fc
    .tuple(fc.nat(), fc.tuple(angle, angle, angle), fc.shuffledSubarray(range(4), { minLength: 2, maxLength: 2 }))
    .map(([seed, core, wires]) => {
      const random = new Random(seed);
      const middle = ['IsingXX', 'IsingYY', 'IsingZZ'].map((gate, k) => operationOf(gate, [0, 1], [core[k]]));
      return [given(unitaryOf([...local(random), ...middle, ...local(random)], 2), wires)];
    });

  it('leave the state as it was, among any other gates', () => {
    const others = circuits(4, { maxLength: 3 }).map(({ operations }) => operations);
    const property = fc.property(fc.array(fc.oneof(dense, others), { maxLength: 8 }), (parts) => {
      const steps = lower([...range(4).map((wire) => operationOf('RY', [wire], [1 + wire])), ...parts.flat()]);
      expectClose(stateAfter(withCanonicalGates(steps)), stateAfter(steps), 1e-13);
    });
    fc.assert(property, { numRuns: 60 });
  });

  it('are not made of a matrix that is not unitary, or that is a permutation', () => {
    const { data } = randomUnitary(2, new Random(1));
    const matrices = [new ComplexMatrix(4, data.with(0, data[0] + 1e-9)), matrixOf(operationOf('ISWAP', [0, 1]))];
    const steps = matrices.map((matrix) => ({ kind: 'unitary', targets: [0, 1], controls: [], matrix }));
    expect(withCanonicalGates(steps)).toEqual(steps);
  });

  it('take three turns each, and give the amplitudes and slopes of the reference', async () => {
    const random = new Random(2);
    const ring = range(4).map((k) => given(randomUnitary(2, random), [5 * k, (5 * k + 5) % 20]));
    expect(workOf(ring, 16)).toEqual({ turns: 3 * 4 + 4, dense: 0 });
    const turn = operationOf('RY', [5], [namedAngle('a')]);
    const twins = await openTwins(16, {}, { factored: withCanonicalGates });
    await expectAgreement(twins, circuitOf(16, [turn, ...ring, turn], parameters), VALUES);
  });
});
