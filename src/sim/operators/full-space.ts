import { InputError } from '../../errors.js';
import { isSentence, type Operator } from '../../hamiltonians/hamiltonian.js';
import { diagonalOf } from '../../hamiltonians/sparse.js';
import type { LinearOperator } from '../../linalg/linear-operator.js';
import { walshHadamard } from '../../linalg/walsh-hadamard.js';
import { indexMask } from '../../pauli/bits.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { hasOddYs } from '../../pauli/word.js';
import { formatBytes } from '../../text/format.js';
import { HEAP_BYTES, Heap } from '../../wasm/heap.js';
import { Team } from '../../wasm/team.js';
import { loadOperator, operatorCost } from './load.js';
import { AMPLITUDE_BYTES, StateSpace } from './space.js';

/** Roughly what an eigensolver asks for, counted in expectations. */
const EXPECTED_USES = 100;

function isComplex(operator: Operator): boolean {
  if (isSentence(operator)) return operator.terms.some(({ word }) => hasOddYs(word));
  return operator.imaginary?.some((part) => part !== 0) ?? false;
}

/** The Walsh-Hadamard transform of the coefficients of the words made of Zs. */
export function sentenceDiagonal({ qubits, terms }: PauliSentence): Float64Array {
  const diagonal = new Float64Array(2 ** qubits);
  for (const { coefficient, word } of terms) if (!word.x) diagonal[indexMask(word.z, qubits)] += coefficient;
  walshHadamard(diagonal);
  return diagonal;
}

/** An operator on all 2^qubits basis states, for eigensolvers. A real one takes real vectors. */
export async function fullSpaceOperator(operator: Operator, threads?: number): Promise<LinearOperator> {
  const dimension = 2 ** operator.qubits;
  const cost = operatorCost(operator);
  const bytes = 2 * AMPLITUDE_BYTES * dimension + cost.bytes;
  if (bytes > HEAP_BYTES) {
    const need = `applying an operator to all states of ${operator.qubits} qubits takes ${formatBytes(bytes)}`;
    throw new InputError(`${need}, and the limit is 4 GiB; use fewer qubits`);
  }
  const team = await Team.start({ threads, seconds: EXPECTED_USES * cost.seconds });
  const space = new StateSpace(new Heap(), team, operator.qubits);
  const [source, target] = [space.allocate(), space.allocate()];
  const loaded = loadOperator(space, operator);
  const complex = isComplex(operator);
  return {
    dimension,
    complex,
    diagonal: () => (isSentence(operator) ? sentenceDiagonal(operator) : diagonalOf(operator)),
    async apply(vector, image) {
      const [input, output] = [space.view(source), space.view(target)];
      if (complex) input.set(vector);
      else for (let i = 0; i < dimension; i++) input[2 * i] = vector[i];
      await loaded.apply(source, target);
      if (complex) image.set(output);
      else for (let i = 0; i < dimension; i++) image[i] = output[2 * i];
    },
    close() {
      space.heap.close();
      return team.close();
    },
  };
}
