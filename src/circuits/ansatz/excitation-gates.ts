// One excitation is one operation, whatever the mapping.
import { isTapered } from '../../hamiltonians/encoding.js';
import type { SignedWord } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { bit, maskOf, positionsOf } from '../../pauli/bits.js';
import { IDENTITY, type PauliWord } from '../../pauli/word.js';
import { type Angle, fixedAngle, scaleAngle } from '../angle.js';
import type { Bit, Operation, Parity } from '../circuit.js';
import { rotationOperation } from '../operation.js';
import { type Excitation, type ExcitationEncoding, excitationSign, flippedModes, modeOf } from './excitations.js';

/** A rotation that still lacks its angle. */
export type Rotor = (angle: Angle) => Operation;

export const modesAreQubits = (encoding: ExcitationEncoding): boolean =>
  encoding.mapping === 'jordan-wigner' && !isTapered(encoding);

const run = (first: number, last: number): number[] =>
  range(Math.abs(last - first) + 1).map((step) => first + Math.sign(last - first) * step);

/** exp(angle/2 (T - T+)). Undefined if the excitation has no part in a tapered sector. */
export function fermionicRotor(excitation: Excitation, encoding: ExcitationEncoding): Rotor | undefined {
  const [from, to] = [excitation.from, excitation.to].map((side) => side.map((index) => modeOf(index, encoding)));
  const sign = excitationSign(excitation, maskOf(from), encoding);
  if (modesAreQubits(encoding)) {
    if (from.length === 1) return rotor({ gate: 'FermionicSingleExcitation', wires: run(from[0], to[0]) });
    const [first, second] = [from, to].map((modes) => run(Math.min(...modes), Math.max(...modes)));
    if (!first.some((wire) => second.includes(wire)))
      return rotor({ gate: 'FermionicDoubleExcitation', wires: [...first, ...second], split: first.length }, -sign);
  }
  const strings = [...from, ...to].reduce((modes, mode) => modes ^ (bit(mode) - 1n), 0n);
  return subspaceRotor(excitation, strings, -sign, encoding);
}

/** PennyLane's SingleExcitation or DoubleExcitation: |from> to cos |from> - sin |to>, with no fermionic sign. */
export function givensRotor(excitation: Excitation, encoding: ExcitationEncoding): Rotor | undefined {
  if (!modesAreQubits(encoding)) return subspaceRotor(excitation, 0n, 1, encoding);
  const wires = [...excitation.from, ...excitation.to].map((index) => modeOf(index, encoding));
  return rotor({ gate: wires.length === 2 ? 'SingleExcitation' : 'DoubleExcitation', wires });
}

/**
 * The sum of two Givens rotations on the same four spin orbitals: in each, `moved` takes place while the fermion of
 * `exchanged` goes one way or the other. This is the coupled exchange operator of Ramôa et al. (arXiv:2407.08696).
 */
export function coupledExchangeRotor(
  moved: Excitation,
  exchanged: Excitation,
  encoding: ExcitationEncoding,
): Rotor | undefined {
  const counts = [moved, exchanged].map((single) => ({ modes: flippedModes(single, encoding), odd: true }));
  const word = { x: counts[0].modes | counts[1].modes, z: bit(modeOf(moved.from[0], encoding)) };
  return conditionalRotor(word, counts, 1, encoding);
}

/** exp(i angle) where these one or two spin orbitals are filled. Undefined if in a tapered sector they never are. */
export function occupationRotor(spinOrbitals: readonly number[], encoding: ExcitationEncoding): Rotor | undefined {
  const wires = spinOrbitals.map((index) => modeOf(index, encoding));
  if (modesAreQubits(encoding))
    return rotor({ gate: wires.length === 1 ? 'PhaseShift' : 'ControlledPhaseShift', wires });
  const counts = wires.map((mode) => ({ modes: bit(mode), odd: true }));
  return conditionalRotor(IDENTITY, counts, -2, encoding);
}

/** exp(-i angle/2 word). */
export function pauliRotor(word: PauliWord): Rotor {
  return rotor(rotationOperation({ word, parities: [], angle: fixedAngle(0) }));
}

function rotor(gate: Omit<Operation, 'params'>, scale = 1): Rotor {
  return (angle) => ({ ...gate, params: [scale === 1 ? angle : scaleAngle(angle, scale)] });
}

/** The Givens rotation, which is one about YX or YXXX where `from` differs from `to`, with Zs on `strings`. */
function subspaceRotor(
  excitation: Excitation,
  strings: bigint,
  scale: number,
  encoding: ExcitationEncoding,
): Rotor | undefined {
  const x = flippedModes(excitation, encoding);
  const [lead, ...others] = [...excitation.from, ...excitation.to].map((index) => bit(modeOf(index, encoding)));
  const conditions = others.map((mode, at) => ({ modes: lead | mode, odd: at >= excitation.from.length - 1 }));
  return conditionalRotor({ x, z: lead | (strings & ~x) }, conditions, scale, encoding);
}

/** The rotation about a word on modes, where each set of modes holds an odd or an even number of fermions. */
function conditionalRotor(
  onModes: PauliWord,
  counts: readonly { modes: bigint; odd: boolean }[],
  scale: number,
  encoding: ExcitationEncoding,
): Rotor | undefined {
  const encoded = encoding.toQubits(onModes);
  const conditions = counts.map(({ modes, odd }) => {
    const { word, sign } = encoding.toQubits({ x: 0n, z: modes }) as SignedWord;
    return { qubits: word.z, odd: odd !== sign < 0 };
  });
  const parities = independent(conditions);
  if (!encoded || !parities) return undefined;
  return rotor(rotationOperation({ word: encoded.word, parities, angle: fixedAngle(0) }), scale * encoded.sign);
}

/** Tapering can make one condition follow from the others, or contradict them, which gives undefined. */
function independent(conditions: readonly { qubits: bigint; odd: boolean }[]): Parity[] | undefined {
  const implied = new Map([[0n, false]]);
  const parities: Parity[] = [];
  for (const { qubits, odd } of conditions) {
    if (implied.get(qubits) === !odd) return undefined;
    if (implied.has(qubits)) continue;
    for (const [others, othersOdd] of [...implied]) implied.set(others ^ qubits, othersOdd !== odd);
    parities.push({ wires: positionsOf(qubits), value: Number(odd) as Bit });
  }
  return parities;
}
