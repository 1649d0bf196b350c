import type { Complex, ComplexMatrix } from '../linalg/complex-matrix.js';
import type { Angle } from './angle.js';

export type Bit = 0 | 1;

export interface Control {
  readonly wire: number;
  readonly value: Bit;
}

/** Holds on the basis states in which the bits of `wires` add up to `value`, modulo 2. */
export interface Parity {
  readonly wires: readonly number[];
  readonly value: Bit;
}

/** One gate, placed. The first wire is the most significant bit of the gate's matrix. */
export interface Operation {
  /** The name of a record in the gate table, or of a noise channel, and never an alias. */
  readonly gate: string;
  readonly wires: readonly number[];
  readonly params: readonly Angle[];
  /** PauliRot, SubspaceRot and PauliError: a letter for each wire. */
  readonly word?: string;
  /** SubspaceRot: the rotation acts where all of these hold. */
  readonly parities?: readonly Parity[];
  /** MultiControlledX and ControlledQubitUnitary: the values of the leading wires. */
  readonly controlValues?: readonly Bit[];
  /** FermionicDoubleExcitation: how many of the wires form its first run (PennyLane's `wires1`). */
  readonly split?: number;
  /** BasisState. */
  readonly bits?: readonly Bit[];
  /** StatePrep's amplitudes, or DiagonalQubitUnitary's entries. */
  readonly vector?: readonly Complex[];
  /** QubitUnitary and ControlledQubitUnitary. */
  readonly matrix?: ComplexMatrix;
  /** QubitChannel's Kraus operators. */
  readonly kraus?: readonly ComplexMatrix[];
  /** Any gate may be inverted, and controlled from further wires. */
  readonly adjoint?: boolean;
  readonly controls?: readonly Control[];
}

/** Operations applied in order to the all-zero state. Never changed once made. */
export interface Circuit {
  readonly qubits: number;
  /** The order of every vector of values or derivatives. A name may be unused. */
  readonly parameters: readonly string[];
  readonly operations: readonly Operation[];
}

/** A circuit whose parameters are `declared`, then any others in order of first use. */
export function circuitOf(qubits: number, operations: readonly Operation[], declared: readonly string[] = []): Circuit {
  const parameters = new Set(declared);
  for (const { params } of operations) for (const { terms } of params) for (const [name] of terms) parameters.add(name);
  return { qubits, parameters: [...parameters], operations };
}

export function appended(circuit: Circuit, operations: readonly Operation[]): Circuit {
  return circuitOf(circuit.qubits, [...circuit.operations, ...operations], circuit.parameters);
}

export function unusedParameters({ qubits, parameters, operations }: Circuit): string[] {
  const used = new Set(circuitOf(qubits, operations).parameters);
  return parameters.filter((name) => !used.has(name));
}
