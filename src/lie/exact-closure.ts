// The closure of Pauli sentences in exact arithmetic. Elimination modulo a prime finds the echelon form; more primes
// are joined to it until its entries can be read as fractions and those fractions pass as closed under fresh primes.
// Vectors that are independent modulo a prime are independent, so the dimension is never too large.
import { type Closure, type ClosureLimits, type Stop, Sweep } from './closure.js';
import { Echelon } from './echelon.js';
import { ModularSum, primes } from './modular.js';
import { balance, roundedRow, smallMultiple, type WholeRow, type WholeVector, wholeMultiple } from './rationals.js';
import { Adjoint, tagged } from './span.js';
import { entriesOf, type SparseVector, sparseOf } from './sparse.js';
import type { WordTable } from './word-table.js';

/** A span that is not closed passes one check with a chance of about one in the prime. */
const CHECKS = 2;

/** Where the fractions are still unread after this much, the dimension is given without a basis. */
const MAX_PRIMES = 3000;
const MAX_READING_WORK = 4e9;
const LEAST_PRIMES = 40;

/** What one prime shows. */
interface Image extends Omit<Closure, 'span'> {
  /** By ascending pivot. */
  readonly rows: readonly { readonly pivot: number; readonly entries: readonly [number, number][] }[];
}

function residuesOf(vector: WholeVector, sum: ModularSum): SparseVector {
  const prime = BigInt(sum.prime);
  return sparseOf([...vector].map(([index, value]) => [index, sum.residue(Number(value % prime))]));
}

/**
 * Each generator carries a tag, which brackets lose. The tagged closure has the dimension of [g, g] plus one for each
 * independent generator, and g is [g, g] plus its centre; so the rows that hold only tags count the centre for free.
 */
function closeModulo(words: WordTable, whole: readonly WholeVector[], sum: ModularSum, limits: ClosureLimits): Image {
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
  const stop = new Sweep(words, adjoints, echelon, limits).run(offer, () => dimension);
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

/** Images with the same pivots, joined by the Chinese remainder theorem. */
class Remainders {
  count = 0;
  private modulus = 1n;
  private readonly rows: WholeRow[] = [];

  join({ rows }: Image, sum: ModularSum): void {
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

  fractions(): WholeRow[] | undefined {
    const rows: WholeRow[] = [];
    for (const { pivot, entries } of this.rows) {
      const small = smallMultiple(entries, this.modulus);
      if (!small) return undefined;
      rows.push({ pivot, entries: small });
    }
    return rows;
  }
}

function holdsClosure(
  words: WordTable,
  rows: readonly WholeRow[],
  whole: readonly WholeVector[],
  prime: number,
): boolean {
  const sum = new ModularSum(prime);
  const echelon = new Echelon(sum);
  const generators = whole.map((vector) => residuesOf(vector, sum));
  for (const { entries } of rows) echelon.insert(echelon.reduce(residuesOf(entries, sum)));
  for (const generator of generators) echelon.insert(echelon.reduce(generator));
  const adjoints = generators.map((generator) => new Adjoint(words, generator));
  const sweep = new Sweep(words, adjoints, echelon, { dimension: rows.length, work: Number.POSITIVE_INFINITY });
  const stop: Stop | undefined = sweep.run((rest) => echelon.insert(rest));
  return !stop && echelon.rows.length === rows.length;
}

/** Coefficients count as the decimals that they print as. */
export function closeExactly(words: WordTable, generators: readonly SparseVector[], limits: ClosureLimits): Closure {
  const whole = generators.map(wholeMultiple);
  const supply = primes();
  // A prime that divides a minor shows other pivots than the rest, and so ends up in a group of its own.
  const groups = new Map<string, Remainders>();
  let best: Closure | undefined;
  for (let used = 0, work = 0; used < LEAST_PRIMES || (used < MAX_PRIMES && work < MAX_READING_WORK); used++) {
    const sum = new ModularSum(supply.next().value);
    const image = closeModulo(words, whole, sum, limits);
    const { rows: _rows, ...closure } = image;
    if (closure.stop) return best ?? closure;
    if (!best || closure.dimension > best.dimension) best = closure;
    work += sum.work;
    const key = image.rows.map(({ pivot }) => pivot).join();
    const group = groups.get(key) ?? new Remainders();
    groups.set(key, group);
    group.join(image, sum);
    // Reading costs the square of the length, so it is tried at counts with at most two significant bits.
    const rows = group.count / (group.count & -group.count) <= 3 ? group.fractions() : undefined;
    const checks = Array.from({ length: CHECKS });
    if (!rows || !checks.every(() => holdsClosure(words, rows, whole, supply.next().value))) continue;
    balance(rows);
    return { ...closure, span: { words, rows: rows.map(roundedRow), pivots: rows.map(({ pivot }) => pivot) } };
  }
  return best as Closure;
}
