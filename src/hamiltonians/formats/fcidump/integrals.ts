// What the records of an FCIDUMP file mean. Programs agree on restricted orbitals, and each has its own way with others.

import { type Integrals, restrictedIntegrals, type Spin } from '../../../chemistry/electronic-structure.js';
import type { Warn } from '../../../errors.js';
import { pairIndex } from '../../../linalg/combinatorics.js';
import { failAt, type Source, warnAt } from '../../../text/source.js';
import { type IntegralRecord, recordAt } from './records.js';

/** Records that symmetry makes equal may differ by their rounding. */
const AGREEMENT = 1e-6;

/**
 * - `blocks` (Molpro): (aa|aa), (bb|bb), (aa|bb), h alpha and h beta, each closed by a record with no indices.
 * - `interleaved` (Psi4, HANDE): NORB counts spin orbitals, and the even ones are beta.
 * - `stacked` (Qiskit): beta orbital i has the index NORB + i, and no key says so.
 */
export type SpinStorage = 'restricted' | 'blocks' | 'interleaved' | 'stacked';

interface Orbitals {
  readonly storage: SpinStorage;
  readonly orbitals: number;
  /** Each orbital's Lz. Those where it is not 0 are complex, so that (pq|rs) equals (qp|sr) but not (qp|rs). */
  readonly lz?: readonly number[];
}

export const BLOCK_SPINS: readonly (readonly Spin[])[] = [
  ['alpha', 'alpha'],
  ['beta', 'beta'],
  ['alpha', 'beta'],
  ['alpha'],
  ['beta'],
];

/** An array of integrals that remembers which record gave each, to catch records that contradict each other. */
class Table {
  readonly values: Float64Array;
  /** Offsets in the text; no record stands at 0. */
  private readonly origins: Int32Array;

  constructor(
    private readonly source: Source,
    size: number,
  ) {
    this.values = new Float64Array(size);
    this.origins = new Int32Array(size);
  }

  /** `places` are all those that symmetry makes equal. */
  set(places: readonly number[], record: IntegralRecord): void {
    const key = Math.min(...places);
    const earlier = this.origins[key];
    if (earlier && Math.abs(this.values[key] - record.value) > AGREEMENT)
      this.refuse(recordAt(this.source, earlier), record);
    if (earlier) return;
    this.origins[key] = record.offset;
    for (const place of places) this.values[place] = record.value;
  }

  private refuse(earlier: IntegralRecord, record: IntegralRecord): never {
    const [these, those] = [record.indices.join(' '), earlier.indices.join(' ')];
    const clash = `"${these}" is ${record.value}, but "${those}" on line ${this.source.locate(earlier.offset).line} is ${earlier.value}`;
    const meaning =
      these === those
        ? 'a repeated record must repeat its value'
        : 'the integrals lack the symmetry of a Hermitian operator over real orbitals, which VQE needs; complex orbitals are read only with SYMLZ';
    return failAt(this.source, record.offset, `${clash}: ${meaning}`);
  }
}

/**
 * Real orbitals make (pq|rs) and (qp|rs) equal, and a file lists one of each such pair or always both. Complex orbitals
 * make them differ, often so that one is zero and left out. A file that lists both of only some pairs shows that.
 */
class IndexOrders {
  /** For each pair of pairs, a bit for each of the two orders that has been seen. */
  private readonly seen: Uint8Array;
  private readonly origins: Int32Array;

  constructor(orbitals: number) {
    const size = pairIndex(pairIndex(orbitals, 0), 0);
    this.seen = new Uint8Array(size);
    this.origins = new Int32Array(size);
  }

  note(p: number, q: number, r: number, s: number, { value, offset }: IntegralRecord): void {
    if (p === q || r === s || this.seen.length === 0) return;
    const key = pairIndex(pairIndex(p, q), pairIndex(r, s));
    this.seen[key] |= p > q === r > s ? 1 : 2;
    if (Math.abs(value) > AGREEMENT) this.origins[key] = offset;
  }

  /** The offset of a record that lacks its twin, where others have theirs. */
  loneRecord(): number | undefined {
    return this.seen.includes(3) ? this.origins.find((offset, key) => offset > 0 && this.seen[key] !== 3) : undefined;
  }
}

export function collectIntegrals(
  source: Source,
  records: Iterable<IntegralRecord>,
  { storage, orbitals: n, lz }: Orbitals,
  warn: Warn,
): Integrals {
  const spinTables = (): { one: Table; two: Table } => ({
    one: new Table(source, n ** 2),
    two: new Table(source, n ** 4),
  });
  const alpha = spinTables();
  const tables = { alpha, beta: storage === 'restricted' ? alpha : spinTables() };
  const mixed = storage === 'restricted' ? alpha.two : new Table(source, n ** 4);
  const constant = new Table(source, 1);
  const highest = storage === 'interleaved' || storage === 'stacked' ? 2 * n : n;
  const orbitalOf = (index: number): number => (storage === 'interleaved' ? (index - 1) >> 1 : (index - 1) % n);
  const spinOf = (index: number): Spin =>
    (storage === 'interleaved' ? index % 2 === 0 : index > n) ? 'beta' : 'alpha';

  const orders = new IndexOrders(storage === 'restricted' && !lz ? n : 0);
  let block = 0;
  for (const record of records) {
    const { indices, offset, value } = record;
    const fail = (problem: string): never => failAt(source, offset, problem);
    const count = indices.findLastIndex((index) => index > 0) + 1;
    if (Math.max(...indices) > highest) fail(`orbital ${Math.max(...indices)} is past the ${highest} that NORB allows`);
    if (count === 3 || indices.slice(0, count).includes(0)) {
      fail(`the indices "${indices.join(' ')}" name no integral; orbitals count from 1`);
    }
    if (count === 0 && storage === 'blocks' && block < BLOCK_SPINS.length) {
      if (value !== 0) fail(`a record that closes a block has the value 0, not ${value}; the constant comes last`);
      block++;
    } else if (count === 0) constant.set([0], record);
    if (count < 2) continue;

    const spins =
      storage === 'blocks' ? BLOCK_SPINS[block] : [spinOf(indices[0]), spinOf(indices[2])].slice(0, count / 2);
    if (spins?.length !== count / 2)
      fail('expected the blocks (aa|aa), (bb|bb), (aa|bb), h alpha and h beta, in this order');
    if (spinOf(indices[0]) !== spinOf(indices[1]) || (count === 4 && spinOf(indices[2]) !== spinOf(indices[3]))) {
      if (Math.abs(value) < 1e-10) continue;
      fail('this integral turns alpha into beta; only Hamiltonians that conserve spin are supported');
    }
    const [p, q, r, s] = indices.map(orbitalOf);
    const [left, right] = [
      [p * n + q, q * n + p],
      [r * n + s, s * n + r],
    ];
    if (count === 4) orders.note(p, q, r, s, record);
    if (count === 2) tables[spins[0]].one.set(left, record);
    else if (lz && (lz[p] || lz[q]) && (lz[r] || lz[s]))
      alpha.two.set(
        [0, 1].flatMap((i) => [left[i] * n * n + right[i], right[i] * n * n + left[i]]),
        record,
      );
    else if (spins[0] === spins[1])
      tables[spins[0]].two.set([...product(left, right, n), ...product(right, left, n)], record);
    else mixed.set(spins[0] === 'alpha' ? product(left, right, n) : product(right, left, n), record);
  }

  const lone = orders.loneRecord();
  if (lone) {
    const problem = 'other integrals are listed both as (ij|kl) and as (ji|kl), but this one is not';
    warnAt(source, lone, `${problem}; the two are taken as equal, which is wrong if the orbitals are complex`, warn);
  }
  const [first, second] = [tables.alpha, tables.beta].map(({ one, two }) => ({
    oneBody: one.values,
    twoBody: two.values,
  }));
  if (storage === 'restricted') return restrictedIntegrals(n, constant.values[0], first);
  return { orbitals: n, constant: constant.values[0], alpha: first, beta: second, mixed: mixed.values };
}

/** The four places of (pq|rs), from the two of pq and the two of rs. */
function product(left: readonly number[], right: readonly number[], n: number): number[] {
  return [
    left[0] * n * n + right[0],
    left[0] * n * n + right[1],
    left[1] * n * n + right[0],
    left[1] * n * n + right[1],
  ];
}
