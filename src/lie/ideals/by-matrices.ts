import type { ReportProgress } from '../../feedback.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { irreducibleParts } from '../states/irreducibles.js';
import { type Ideal, withCenter } from './ideal.js';
import { findRoots, MAX_ROOTS_WORK } from './matrix-roots.js';

/** The ideals and the centre of generators on a few qubits, from their matrices and with no closure. */
export function idealsByMatrices(
  generators: readonly PauliSentence[],
  qubits: number,
  progress?: ReportProgress,
): Ideal[] | undefined {
  const parts = irreducibleParts(generators, qubits, progress);
  const roots = parts && findRoots(parts, MAX_ROOTS_WORK, progress);
  return (
    roots &&
    withCenter(
      roots.simple.map(({ ideal }) => ideal),
      roots.center.length,
    )
  );
}
