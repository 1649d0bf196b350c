// The Lie closure. Right-nested brackets span it, so it is enough to bracket the generators with each new element.
import type { ReportProgress } from '../../feedback.js';
import type { PauliWord } from '../../pauli/word.js';
import { type Adjoint, MAX_WORDS } from '../elements/brackets.js';
import type { Span } from '../elements/span.js';
import { WordTable } from '../elements/word-table.js';
import type { Echelon } from '../sparse/echelon.js';
import type { SparseVector } from '../sparse/vector.js';

/** The numbers that an echelon form may hold, at 12 bytes each. */
const MAX_ENTRIES = 100_000_000;

/** After this much work, a closure that has a `leastDimension` asks whether it can finish. */
const FORECAST_WORK = 5e7;

export interface ClosureLimits {
  /** The largest dimension. A closure stops as soon as it is known to be larger. */
  readonly dimension: number;
  /** The most terms to add up. A second does about a hundred million. */
  readonly work: number;
  /** A lower bound on the dimension. A closure stops early if at its pace so many elements would pass `work`. */
  readonly leastDimension?: () => number;
  readonly progress?: ReportProgress;
}

/** The limit that ended a closure early. */
export type ClosureStop = 'dimension' | 'work' | 'memory';

export interface Closure {
  /** The dimension, or a lower bound if it has stopped. */
  readonly dimension: number;
  readonly stop?: ClosureStop;
  /** The positions of the generators that do not depend on earlier ones. */
  readonly independent: readonly number[];
  readonly centerDimension?: number;
  readonly span?: Span;
}

/** The generators and then all other words of their algebra, or the first `dimension` of them. */
export function closeWords(
  generators: readonly PauliWord[],
  qubits: number,
  { dimension, progress }: Omit<ClosureLimits, 'work'>,
): WordTable {
  const words = new WordTable(qubits);
  for (const word of generators.slice(0, dimension)) words.add(word);
  const packed = generators.map((word) => words.pack(word));
  for (let done = 0; done < words.size && words.size < dimension; done++) {
    if (done % 4096 === 0) progress?.({ stage: 'Listing words', done, total: Math.min(dimension, words.room) });
    for (let at = 0; at < packed.length && words.size < dimension; at++) {
      if (words.anticommutes(packed[at], done)) words.addProduct(packed[at], done);
    }
  }
  return words;
}

/** The rows of a growing echelon form that are still to be bracketed with the generators. */
export class BracketQueue {
  private done = 0;

  constructor(
    private readonly words: WordTable,
    private readonly generators: readonly Adjoint[],
    private readonly echelon: Echelon,
    private readonly limits: ClosureLimits,
  ) {}

  /** Hands `offer` each bracket's part outside the rows, until none is left or a limit is met. */
  run(offer: (rest: SparseVector) => void, dimension = () => this.echelon.rows.length): ClosureStop | undefined {
    const { words, echelon, limits } = this;
    for (; this.done < echelon.rows.length; this.done++) {
      // Later rows change this one, but it stays independent of those before it, which is all that is needed.
      const row = echelon.rows[this.done];
      for (const generator of this.generators) {
        if (dimension() > limits.dimension) return 'dimension';
        if (echelon.sum.work > limits.work) return 'work';
        const bracket = generator.of(row, echelon.sum);
        if (words.size > Math.min(MAX_WORDS, words.room) || echelon.entries > MAX_ENTRIES) return 'memory';
        const rest = echelon.reduce(bracket);
        if (rest.indices.length > 0) offer(rest);
      }
      if (this.cannotFinish()) return 'work';
      const total = dimension();
      limits.progress?.({ stage: 'Closing', done: Math.min(this.done, total), total, note: 'elements bracketed' });
    }
    return undefined;
  }

  private cannotFinish(): boolean {
    const [{ work }, { leastDimension, work: limit }] = [this.echelon.sum, this.limits];
    return work > FORECAST_WORK && leastDimension !== undefined && (work / (this.done + 1)) * leastDimension() > limit;
  }
}
