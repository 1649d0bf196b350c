/** Copies of u(1) or of one compact simple algebra. sp(n) has rank n, and e, f and g are the exceptional families. */
export interface Ideal {
  readonly family: 'u' | 'su' | 'so' | 'sp' | 'g' | 'f' | 'e';
  readonly n: bigint;
  readonly copies: bigint;
}

const EXCEPTIONAL_DIMENSIONS: Readonly<Record<string, number>> = { g2: 14, f4: 52, e6: 78, e7: 133, e8: 248 };

/** The small algebras that have a second name. The first is the one that results use. */
const ISOMORPHISMS = [
  { family: 'su', n: 2n, aliases: ['so3', 'sp1'] },
  { family: 'so', n: 5n, aliases: ['sp2'] },
  { family: 'su', n: 4n, aliases: ['so6'] },
] as const;

/** The dimension of one copy. */
export function dimensionOf({ family, n }: Ideal): bigint {
  if (family === 'u') return n * n;
  if (family === 'su') return n * n - 1n;
  if (family === 'so') return (n * (n - 1n)) / 2n;
  return family === 'sp' ? n * (2n * n + 1n) : BigInt(EXCEPTIONAL_DIMENSIONS[`${family}${n}`]);
}

/** The rank of one copy. */
export function rankOf({ family, n }: Ideal): bigint {
  return family === 'su' ? n - 1n : family === 'so' ? n / 2n : n;
}

export function totalDimension(ideals: readonly Ideal[]): bigint {
  return ideals.reduce((sum, ideal) => sum + ideal.copies * dimensionOf(ideal), 0n);
}

/** The ideals with each algebra once and under one name, the largest first. */
export function mergeIdeals(ideals: readonly Ideal[]): Ideal[] {
  const merged = new Map<string, Ideal>();
  for (const ideal of ideals.filter(({ copies }) => copies > 0n)) {
    const { family, n } =
      ISOMORPHISMS.find(({ aliases }) => aliases.some((alias) => alias === ideal.family + ideal.n)) ?? ideal;
    merged.set(family + n, { family, n, copies: ideal.copies + (merged.get(family + n)?.copies ?? 0n) });
  }
  return [...merged.values()].sort((a, b) => Number(dimensionOf(b) - dimensionOf(a)) || (a.family < b.family ? -1 : 1));
}

/** Simple ideals and a centre, as one merged list. */
export function withCenter(simple: readonly Ideal[], centerDimension: number): Ideal[] {
  return mergeIdeals([...simple, { family: 'u', n: 1n, copies: BigInt(centerDimension) }]);
}

export function centerDimensionOf(ideals: readonly Ideal[]): number {
  return Number(ideals.find(({ family }) => family === 'u')?.copies ?? 0n);
}

function powerText(value: bigint): string {
  return value > 1024n && (value & (value - 1n)) === 0n ? `2^${value.toString(2).length - 1}` : String(value);
}

/** The name of one copy, such as su(2^40), so(9), g2. */
function idealName({ family, n }: Ideal): string {
  return `${family}${n}` in EXCEPTIONAL_DIMENSIONS ? `${family}${n}` : `${family}(${powerText(n)})`;
}

/** The name of a sum of ideals, such as 4 x su(16) + u(1). */
export function algebraName(ideals: readonly Ideal[]): string {
  const parts = ideals.map((ideal) => (ideal.copies > 1n ? `${powerText(ideal.copies)} x ` : '') + idealName(ideal));
  return parts.join(' + ') || '0';
}
