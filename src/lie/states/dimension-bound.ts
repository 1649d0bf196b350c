import type { ReportProgress } from '../../feedback.js';
import { range } from '../../linalg/vectors.js';
import { maskOf } from '../../pauli/bits.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { Random } from '../../random.js';
import { looksRounded } from '../closure/rounded.js';
import { dimensionOf } from '../ideals/ideal.js';
import { coefficientsOf } from '../sparse/vector.js';
import { BasisStates, generatorBands } from './basis-states.js';
import { ModularAlgebra } from './certificate.js';

/** These limits keep the search to about a second. */
const MAX_SECTORS = 24;
const MAX_SECTOR_STATES = 600;
const MAX_PROOF_WORK = 3e7;

/**
 * A proved lower bound on the dimension of the whole algebra, from the sectors of a few random basis states. Where it
 * acts as all of so(d) or su(d) it has an ideal of that name, and ideals with different names are different.
 */
export function dimensionBound(
  generators: readonly PauliSentence[],
  qubits: number,
  progress?: ReportProgress,
): number {
  if (looksRounded(generators.map(coefficientsOf))) return 0;
  const [bands, random] = [generatorBands(generators, qubits), new Random(0, 'sectors')];
  const dimensionBySize = new Map<number, bigint>();
  for (let tried = 0, work = 0; tried < MAX_SECTORS && work < MAX_PROOF_WORK; tried++) {
    // Sectors are smallest where few qubits are 1, so the chance of a 1 halves in turn.
    const first = maskOf(range(qubits).filter(() => random.integer(2 << (tried % 3)) === 0));
    const sector = new BasisStates(bands, [first], (size) => size > MAX_SECTOR_STATES);
    const { size } = sector;
    if (!sector.isComplete || dimensionBySize.has(size)) continue;
    work += size * sector.pattern.columns.length;
    const family = new ModularAlgebra(sector, progress).certify(size);
    dimensionBySize.set(size, family ? dimensionOf({ family, n: BigInt(size), copies: 1n }) : 0n);
  }
  return Number([...dimensionBySize.values()].reduce((sum, dimension) => sum + dimension, 0n));
}
