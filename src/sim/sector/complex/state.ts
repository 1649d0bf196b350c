import type { Operation } from '../../../circuits/circuit.js';
import type { Operator } from '../../../hamiltonians/hamiltonian.js';
import type { Random } from '../../../random.js';
import type { KeptState, SparseAmplitudes, State } from '../../backend.js';
import type { ComplexCiVector } from '../../determinants/ci-vector.js';
import { type FullState, fullVariance } from '../fallback.js';
import { SectorState } from '../state.js';
import { ComplexSnapshot, type ComplexWorkspace } from './workspace.js';

/** What is listed or drawn comes from a real state: of each part in turn, or of the magnitudes. */
export class ComplexSectorState implements State {
  constructor(
    private readonly workspace: ComplexWorkspace,
    private readonly fullState: FullState,
  ) {}

  expectation(operator?: Operator): Promise<number> {
    return this.workspace.cost({ operator });
  }

  async variance(operator?: Operator): Promise<number | null> {
    return (await this.workspace.variance(operator)) ?? fullVariance(this.fullState, operator);
  }

  probabilities(wires: readonly number[], basis?: readonly Operation[]): Promise<Float64Array> {
    return this.magnitudes().probabilities(wires, basis);
  }

  sample(
    shots: number,
    random: Random,
    wires: readonly number[],
    basis?: readonly Operation[],
  ): Promise<ArrayLike<number>> {
    return this.magnitudes().sample(shots, random, wires, basis);
  }

  async amplitudes(): Promise<Float64Array> {
    return joined(await this.part(0).amplitudes(), await this.part(1).amplitudes());
  }

  async sparseAmplitudes(limit: number): Promise<SparseAmplitudes | undefined> {
    const [re, im] = [await this.part(0).sparseAmplitudes(limit), await this.part(1).sparseAmplitudes(limit)];
    return re && im && { indices: re.indices, values: joined(re.values, im.values) };
  }

  ciVector(): ComplexCiVector {
    return { real: this.part(0).ciVector(), imaginary: this.part(1).ciVector() };
  }

  async keep(): Promise<KeptState> {
    return new ComplexSnapshot(this.workspace);
  }

  async overlap(kept: KeptState): Promise<number> {
    const [re, im] = this.workspace.overlap(kept);
    return re * re + im * im;
  }

  private part(index: 0 | 1): SectorState {
    const { real, state } = this.workspace;
    real.state.values.set(state[index].values);
    return new SectorState(real, this.fullState);
  }

  private magnitudes(): SectorState {
    const { real, state } = this.workspace;
    const [re, im, sizes] = [...state, real.state].map(({ values }) => values);
    for (let at = 0; at < sizes.length; at++) sizes[at] = Math.sqrt(re[at] * re[at] + im[at] * im[at]);
    return new SectorState(real, this.fullState);
  }
}

/** re + i im, in place of `re`. Both are lists of complex numbers whose imaginary parts are zero. */
function joined(re: Float64Array, im: Float64Array): Float64Array {
  for (let at = 0; at < re.length; at += 2) re[at + 1] = im[at];
  return re;
}
