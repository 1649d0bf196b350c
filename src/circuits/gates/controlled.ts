import { InputError } from '../../errors.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { counted } from '../../text/format.js';
import { fixedAngle } from '../angle.js';
import type { Bit, Operation } from '../circuit.js';
import { controlStep, type Gate, place, SELF_INVERSE, unitary } from './gate.js';
import { QubitUnitary, requiredField, withExactUnitary } from './given.js';
import { Hadamard, PauliX, PauliY, PauliZ, PhaseShift, Rot, RX, RY, RZ } from './one-qubit.js';
import { SWAP } from './two-qubit.js';

function controlledMatrix(matrix: ComplexMatrix, values: readonly Bit[]): ComplexMatrix {
  const { size } = matrix;
  const first = size * values.reduce<number>((index, value) => 2 * index + value, 0);
  const inside = (state: number): boolean => state >= first && state < first + size;
  return ComplexMatrix.build(size * 2 ** values.length, (row, column) =>
    inside(row) && inside(column) ? matrix.get(row - first, column - first) : Number(row === column),
  );
}

/** The gate that is `base` on the last wires, where the leading ones have the given values. */
function controlledBy(
  base: Gate,
  valuesOf: (operation: Operation) => readonly Bit[],
): Omit<Gate, 'name' | 'summary' | 'wires'> {
  const { symbol, params, additive, inverse } = base;
  return {
    symbol,
    params,
    additive,
    inverse,
    matrix: (angles, operation) => controlledMatrix(base.matrix(angles, operation), valuesOf(operation)),
    steps(operation) {
      const controls = valuesOf(operation).map((value, i) => ({ wire: operation.wires[i], value }));
      const steps = base.steps({ ...operation, wires: operation.wires.slice(controls.length) });
      return steps.map((step) => controlStep(step, controls));
    },
  };
}

function controlled(name: string, base: Gate, controls: number, more: Partial<Gate> = {}): Gate {
  const ones = Array<Bit>(controls).fill(1);
  return {
    name,
    summary: `${base.name} where the first ${controls === 1 ? 'wire is' : 'two wires are'} 1`,
    wires: controls + Number(base.wires),
    controls,
    ...controlledBy(base, () => ones),
    ...more,
  };
}

/** The decomposition of a controlled reflection: a CNOT in another basis of the target. */
function cnotBetween(before: (target: number[]) => Operation, after: (target: number[]) => Operation): Partial<Gate> {
  return { decomposition: ({ wires }) => [before([wires[1]]), place('CNOT', wires), after([wires[1]])] };
}

const fixedRotation = (gate: string, angle: number) => (target: number[]) => place(gate, target, fixedAngle(angle));
const hadamard = (target: number[]): Operation => place('Hadamard', target);

function withControlValues(operation: Operation, controls: number): Operation {
  const { gate, controlValues = Array<Bit>(controls).fill(1) } = operation;
  if (controlValues.length === controls) return { ...operation, controlValues };
  throw new InputError(
    `${gate} has ${counted(controls, 'control wire')} here, but ${counted(controlValues.length, 'control value')}`,
  );
}

const givenValues = ({ controlValues = [] }: Operation): readonly Bit[] => controlValues;

const MultiControlledX: Gate = {
  name: 'MultiControlledX',
  aliases: ['MCX'],
  summary: 'PauliX on the last wire where the others have their control_values (default 1)',
  wires: { atLeast: 2 },
  fields: ['controlValues'],
  complete: (operation) => withControlValues(operation, operation.wires.length - 1),
  ...controlledBy(PauliX, givenValues),
  ...SELF_INVERSE,
};

const ControlledQubitUnitary: Gate = {
  name: 'ControlledQubitUnitary',
  summary: 'A unitary matrix on the last wires where the others have their control_values (default 1)',
  wires: { atLeast: 2 },
  fields: ['matrix', 'controlValues'],
  complete(operation) {
    const exact = withExactUnitary(operation);
    const targets = Math.log2(requiredField(exact, 'matrix').size);
    const controls = operation.wires.length - targets;
    if (controls > 0) return withControlValues(exact, controls);
    throw new InputError(
      `the matrix of ControlledQubitUnitary acts on ${counted(targets, 'wire')}; list the control wires before those`,
    );
  },
  ...controlledBy(QubitUnitary, givenValues),
};

const CSWAP = controlled('CSWAP', SWAP, 1, {
  aliases: ['Fredkin'],
  steps({ wires: [control, a, b] }) {
    const flip = PauliX.matrix();
    return [unitary(flip, a, b), unitary(flip, b, control, a), unitary(flip, a, b)];
  },
});

export const CONTROLLED_GATES: readonly Gate[] = [
  controlled('CNOT', PauliX, 1, { aliases: ['CX'] }),
  controlled('CY', PauliY, 1, cnotBetween(fixedRotation('RZ', -Math.PI / 2), fixedRotation('RZ', Math.PI / 2))),
  controlled('CZ', PauliZ, 1, { symmetric: true, ...cnotBetween(hadamard, hadamard) }),
  controlled('CH', Hadamard, 1, cnotBetween(fixedRotation('RY', Math.PI / 4), fixedRotation('RY', -Math.PI / 4))),
  controlled('CRX', RX, 1),
  controlled('CRY', RY, 1),
  controlled('CRZ', RZ, 1),
  controlled('CRot', Rot, 1),
  controlled('ControlledPhaseShift', PhaseShift, 1, { aliases: ['CPhase', 'CP'], symmetric: true }),
  controlled('Toffoli', PauliX, 2, { aliases: ['CCX', 'CCNOT'] }),
  controlled('CCZ', PauliZ, 2, { symmetric: true }),
  CSWAP,
  MultiControlledX,
  ControlledQubitUnitary,
];
