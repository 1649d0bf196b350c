// The sizes against which energies and parameters are judged, so that no default depends on the user's units.
import { CHEMICAL_ACCURACY, type Integrals } from '../chemistry/electronic-structure.js';
import type { Circuit } from '../circuits/circuit.js';
import type { Hamiltonian, SparseMatrix } from '../hamiltonians/hamiltonian.js';
import { averageOf, largestMagnitude } from '../linalg/vectors.js';
import type { PauliTerm } from '../pauli/sentence.js';
import { isIdentity } from '../pauli/word.js';

/** A molecule's largest coefficient off the diagonal is about a tenth of a hartree. */
const SCALE_PER_COUPLING = 10;

const largestOf = (terms: readonly PauliTerm[]): number => largestMagnitude(terms.map((term) => term.coefficient));

/**
 * The energy that turning one gate by a radian typically costs. It is proportional to the Hamiltonian, and ignores a
 * constant. For a molecule's integrals it is 1 hartree.
 */
export function energyScaleOf(hamiltonian: Hamiltonian): number {
  const { unit, electrons, matrix } = hamiltonian;
  if (unit === 'hartree' && electrons?.integrals) return integralScaleOf(electrons.integrals);
  if (matrix) return largestTracelessEntry(matrix) || 1;
  const terms = hamiltonian.sentence().terms.filter(({ word }) => !isIdentity(word));
  // A molecule's largest terms are the energies of core orbitals, which hardly take part.
  const coupling = unit === 'hartree' ? largestOf(terms.filter(({ word }) => word.x !== 0n)) : 0;
  return SCALE_PER_COUPLING * coupling || largestOf(terms) || 1;
}

/** The range of a molecule's largest two-electron integral, in hartree. */
const MOLECULAR_REPULSION = { min: 0.1, max: 50 };

/** A file of integrals may hold a model in any unit, which shows in their size. */
function integralScaleOf({ alpha, mixed }: Integrals): number {
  const repulsion = largestMagnitude(mixed);
  if (repulsion >= MOLECULAR_REPULSION.min && repulsion <= MOLECULAR_REPULSION.max) return 1;
  return repulsion || largestMagnitude(alpha.oneBody) || 1;
}

/** The error that counts as right: chemical accuracy for electrons, and a hundredth of the scale for the rest. */
export function accuracyOf({ unit }: Hamiltonian, scale: number): number {
  if (unit !== 'hartree') return 1e-2 * scale;
  // A molecule that is given as Pauli terms can have a scale of a few hartree.
  return CHEMICAL_ACCURACY * (scale <= MOLECULAR_REPULSION.max ? Math.min(1, scale) : scale);
}

/** The scale that runs begun by release 1 go on with. */
export function firstEnergyScaleOf(hamiltonian: Hamiltonian): number {
  const { unit, matrix } = hamiltonian;
  if (unit === 'hartree') return 1;
  if (!matrix) return energyScaleOf(hamiltonian);
  return Math.max(largestMagnitude(matrix.real), largestMagnitude(matrix.imaginary ?? [])) || 1;
}

function largestTracelessEntry({
  qubits,
  indptr,
  indices,
  real,
  imaginary = new Float64Array(),
}: SparseMatrix): number {
  const diagonal = new Float64Array(2 ** qubits);
  let largest = largestMagnitude(imaginary);
  for (let row = 0; row < diagonal.length; row++) {
    for (let at = indptr[row]; at < indptr[row + 1]; at++) {
      if (indices[at] === row) diagonal[row] = real[at];
      else largest = Math.max(largest, Math.abs(real[at]));
    }
  }
  const mean = averageOf(diagonal);
  return diagonal.reduce((most, entry) => Math.max(most, Math.abs(entry - mean)), largest);
}

/**
 * The change of each parameter that turns its fastest gate, or its slowest, by a radian. It is 1 for a plain angle, while the times of
 * `hva` and `qaoa` shrink as the Hamiltonian grows.
 */
export function parameterUnitsOf(
  { parameters, operations }: Circuit,
  gate: 'fastest' | 'slowest' = 'fastest',
): number[] {
  const pick = gate === 'fastest' ? Math.max : Math.min;
  const rates = new Map<string, number>();
  for (const { params } of operations) {
    for (const { terms } of params)
      for (const [name, rate] of terms) rates.set(name, pick(rates.get(name) || Math.abs(rate), Math.abs(rate)));
  }
  return parameters.map((name) => 1 / (rates.get(name) || 1));
}
