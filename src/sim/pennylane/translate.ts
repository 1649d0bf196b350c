// Circuits and operators in the form that bridge.py reads.
import { type Angle, AngleMap, fixedAngle, isFixed, scaleAngle } from '../../circuits/angle.js';
import type { Circuit, Operation } from '../../circuits/circuit.js';
import { stepsOf } from '../../circuits/lower.js';
import type { Diagonal, Rotation, Step, Unitary } from '../../circuits/steps.js';
import { InputError } from '../../errors.js';
import { isSentence, type Operator } from '../../hamiltonians/hamiltonian.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { walshHadamard } from '../../linalg/walsh-hadamard.js';
import { maskOf } from '../../pauli/bits.js';
import { multiplySentences, type PauliSentence } from '../../pauli/sentence.js';
import { IDENTITY, letterAt, type PauliWord, supportOf } from '../../pauli/word.js';
import { packed } from './python.js';

/** `array` is complex, with its parts interleaved. */
interface DeviceGate<Param> {
  readonly gate: string;
  readonly wires: readonly number[];
  readonly params?: readonly Param[];
  readonly array?: string;
  readonly word?: string;
  readonly controls?: Operation['controls'];
}

/** Gates that devices do not know in one piece, or that take more than wires and angles. */
const SENT_AS_STEPS =
  /^(SubspaceRot|PauliRot|Fermionic\w+Excitation|BasisState|StatePrep|MultiControlledX|GlobalPhase|OrbitalRotation|\w*QubitUnitary)$/;
const MAX_PARITIES = 12;
const MAX_DIAGONAL_MATRIX_WIRES = 4;

function spelt(word: PauliWord): { word: string; wires: number[] } {
  const wires = supportOf(word);
  return { word: wires.map((wire) => letterAt(word, wire)).join(''), wires };
}

/** The projector on a parity is (1 +- Z...Z) / 2, so a rotation is a product of commuting Pauli rotations. */
function pauliRotations({ word, parities, angle }: Rotation): DeviceGate<Angle>[] {
  if (parities.length > MAX_PARITIES) {
    throw new InputError(
      `the pennylane backend takes rotations with up to ${MAX_PARITIES} controls, and one has ${parities.length}`,
    );
  }
  const generator = parities.reduce<PauliSentence>(
    (product, { wires, value }) => {
      const terms = [
        { coefficient: 0.5, word: IDENTITY },
        { coefficient: 0.5 - value, word: { x: 0n, z: maskOf(wires) } },
      ];
      return multiplySentences(product, { qubits: 0, terms }).sentence(0);
    },
    { qubits: 0, terms: [{ coefficient: 1, word }] },
  );
  return generator.terms.map((term) => pauliRotation(term.word, scaleAngle(angle, term.coefficient)));
}

function pauliRotation(about: PauliWord, angle: Angle): DeviceGate<Angle> {
  const { word, wires } = spelt(about);
  // default.mixed cannot apply a gate that has no wires.
  if (wires.length === 0) return { gate: 'GlobalPhase', wires: [0], params: [scaleAngle(angle, 0.5)] };
  return { ...(wires.length === 1 ? { gate: `R${word}` } : { gate: 'PauliRot', word }), wires, params: [angle] };
}

/** A narrow diagonal as a matrix, and a wide one as a rotation about each product of Zs. */
function withoutDiagonal({ targets, controls, entries }: Diagonal): (Rotation | Unitary)[] {
  if (targets.length <= MAX_DIAGONAL_MATRIX_WIRES) {
    const matrix = ComplexMatrix.build(entries.length, (row, column) => (row === column ? entries[row] : 0));
    return [{ kind: 'unitary', targets, controls, matrix }];
  }
  const angles = Float64Array.from(entries, ([re, im]) => (-2 * Math.atan2(im, re)) / entries.length);
  walshHadamard(angles);
  return Array.from(angles, (angle, choice) => ({
    kind: 'rotation',
    word: { x: 0n, z: maskOf(targets.filter((_, k) => (choice >> (targets.length - 1 - k)) & 1)) },
    parities: controls.map(({ wire, value }) => ({ wires: [wire], value })),
    angle: fixedAngle(angle),
  }));
}

function stepGates(step: Step): DeviceGate<Angle>[] {
  if (step.kind === 'rotation') return pauliRotations(step);
  if (step.kind === 'diagonal') return withoutDiagonal(step).flatMap(stepGates);
  const wires = step.targets;
  if (step.kind === 'preparation') return [{ gate: 'StatePrep', wires, array: packed(step.amplitudes.flat()) }];
  return [{ gate: 'QubitUnitary', wires, controls: step.controls, array: packed(step.matrix.data) }];
}

/**
 * The adjoint methods of PennyLane 0.45 silently give wrong slopes after a gate whose parameters they miscount: on
 * default.qubit a fixed gate of several angles, and on Lightning DiagonalQubitUnitary and OrbitalRotation.
 */
function deviceGates(operation: Operation): DeviceGate<Angle>[] {
  const { gate, wires, params, adjoint, controls, bits } = operation;
  if (bits && !controls) return wires.filter((_, k) => bits[k]).map((wire) => ({ gate: 'PauliX', wires: [wire] }));
  return adjoint || controls || params.length > 1 || SENT_AS_STEPS.test(gate)
    ? stepsOf(operation).flatMap(stepGates)
    : [{ gate, wires, params }];
}

/** Each angle that varies becomes a slot, and `map` fills the slots from the circuit's parameters. */
export function translateCircuit({ operations, parameters }: Circuit): {
  gates: DeviceGate<number | { slot: number }>[];
  map: AngleMap;
} {
  const slots: Angle[] = [];
  const gates = operations.flatMap(deviceGates).map((gate) => ({
    ...gate,
    params: gate.params?.map((angle) => (isFixed(angle) ? angle.constant : { slot: slots.push(angle) - 1 })),
  }));
  return { gates, map: new AngleMap(slots, parameters) };
}

export function translateOperator(operator: Operator): object {
  if (isSentence(operator))
    return { terms: operator.terms.map(({ coefficient, word }) => ({ coefficient, ...spelt(word) })) };
  const { indptr, indices, real, imaginary } = operator;
  return {
    indptr: packed(indptr),
    indices: packed(indices),
    real: packed(real),
    imaginary: imaginary && packed(imaginary),
  };
}
