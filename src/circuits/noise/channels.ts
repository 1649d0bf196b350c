// Noise channels. A circuit holds them as operations, but they are no gates: they have no matrix, steps or inverse.
import { Catalog, type Named } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { counted } from '../../text/format.js';
import { isFixed } from '../angle.js';
import type { Circuit, Operation } from '../circuit.js';
import type { GateField } from '../gates/gate.js';
import { dampingKraus, mixtureKraus, pauliMatrix, relaxationKraus, scaled } from './kraus.js';

/** All that is known of a channel, which takes rho to the sum of K rho K† over its Kraus operators K. */
export interface Channel extends Named {
  readonly wires: number | { readonly atLeast: number };
  /** The names of its numbers, in PennyLane's order. */
  readonly params: readonly string[];
  /** Its label in drawings. */
  readonly symbol: string;
  readonly fields?: readonly GateField[];
  /** Why the operation is no channel, if it is none. By default each number must be a probability. */
  fault?(values: readonly number[], operation: Operation): string | undefined;
  kraus(values: readonly number[], operation: Operation): ComplexMatrix[];
}

const notProbability = (name: string, value: number): string | undefined =>
  value >= 0 && value <= 1 ? undefined : `${name} is a probability, from 0 to 1, not ${value}`;

const flip = (name: string, letter: string): Channel => ({
  name,
  summary: `Applies ${letter} with probability p`,
  wires: 1,
  params: ['p'],
  symbol: name,
  kraus: ([p]) => mixtureKraus(p, [letter]),
});

const DepolarizingChannel: Channel = {
  name: 'DepolarizingChannel',
  summary: 'Applies X, Y or Z, each with probability p / 3',
  wires: 1,
  params: ['p'],
  symbol: 'Depol',
  kraus: ([p]) => mixtureKraus(p, [...'XYZ']),
};

const DepolarizingError: Channel = {
  name: 'DepolarizingError',
  summary: "Makes one or two wires maximally mixed with probability p, as Aer's depolarizing_error does",
  wires: { atLeast: 1 },
  params: ['p'],
  symbol: 'Mix',
  fault: ([p], { wires }) =>
    wires.length > 2 ? `it acts on 1 or 2 wires, not ${wires.length}` : notProbability('p', p),
  kraus([p], { wires }) {
    const words = wires.reduce((heads) => heads.flatMap((head) => [...'IXYZ'].map((letter) => head + letter)), ['']);
    return mixtureKraus(p * (1 - 1 / words.length), words.slice(1));
  },
};

const PauliError: Channel = {
  name: 'PauliError',
  summary: 'Applies the Pauli word with probability p',
  wires: { atLeast: 1 },
  params: ['p'],
  symbol: 'PauliError',
  fields: ['word'],
  fault: ([p], { word = '', wires }) =>
    /^[IXYZ]+$/.test(word) && word.length === wires.length
      ? notProbability('p', p)
      : `"word" must have ${counted(wires.length, 'letter')} of I, X, Y and Z, one for each wire`,
  kraus: ([p], { word = '' }) => mixtureKraus(p, [word]),
};

const AmplitudeDamping: Channel = {
  name: 'AmplitudeDamping',
  summary: 'Takes 1 to 0 with probability gamma',
  wires: 1,
  params: ['gamma'],
  symbol: 'AmpDamp',
  kraus: ([gamma]) => dampingKraus(gamma, 0),
};

const GeneralizedAmplitudeDamping: Channel = {
  name: 'GeneralizedAmplitudeDamping',
  summary: 'Damps by gamma: towards 1 with probability p, and otherwise towards 0',
  wires: 1,
  params: ['gamma', 'p'],
  symbol: 'GenAmpDamp',
  kraus: ([gamma, p]) => dampingKraus(gamma, p),
};

const PhaseDamping: Channel = {
  name: 'PhaseDamping',
  summary: 'Shrinks the coherence between 0 and 1 by the factor sqrt(1 - gamma)',
  wires: 1,
  params: ['gamma'],
  symbol: 'PhaseDamp',
  kraus: ([gamma]) => mixtureKraus((1 - Math.sqrt(1 - gamma)) / 2, ['Z']),
};

const ResetError: Channel = {
  name: 'ResetError',
  summary: 'Resets the wire to 0 with probability p0, and to 1 with probability p1',
  wires: 1,
  params: ['p0', 'p1'],
  symbol: 'Reset',
  fault: ([p0, p1]) => notProbability('p0', p0) ?? notProbability('p1', p1) ?? notProbability('p0 + p1', p0 + p1),
  kraus: ([p0, p1]) => [
    scaled(pauliMatrix('I'), Math.max(0, 1 - p0 - p1)),
    ...dampingKraus(1, 0).map((each) => scaled(each, p0)),
    ...dampingKraus(1, 1).map((each) => scaled(each, p1)),
  ],
};

const ThermalRelaxationError: Channel = {
  name: 'ThermalRelaxationError',
  summary: 'Relaxes for the time tg with the lifetimes t1 and t2, towards the excited population pe',
  wires: 1,
  params: ['pe', 't1', 't2', 'tg'],
  symbol: 'Relax',
  fault([pe, t1, t2, tg]) {
    if (!(t1 > 0 && t2 > 0 && tg >= 0)) return 't1 and t2 must be above 0, and tg must not be negative';
    return t2 > 2 * t1 ? `t2 is at most twice t1, which is ${2 * t1}, not ${t2}` : notProbability('pe', pe);
  },
  kraus: ([pe, t1, t2, tg]) => relaxationKraus(pe, t1, t2, tg),
};

/** How far the sum of K†K may be from the identity, so that Kraus operators can be typed to seven digits. */
const TRACE_TOLERANCE = 1e-6;

const QubitChannel: Channel = {
  name: 'QubitChannel',
  summary: 'Any channel on one wire, given by its Kraus operators',
  wires: 1,
  params: [],
  symbol: 'Kraus',
  fields: ['kraus'],
  fault(_, { kraus = [] }) {
    if (kraus.length === 0 || kraus.some(({ size }) => size !== 2)) return '"kraus" must be a list of 2 by 2 matrices';
    const sum = new ComplexMatrix(2);
    for (const each of kraus) for (const [i, part] of each.adjoint().times(each).data.entries()) sum.data[i] += part;
    const distance = sum.distance(ComplexMatrix.identity(2));
    if (distance <= TRACE_TOLERANCE) return undefined;
    return `the sum of K†K over "kraus" must be the identity, and is off by ${distance.toPrecision(2)}`;
  },
  kraus: (_, { kraus = [] }) => [...kraus],
};

/** Names and the order of numbers are PennyLane's, which lacks only DepolarizingError. */
export const channels = new Catalog<Channel>('channel', [
  flip('BitFlip', 'X'),
  flip('PhaseFlip', 'Z'),
  DepolarizingChannel,
  DepolarizingError,
  PauliError,
  AmplitudeDamping,
  GeneralizedAmplitudeDamping,
  PhaseDamping,
  ResetError,
  ThermalRelaxationError,
  QubitChannel,
]);

const NAMES = new Set(channels.names);

export const isChannel = ({ gate }: Operation): boolean => NAMES.has(gate);

export function withoutChannels(circuit: Circuit): Circuit {
  return { ...circuit, operations: circuit.operations.filter((operation) => !isChannel(operation)) };
}

/** Refuses a channel where only a gate will do. `consequence` ends "X is a noise channel, which ...". */
export function refuseChannel(operation: Operation, consequence: string): void {
  if (isChannel(operation)) throw new InputError(`${operation.gate} is a noise channel, which ${consequence}`);
}

/** The operation, once it is known to be a channel. Its wires and its count of numbers have been checked. */
export function checkedChannel(channel: Channel, given: Operation): Operation {
  const operation = given.word === undefined ? given : { ...given, word: given.word.toUpperCase() };
  if (operation.adjoint) refuseChannel(operation, 'has no inverse');
  if (operation.controls) refuseChannel(operation, 'cannot be controlled');
  if (!operation.params.every(isFixed))
    refuseChannel(operation, 'takes fixed numbers, not parameters; a sweep over a variable tries several');
  const values = operation.params.map(({ constant }) => constant);
  const fault = channel.fault
    ? channel.fault(values, operation)
    : values.map((value, i) => notProbability(channel.params[i], value)).find(Boolean);
  if (fault) throw new InputError(`${channel.name}: ${fault}`);
  return operation;
}

/** A channel's Kraus operators on its wires, without those that are zero. Each has 4^wires entries. */
export function krausOf(operation: Operation): ComplexMatrix[] {
  const values = operation.params.map(({ constant }) => constant);
  const operators = channels.get(operation.gate).kraus(values, operation);
  return operators.filter(({ data }) => data.some((part) => part !== 0));
}
