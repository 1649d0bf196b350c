import { mp2 } from '../chemistry/correlation/mp2.js';
import { electronCountsOf, multiplicityOf } from '../chemistry/spin.js';
import { InputError, locating, type Warn } from '../errors.js';
import { hartreeFockBits, isTapered } from '../hamiltonians/encoding.js';
import type { Format } from '../hamiltonians/formats/format.js';
import type { Electrons, Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { termTotals } from '../hamiltonians/integrals.js';
import { hartreeFockEnergy, hasHartreeFockReference } from '../hamiltonians/reference.js';
import { bitsText } from '../pauli/bits.js';
import { constantOf, type PauliSentence } from '../pauli/sentence.js';
import { isIdentity } from '../pauli/word.js';
import type { Experiment } from '../vqe/experiment.js';
import { buildProblem } from '../vqe/problem.js';
import { type OrbitalFields, orbitalFieldsOf } from './shared/active-orbitals.js';
import { type Compared, planClassical } from './shared/compare.js';
import type { WorkOptions } from './shared/options.js';

/** Null stands for what does not apply, or would cost too much to find. */
export interface HamiltonianSummary extends Compared, OrbitalFields {
  readonly source: string | null;
  readonly qubits: number;
  readonly wires: readonly string[] | null;
  /** The identity included. */
  readonly terms: number | null;
  /** The coefficient of the identity. */
  readonly constant: number | null;
  /** The sum of the other coefficients' sizes. */
  readonly one_norm: number | null;
  /** The stored entries of a Hamiltonian that arrived as a matrix. */
  readonly matrix_entries: number | null;
  readonly electrons: number | null;
  readonly multiplicity: number | null;
  readonly orbitals: number | null;
  /** The subgroup of D2h that a molecule's orbitals are adapted to. */
  readonly point_group: string | null;
  readonly mapping: string | null;
  readonly spin_order: string | null;
  readonly tapered_qubits: number | null;
  /** The bits of the state in which chemistry circuits begin. */
  readonly reference_state: string | null;
  readonly nuclear_repulsion: number | null;
  readonly hartree_fock: number | null;
  readonly mp2: number | null;
  readonly unit: string | null;
}

export type WritableFormat = Format & Required<Pick<Format, 'write'>>;

export async function summariseHamiltonian(
  experiment: Experiment,
  { warn, progress, threads }: WorkOptions,
): Promise<HamiltonianSummary> {
  const { hamiltonian } = await buildProblem(experiment, { warn, progress, threads });
  return summaryWithComparison(experiment, hamiltonian, { warn, progress });
}

/** The Hamiltonian's text in another format. The summary is made only if it is asked for. */
export async function convertHamiltonian(
  experiment: Experiment,
  format: WritableFormat,
  { warn, progress, threads }: WorkOptions,
): Promise<{ text: string; summary(): Promise<HamiltonianSummary> }> {
  const { hamiltonian } = await buildProblem(experiment, { warn, progress, threads });
  const text = await locating(experiment.hamiltonian.where, () => format.write(hamiltonian, warn));
  return { text, summary: () => summaryWithComparison(experiment, hamiltonian, { warn }) };
}

async function summaryWithComparison(
  experiment: Experiment,
  hamiltonian: Hamiltonian,
  options: WorkOptions,
): Promise<HamiltonianSummary> {
  const classical = await planClassical(experiment, hamiltonian);
  return { ...summaryOf(hamiltonian, options.warn), ...(await classical(options)) };
}

function summaryOf(hamiltonian: Hamiltonian, warn: Warn): HamiltonianSummary {
  const { qubits, electrons, matrix, labels, description, unit } = hamiltonian;
  const integrals = electrons?.integrals;
  const totals = integrals && !electrons.onSites && !isTapered(electrons.encoding) ? termTotals(integrals) : undefined;
  const sentence = totals ? undefined : affordableSentence(hamiltonian, warn);
  const sizes = sentence?.terms.map(({ coefficient, word }) => (isIdentity(word) ? 0 : Math.abs(coefficient)));
  return {
    source: description ?? null,
    qubits,
    wires: labels ?? null,
    terms: totals?.terms ?? sentence?.terms.length ?? null,
    constant: totals?.constant ?? (sentence ? constantOf(sentence) : null),
    one_norm: totals?.oneNorm ?? sizes?.reduce((sum, size) => sum + size, 0) ?? null,
    matrix_entries: matrix?.indices.length ?? null,
    ...(electrons ? electronFacts(electrons) : NO_ELECTRONS),
    point_group: hamiltonian.orbitals?.pointGroup ?? null,
    ...(hamiltonian.orbitals && orbitalFieldsOf(hamiltonian.orbitals)),
    nuclear_repulsion: electrons?.nuclearRepulsion ?? null,
    hartree_fock: hartreeFockEnergy(hamiltonian),
    mp2:
      integrals && hasHartreeFockReference(electrons)
        ? mp2({ integrals, reference: electrons.reference }).energy
        : null,
    unit: unit ?? null,
  };
}

/** A matrix or a large molecule is of use even where its Pauli words are past a limit. */
function affordableSentence(hamiltonian: Hamiltonian, warn: Warn): PauliSentence | undefined {
  try {
    return hamiltonian.sentence();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`the Pauli terms were not counted: ${error.problem}`);
    return undefined;
  }
}

const NO_ELECTRONS = {
  electrons: null,
  multiplicity: null,
  orbitals: null,
  mapping: null,
  spin_order: null,
  tapered_qubits: null,
  reference_state: null,
};

function electronFacts(electrons: Electrons): Pick<HamiltonianSummary, keyof typeof NO_ELECTRONS> {
  const { orbitals, qubits, mapping, spinOrder } = electrons.encoding;
  const counts = electronCountsOf(electrons.reference);
  const ones = hartreeFockBits(electrons);
  return {
    electrons: counts.alpha + counts.beta,
    multiplicity: multiplicityOf(counts),
    orbitals,
    mapping,
    spin_order: spinOrder,
    tapered_qubits: 2 * orbitals - qubits,
    reference_state: bitsText(ones, qubits),
  };
}
