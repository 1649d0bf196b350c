// A noisy circuit as random pure states, whose mean is its density matrix (Dalibard, Castin and Mølmer, Phys. Rev.
// Lett. 68, 580, 1992). A channel applies one Kraus operator K, with the probability |K psi|^2. Nearly always that is
// its usual one, and a draw under that one's least probability needs no look at the state.
import type { Angle } from '../../circuits/angle.js';
import { pauliMatrix, scaled } from '../../circuits/noise/kraus.js';
import type { KrausMap, NoisyStep } from '../../circuits/noise/noisy-steps.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { dot, range } from '../../linalg/vectors.js';
import { Random } from '../../random.js';

/** The least and the greatest of |M psi|^2 over unit vectors: the eigenvalues of M†M. */
export function squaredSingularValues(matrix: ComplexMatrix): [least: number, greatest: number] {
  const [a, , re, im, , , d] = matrix.adjoint().times(matrix).data;
  const radius = Math.hypot((a - d) / 2, re, im);
  return [Math.max(0, (a + d) / 2 - radius), (a + d) / 2 + radius];
}

const ROUNDING = 1e-14;

/** A channel on one wire, ready to be drawn from. A gate is a channel whose usual operator is certain. */
export class Branches {
  /** The probability of the usual operator is at least this. */
  readonly certainty: number;
  /** The usual operator, scaled so that it enlarges no state. Absent where that is the identity. */
  readonly usual?: ComplexMatrix;
  /** Whether the probabilities depend on the state, as those of damping do. */
  readonly needsState: boolean;
  /** The usual one comes first. */
  private readonly operators: readonly ComplexMatrix[];

  constructor(operators: KrausMap['operators']) {
    const ranked = operators
      .map((matrix) => ({ matrix, bounds: squaredSingularValues(matrix) }))
      .sort((a, b) => b.bounds[0] - a.bounds[0]);
    const [least, greatest] = ranked[0].bounds;
    const usual = scaled(ranked[0].matrix, 1 / greatest);
    this.operators = ranked.map(({ matrix }) => matrix);
    this.certainty = operators.length === 1 ? 1 : least;
    this.usual = usual.distance(ComplexMatrix.identity(2)) < ROUNDING ? undefined : usual;
    this.needsState = ranked.some(({ bounds }) => bounds[1] - bounds[0] > ROUNDING);
  }

  /** The operator that a uniform `draw` picks where the wire's density matrix is a multiple of `reduced`. It normalises the state. */
  pick(draw: number, reduced: ComplexMatrix = MIXED): ComplexMatrix {
    let left = draw * (reduced.data[0] + reduced.data[6]);
    let picked = this.operators[0];
    for (const operator of this.operators) {
      const weight = dot(operator.adjoint().times(operator).data, reduced.data);
      if (weight <= 0) continue;
      picked = scaled(operator, 1 / weight);
      left -= weight;
      if (left < 0) break;
    }
    return picked;
  }
}

const MIXED = ComplexMatrix.fromRows([
  [0.5, 0],
  [0, 0.5],
]);

export type UnravelledStep =
  | { readonly kind: 'rotation'; readonly wire: number; readonly axis: ComplexMatrix; readonly angle: number }
  | { readonly kind: 'kraus'; readonly wire: number; readonly branches: Branches }
  | { readonly kind: 'cnot'; readonly control: number; readonly target: number; readonly certainty: number };

export const PAULIS = [...'IXYZ'].map(pauliMatrix);

/** By the index of its step, each uniform draw that may lead to another than the usual operator. */
export type Draws = ReadonlyMap<number, number>;

export class Unravelling {
  readonly steps: readonly UnravelledStep[];
  /** A rotation's `angle` is its place in this list. */
  readonly angles: Angle[] = [];
  private readonly uncertain: readonly { readonly index: number; readonly certainty: number }[];

  constructor(steps: readonly NoisyStep[]) {
    const known = new Map<KrausMap['operators'], Branches>();
    this.steps = steps.map((step): UnravelledStep => {
      // Of the 16 words on two wires that depolarizing picks from, one is the identity.
      if (step.kind === 'cnot') return { ...step, certainty: 1 - (15 / 16) * step.depolarizing };
      if (step.kind === 'rotation')
        return { ...step, axis: PAULIS['IXYZ'.indexOf(step.axis)], angle: this.angles.push(step.angle) - 1 };
      const branches = known.get(step.operators) ?? new Branches(step.operators);
      known.set(step.operators, branches);
      return { kind: 'kraus', wire: step.wire, branches };
    });
    this.uncertain = this.steps
      .map((step, index) => ({ index, certainty: certaintyOf(step) }))
      .filter(({ certainty }) => certainty < 1);
  }

  /** The probability that a trajectory has a draw. */
  get errorChance(): number {
    return 1 - this.uncertain.reduce((chance, { certainty }) => chance * certainty, 1);
  }

  /**
   * The draws of `count` trajectories, each with the number of trajectories that it stands for. Those in which nothing
   * unusual happens are all alike, and come last as one. The draws do not depend on the angles. Each trajectory has a
   * stream of its own, so that it meets the same errors in a circuit as in the start of a longer one, such as a fold.
   */
  *trajectories(count: number, random: Random): Generator<{ draws: Draws; weight: number; done: number }> {
    const own = new Random(0);
    let plain = 0;
    for (let done = 0; done < count; done++) {
      own.state = range(4).map(() => random.integer(2 ** 32) | 0);
      const draws = new Map<number, number>();
      for (const { index, certainty } of this.uncertain) {
        const draw = own.uniform();
        if (draw >= certainty) draws.set(index, draw);
      }
      if (draws.size > 0) yield { draws, weight: 1, done };
      else plain++;
    }
    if (plain > 0) yield { draws: new Map(), weight: plain, done: count };
  }
}

const certaintyOf = (step: UnravelledStep): number =>
  step.kind === 'cnot' ? step.certainty : step.kind === 'kraus' ? step.branches.certainty : 1;
