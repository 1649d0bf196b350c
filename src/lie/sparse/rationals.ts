// Vectors over the rationals, held as whole numbers, since a vector's scale does not matter to a span.
import { bitLength } from '../../pauli/bits.js';
import { entriesOf, type SparseVector, sparseOf } from './vector.js';

export type IntegerVector = Map<number, bigint>;

/** A row of an echelon form, which stands for `entries` divided by the one at `pivot`. */
export interface IntegerRow {
  pivot: number;
  entries: IntegerVector;
}

/** A pivot is exchanged for an entry that is more than this many times larger. */
const MAX_GROWTH = 4n;

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

function primitive(vector: IntegerVector): IntegerVector {
  let divisor = 0n;
  for (const value of vector.values()) {
    for (let rest = abs(value); rest !== 0n; ) [divisor, rest] = [rest, divisor % rest];
  }
  return new Map([...vector].flatMap(([index, value]) => (value === 0n ? [] : [[index, value / divisor]])));
}

/** The shortest decimal that reads back as this number, which is what its user typed. */
export function decimalOf(value: number): { digits: bigint; exponent: number } {
  const [mantissa, exponent] = value.toExponential().split('e');
  return {
    digits: BigInt(mantissa.replace('.', '')),
    exponent: Number(exponent) - (mantissa.split('.')[1]?.length ?? 0),
  };
}

/** The least multiple of a vector of decimals that has whole entries. */
export function integerMultiple(vector: SparseVector): IntegerVector {
  const decimals = entriesOf(vector).map(([index, value]) => ({ index, ...decimalOf(value) }));
  const least = decimals.reduce((least, { exponent }) => Math.min(least, exponent), Number.POSITIVE_INFINITY);
  return primitive(
    new Map(decimals.map(({ index, digits, exponent }) => [index, digits * 10n ** BigInt(exponent - least)])),
  );
}

/** Wang's rational reconstruction: the denominator d with d residue small modulo `modulus`. */
function denominatorOf(residue: bigint, modulus: bigint, bound: bigint): bigint {
  let [a, b, s, t] = [modulus, abs(residue), 0n, 1n];
  while (b > bound) {
    const quotient = a / b;
    [a, b, s, t] = [b, a - quotient * b, t, s - quotient * t];
  }
  return abs(t);
}

/** The multiple of the residues that is small in every entry, if there is one. */
export function smallMultiple(residues: IntegerVector, modulus: bigint): IntegerVector | undefined {
  const bound = 1n << BigInt((bitLength(modulus) >> 1) - 1);
  const centred = (value: bigint): bigint => {
    const rest = value % modulus;
    return 2n * abs(rest) <= modulus ? rest : rest < 0n ? rest + modulus : rest - modulus;
  };
  let denominator = 1n;
  for (const residue of residues.values()) {
    denominator *= denominatorOf(centred(residue * denominator), modulus, bound);
    if (denominator > bound) return undefined;
  }
  return new Map([...residues].map(([index, residue]) => [index, centred(residue * denominator)]));
}

/** Exchanges pivots until no entry is much larger than its row's pivot. Each exchange enlarges a minor, so it ends. */
export function balance(rows: readonly IntegerRow[]): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (const row of rows) {
      const [column, largest] = [...row.entries].reduce((best, entry) => (abs(entry[1]) > abs(best[1]) ? entry : best));
      if (abs(largest) <= MAX_GROWTH * abs(row.entries.get(row.pivot) ?? 0n)) continue;
      row.pivot = column;
      changed = true;
      for (const other of rows) {
        const factor = other.entries.get(column);
        if (other === row || !factor) continue;
        const combined = new Map([...other.entries].map(([index, value]) => [index, value * largest]));
        for (const [index, value] of row.entries) combined.set(index, (combined.get(index) ?? 0n) - factor * value);
        other.entries = primitive(combined);
      }
    }
  }
}

/** The quotient as a double, even where both numbers are too large for one. */
export function quotient(numerator: bigint, denominator: bigint): number {
  if (abs(denominator) < 2n ** 50n) return Number(numerator) / Number(denominator);
  const shift = 64 + bitLength(abs(denominator)) - bitLength(abs(numerator));
  return (Number((numerator << BigInt(shift)) / denominator) / 2 ** 64) * 2 ** (64 - shift);
}

export function roundedRow({ pivot, entries }: IntegerRow): SparseVector {
  const denominator = entries.get(pivot) ?? 1n;
  return sparseOf([...entries].map(([index, value]) => [index, quotient(value, denominator)]));
}
