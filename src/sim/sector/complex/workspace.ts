import type { Integrals } from '../../../chemistry/electronic-structure.js';
import type { Operator } from '../../../hamiltonians/hamiltonian.js';
import type { Complex } from '../../../linalg/complex-matrix.js';
import { addScaled, dot } from '../../../linalg/vectors.js';
import type { Cost, KeptState } from '../../backend.js';
import type { HeapVector, KernelContext } from '../context.js';
import { RotationRunner } from '../rotations.js';
import { StateSnapshot } from '../snapshot.js';
import type { Space } from '../space.js';
import type { Translator } from '../translator.js';
import { type ForcedLayout, SectorWorkspace } from '../workspace.js';
import type { Parts } from './phases.js';
import { SpinSweeper } from './sweep.js';

/** A copy of a complex state. */
export class ComplexSnapshot implements KeptState {
  private readonly parts: readonly StateSnapshot[];

  constructor({ space, state }: ComplexWorkspace) {
    this.parts = state.map(({ values }) => new StateSnapshot(space, values));
  }

  static within(kept: KeptState, space: Space): Parts {
    if (!(kept instanceof ComplexSnapshot)) throw new Error('the state was kept by another backend');
    return [kept.parts[0].within(space), kept.parts[1].within(space)];
  }

  release(): void {
    for (const part of this.parts) part.release();
  }
}

/** A complex state as two real vectors, on which the real rotations and operators act one at a time. */
export class ComplexWorkspace {
  readonly state: Parts<HeapVector>;
  /** It holds the operators, and its state is scratch. */
  readonly real: SectorWorkspace;
  readonly sweeper: SpinSweeper;
  private readonly image: Parts<HeapVector>;
  private pairs?: Parts<HeapVector>;
  private readonly runners: RotationRunner[] = [];

  constructor(
    readonly space: Space,
    translator: Translator,
    hamiltonian: Integrals | Operator,
    private readonly context: KernelContext,
    private readonly layout: ForcedLayout = {},
  ) {
    this.real = new SectorWorkspace(space, translator, hamiltonian, context);
    this.sweeper = new SpinSweeper(space, context);
    [this.state, this.image] = [this.parts(space.size), this.parts(space.size)];
  }

  /** Each stretch has its own, since a runner holds only one schedule in the heap. */
  runnerOf(stretch: number): RotationRunner {
    this.runners[stretch] ??= new RotationRunner(this.space, this.context, this.layout.tileBits);
    return this.runners[stretch];
  }

  /** The cost of the state. It leaves the cost's operator times the state in `image`. */
  async cost({ operator, penalties = [] }: Cost = {}): Promise<number> {
    const { state, image, context } = this;
    const { real, projection } = await this.real.projected(operator);
    for (const part of [0, 1]) await real.apply(state[part], image[part]);
    const imaginary = await projection.imaginary?.(context);
    if (imaginary) {
      for (const part of [0, 1]) {
        await imaginary.apply(state[part], this.real.state);
        addScaled(image[1 - part].values, part === 0 ? 1 : -1, this.real.state.values);
      }
      imaginary.release();
    }
    for (const { state: kept, weight } of penalties) {
      const [[re, im], [x, y]] = [ComplexSnapshot.within(kept, this.space), this.overlap(kept)];
      addScaled(image[0].values, weight * x, re);
      addScaled(image[0].values, -weight * y, im);
      addScaled(image[1].values, weight * x, im);
      addScaled(image[1].values, weight * y, re);
    }
    return context.dot(state[0], image[0]) + context.dot(state[1], image[1]);
  }

  /** <kept|state>. */
  overlap(kept: KeptState): Complex {
    const [[re, im], [x, y]] = [ComplexSnapshot.within(kept, this.space), this.state.map(({ values }) => values)];
    return [dot(re, x) + dot(im, y), dot(re, y) - dot(im, x)];
  }

  /** |(O - <O>) psi|^2, or undefined if the operator leads out of the space. */
  async variance(operator?: Operator): Promise<number | undefined> {
    const { state, image, context } = this;
    if (!(await this.real.projected(operator)).projection.isClosed()) return undefined;
    const mean = await this.cost({ operator });
    for (const part of [0, 1]) addScaled(image[part].values, -mean, state[part].values);
    return context.dot(image[0], image[0]) + context.dot(image[1], image[1]);
  }

  /** Each part of the state, interleaved with that of the co-state which the latest cost has left. */
  withCostate(): Parts<HeapVector> {
    const { state, image, context } = this;
    const [{ runs, runBytes }] = state;
    this.pairs ??= this.parts((2 * runs * runBytes) / 8);
    for (const [part, { address }] of this.pairs.entries())
      context.team.run(context.kernels.interleave, runs, runBytes, state[part].address, image[part].address, address);
    return this.pairs;
  }

  private parts(length: number): Parts<HeapVector> {
    return [this.context.vector(length), this.context.vector(length)];
  }
}
