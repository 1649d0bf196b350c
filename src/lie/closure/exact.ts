// The closure of Pauli sentences in exact arithmetic. Elimination modulo a prime finds the echelon form; more primes
// are joined to it until its entries can be read as fractions and those fractions pass as closed under fresh primes.
// Vectors that are independent modulo a prime are independent, so the dimension is never too large.

import type { ReportProgress } from '../../feedback.js';
import { Adjoint } from '../elements/brackets.js';
import { tagged } from '../elements/span.js';
import type { WordTable } from '../elements/word-table.js';
import { Echelon } from '../sparse/echelon.js';
import { ModularSum, primes } from '../sparse/modular-sum.js';
import {
  balance,
  type IntegerRow,
  type IntegerVector,
  integerMultiple,
  roundedRow,
  smallMultiple,
} from '../sparse/rationals.js';
import { entriesOf, type SparseVector, sparseOf } from '../sparse/vector.js';
import { BracketQueue, type Closure, type ClosureLimits, type ClosureStop } from './closure.js';

/** The fresh primes that check a span. One that is not closed passes each with a chance of about one in the prime. */
const CHECKS = 2;

/** The limits on rational reconstruction. Past them, the dimension is given without a basis. */
const MAX_PRIMES = 3000;
const MAX_READING_WORK = 4e9;
const MIN_PRIMES = 40;

/** The closure modulo one prime. */
interface ModularClosure extends Omit<Closure, 'span'> {
  /** Its echelon form, by ascending pivot. */
  readonly rows: readonly { readonly pivot: number; readonly entries: readonly [number, number][] }[];
}

function residuesOf(vector: IntegerVector, sum: ModularSum): SparseVector {
  const prime = BigInt(sum.prime);
  return sparseOf([...vector].map(([index, value]) => [index, sum.residue(Number(value % prime))]));
}

/**
 * The closure modulo the prime of `sum`.
 * Each generator carries a tag, which brackets lose. The tagged closure has the dimension of [g, g] plus one for each
 * independent generator, and g is [g, g] plus its centre; so the rows that hold only tags count the centre for free.
 */
function closeModulo(
  words: WordTable,
  whole: readonly IntegerVector[],
  sum: ModularSum,
  limits: ClosureLimits,
): ModularClosure {
  const tags = whole.length;
  const echelon = new Echelon(sum);
  const generators = whole.map((vector) => residuesOf(vector, sum));
  const independent = generators.flatMap((vector, i) =>
    echelon.insert(echelon.reduce(tagged(vector, tags, i)), tags) ? i : [],
  );
  let dimension = independent.length;
  const adjoints = independent.map((i) => new Adjoint(words, generators[i], tags));
  const offer = (rest: SparseVector): void => {
    if (echelon.insert(rest, tags)) dimension++;
    else echelon.insert(rest);
  };
  const stop = new BracketQueue(words, adjoints, echelon, limits).run(offer, () => dimension);
  if (stop) return { dimension, stop, independent, rows: [] };
  const rows = echelon.rows.map((row, at) => ({
    pivot: echelon.pivots[at] - tags,
    entries: entriesOf(row).flatMap(([index, value]): [number, number][] =>
      index < tags ? [] : [[index - tags, value]],
    ),
  }));
  return {
    dimension,
    independent,
    centerDimension: independent.length - (rows.length - dimension),
    rows: rows.filter(({ pivot }) => pivot >= 0).sort((a, b) => a.pivot - b.pivot),
  };
}

/** Modular closures with the same pivots, joined by the Chinese remainder theorem. */
class ChineseRemainders {
  count = 0;
  private modulus = 1n;
  private readonly rows: IntegerRow[] = [];

  join({ rows }: ModularClosure, sum: ModularSum): void {
    const prime = BigInt(sum.prime);
    const inverse = sum.inverse(Number(this.modulus % prime));
    for (const [at, { pivot, entries }] of rows.entries()) {
      this.rows[at] ??= { pivot, entries: new Map() };
      const known = this.rows[at].entries;
      const residues = new Map(entries);
      for (const index of new Set([...known.keys(), ...residues.keys()])) {
        const value = known.get(index) ?? 0n;
        const step = sum.residue(((residues.get(index) ?? 0) - Number(value % prime)) * inverse);
        known.set(index, value + this.modulus * BigInt(step));
      }
    }
    this.modulus *= prime;
    this.count++;
  }

  fractions(): IntegerRow[] | undefined {
    const rows: IntegerRow[] = [];
    for (const { pivot, entries } of this.rows) {
      const small = smallMultiple(entries, this.modulus);
      if (!small) return undefined;
      rows.push({ pivot, entries: small });
    }
    return rows;
  }
}

/** Whether, modulo the prime, the rows span the generators and are closed under brackets with them. */
function holdsClosure(
  words: WordTable,
  rows: readonly IntegerRow[],
  whole: readonly IntegerVector[],
  prime: number,
  progress?: ReportProgress,
): boolean {
  const sum = new ModularSum(prime);
  const echelon = new Echelon(sum);
  const generators = whole.map((vector) => residuesOf(vector, sum));
  for (const { entries } of rows) echelon.insert(echelon.reduce(residuesOf(entries, sum)));
  for (const generator of generators) echelon.insert(echelon.reduce(generator));
  const adjoints = generators.map((generator) => new Adjoint(words, generator));
  const queue = new BracketQueue(words, adjoints, echelon, {
    dimension: rows.length,
    work: Number.POSITIVE_INFINITY,
    progress,
  });
  const stop: ClosureStop | undefined = queue.run((rest) => echelon.insert(rest));
  return !stop && echelon.rows.length === rows.length;
}

/** The exact closure of the generators. Coefficients count as the decimals that they print as. */
export function closeExactly(words: WordTable, generators: readonly SparseVector[], limits: ClosureLimits): Closure {
  const whole = generators.map(integerMultiple);
  const supply = primes();
  // A prime that divides a minor shows other pivots than the rest, and so ends up in a group of its own.
  const groups = new Map<string, ChineseRemainders>();
  let best: Closure | undefined;
  for (let used = 0, work = 0; used < MIN_PRIMES || (used < MAX_PRIMES && work < MAX_READING_WORK); used++) {
    const sum = new ModularSum(supply.next().value);
    const image = closeModulo(words, whole, sum, { ...limits, work: limits.work - work });
    const { rows: _rows, ...closure } = image;
    if (closure.stop) return best ?? closure;
    if (!best || closure.dimension > best.dimension) best = closure;
    work += sum.work;
    const key = image.rows.map(({ pivot }) => pivot).join();
    const group = groups.get(key) ?? new ChineseRemainders();
    groups.set(key, group);
    group.join(image, sum);
    // Reading costs the square of the length, so it is tried at counts with at most two significant bits.
    const rows = group.count / (group.count & -group.count) <= 3 ? group.fractions() : undefined;
    const checks = Array.from({ length: CHECKS });
    if (!rows || !checks.every(() => holdsClosure(words, rows, whole, supply.next().value, limits.progress))) continue;
    balance(rows);
    return { ...closure, span: { words, rows: rows.map(roundedRow), pivots: rows.map(({ pivot }) => pivot) } };
  }
  return best as Closure;
}
