import type { Operation } from '../../circuits/circuit.js';
import { InputError } from '../../errors.js';
import type { Operator } from '../../hamiltonians/hamiltonian.js';
import { dot, range } from '../../linalg/vectors.js';
import type { Random } from '../../random.js';
import { isRefusal } from '../assessment.js';
import type { KeptState, SparseAmplitudes, State } from '../backend.js';
import { type CiVector, ciVectorOf } from '../determinants/ci-vector.js';
import { sampleOutcomes } from '../sampling/samplers.js';
import { MAX_LISTED_QUBITS } from './cost.js';
import { type FullState, fullVariance } from './fallback.js';
import { StateSnapshot } from './snapshot.js';
import type { SectorWorkspace } from './workspace.js';

export class SectorState implements Required<Omit<State, 'standardError' | 'mixed' | 'trajectoryEnergies'>> {
  constructor(
    private readonly workspace: SectorWorkspace,
    private readonly fullState: FullState,
  ) {}

  expectation(operator?: Operator): Promise<number> {
    return this.workspace.cost({ operator });
  }

  async variance(operator?: Operator): Promise<number | null> {
    return (await this.workspace.variance(operator)) ?? fullVariance(this.fullState, operator);
  }

  async probabilities(wires: readonly number[], basis: readonly Operation[] = []): Promise<Float64Array> {
    if (basis.length > 0) return this.probabilitiesAfter(basis, wires);
    const { space, translator, state } = this.workspace;
    const probabilities = new Float64Array(listLength(wires.length, 'probabilities'));
    const { rows, columns } = translator.outcomes(space, wires);
    space.forEach((offset, row, column) => {
      probabilities[rows[row] ^ columns[column]] += state.values[offset] ** 2;
    });
    return probabilities;
  }

  /** Draws determinants, so that the outcomes need never be listed. */
  async sample(
    shots: number,
    random: Random,
    wires: readonly number[],
    basis: readonly Operation[] = [],
  ): Promise<ArrayLike<number>> {
    if (basis.length > 0) return sampleOutcomes(await this.probabilitiesAfter(basis, wires), shots, random);
    const { space, translator, state } = this.workspace;
    const [high, low] = [wires.slice(0, -32), wires.slice(-32)].map((part) => translator.outcomes(space, part));
    const outcomes = new Float64Array(space.size);
    space.forEach((offset, row, column) => {
      outcomes[offset] =
        2 ** 32 * (high.rows[row] ^ high.columns[column]) + ((low.rows[row] ^ low.columns[column]) >>> 0);
    });
    const probabilities = state.values.map((amplitude) => amplitude ** 2);
    return Float64Array.from(sampleOutcomes(probabilities, shots, random), (offset) => outcomes[offset]);
  }

  async amplitudes(): Promise<Float64Array> {
    const { space, translator, state } = this.workspace;
    const { qubits } = translator.encoding;
    const amplitudes = new Float64Array(2 * listLength(qubits, 'amplitudes'));
    const { rows, columns } = translator.outcomes(space, range(qubits));
    space.forEach((offset, row, column) => {
      const sign = translator.sign(space.alpha.all[row], space.beta.all[column]);
      amplitudes[2 * (rows[row] ^ columns[column])] += sign * state.values[offset];
    });
    return amplitudes;
  }

  /** Every determinant is listed, so that all the states of a space have the same indices. */
  async sparseAmplitudes(limit: number): Promise<SparseAmplitudes | undefined> {
    const { space, state } = this.workspace;
    if (space.dimension > limit) return undefined;
    const { offsets, indices, signs } = this.workspace.basisStates();
    const values = new Float64Array(2 * offsets.length);
    for (let at = 0; at < offsets.length; at++) values[2 * at] = signs[at] * state.values[offsets[at]];
    return { indices, values };
  }

  /** A copy of the amplitudes of the determinants. */
  ciVector(): CiVector {
    const { space, state } = this.workspace;
    return ciVectorOf(space, space.withoutPadding(state.values));
  }

  async keep(): Promise<KeptState> {
    return new StateSnapshot(this.workspace.space, this.workspace.state.values);
  }

  async overlap(kept: KeptState): Promise<number> {
    return dot(StateSnapshot.from(kept).within(this.workspace.space), this.workspace.state.values) ** 2;
  }

  private async probabilitiesAfter(basis: readonly Operation[], wires: readonly number[]): Promise<Float64Array> {
    const full = await this.fullState();
    if (isRefusal(full)) throw new InputError(`a change of basis needs the whole state, but ${full.refusal}`);
    if (!full.probabilities) throw new Error('the whole state gives no probabilities');
    return full.probabilities(wires, basis);
  }
}

function listLength(qubits: number, what: string): number {
  if (qubits <= MAX_LISTED_QUBITS) return 2 ** qubits;
  throw new InputError(
    `the ${what} of ${qubits} qubits are too many to list; the limit is ${MAX_LISTED_QUBITS} qubits`,
  );
}
