// From the spec of an observable to its operator on a Hamiltonian's qubits.
import { type Located, locating, refuse, type Warn } from '../../errors.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import type { Complex } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { hermitianSentence, sumOfTerms, type Terms } from '../../pauli/complex-sum.js';
import { parseSentence } from '../../pauli/parse.js';
import { qubitOf, type Register } from '../../pauli/register.js';
import { termsOf } from '../../pauli/sentence.js';
import { IDENTITY } from '../../pauli/word.js';
import { counted } from '../../text/format.js';
import { exponentialOf, productOf } from './algebra.js';
import {
  basisProjector,
  hadamardObservable,
  hamiltonianObservable,
  matrixObservable,
  type Observable,
  pauliObservable,
  stateProjector,
} from './observable.js';
import type { ObservableSpec, WireSpecs } from './spec.js';

const MAX_PROJECTOR_BITS = 26;
const MAX_PROJECTOR_AMPLITUDES = 2 ** 10;

/** The qubits that these wires name, which must all differ. */
export function qubitsOf(wires: WireSpecs, register: Register): number[] {
  const seen = new Set<number>();
  for (const wire of wires) {
    const qubit = locating(wire.where, () => qubitOf(wire.value, register));
    if (seen.has(qubit)) refuse(wire, `wire ${wire.value} is listed twice`);
    seen.add(qubit);
  }
  return [...seen];
}

export function buildObservable(located: ObservableSpec, hamiltonian: Hamiltonian, warn?: Warn): Observable {
  const { qubits } = hamiltonian;
  const spec = located.value;
  const covered = (wires?: WireSpecs): number[] => (wires ? qubitsOf(wires, hamiltonian) : range(qubits));
  switch (spec.kind) {
    case 'text':
      if (/^hamiltonian$/i.test(spec.source.text.trim())) return hamiltonianObservable(hamiltonian);
      return pauliObservable(parseSentence(spec.source, hamiltonian, warn));
    case 'matrix': {
      const { matrix, wires } = spec;
      return matrixObservable(matrix.value, matching(matrix, matrix.value.qubits, covered(wires)), qubits);
    }
    case 'projector':
      return buildProjector(spec.state, covered(spec.wires), qubits);
    case 'hadamard':
      return hadamardObservable(covered(spec.wires)[0], qubits);
    default:
      return pauliObservable(
        locating(located.where, () => hermitianSentence(termsIn(located, hamiltonian, warn), qubits)),
      );
  }
}

/** A part of a sum, a product or an exponential. It need not be Hermitian if the whole is. */
function termsIn(located: ObservableSpec, hamiltonian: Hamiltonian, warn?: Warn): Terms {
  const spec = located.value;
  return locating(located.where, () => {
    switch (spec.kind) {
      case 'number':
        return [{ re: spec.number, im: 0, word: IDENTITY }];
      case 'exp':
        return exponentialOf(hermitianSentence(termsIn(spec.exponent, hamiltonian, warn), hamiltonian.qubits));
      case 'sum':
      case 'product':
        return (spec.kind === 'sum' ? sumOfTerms : productOf)(
          spec.parts.map((part) => termsIn(part, hamiltonian, warn)),
        );
      default:
        return termsOf(buildObservable(located, hamiltonian, warn).sentence());
    }
  });
}

function matching(subject: Located<unknown>, count: number, wires: number[]): number[] {
  if (wires.length === count) return wires;
  return refuse(
    subject,
    `this acts on ${counted(count, 'wire')}, not ${wires.length}; list exactly that many in "wires"`,
  );
}

/** Refuses a size that is not that of a register. `noun` is what is counted. */
export function checkRegisterSize(subject: Located<unknown>, size: number, noun: string): void {
  if (size < 2 || (size & (size - 1)) !== 0)
    refuse(subject, `on qubits there are 2, 4, 8, 16, ... ${noun}, not ${size}`);
}

/** Bits, as text or with one entry a wire; or amplitudes, of which there are always more than wires. */
function buildProjector(state: Located<string | readonly Complex[]>, wires: number[], qubits: number): Observable {
  const { value } = state;
  if (typeof value !== 'string' && value.length !== wires.length) {
    checkRegisterSize(state, value.length, 'amplitudes');
    if (value.length > MAX_PROJECTOR_AMPLITUDES)
      refuse(state, `a projector takes at most ${counted(MAX_PROJECTOR_AMPLITUDES, 'amplitude')}`);
    return locating(state.where, () => stateProjector(value, matching(state, Math.log2(value.length), wires), qubits));
  }
  const bits = typeof value === 'string' ? value : value.map(([re, im]) => (im === 0 ? re : '?')).join('');
  if (!/^[01]+$/.test(bits)) refuse(state, 'a projector takes bits, such as "10", or a list of amplitudes');
  if (bits.length > MAX_PROJECTOR_BITS) refuse(state, `a projector takes at most ${MAX_PROJECTOR_BITS} bits`);
  return basisProjector(Number.parseInt(bits, 2), matching(state, bits.length, wires), qubits);
}
