// What `compact` minimises, and over which states. Its gates conserve parities but no counts, so the states with other
// counts, or with another spin than is sought, bear a penalty.
import { InputError } from '../../errors.js';
import type { Hamiltonian, SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import { diagonalOf, realProduct } from '../../hamiltonians/sparse.js';
import { fermionNumber } from '../../hamiltonians/spin.js';
import { symmetryViolation } from '../../hamiltonians/symmetry-violation.js';
import { type Eigenpair, lowestEigenpairs } from '../../linalg/davidson.js';
import { dot, range } from '../../linalg/vectors.js';
import { bit, positionsOf } from '../../pauli/bits.js';
import { BinarySpan } from '../../pauli/gf2.js';
import { multiplySentences, type PauliSentence, TermSum } from '../../pauli/sentence.js';
import { hasOddYs, IDENTITY } from '../../pauli/word.js';
import { energyScaleOf } from '../scale.js';
import { TaperedRegister } from './register.js';

const MAX_WIRES = 16;

/** In units of the scale. It is doubled until the lowest state needs no more than half of it. */
const FIRST_WEIGHT = 0.05;
const MAX_DOUBLINGS = 30;
const PURE = 1e-6;
/** In units of the scale. A smaller term that breaks a symmetry is rounding, and would only double the states. */
const NEGLIGIBLE = 1e-8;

/** The affine subspace of the basis states that the Hamiltonian reaches from one of them. */
export interface ReachableSpace {
  /** The sets of qubits whose flips span it. */
  readonly moves: readonly bigint[];
  /** The Hamiltonian's terms that keep it. */
  readonly energy: PauliSentence;
  /** Zero on the states that are sought, and at least 1 on the others. */
  readonly violation: PauliSentence;
  readonly scale: number;
}

export interface ChainSpace extends Pick<ReachableSpace, 'moves' | 'scale'> {
  readonly reference: bigint;
  /** The energy plus the penalty. */
  readonly objective: PauliSentence;
  readonly penalty: PauliSentence;
  /** The lowest eigenvalue of the objective. */
  readonly lowest: number;
  /** For each qubit, the chance that the lowest state has it flipped. */
  readonly activity: readonly number[];
}

/** Refuses a Hamiltonian that the search cannot take. Nothing large is made. */
export function subspaceOf(hamiltonian: Hamiltonian): ReachableSpace {
  const { qubits, electrons, spinless } = hamiltonian;
  const scale = energyScaleOf(hamiltonian);
  // Integrals have a few symmetries, so a molecule this large can be refused before its terms are listed.
  if (qubits > 2 * MAX_WIRES) throw tooLarge(hamiltonian, `has ${qubits} qubits`);
  const { terms } = hamiltonian.sentence();
  const felt = terms.filter(({ coefficient }) => Math.abs(coefficient) > NEGLIGIBLE * scale);
  if (felt.some(({ word }) => hasOddYs(word)))
    throw new InputError(
      'compact makes real states, and this Hamiltonian has terms with an odd number of Ys; use adapt',
    );
  const violation = violationOf(hamiltonian);
  // Without fermions nothing says which parities the lowest state has.
  const flips =
    electrons || spinless ? [...felt, ...violation.terms].map(({ word }) => word.x) : range(qubits).map(bit);
  const span = new BinarySpan(new Set(flips));
  if (span.rank > MAX_WIRES) throw tooLarge(hamiltonian, `leaves ${span.rank}`);
  const kept = terms.filter(({ word }) => span.reduce(word.x) === 0n && !hasOddYs(word));
  return { moves: span.basis, energy: { qubits, terms: kept }, violation, scale };
}

function tooLarge({ orbitals }: Hamiltonian, size: string): InputError {
  const advice = orbitals ? 'choose a smaller active space, or use adapt' : 'use adapt';
  return new InputError(
    `compact searches on at most ${MAX_WIRES} qubits that no symmetry fixes, and this Hamiltonian ${size}; ${advice}`,
  );
}

function violationOf({ qubits, electrons, spinless }: Hamiltonian): PauliSentence {
  if (electrons) return symmetryViolation(electrons, electrons.sought ?? {}, false);
  if (!spinless) return { qubits, terms: [] };
  const excess = new TermSum()
    .addSentence(fermionNumber(spinless.encoding))
    .add(IDENTITY, -spinless.count)
    .sentence(qubits);
  return multiplySentences(excess, excess).sentence(qubits);
}

/** The states that the Hamiltonian reaches from the basis state `reference`. */
export async function chainSpaceOf(
  { moves, energy, violation, scale }: ReachableSpace,
  reference: bigint,
): Promise<ChainSpace> {
  const { qubits } = energy;
  const register = new TaperedRegister(moves, reference, range(qubits));
  const [energies, violations] = [await register.matrixOf(energy), await register.matrixOf(violation)];
  let weight = FIRST_WEIGHT * scale;
  let lowest = await lowestOf(energies, violations, weight / 2);
  for (
    let doubled = 0;
    doubled < MAX_DOUBLINGS && dot(lowest.vector, realProduct(violations, lowest.vector)) > PURE;
    doubled++
  ) {
    weight *= 2;
    lowest = await lowestOf(energies, violations, weight / 2);
  }
  const activity = range(qubits).fill(0);
  for (const [index, amplitude] of lowest.vector.entries())
    for (const qubit of positionsOf(register.onesOf(index) ^ reference)) activity[qubit] += amplitude ** 2;
  const penalty = {
    qubits,
    terms: violation.terms.map(({ word, coefficient }) => ({ word, coefficient: weight * coefficient })),
  };
  const objective = new TermSum().addSentence(energy).addSentence(penalty).sentence(qubits, 0);
  return { moves, scale, reference, objective, penalty, lowest: lowest.value, activity };
}

async function lowestOf(energies: SparseMatrix, violations: SparseMatrix, weight: number): Promise<Eigenpair> {
  const sum = (energy: Float64Array, violation: Float64Array): Float64Array =>
    energy.map((each, i) => each + weight * violation[i]);
  const [lowest] = await lowestEigenpairs(
    {
      dimension: 2 ** energies.qubits,
      complex: false,
      diagonal: () => sum(diagonalOf(energies), diagonalOf(violations)),
      apply: async (vector, image) => image.set(sum(realProduct(energies, vector), realProduct(violations, vector))),
      close() {},
    },
    1,
  );
  return lowest;
}
