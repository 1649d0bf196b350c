// What is read from an eigenvector. It is loaded only when something is.
import type { Encoding, Operator } from '../../hamiltonians/hamiltonian.js';
import type { LinearOperator } from '../../linalg/linear-operator.js';
import { dot } from '../../linalg/vectors.js';
import { type CiState, ciStateOf, ciVectorOf, realVectorsOf } from '../determinants/ci-vector.js';
import { possibleSpins, projectOnSpin, spinSquared } from '../determinants/spin.js';
import type { Space } from '../sector/space.js';
import { type FoundLevel, sameLevelWithin } from './block-search.js';
import type { SearchSpace } from './space.js';
import { embedded, flattened } from './symmetry-blocks.js';

/** A smaller part of a vector is what the search leaves of other levels. */
const MIN_WEIGHT = 1e-8;
/** The parts of an eigenvector share its energy within its residual, if the Hamiltonian conserves the spin. */
const MAX_SPREAD = 1e-5;

export class Eigenvector {
  /** The real part, and the imaginary part if there is one. */
  private readonly parts: readonly Float64Array[];
  private readonly energy: number;
  /** The determinants of its block, where the search was among determinants. */
  private readonly block?: Space;
  /** Its amplitudes among those. */
  private readonly state?: CiState;

  constructor(
    private readonly space: SearchSpace,
    { energy, vector, block: index }: FoundLevel,
    private readonly threads?: number,
  ) {
    this.energy = energy;
    const block = space.blocks?.parts[index].space;
    this.block = block;
    this.parts = space.complex ? [0, 1].map((part) => vector.filter((_, at) => at % 2 === part)) : [vector];
    if (!block) return;
    const [real, imaginary] = this.parts.map((part) => ciVectorOf(block, part));
    this.state = [{ real, imaginary }];
  }

  /** Of the Hamiltonian unless an operator is given, and in this vector unless `parts` give another. */
  async expectation(operator?: Operator, parts = this.parts): Promise<number> {
    const { block, space } = this;
    const { basis } = space;
    const whole =
      block && basis.kind === 'determinants' ? parts.map((part) => embedded(part, block, basis.space)) : parts;
    const opened = await space.open(this.threads, operator);
    return quadraticForm(opened, whole).finally(() => opened.close());
  }

  amplitudes(qubits: number): Float64Array {
    const { basis } = this.space;
    if (basis.kind !== 'qubits') throw new Error('a vector among determinants has no amplitudes on qubits');
    return interleaved(this.parts, 2 ** qubits, basis.indices?.());
  }

  determinants(encoding: Encoding): CiState {
    return this.state ?? ciStateOf(this.amplitudes(encoding.qubits), encoding);
  }

  /** Among levels closer than its residual, the search gives a mixture. The energy of each spin's part then tells them apart. */
  async spins(): Promise<number[]> {
    if (!this.state) return [];
    const vectors = realVectorsOf(this.state);
    const spins = possibleSpins(vectors[0]);
    // Only the lowest spin can give the lowest S^2, so no projection is needed.
    const excess = spinSquared(this.state) - spins[0] * (spins[0] + 1);
    if (excess < MIN_WEIGHT) return [spins[0]];

    const found: { spin: number; weight: number; energy: number }[] = [];
    let remaining = 1;
    for (const spin of spins) {
      if (remaining < MIN_WEIGHT) break;
      const parts = vectors.map((vector) => flattened(projectOnSpin(vector, spin)));
      const weight = parts.reduce((sum, part) => sum + dot(part, part), 0);
      if (weight > 1 - MIN_WEIGHT) return [spin];
      if (weight >= MIN_WEIGHT)
        found.push({ spin, weight, energy: (await this.expectation(undefined, parts)) / weight });
      remaining -= weight;
    }
    if (found.some(({ weight, energy }) => Math.sqrt(weight) * Math.abs(energy - this.energy) > MAX_SPREAD)) return [];
    const lowest = Math.min(...found.map(({ energy }) => energy));
    return found.filter(({ energy }) => energy - lowest <= sameLevelWithin(lowest)).map(({ spin }) => spin);
  }
}

/** <v|O|v>, for a vector given by its parts. */
async function quadraticForm(operator: LinearOperator, parts: readonly Float64Array[]): Promise<number> {
  let sum = 0;
  for (const vector of operator.complex ? [interleaved(parts, operator.dimension)] : parts) {
    const image = new Float64Array(vector.length);
    await operator.apply(vector, image);
    sum += dot(vector, image);
  }
  return sum;
}

/** A complex vector with the parts' entries at `places`, which are by default their own. */
function interleaved(parts: readonly Float64Array[], dimension: number, places?: Uint32Array): Float64Array {
  const vector = new Float64Array(2 * dimension);
  for (const [offset, part] of parts.entries())
    for (let k = 0; k < part.length; k++) vector[2 * (places?.[k] ?? k) + offset] = part[k];
  return vector;
}
