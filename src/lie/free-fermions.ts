// Under Jordan-Wigner the Majorana operators are Z...Z X and Z...Z Y on each qubit. A sum of h_ab i g_a g_b has the
// levels sum of +-f, with f the positive frequencies of the antisymmetric h (Lieb, Schultz and Mattis, 1961).

import { majoranasOf } from '../hamiltonians/fermions.js';
import { AntisymmetricNormalForm } from '../linalg/antisymmetric.js';
import { totalOf } from '../linalg/vectors.js';
import { bit, hasBit, positionsOf } from '../pauli/bits.js';
import { constantOf, type PauliSentence, type PauliTerm } from '../pauli/sentence.js';
import { isIdentity, multiplyWords, type PauliWord } from '../pauli/word.js';

/** The longest chain. The time grows as the cube of its length. */
const MAX_SITES = 1000;

/** The term coefficient i g_a g_b with a < b. One that `wraps` round a ring has the parity Z...Z as a factor too. */
interface Bilinear {
  readonly a: number;
  readonly b: number;
  readonly coefficient: number;
  readonly wraps: boolean;
}

const majorana = (index: number): PauliWord => majoranasOf(index >> 1)[index & 1];

function bilinearOf({ word, coefficient }: PauliTerm, wraps: boolean): Bilinear | undefined {
  const ends = positionsOf(word.x === 0n ? word.z : word.x);
  if (ends.length !== (word.x === 0n ? 1 : 2)) return undefined;
  const [first, last = first] = ends;
  const [a, b] = [2 * first + Number(!hasBit(word.z, first)), 2 * last + Number(hasBit(word.z, last))];
  const product = multiplyWords(majorana(a), majorana(b));
  return product.word.z === word.z ? { a, b, coefficient: (product.power - 2) * coefficient, wraps } : undefined;
}

function bilinearsOf(terms: readonly PauliTerm[], qubits: number): Bilinear[] | undefined {
  const parity = { x: 0n, z: bit(qubits) - 1n };
  const bilinears: Bilinear[] = [];
  for (const term of terms) {
    const { word, power } = multiplyWords(parity, term.word);
    const found = bilinearOf(term, false) ?? bilinearOf({ word, coefficient: (1 - power) * term.coefficient }, true);
    if (!found) return undefined;
    bilinears.push(found);
  }
  return bilinears;
}

/** The lowest level of the given parity, or of any. The filled sea's parity is the sign of the Pfaffian. */
function lowestLevel(bilinears: readonly Bilinear[], qubits: number, parity?: 1 | -1): number {
  const size = 2 * qubits;
  const scale = bilinears.reduce((largest, { coefficient }) => Math.max(largest, Math.abs(coefficient)), 0) || 1;
  const matrix = new Float64Array(size * size);
  for (const { a, b, coefficient, wraps } of bilinears) {
    matrix[a * size + b] += ((wraps && parity ? parity : 1) * coefficient) / scale;
  }
  const { frequencies, pfaffianSign } = new AntisymmetricNormalForm(matrix, size, false);
  const sea = totalOf(frequencies.subarray(0, qubits));
  return scale * (parity && parity !== pfaffianSign ? sea + 2 * frequencies[qubits] : sea);
}

/** The term with its letters cycled, X to Y to Z to X, as a rotation of every qubit does. */
const cycled = ({ coefficient, word: { x, z } }: PauliTerm): PauliTerm => ({ coefficient, word: { x: x ^ z, z: x } });

/**
 * The exact ground energy of a chain or a ring that is quadratic in Majorana operators, whichever letter its field
 * has, as the Ising and XY models are. Undefined for any other sentence.
 */
export function freeFermionEnergy(sentence: PauliSentence): number | undefined {
  const { qubits } = sentence;
  if (qubits > MAX_SITES) return undefined;
  let terms = sentence.terms.filter(({ word }) => !isIdentity(word));
  for (let labelling = 0; labelling < 3; labelling++, terms = terms.map(cycled)) {
    const bilinears = bilinearsOf(terms, qubits);
    if (!bilinears) continue;
    const parities = bilinears.some(({ wraps }) => wraps) ? ([1, -1] as const) : [undefined];
    return constantOf(sentence) + Math.min(...parities.map((parity) => lowestLevel(bilinears, qubits, parity)));
  }
  return undefined;
}
