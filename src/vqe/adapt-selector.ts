import { namedAngle } from '../circuits/angle.js';
import type { Adaptation, Ansatz } from '../circuits/ansatz.js';
import { appended, type Circuit, circuitOf, type Operation } from '../circuits/circuit.js';
import { freeze } from '../circuits/freeze.js';
import { largestMagnitude, range } from '../linalg/vectors.js';
import { memoised } from '../once.js';
import type { Random } from '../random.js';
import { yieldToEventLoop } from '../runtime.js';
import type { AdaptStop, Addition, AnsatzMinimum, AnsatzPoint } from './loops/adapt.js';

/** ADAPT stops when this many operators in a row have not lowered the energy. */
const MAX_FRUITLESS_ADDITIONS = 5;
/** Gradients this close count as equal and the first is taken, so that rounding does not decide between twins. */
const TIE = 1e-7;

/** Chooses ADAPT's operators from a pool, and makes the circuit that holds them. */
export class AdaptSelector {
  /** Every operator of the pool, each with a parameter of its own. */
  readonly poolCircuit: Circuit;
  /** For each place in the circuit, the operators that have stood there. Backends remember what they learnt of each. */
  private readonly placed: Map<number, readonly Operation[]>[] = [];
  private readonly firstNumber: number;

  /** The new parameters are t1, t2 and so on, after any such names that the ansatz's circuit has taken. */
  constructor(
    readonly adaptation: Required<Adaptation>,
    { qubits, parameters: taken }: Circuit,
  ) {
    const operations = adaptation.pool.flatMap(({ operations }, index) => operations(namedAngle(`pool ${index}`)));
    this.poolCircuit = circuitOf(qubits, operations);
    this.firstNumber = 1 + taken.reduce((most, name) => Math.max(most, Number(name.match(/^t(\d+)$/)?.[1] ?? 0)), 0);
  }

  /** The circuit followed by the added operators. The same arguments give the same object, to be compiled once. */
  grown(circuit: Circuit, additions: readonly Addition[]): Circuit {
    return this.growing(circuit)(additions);
  }

  private readonly growing = memoised((circuit: Circuit) =>
    memoised((additions: readonly Addition[]) => {
      const operations: Operation[] = [];
      for (const [position, { index }] of additions.entries()) operations.push(...this.operatorAt(position, index));
      return appended(circuit, operations);
    }),
  );

  private operatorAt(position: number, index: number): readonly Operation[] {
    this.placed[position] ??= new Map();
    const operations =
      this.placed[position].get(index) ??
      this.adaptation.pool[index].operations(namedAngle(`t${this.firstNumber + position}`));
    this.placed[position].set(index, operations);
    return operations;
  }

  /** The circuit followed by the whole pool. */
  withWholePool(circuit: Circuit): Circuit {
    return appended(circuit, this.poolCircuit.operations);
  }

  /** The circuit at a point, followed by the whole pool at angle zero. Only the pool's parameters are free. */
  poolAfter(base: Circuit, { additions, point }: AnsatzPoint): Ansatz {
    const grown = this.grown(base, additions);
    const circuit = this.withWholePool(grown);
    const start = Float64Array.from(circuit.parameters, (_, i) => point[i] ?? 0);
    return freeze({ circuit, start }, new Set(grown.parameters));
  }

  /** Random operators, for a start away from the reference, whose symmetry no gradient would ever break. */
  randomOperators(count: number, random: Random): Addition[] {
    return this.startingWith(random.shuffle(range(this.adaptation.pool.length)), count);
  }

  /** The operators that lead to the lowest other states, of every symmetry, when each is turned all the way. */
  async lowestOperators(
    count: number,
    { circuit, start }: Ansatz,
    energyOf: (circuit: Circuit, parameters: Float64Array) => Promise<number>,
  ): Promise<Addition[]> {
    const before = await energyOf(circuit, start);
    const rises: { index: number; rise: number }[] = [];
    for (const [index, { operations }] of this.adaptation.pool.entries()) {
      const turned = appended(circuit, operations(namedAngle('pool')));
      const rise = (await energyOf(turned, Float64Array.of(...start, Math.PI))) - before;
      if (Math.abs(rise) > 1e-12 * Math.abs(before)) rises.push({ index, rise });
      await yieldToEventLoop();
    }
    return this.startingWith(
      rises.sort((a, b) => a.rise - b.rise).map(({ index }) => index),
      count,
    );
  }

  private startingWith(indices: readonly number[], count: number): Addition[] {
    return indices
      .slice(0, Math.min(count, this.adaptation.maxOperators))
      .map((index) => ({ index, gradient: null, energy: null }));
  }

  /** The operator with the largest of the pool's gradients, or the reason to stop. */
  steepest(gradients: Float64Array, { additions, value }: AnsatzMinimum, tolerance: number): Addition | AdaptStop {
    // The last operator again would only add to its own angle.
    if (additions.length > 0) gradients[additions[additions.length - 1].index] = 0;

    const steepest = largestMagnitude(gradients);
    if (steepest < this.adaptation.threshold) return 'pool-gradient';
    if (additions.length >= this.adaptation.maxOperators) return 'max-operators';
    const earlier = additions.at(-MAX_FRUITLESS_ADDITIONS)?.energy ?? Number.POSITIVE_INFINITY;
    if (!(earlier - value > tolerance) || !Number.isFinite(steepest)) return 'no-progress';
    const index = gradients.findIndex((gradient) => Math.abs(gradient) >= (1 - TIE) * steepest);
    return { index, gradient: gradients[index], energy: value };
  }
}
