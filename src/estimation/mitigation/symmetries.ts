// The symmetries on which shots may be selected. Being the Hamiltonian's is not enough: the circuit must keep them too,
// or good shots would be thrown away. So each is tried on the circuit's ideal state at generic angles.
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { fermionNumber, spinZ } from '../../hamiltonians/spin.js';
import { couplings } from '../../hamiltonians/symmetries.js';
import { range } from '../../linalg/vectors.js';
import { BinarySpan, nullSpace, sumRows } from '../../pauli/gf2.js';
import { multiplySentences, type PauliSentence, type PauliTerm, TermSum } from '../../pauli/sentence.js';
import { isIdentity, symplecticVector, wordOfVector } from '../../pauli/word.js';
import type { Check, Symmetries } from './checks.js';

type Expectation = (operator: PauliSentence) => Promise<number>;

/** The variance below which an operator has a definite value. */
const DEFINITE = 1e-9;
/** A circuit may break two symmetries and keep their product. All products are tried of at most this many. */
const MAX_MULTIPLIED = 6;

/** The Hamiltonian's symmetries that have a definite value in a state. */
export async function symmetriesOf(hamiltonian: Hamiltonian, expectation: Expectation): Promise<Symmetries> {
  return { parities: await paritiesOf(hamiltonian, expectation), counts: await countsOf(hamiltonian, expectation) };
}

async function paritiesOf(hamiltonian: Hamiltonian, expectation: Expectation): Promise<PauliTerm[]> {
  const { qubits } = hamiltonian;
  // Two words commute if the one's vector is orthogonal to the other's with X and Z exchanged.
  const rows = couplings(hamiltonian.sentence()).map(({ x, z }) => symplecticVector({ x: z, z: x }, qubits));
  const basis = nullSpace(rows, 2 * qubits);
  const candidates =
    basis.length > MAX_MULTIPLIED ? basis : range(2 ** basis.length).map((chosen) => sumRows(basis, BigInt(chosen)));
  const span = new BinarySpan();
  const parities: PauliTerm[] = [];
  for (const vector of candidates) {
    if (span.reduce(vector) === 0n) continue;
    const word = wordOfVector(vector, qubits);
    const mean = await expectation({ qubits, terms: [{ coefficient: 1, word }] });
    if (1 - mean ** 2 > DEFINITE) continue;
    span.add(vector);
    parities.push({ coefficient: Math.sign(mean), word });
  }
  return parities;
}

/** The alpha and beta counts, and where those are not both definite, the total. */
async function countsOf({ electrons, spinless }: Hamiltonian, expectation: Expectation): Promise<Check[]> {
  const encoding = (electrons ?? spinless)?.encoding;
  const total = encoding && fermionNumber(encoding);
  if (!total) return [];
  const ofSpins = electrons ? [1, -1].map((sign) => countOfSpin(total, spinZ(electrons.encoding), sign)) : [];
  const counts: Check[] = [];
  for (const count of [...ofSpins, total]) {
    if (counts.length === 2 || count.terms.every(({ word }) => isIdentity(word))) continue;
    const mean = await expectation(count);
    const square = await expectation(multiplySentences(count, count).sentence(count.qubits));
    if (square - mean ** 2 <= DEFINITE * (1 + square)) counts.push({ terms: count.terms, value: Math.round(mean) });
  }
  return counts;
}

/** N / 2 + sign * S_z. */
function countOfSpin(total: PauliSentence, projection: PauliSentence, sign: number): PauliSentence {
  return new TermSum()
    .addSentence(total, 1 / 2)
    .addSentence(projection, sign)
    .sentence(total.qubits);
}
