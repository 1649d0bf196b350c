// A noise model: the errors that follow each gate of a decomposed circuit, and those of the reading.
import { InputError } from '../../errors.js';
import { counted } from '../../text/format.js';
import { fixedAngle } from '../angle.js';
import type { Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import { AXES, axesOf } from '../passes/axes.js';
import { decomposed } from '../synthesis/decompose.js';
import { isChannel } from './channels.js';

/** The probabilities of reading 1 for 0, and 0 for 1. */
export type ReadoutError = readonly [oneForZero: number, zeroForOne: number];

/** The lifetimes of populations and of coherences, in seconds. Either may be infinite, and t2 is at most 2 t1. */
export interface Lifetimes {
  readonly t1: number;
  readonly t2: number;
}

/** After a gate, its qubits become maximally mixed with the probability `depolarizing`, and then relax for `time`. */
export interface GateNoise {
  readonly depolarizing: number;
  readonly time: number;
}

export interface NoiseModel {
  /** In a line, for summaries. */
  readonly description: string;
  /** False where gates are perfect, and at most the reading is not. */
  readonly hasGateNoise: boolean;
  readonly hasReadoutError: boolean;
  /** Whether diagonal one-qubit gates are free, as they are where a device only changes its frame for them. */
  readonly hasVirtualZ: boolean;
  /** How many wires it describes, where that is not all. */
  readonly wires?: number;
  /** The noise of a one-qubit gate, or of a CNOT. It refuses a CNOT that the device cannot do. */
  gate(wires: readonly number[]): GateNoise;
  lifetimes(wire: number): Lifetimes;
  readout(wire: number): ReadoutError;
}

/** The noise of a device whose qubits are all alike, and all coupled. */
export interface UniformNoise extends Lifetimes {
  readonly oneQubit: GateNoise;
  readonly twoQubit: GateNoise;
  readonly readout: ReadoutError;
}

export function uniformModel(noise: UniformNoise, description: string, hasVirtualZ = false): NoiseModel {
  const { oneQubit, twoQubit, readout } = noise;
  return {
    description,
    hasGateNoise: [oneQubit, twoQubit].some((gate) => gate.depolarizing > 0 || relaxes(noise, gate)),
    hasReadoutError: readout.some((probability) => probability > 0),
    hasVirtualZ,
    gate: (wires) => (wires.length === 1 ? oneQubit : twoQubit),
    lifetimes: () => noise,
    readout: () => readout,
  };
}

const relaxes = ({ t2 }: Lifetimes, { time }: GateNoise): boolean => time > 0 && Number.isFinite(t2);

/** Refuses a register that the model does not cover. */
export function checkWidth({ wires = Number.POSITIVE_INFINITY }: NoiseModel, qubits: number): void {
  if (qubits <= wires) return;
  throw new InputError(
    `noise.qubits lists ${counted(wires, 'qubit')}, and the circuit has ${qubits}; list one for each of its wires`,
  );
}

/** The operations as the device runs them: decomposed, and each gate followed by its channels. */
export function withNoise(operations: readonly Operation[], model: NoiseModel): readonly Operation[] {
  if (!model.hasGateNoise) return operations;
  const known = new Map<string, Operation[]>();
  return decomposed(operations).flatMap((operation) => {
    const { wires } = operation;
    const isFree = isChannel(operation) || (model.hasVirtualZ && wires.length === 1 && axesOf(operation)[0] & AXES.Z);
    if (isFree) return operation;
    const errors = known.get(String(wires)) ?? channelsAfter(wires, model);
    known.set(String(wires), errors);
    return [operation, ...errors];
  });
}

function channelsAfter(wires: readonly number[], model: NoiseModel): Operation[] {
  const gate = model.gate(wires);
  const errors = gate.depolarizing > 0 ? [place('DepolarizingError', wires, fixedAngle(gate.depolarizing))] : [];
  for (const wire of wires) {
    const lifetimes = model.lifetimes(wire);
    const numbers = [0, lifetimes.t1, lifetimes.t2, gate.time].map(fixedAngle);
    if (relaxes(lifetimes, gate)) errors.push(place('ThermalRelaxationError', [wire], ...numbers));
  }
  return errors;
}
