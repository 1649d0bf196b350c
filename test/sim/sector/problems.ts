// Random Hamiltonians of electrons, in every encoding and from every source.
import fc from 'fast-check';
import type { Operation } from '../../../src/circuits/circuit.js';
import { place } from '../../../src/circuits/gates/gate.js';
import { createEncoding, hartreeFockBits } from '../../../src/hamiltonians/encoding.js';
import type { Electrons, Hamiltonian, SparseMatrix } from '../../../src/hamiltonians/hamiltonian.js';
import { integralSentence } from '../../../src/hamiltonians/integrals.js';
import { integralSymmetries } from '../../../src/hamiltonians/symmetries.js';
import { range } from '../../../src/linalg/vectors.js';
import { maskOf, positionsOf } from '../../../src/pauli/bits.js';
import type { PauliSentence } from '../../../src/pauli/sentence.js';
import { Random } from '../../../src/random.js';
import { element, randomIntegrals } from '../../hamiltonians/slow.js';

export type Molecule = Hamiltonian & { electrons: Electrons };

export interface Recipe {
  seed: number;
  irreps: number[];
  alpha: number[];
  beta: number[];
  restricted?: boolean;
  mapping?: string;
  spinOrder?: 'interleaved' | 'blocked';
  taper?: boolean;
  source?: 'integrals' | 'sentence' | 'matrix';
}

export function matrixOf(sentence: PauliSentence): SparseMatrix {
  const { qubits, terms } = sentence;
  const ones = (index: number) => maskOf(range(qubits).filter((qubit) => (index >> (qubits - 1 - qubit)) & 1));
  const flips = new Set(terms.map(({ word }) => word.x));
  const states = range(2 ** qubits).map(ones);
  const rows = states.map((row) =>
    states.flatMap((state, column) => (flips.has(row ^ state) ? { column, value: element(sentence, row, state) } : [])),
  );
  const entries = rows.flat();
  let count = 0;
  return {
    qubits,
    indptr: Uint32Array.of(0, ...rows.map(({ length }) => (count += length))),
    indices: Uint32Array.from(entries, ({ column }) => column),
    real: Float64Array.from(entries, ({ value }) => value[0]),
    imaginary: entries.some(({ value }) => value[1]) ? Float64Array.from(entries, ({ value }) => value[1]) : undefined,
  };
}

export function moleculeOf(recipe: Recipe): Molecule {
  const { seed, irreps, alpha, beta, restricted = true, mapping, spinOrder, taper, source = 'integrals' } = recipe;
  const integrals = randomIntegrals(seed, irreps, restricted);
  const reference = { alpha, beta };
  const options = { orbitals: irreps.length, mapping, spinOrder };
  const symmetries = integralSymmetries(integrals, createEncoding(options));
  const encoding = createEncoding({ ...options, taper: taper ? { symmetries, reference } : undefined });
  const sentence = integralSentence(integrals, encoding);
  return {
    qubits: encoding.qubits,
    sentence: () => sentence,
    matrix: source === 'matrix' ? matrixOf(sentence) : undefined,
    electrons: { encoding, reference, integrals: source === 'integrals' ? integrals : undefined },
  };
}

export function recipes(maxOrbitals: number, sources: Recipe['source'][] = ['integrals', 'sentence']) {
  return fc.integer({ min: 2, max: maxOrbitals }).chain((orbitals) =>
    fc.record({
      seed: fc.nat(),
      irreps: fc.array(fc.constantFrom(0, 0, 0, 1, 1, 2, 3), { minLength: orbitals, maxLength: orbitals }),
      alpha: fc.subarray(range(orbitals), { minLength: 1, maxLength: orbitals - 1 }),
      beta: fc.subarray(range(orbitals)),
      restricted: fc.boolean(),
      mapping: fc.constantFrom('jordan-wigner', 'parity', 'bravyi-kitaev'),
      spinOrder: fc.constantFrom('interleaved' as const, 'blocked' as const),
      taper: fc.boolean(),
      source: fc.constantFrom(...sources),
    }),
  );
}

export function contextOf(hamiltonian: Molecule) {
  const preparation: Operation[] = positionsOf(hartreeFockBits(hamiltonian.electrons)).map((q) => place('PauliX', [q]));
  return { hamiltonian, preparation, random: new Random(1), warn() {} };
}

/** A mix of arbitrary angles with those on and near multiples of pi/2. */
export function anglesFor(count: number, seed: number): Float64Array {
  const random = new Random(seed, 'angles');
  const special = () => (random.integer(9) - 4) * (Math.PI / 2);
  const kinds = [() => random.uniform(-4, 4), () => random.uniform(-1, 1), special, () => special() + 1e-9, () => 0];
  return Float64Array.from(range(count), () => kinds[random.integer(kinds.length)]());
}

export function randomSentence(qubits: number, count: number, seed: number): PauliSentence {
  const random = new Random(seed, 'sentence');
  const mask = () => BigInt(random.integer(2 ** qubits));
  const words = new Map(
    range(count)
      .map(() => ({ x: mask(), z: mask() }))
      .map((word) => [`${word.x} ${word.z}`, word]),
  );
  return { qubits, terms: [...words.values()].map((word) => ({ coefficient: random.uniform(-1, 1), word })) };
}

export const distance = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  a.length === b.length ? range(a.length).reduce((most, at) => Math.max(most, Math.abs(a[at] - b[at])), 0) : Number.NaN;
