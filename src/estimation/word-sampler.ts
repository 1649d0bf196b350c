// The mean of each of many Pauli words, from shots that the words of a group share.
import type { ReportProgress } from '../feedback.js';
import { wiresRead } from '../grouping/fragment.js';
import type { GroupingSettings } from '../grouping/grouping.js';
import { RELATIONS } from '../grouping/relations.js';
import { dot, range } from '../linalg/vectors.js';
import { keyOf, type PauliWord } from '../pauli/word.js';
import type { Random } from '../random.js';
import { yieldToEventLoop } from '../runtime.js';
import type { State } from '../sim/backend.js';
import { groupObservable } from './plan.js';
import type { Counted } from './resources.js';
import { type Reading, readingOfFragment } from './shots/reading.js';
import { type SamplingSettings, shotsOf } from './shots/settings.js';
import { openSource, type ShotSource } from './shots/source.js';

/** An estimate, with what the jackknife needs to give a standard error to any function of it. */
export interface Resampled<Value> {
  readonly value: Value;
  /**
   * The estimate again, without each block of the shots in turn. The squared error of f is the sum of
   * weight (f(resample) - f(value))^2. There are none where a circuit had a single shot.
   */
  readonly resamples: readonly { readonly weight: number; value(): Value }[];
}

/** With this many blocks, a standard error is itself known to an eighth of its size. */
const BLOCKS = 32;

interface WordCircuit extends Reading {
  /** The index of each word that it reads, and that word's value in an outcome. */
  readonly readers: readonly { readonly index: number; eigenvalue(outcome: number): number }[];
}

/** Some of each circuit's shots, and the sum of each word's values over them. */
interface Block {
  readonly size: number;
  readonly sums: Float64Array;
}

export class WordSampler {
  private readonly circuits: readonly WordCircuit[];

  constructor(
    private readonly words: readonly PauliWord[],
    qubits: number,
    grouping: GroupingSettings = {},
  ) {
    // A group of anticommuting words gives only their sum.
    const isSummed = grouping.relation !== undefined && RELATIONS.get(grouping.relation).clashes === 'odd';
    const { groups, relation } = groupObservable(
      { qubits, terms: words.map((word) => ({ coefficient: 1, word })) },
      isSummed ? { seed: grouping.seed } : grouping,
    );
    const indices = new Map(words.map((word, index) => [keyOf(word), index]));
    this.circuits = groups.map((group) => {
      const { basis, diagonal } = RELATIONS.get(relation).fragment(group);
      const wires = wiresRead({ basis, diagonal });
      const readers = group.map(({ word }, k) => ({
        index: indices.get(keyOf(word)) as number,
        eigenvalue: readingOfFragment({ basis, diagonal: [diagonal[k]] }, wires).eigenvalue,
      }));
      return { basis, wires, readers };
    });
  }

  /** Every circuit takes the same number of shots. */
  async sample(
    state: State,
    settings: SamplingSettings,
    random: Random,
    progress?: ReportProgress,
  ): Promise<Counted<Resampled<Float64Array>>> {
    const { words, circuits } = this;
    const shots = shotsOf(settings);
    const count = Math.min(BLOCKS, shots);
    // The identity is in no group, and each shot gives it 1.
    const blocks = range(count)
      .map((block) => Math.ceil((shots - block) / count))
      .map((size) => ({ size, sums: new Float64Array(words.length).fill(size) }));
    for (const [done, circuit] of circuits.entries()) {
      await fillBlocks(blocks, circuit, await openSource(state, circuit, settings, random), shots);
      progress?.({ stage: 'Density matrices', done, total: circuits.length });
      await yieldToEventLoop();
    }
    const totals = Float64Array.from(words, (_, index) => blocks.reduce((sum, { sums }) => sum + sums[index], 0));
    const resamples = blocks.map(({ size, sums }) => ({
      weight: (shots / size - 1) / count,
      value: () => totals.map((total, index) => (total - sums[index]) / (shots - size)),
    }));
    return {
      value: { value: totals.map((total) => total / shots), resamples: count > 1 ? resamples : [] },
      used: { circuits: circuits.length, shots: circuits.length * shots },
    };
  }
}

async function fillBlocks(
  blocks: readonly Block[],
  { wires, readers }: WordCircuit,
  source: ShotSource,
  shots: number,
): Promise<void> {
  for (const { sums } of blocks) for (const { index } of readers) sums[index] = 0;
  // Each tally takes a pass over all outcomes, so fewer shots than those are drawn one by one and dealt out in turn.
  if (shots < 2 ** wires.length && !source.correlated) {
    let dealt = 0;
    return source.sample(shots, (outcomes) => {
      for (let shot = 0; shot < outcomes.length; shot++) {
        const { sums } = blocks[dealt++ % blocks.length];
        for (const { index, eigenvalue } of readers) sums[index] += eigenvalue(outcomes[shot]);
      }
    });
  }
  for (const { size, sums } of blocks) {
    await source.tally(size, ({ outcomes, counts }) => {
      for (const { index, eigenvalue } of readers) sums[index] += dot(outcomes.map(eigenvalue), counts);
    });
  }
}
