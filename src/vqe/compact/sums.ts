// Few CNOTs that write sums of wires onto fresh qubits. The search runs backwards, and takes each sum down to nothing.
import { totalOf } from '../../linalg/vectors.js';
import { popcount32, positionsOf } from '../../pauli/bits.js';

/** A CNOT onto the qubit of a sum, from a wire or from the qubit of another sum. */
export interface SumStep {
  readonly kind: 'wire' | 'sum';
  readonly from: number;
  readonly onto: number;
}

/** Sum `from` loses the wires `stripped` one by one, and what is left of it is then taken from sum `onto` in one CNOT. */
interface Sharing {
  readonly from: number;
  readonly onto: number;
  readonly stripped: number;
  /** The sums after it. */
  readonly sums: readonly number[];
  readonly saving: number;
}

/** So many of the first choices each try so many ways. The later ones take the largest saving. */
const LOOKAHEAD = 2;
const MAX_BRANCHES = 12;

function sharingsOf(sums: readonly number[]): Sharing[] {
  const found: Sharing[] = [];
  for (const [from, source] of sums.entries()) {
    for (const [onto, target] of sums.entries()) {
      if (onto === from) continue;
      for (const shared of new Set([source, source & target])) {
        const saving = popcount32(target) - popcount32(target ^ shared) - 1;
        if (saving <= 0) continue;
        found.push({
          from,
          onto,
          stripped: source ^ shared,
          sums: sums.with(from, shared).with(onto, target ^ shared),
          saving,
        });
      }
    }
  }
  return found;
}

const savingOf = (sharings: readonly Sharing[]): number => totalOf(sharings.map(({ saving }) => saving));

function shared(sums: readonly number[], lookahead: number): Sharing[] {
  const sharings = sharingsOf(sums).sort((a, b) => b.saving - a.saving);
  return sharings
    .slice(0, lookahead > 0 ? MAX_BRANCHES : 1)
    .map((first) => [first, ...shared(first.sums, lookahead - 1)])
    .reduce((best, way) => (savingOf(way) > savingOf(best) ? way : best), []);
}

/** The CNOTs in order. Each sum is a set of wires, as bits. */
export function stepsOfSums(sums: readonly number[]): SumStep[] {
  const fromWires = (wires: number, onto: number): SumStep[] =>
    positionsOf(BigInt(wires)).map((from) => ({ kind: 'wire', from, onto }));
  const sharings = shared(sums, LOOKAHEAD);
  return [
    ...sharings.flatMap(({ from, onto, stripped }): SumStep[] => [
      ...fromWires(stripped, from),
      { kind: 'sum', from, onto },
    ]),
    ...(sharings.at(-1)?.sums ?? sums).flatMap(fromWires),
  ].reverse();
}
