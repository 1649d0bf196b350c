// An observable that is zero on the states that are sought, and at least 1 on every other state of definite symmetry.
import { parityOf } from '../pauli/bits.js';
import { multiplySentences, type PauliSentence, TermSum } from '../pauli/sentence.js';
import { IDENTITY } from '../pauli/word.js';
import { encodeSentence, occupationOf } from './encoding.js';
import type { Electrons, SoughtStates } from './hamiltonian.js';
import { fermionNumber, spinSquaredOperator, spinZ } from './spin.js';
import { irrepSymmetries } from './symmetries.js';

const CANCELLED = 1e-12;

/**
 * For the spin it is S- S+ + (S_z - S)^2, which is S^2 - S (S + 1) where S_z = S. The terms for the counts and the
 * irrep are left out if the circuit `keepsSector`, since they would only cost shots.
 */
export function symmetryViolation(electrons: Electrons, sought: SoughtStates, keepsSector: boolean): PauliSentence {
  const { encoding, reference } = electrons;
  const [alpha, beta] = [reference.alpha.length, reference.beta.length];
  const projection = (alpha - beta) / 2;
  const sum = new TermSum();
  const addSquaredDistance = (operator: PauliSentence, value: number): void => {
    const shifted = new TermSum().addSentence(operator).add(IDENTITY, -value).sentence(encoding.qubits);
    sum.addSentence(multiplySentences(shifted, shifted).sentence(encoding.qubits));
  };

  if (sought.isSpinPure) {
    sum.addSentence(spinSquaredOperator(encoding));
    sum.addSentence(spinZ(encoding), -2 * projection - (projection < 0 ? -1 : 1));
    sum.add(IDENTITY, projection ** 2);
  }
  if (keepsSector) return sum.sentence(encoding.qubits, CANCELLED);

  addSquaredDistance(fermionNumber(encoding), alpha + beta);
  if (!sought.isSpinPure) addSquaredDistance(spinZ(encoding), projection);
  for (const modes of irrepSymmetries({ ...electrons, sought })) {
    const sign = 1 - 2 * parityOf(modes & occupationOf(encoding, reference));
    const wrongParity = new TermSum().add(IDENTITY, 1 / 2).add({ x: 0n, z: modes }, -sign / 2);
    sum.addSentence(encodeSentence(wrongParity.sentence(encoding.modes), encoding));
  }
  return sum.sentence(encoding.qubits, CANCELLED);
}
