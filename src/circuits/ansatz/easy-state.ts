// Where hva begins: the ground state of a part of the Hamiltonian whose terms act on separate qubits or pairs.
import { range } from '../../linalg/vectors.js';
import type { PauliTerm } from '../../pauli/sentence.js';
import { keyOf, supportOf, wordOf } from '../../pauli/word.js';
import type { Operation } from '../circuit.js';
import { place } from '../gates/gate.js';

/** The coefficient of the word with these letters on these wires. */
type Lookup = (letters: string, ...wires: number[]) => number;

function lookupIn(terms: readonly PauliTerm[]): Lookup {
  const coefficients = new Map(terms.map(({ word, coefficient }) => [keyOf(word), coefficient]));
  return (letters, ...wires) => coefficients.get(keyOf(wordOf(letters, wires))) ?? 0;
}

const flip = (wire: number, wanted: boolean): Operation[] => (wanted ? [place('PauliX', [wire])] : []);

/** Each qubit along its field in X, and plus where it has none. */
export function alongFieldX(terms: readonly PauliTerm[], qubits: number): Operation[] {
  const of = lookupIn(terms);
  return range(qubits).flatMap((wire) => [...flip(wire, of('X', wire) > 0), place('Hadamard', [wire])]);
}

/** The pairs of qubits that the terms act on; none unless each acts on two, and no pairs overlap. */
export function pairsOf(terms: readonly PauliTerm[]): number[][] {
  const pairs = [...new Map(terms.map(({ word }) => [supportOf(word).join(), supportOf(word)])).values()];
  return pairs.every(({ length }) => length === 2) && new Set(pairs.flat()).size === 2 * pairs.length ? pairs : [];
}

/** Each pair in the lowest of its basis and Bell states. Other qubits lie along their field in Z, or alternate. */
export function pairedState(terms: readonly PauliTerm[], qubits: number, pairs: readonly number[][]): Operation[] {
  const of = lookupIn(terms);
  const paired = new Set(pairs.flat());
  const lone = range(qubits).filter((wire) => !paired.has(wire));
  return [
    ...pairs.flatMap((pair) => lowestOfPair(of, pair)),
    ...lone.flatMap((wire) => flip(wire, of('Z', wire) === 0 ? wire % 2 === 1 : of('Z', wire) > 0)),
  ];
}

/** Qubits with Z = s and Z = t become, after a Hadamard and a CNOT, the Bell state with XX = s and ZZ = t. */
function lowestOfPair(of: Lookup, [a, b]: readonly number[]): Operation[] {
  const [xx, yy, zz] = ['XX', 'YY', 'ZZ'].map((letters) => of(letters, a, b));
  const signs = [1, -1].flatMap((s) => [1, -1].map((t) => ({ s, t })));
  const entangle = [place('Hadamard', [a]), place('CNOT', [a, b])];
  const { s, t, gates } = [
    ...signs.map(({ s, t }) => ({ s, t, gates: [], energy: s * of('Z', a) + t * of('Z', b) + s * t * zz })),
    ...signs.map(({ s, t }) => ({ s, t, gates: entangle, energy: s * (xx - t * yy) + t * zz })),
  ].reduce((best, state) => (state.energy < best.energy ? state : best));
  return [...flip(a, s < 0), ...flip(b, t < 0), ...gates];
}
