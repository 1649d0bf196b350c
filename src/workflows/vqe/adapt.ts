import { namedAngle } from '../../circuits/angle.js';
import type { AdaptSettings } from '../../circuits/ansatz/adapt.js';
import type { PoolOperator } from '../../circuits/ansatz/pools.js';
import type { Ansatz } from '../../circuits/ansatz.js';
import { appended, type Circuit, type Operation } from '../../circuits/circuit.js';
import { freeze } from '../../circuits/freeze.js';
import type { Landscape } from '../../estimation/landscape.js';
import { largestMagnitude, range } from '../../linalg/vectors.js';
import type { Vector } from '../../optimizers/optimizer.js';
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';

/** An operator that joined the circuit, with its gradient and the energy at that moment. */
export interface Addition {
  readonly index: number;
  /** Null for an operator that the search started from. */
  readonly gradient: number | null;
  readonly energy: number | null;
}

type Compile = (circuit: Circuit) => Promise<Landscape>;

export type GrowthStop = 'pool-gradient' | 'max-operators' | 'no-progress';

/** Growth ends when this many operators in a row have not lowered the energy. */
const FRUITLESS_ADDITIONS = 5;
/** Gradients this close count as equal and the first is taken, so that rounding does not decide between twins. */
const TIE = 1e-7;

/** Chooses operators from a pool, and makes the circuit that holds them. */
export class Growth {
  // Operations are made once, since backends remember what they have learnt of each.
  private readonly probes: readonly Operation[];
  private readonly placed = new Map<string, readonly Operation[]>();
  private readonly firstNumber: number;

  /** The new parameters are t1, t2 and so on, after any such names that are `taken`. */
  constructor(
    readonly pool: readonly PoolOperator[],
    private readonly settings: AdaptSettings,
    taken: readonly string[],
  ) {
    this.probes = pool.flatMap(({ operations }, index) => operations(namedAngle(`pool ${index}`)));
    this.firstNumber = 1 + taken.reduce((most, name) => Math.max(most, Number(name.match(/^t(\d+)$/)?.[1] ?? 0)), 0);
  }

  grown(circuit: Circuit, additions: readonly Addition[]): Circuit {
    const operations = additions.flatMap(({ index }, position) => {
      const made =
        this.placed.get(`${index} ${position}`) ??
        this.pool[index].operations(namedAngle(`t${this.firstNumber + position}`));
      this.placed.set(`${index} ${position}`, made);
      return made;
    });
    return appended(circuit, operations);
  }

  withWholePool(circuit: Circuit): Circuit {
    return appended(circuit, this.probes);
  }

  /** A start away from the reference, whose symmetry no gradient would ever break. */
  drawn(count: number, random: Random): Addition[] {
    return this.seeds(random.shuffle(range(this.pool.length)), count);
  }

  /** The operators that lead to the lowest other states, of every symmetry, when each is turned all the way. */
  async lowestLying(count: number, { circuit, start }: Ansatz, compile: Compile): Promise<Addition[]> {
    const before = await (await compile(circuit)).value(start);
    const moves: { index: number; rise: number }[] = [];
    for (const [index, { operations }] of this.pool.entries()) {
      const turned = await compile(appended(circuit, operations(namedAngle('pool'))));
      const rise = (await turned.value(Float64Array.of(...start, Math.PI))) - before;
      if (Math.abs(rise) > 1e-12 * Math.abs(before)) moves.push({ index, rise });
      await yieldToEventLoop();
    }
    return this.seeds(
      moves.sort((a, b) => a.rise - b.rise).map(({ index }) => index),
      count,
    );
  }

  private seeds(indices: readonly number[], count: number): Addition[] {
    return indices
      .slice(0, Math.min(count, this.settings.max_operators))
      .map((index) => ({ index, gradient: null, energy: null }));
  }

  /**
   * The steepest operator, or the reason to stop. With the whole pool appended at angle zero, one adjoint sweep,
   * and so one application of H, gives every gradient.
   */
  async next(
    {
      circuit,
      point,
      value,
      additions,
    }: { circuit: Circuit; point: Vector; value: number; additions: readonly Addition[] },
    tolerance: number,
    compile: Compile,
  ): Promise<Addition | GrowthStop> {
    const extended = this.withWholePool(circuit);
    const start = Float64Array.from(extended.parameters, (_, i) => point[i] ?? 0);
    const probe = freeze({ circuit: extended, start }, new Set(circuit.parameters));
    const gradients = await (await compile(probe.circuit)).gradient(probe.start);
    // The last operator again would only add to its own angle.
    if (additions.length > 0) gradients[additions[additions.length - 1].index] = 0;

    const steepest = largestMagnitude(gradients);
    if (steepest < this.settings.threshold) return 'pool-gradient';
    if (additions.length >= this.settings.max_operators) return 'max-operators';
    const earlier = additions.at(-FRUITLESS_ADDITIONS)?.energy ?? Number.POSITIVE_INFINITY;
    if (!(earlier - value > tolerance) || !Number.isFinite(steepest)) return 'no-progress';
    const index = gradients.findIndex((gradient) => Math.abs(gradient) >= (1 - TIE) * steepest);
    return { index, gradient: gradients[index], energy: value };
  }
}
