// The noise model of a calibrated device, by the recipe of Qiskit Aer's `NoiseModel.from_backend`.
import { InputError, type Warn } from '../../errors.js';
import { counted, significant } from '../../text/format.js';
import { someOf } from '../../text/some-of.js';
import type { Calibration, GateCalibration, QubitCalibration } from './calibration.js';
import { type GateNoise, type Lifetimes, type NoiseModel, type ReadoutError, uniformModel } from './model.js';

/** The gates that stand for any one-qubit gate and for a CNOT. The first that a device has is taken. */
const ONE_QUBIT_GATES = ['sx', 'u2'];
const TWO_QUBIT_GATES = ['cx', 'ecr', 'cz'];

type GateFigures = Pick<GateCalibration, 'error' | 'time'>;

/** A device whose qubits are all coupled, and all have the median of each figure. */
export function medianModel({ name, qubits, gates }: Calibration, warn: Warn): NoiseModel {
  const subject = `the median qubit of ${name}`;
  const [t1, t2, oneForZero, zeroForOne] = (['t1', 't2', 'oneForZero', 'zeroForOne'] as const).map((figure) =>
    medianOf(qubits, figure),
  );
  const lifetimes = lifetimesOf({ t1, t2 }, subject, warn);
  const [oneQubit, twoQubit] = [ONE_QUBIT_GATES, TWO_QUBIT_GATES].map((names, i) => {
    const kind = nativeGates(gates, names);
    const figures = { error: medianOf(kind, 'error'), time: medianOf(kind, 'time') };
    return gateNoiseOf(complete(figures, `any ${names.join(' or ')} gate of ${name}`), Array(i + 1).fill(lifetimes));
  });
  const readout = readoutOf({ oneForZero, zeroForOne }, subject, warn);
  return uniformModel({ ...lifetimes, oneQubit, twoQubit, readout }, `the medians of ${name}`, true);
}

/** The device with wire k on its qubit `chosen[k]`. */
export function layoutModel({ name, qubits, gates }: Calibration, chosen: readonly number[], warn: Warn): NoiseModel {
  for (const [wire, qubit] of chosen.entries()) {
    if (qubit >= qubits.length)
      throw new InputError(`${name} has ${counted(qubits.length, 'qubit')}, numbered from 0, so no qubit ${qubit}`);
    if (chosen.indexOf(qubit) < wire) throw new InputError(`qubit ${qubit} is listed twice; each wire needs its own`);
  }
  const lifetimes = chosen.map((qubit) => lifetimesOf(qubits[qubit], `qubit ${qubit} of ${name}`, warn));
  const readouts = chosen.map((qubit) => readoutOf(qubits[qubit], `qubit ${qubit} of ${name}`, warn));
  const native = [...nativeGates(gates, ONE_QUBIT_GATES), ...nativeGates(gates, TWO_QUBIT_GATES)];
  const byQubits = new Map(native.map((gate) => [String(gate.qubits), gate]));

  function noCoupler([a, b]: readonly number[]): never {
    const coupled = native.filter((gate) => gate.qubits.length === 2 && gate.qubits.includes(chosen[a]));
    const neighbours = new Set(coupled.flatMap((gate) => gate.qubits.filter((qubit) => qubit !== chosen[a])));
    const offer = neighbours.size > 0 ? ` (qubit ${chosen[a]} has one to ${someOf([...neighbours].map(String))})` : '';
    throw new InputError(
      `a CNOT on wires ${a} and ${b} needs a coupler between qubits ${chosen[a]} and ${chosen[b]} of ${name}, which has none${offer}; ` +
        'choose other qubits, or remove noise.qubits to take the medians with every pair coupled',
    );
  }
  function gate(wires: readonly number[]): GateNoise {
    const on = wires.map((wire) => chosen[wire]);
    const found = byQubits.get(String(on)) ?? byQubits.get(String(on.toReversed()));
    if (!found && wires.length === 2) noCoupler(wires);
    const subject = `the ${found?.gate ?? 'sx'} gate on [${on.toSorted((a, b) => a - b).join(', ')}] of ${name}`;
    if (found?.error === 1) warn(`${subject} has the error 1, which marks it as out of order; choose other qubits`);
    return gateNoiseOf(
      complete(found ?? {}, subject),
      wires.map((wire) => lifetimes[wire]),
    );
  }
  return {
    description: `qubit${chosen.length === 1 ? '' : 's'} ${chosen.join(', ')} of ${name}`,
    hasGateNoise: true,
    hasReadoutError: readouts.flat().some((probability) => probability > 0),
    hasVirtualZ: true,
    wires: chosen.length,
    gate,
    lifetimes: (wire) => lifetimes[wire],
    readout: (wire) => readouts[wire],
  };
}

/** For each qubit or pair, the first of these gates that it has. */
function nativeGates(gates: readonly GateCalibration[], names: readonly string[]): GateCalibration[] {
  const ranked = names.toReversed().flatMap((name) => gates.filter(({ gate }) => gate === name));
  return [...new Map(ranked.map((gate) => [String(gate.qubits), gate])).values()];
}

function medianOf<Figure extends string>(
  items: readonly Partial<Record<Figure, number>>[],
  figure: Figure,
): number | undefined {
  const sorted = items.flatMap((item) => item[figure] ?? []).sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return sorted.length > 0 ? (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2 : undefined;
}

function complete({ error, time }: GateFigures, subject: string): Required<GateFigures> {
  if (error !== undefined && time !== undefined) return { error, time };
  throw new InputError(
    `the calibration file gives no ${error === undefined ? 'gate_error' : 'gate_length'} for ${subject}`,
  );
}

function lifetimesOf({ t1, t2 }: QubitCalibration, subject: string, warn: Warn): Lifetimes {
  const microseconds = (seconds: number): string => `${significant(1e6 * seconds, 4)} us`;
  if (t1 === undefined) warn(`${subject} has no T1 in the calibration file, so it is taken to be infinite`);
  if (t2 === undefined) warn(`${subject} has no T2 in the calibration file, so it is taken to be twice T1`);
  const limit = 2 * (t1 ?? Number.POSITIVE_INFINITY);
  if (t2 !== undefined && t2 > limit)
    warn(`${subject} has a T2 of ${microseconds(t2)}, above twice its T1; it is capped at ${microseconds(limit)}`);
  return { t1: limit / 2, t2: Math.min(t2 ?? limit, limit) };
}

function readoutOf({ oneForZero, zeroForOne }: QubitCalibration, subject: string, warn: Warn): ReadoutError {
  if (oneForZero === undefined || zeroForOne === undefined)
    warn(`${subject} lacks a readout error in the calibration file, so that is taken to be 0`);
  return [oneForZero ?? 0, zeroForOne ?? 0];
}

/**
 * Depolarizing makes up what relaxation leaves of the gate's error. On d levels, relaxation with the process fidelity
 * f has the average fidelity F = (d f + 1) / (d + 1), and depolarizing by p lowers that by p (d F - 1) / d.
 */
function gateNoiseOf({ error, time }: Required<GateFigures>, lifetimes: readonly Lifetimes[]): GateNoise {
  const d = 2 ** lifetimes.length;
  const process = lifetimes.reduce(
    (f, { t1, t2 }) => (f * (1 + Math.exp(-time / t1) + 2 * Math.exp(-time / t2))) / 4,
    1,
  );
  const fidelity = (d * process + 1) / (d + 1);
  const left = Math.min(error, d / (d + 1)) - (1 - fidelity);
  // Past d^2 / (d^2 - 1), where the identity is never applied, it would be no channel.
  return { time, depolarizing: left > 0 ? Math.min((d * left) / (d * fidelity - 1), d ** 2 / (d ** 2 - 1)) : 0 };
}
