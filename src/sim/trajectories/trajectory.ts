// One trajectory: its state, and the derivatives of an expectation in it.
import { scaled } from '../../circuits/noise/kraus.js';
import { ComplexMatrix, complexProduct } from '../../linalg/complex-matrix.js';
import { dot } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { type Draws, PAULIS, squaredSingularValues, type UnravelledStep } from './unravel.js';
import type { WireKernels } from './wires.js';

/** A matrix on one wire. For a rotation, also its axis and the number of its angle. */
interface Factor {
  readonly matrix: ComplexMatrix;
  readonly axis?: ComplexMatrix;
  readonly angle?: number;
}

/** One sweep of the state: a CNOT, or the product of all that happened to a wire since its last one. */
type Sweep =
  | Extract<UnravelledStep, { kind: 'cnot' }>
  | {
      readonly kind: 'wire';
      readonly wire: number;
      readonly matrix: ComplexMatrix;
      readonly factors: readonly Factor[];
    };

/** Going back, inverses may magnify the square of a rounding error this much before the state is made again. */
const MAX_MAGNIFICATION = 1e10;

/** On a state of this many qubits, a sweep takes long enough to look for an interrupt after each. */
const SLOW_QUBITS = 16;

export class Trajectory {
  private readonly sweeps: Sweep[] = [];
  private readonly pending = new Map<number, Factor[]>();

  private constructor(
    private readonly kernels: WireKernels,
    private readonly state: number,
  ) {}

  /** Leaves the normalised state in `state`. `rotations` has the matrix for each angle. */
  static async run(
    kernels: WireKernels,
    state: number,
    steps: readonly UnravelledStep[],
    rotations: readonly ComplexMatrix[],
    draws: Draws,
  ): Promise<Trajectory> {
    const trajectory = new Trajectory(kernels, state);
    trajectory.reset();
    for (const [index, step] of steps.entries()) {
      trajectory.take(step, rotations, draws.get(index));
      if (kernels.space.qubits >= SLOW_QUBITS) await yieldToEventLoop();
    }
    trajectory.flushAll();
    trajectory.add(0, { matrix: scaled(PAULIS[0], 1 / kernels.space.realInner(state, state)) });
    trajectory.flushAll();
    return trajectory;
  }

  /** Uses up the state and the costate, and adds `weight` times 2 Re <costate| d state> by each angle to `slopes`. */
  async backward(costate: number, weight: number, slopes: Float64Array): Promise<void> {
    const { kernels, state, sweeps } = this;
    let magnification = 1;
    for (let k = sweeps.length - 1; k >= 0; k--) {
      const sweep = sweeps[k];
      if (kernels.space.qubits >= SLOW_QUBITS) await yieldToEventLoop();
      if (sweep.kind === 'cnot') {
        for (const vector of [state, costate]) kernels.cnot(vector, sweep.control, sweep.target);
        continue;
      }
      const { wire, matrix, factors } = sweep;
      const [least, greatest] = squaredSingularValues(matrix);
      magnification *= greatest / least;
      if (magnification < MAX_MAGNIFICATION) kernels.apply(state, wire, inverseOf(matrix));
      else {
        // A jump has no inverse.
        magnification = 1;
        this.reset();
        for (const earlier of sweeps.slice(0, k)) this.apply(earlier);
      }
      if (factors.some(({ axis }) => axis))
        addSlopes(factors, kernels.partialTrace(state, costate, wire), weight, slopes);
      kernels.apply(costate, wire, matrix.adjoint());
    }
  }

  private take(step: UnravelledStep, rotations: readonly ComplexMatrix[], draw?: number): void {
    if (step.kind === 'rotation') {
      this.add(step.wire, { matrix: rotations[step.angle], axis: step.axis, angle: step.angle });
    } else if (step.kind === 'cnot') {
      const { control, target, certainty } = step;
      this.flush(control);
      this.flush(target);
      this.record(step);
      if (draw === undefined) return;
      const word = 1 + Math.min(14, Math.floor((15 * (draw - certainty)) / (1 - certainty)));
      this.add(control, { matrix: PAULIS[word >> 2] });
      this.add(target, { matrix: PAULIS[word & 3] });
    } else {
      const { wire, branches } = step;
      const matrix =
        draw === undefined ? branches.usual : branches.pick(draw, branches.needsState ? this.reduced(wire) : undefined);
      if (matrix) this.add(wire, { matrix });
    }
  }

  /** The wire's density matrix, up to a factor. What is pending on other wires need not be unitary, so it counts too. */
  private reduced(wire: number): ComplexMatrix {
    this.flushAll();
    return this.kernels.partialTrace(this.state, this.state, wire);
  }

  private add(wire: number, factor: Factor): void {
    const factors = this.pending.get(wire);
    if (factors) factors.push(factor);
    else this.pending.set(wire, [factor]);
  }

  private flush(wire: number): void {
    const factors = this.pending.get(wire);
    if (!factors) return;
    this.pending.delete(wire);
    const matrix = factors.map((factor) => factor.matrix).reduce((product, next) => next.times(product));
    this.record({ kind: 'wire', wire, matrix, factors });
  }

  private flushAll(): void {
    for (const wire of this.pending.keys()) this.flush(wire);
  }

  private record(sweep: Sweep): void {
    this.sweeps.push(sweep);
    this.apply(sweep);
  }

  private apply(sweep: Sweep): void {
    if (sweep.kind === 'cnot') this.kernels.cnot(this.state, sweep.control, sweep.target);
    else this.kernels.apply(this.state, sweep.wire, sweep.matrix);
  }

  private reset(): void {
    this.kernels.space.clear(this.state);
    this.kernels.space.view(this.state)[0] = 1;
  }
}

/** exp(-i angle/2 axis). */
export function rotationMatrix(axis: ComplexMatrix, angle: number): ComplexMatrix {
  const [cos, sin] = [Math.cos(angle / 2), Math.sin(angle / 2)];
  return ComplexMatrix.build(2, (row, column) => {
    const [re, im] = axis.get(row, column);
    return [(row === column ? cos : 0) + sin * im, -sin * re];
  });
}

function inverseOf(matrix: ComplexMatrix): ComplexMatrix {
  const [[a, b], [c, d]] = matrix.toRows();
  const [ad, bc] = [complexProduct(a, d), complexProduct(b, c)];
  const [re, im] = [ad[0] - bc[0], ad[1] - bc[1]];
  const size = re ** 2 + im ** 2;
  return ComplexMatrix.build(2, (row, column) => {
    const sign = row === column ? 1 : -1;
    return complexProduct([d, b, c, a][2 * row + column], [(sign * re) / size, (-sign * im) / size]);
  });
}

/**
 * With W the partial trace of |state before><costate after|, and the factors split after a rotation into L R, the
 * derivative by its angle is Im Tr(axis R W L).
 */
function addSlopes(factors: readonly Factor[], trace: ComplexMatrix, weight: number, slopes: Float64Array): void {
  const rights: ComplexMatrix[] = [];
  for (const { matrix } of factors) rights.push(matrix.times(rights.at(-1) ?? trace));
  let left = PAULIS[0];
  for (let k = factors.length - 1; k >= 0; k--) {
    const { matrix, axis, angle = 0 } = factors[k];
    if (axis) slopes[angle] += weight * dot(IMAGINARY_TRACE, axis.times(rights[k]).times(left).data);
    left = left.times(matrix);
  }
}

const IMAGINARY_TRACE = [0, 1, 0, 0, 0, 0, 0, 1];
