import type { Integrals } from '../../chemistry/electronic-structure.js';
import type { Operator } from '../../hamiltonians/hamiltonian.js';
import { addScaled, dot } from '../../linalg/vectors.js';
import type { Cost } from '../backend.js';
import type { HeapVector, KernelContext } from './context.js';
import { isTight } from './cost.js';
import { isIntegrals, type Projection, project } from './projection.js';
import { RotationRunner, type RotationSchedule } from './rotations.js';
import { StateSnapshot } from './snapshot.js';
import type { Space } from './space.js';
import type { RealOperator } from './split-operator.js';
import type { DeterminantImages, Translator } from './translator.js';

/** The operators that stay projected on the space, besides the Hamiltonian. */
const MAX_CACHED_OPERATORS = 8;

/** For tests, whose spaces are too small to be tiled, or to run short of room. */
export interface ForcedLayout {
  readonly tileBits?: number;
  readonly isTight?: boolean;
}

interface Projected {
  readonly projection: Projection;
  readonly real: RealOperator;
}

/** The vectors and operators of one space. Absent operators stand for the Hamiltonian. */
export class SectorWorkspace {
  readonly runner: RotationRunner;
  readonly state: HeapVector;
  private readonly image: HeapVector;
  private pairs?: HeapVector;
  private listed?: DeterminantImages;
  private readonly operators = new Map<Operator | undefined, Projected>();

  constructor(
    readonly space: Space,
    readonly translator: Translator,
    private readonly hamiltonian: Integrals | Operator,
    private readonly context: KernelContext,
    private readonly layout: ForcedLayout = {},
  ) {
    this.runner = new RotationRunner(space, context, layout.tileBits);
    [this.state, this.image] = context.vectors(space.size, 2);
  }

  /** The cost of the state. It leaves the cost's operator times the state in `image`. */
  async cost({ operator, penalties = [] }: Cost = {}): Promise<number> {
    const { state, image } = this;
    await (await this.projected(operator)).real.apply(state, image);
    for (const penalty of penalties) {
      const penalised = StateSnapshot.from(penalty.state).within(this.space);
      addScaled(image.values, penalty.weight * dot(penalised, state.values), penalised);
    }
    return this.context.dot(state, image);
  }

  basisStates(): DeterminantImages {
    this.listed ??= this.translator.basisStates(this.space);
    return this.listed;
  }

  /** The derivatives of the latest cost by each angle. They come from the state interleaved with its co-state, `image`. */
  async slopes(schedule: RotationSchedule): Promise<Float64Array> {
    const { state, image, context, runner } = this;
    const length = (state.runs * state.runBytes) / 8;
    if (!(this.layout.isTight ?? isTight(this.space, isIntegrals(this.hamiltonian)))) {
      this.pairs ??= context.vector(2 * length);
      const { address } = this.pairs;
      context.team.run(context.kernels.interleave, state.runs, state.runBytes, state.address, image.address, address);
      return runner.backward(schedule, address);
    }
    // The pairs take the place of both vectors. Going upward, they overwrite only what has been read of the second.
    const pairs = context.heap.float64(state.address, 2 * length);
    const amplitudes = pairs.slice(0, length);
    for (let at = 0; at < length; at++) {
      pairs[2 * at + 1] = pairs[length + at];
      pairs[2 * at] = amplitudes[at];
    }
    // Their padding must be zero again.
    return runner.backward(schedule, state.address).finally(() => pairs.fill(0));
  }

  /** |(O - <O>) psi|^2, or undefined if the operator leads out of the space. */
  async variance(operator?: Operator): Promise<number | undefined> {
    const { state, image, context } = this;
    const { projection } = await this.projected(operator);
    if (!projection.isClosed()) return undefined;
    addScaled(image.values, -(await this.cost({ operator })), state.values);
    const realPart = context.dot(image, image);
    const imaginary = await projection.imaginary?.(context);
    if (!imaginary) return realPart;
    await imaginary.apply(state, image);
    imaginary.release();
    return realPart + context.dot(image, image);
  }

  async projected(operator?: Operator): Promise<Projected> {
    const known = this.operators.get(operator);
    if (known) return known;
    if (this.operators.size > MAX_CACHED_OPERATORS) {
      const oldest = [...this.operators.keys()].find((key) => key !== undefined);
      this.operators.get(oldest)?.real.release();
      this.operators.delete(oldest);
    }
    const projection = project(operator ?? this.hamiltonian, this.space, this.translator);
    const projected = { projection, real: await projection.real(this.context) };
    this.operators.set(operator, projected);
    return projected;
  }
}
