// What the records of an FCIDUMP file mean. Programs agree on restricted orbitals, and each has its own way with others.
import { quote } from '../../catalog.js';
import { lowestDeterminant } from '../../chemistry/determinant.js';
import {
  type ElectronicStructure,
  type Integrals,
  restrictedIntegrals,
  type Spin,
} from '../../chemistry/electronic-structure.js';
import type { Warn } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { failAt, type Source } from '../../text/source.js';
import { type Header, type IntegralRecord, readHeader, recordsOf } from './fcidump-records.js';

export { isFcidump } from './fcidump-records.js';

/** The two-electron integrals of this many orbitals take 800 MB. */
const MOST_ORBITALS = 100;
/** Records that symmetry makes equal may differ by their rounding. */
const AGREEMENT = 1e-6;

/**
 * - `blocks` (Molpro): (aa|aa), (bb|bb), (aa|bb), h alpha and h beta, each closed by a record with no indices.
 * - `interleaved` (Psi4, HANDE): NORB counts spin orbitals, and the even ones are beta.
 * - `stacked` (Qiskit): beta orbital i has the index NORB + i, and no key says so.
 */
type Layout = 'restricted' | 'blocks' | 'interleaved' | 'stacked';

const BLOCK_SPINS: readonly (readonly Spin[])[] = [
  ['alpha', 'alpha'],
  ['beta', 'beta'],
  ['alpha', 'beta'],
  ['alpha'],
  ['beta'],
];

export function readFcidump(source: Source, warn: Warn): ElectronicStructure {
  const header = readHeader(source);
  const declared = integerSetting(source, header, 'NORB');
  if (declared < 1 || declared > 2 * MOST_ORBITALS) refuseSize(source, header, declared);
  if (isSet(header, 'TREL')) failAtKey(source, header, 'TREL', 'relativistic spinor integrals are not supported');
  const records = [...recordsOf(source, header)];
  const layout = layoutOf(source, header, records, declared);
  const orbitals = layout === 'interleaved' ? declared / 2 : declared;
  if (orbitals > MOST_ORBITALS) refuseSize(source, header, orbitals);
  const [alpha, beta] = electronsOf(source, header, orbitals, warn);
  const integrals = collectIntegrals(source, records, layout, orbitals);
  if (isSet(header, 'ST')) {
    failAtKey(
      source,
      header,
      'ST',
      'ST marks transcorrelated integrals, which are not Hermitian; VQE needs ones that are',
    );
  }
  return { integrals, reference: lowestDeterminant(integrals, alpha, beta), nuclearRepulsion: null };
}

function failAtKey(source: Source, header: Header, key: string, problem: string): never {
  return failAt(source, (header.settings.get(key) ?? header).offset, problem);
}

function refuseSize(source: Source, header: Header, orbitals: number): never {
  const problem = `expected 1 to ${MOST_ORBITALS} orbitals, but NORB gives ${orbitals}`;
  return failAtKey(source, header, 'NORB', orbitals < 1 ? problem : `${problem}; write the file for an active space`);
}

function integerSetting(source: Source, header: Header, key: string, fallback?: number): number {
  const text = header.settings.get(key)?.text;
  if (text === undefined)
    return fallback ?? failAtKey(source, header, key, `the header lacks ${key}; add "${key}=..."`);
  if (!/^[+-]?\d{1,9}$/.test(text)) failAtKey(source, header, key, `${key} must be a whole number, not ${quote(text)}`);
  return Number(text);
}

/** True for 1, T and .TRUE. */
function isSet(header: Header, key: string): boolean {
  return /^(\.?T|0*[1-9])/i.test(header.settings.get(key)?.text ?? '');
}

const isBare = ({ indices }: IntegralRecord): boolean => indices.every((index) => index === 0);

function layoutOf(source: Source, header: Header, records: readonly IntegralRecord[], declared: number): Layout {
  const bare = records.filter(isBare).length;
  const truncated = (lack: string): never =>
    failAt(source, source.text.trimEnd().length, `the file looks truncated: ${lack}`);
  if (bare === 0) truncated('it lacks the constant energy; if that is zero, add the line "0.0 0 0 0 0"');
  if (bare === BLOCK_SPINS.length + 1) return 'blocks';
  if (isSet(header, 'IUHF') || (isSet(header, 'UHF') && bare > 1)) {
    truncated(`unrestricted integrals need five blocks and the constant, each ending "0 0 0 0", but it has ${bare}`);
  }
  if (isSet(header, 'UHF')) {
    if (declared % 2 === 0) return 'interleaved';
    failAtKey(source, header, 'NORB', `with UHF=.TRUE., NORB counts spin orbitals and must be even, not ${declared}`);
  }
  // One stray index is a mistake; a whole second diagonal of h is another spin.
  const diagonal = new Set(records.flatMap(({ indices: [i, j, k] }) => (i === j && k === 0 ? [i] : [])));
  return range(declared).every((p) => diagonal.has(declared + p + 1)) ? 'stacked' : 'restricted';
}

function electronsOf(source: Source, header: Header, orbitals: number, warn: Warn): [alpha: number, beta: number] {
  const electrons = integerSetting(source, header, 'NELEC');
  if (electrons < 0 || electrons > 2 * orbitals) {
    failAtKey(
      source,
      header,
      'NELEC',
      `${orbitals} orbitals hold 0 to ${2 * orbitals} electrons, not NELEC=${electrons}`,
    );
  }
  let excess = integerSetting(source, header, 'MS2', electrons % 2);
  if (excess === 0 && electrons % 2 === 1) {
    warn(`${source.locate(0).file} has MS2=0, which ${electrons} electrons cannot have; taking MS2=1, a doublet`);
    excess = 1;
  }
  const most = Math.min(electrons, 2 * orbitals - electrons);
  if ((electrons + excess) % 2 !== 0 || Math.abs(excess) > most) {
    const allowed = `${electrons % 2 ? 'odd' : 'even'} and at most ${most}`;
    failAtKey(source, header, 'MS2', `MS2=${excess} is impossible with NELEC=${electrons}: it must be ${allowed}`);
  }
  return [(electrons + excess) / 2, (electrons - excess) / 2];
}

/** An array of integrals that remembers which record gave each, to catch records that contradict each other. */
class Table {
  readonly values: Float64Array;
  private readonly origins = new Map<number, IntegralRecord>();

  constructor(
    private readonly source: Source,
    size: number,
  ) {
    this.values = new Float64Array(size);
  }

  /** `places` are all those that symmetry makes equal. */
  set(places: readonly number[], record: IntegralRecord): void {
    const key = Math.min(...places);
    const earlier = this.origins.get(key);
    if (earlier && Math.abs(earlier.value - record.value) > AGREEMENT) this.refuse(earlier, record);
    if (earlier) return;
    this.origins.set(key, record);
    for (const place of places) this.values[place] = record.value;
  }

  private refuse(earlier: IntegralRecord, record: IntegralRecord): never {
    const [these, those] = [record.indices.join(' '), earlier.indices.join(' ')];
    const clash = `"${these}" is ${record.value}, but "${those}" on line ${this.source.locate(earlier.offset).line} is ${earlier.value}`;
    const meaning =
      these === those
        ? 'a repeated record must repeat its value'
        : 'the integrals lack the symmetry of a Hermitian operator over real orbitals, which VQE needs';
    return failAt(this.source, record.offset, `${clash}: ${meaning}`);
  }
}

function collectIntegrals(source: Source, records: readonly IntegralRecord[], layout: Layout, n: number): Integrals {
  const spinTables = (): { one: Table; two: Table } => ({
    one: new Table(source, n ** 2),
    two: new Table(source, n ** 4),
  });
  const alpha = spinTables();
  const tables = { alpha, beta: layout === 'restricted' ? alpha : spinTables() };
  const mixed = layout === 'restricted' ? alpha.two : new Table(source, n ** 4);
  const constant = new Table(source, 1);
  const highest = layout === 'interleaved' || layout === 'stacked' ? 2 * n : n;
  const orbitalOf = (index: number): number => (layout === 'interleaved' ? (index - 1) >> 1 : (index - 1) % n);
  const spinOf = (index: number): Spin => ((layout === 'interleaved' ? index % 2 === 0 : index > n) ? 'beta' : 'alpha');

  let block = 0;
  for (const record of records) {
    const { indices, offset, value } = record;
    const fail = (problem: string): never => failAt(source, offset, problem);
    const count = indices.findLastIndex((index) => index > 0) + 1;
    if (Math.max(...indices) > highest) fail(`orbital ${Math.max(...indices)} is past the ${highest} that NORB allows`);
    if (count === 3 || indices.slice(0, count).includes(0)) {
      fail(`the indices "${indices.join(' ')}" name no integral; orbitals count from 1`);
    }
    if (count === 0 && layout === 'blocks' && block < BLOCK_SPINS.length) block++;
    else if (count === 0) constant.set([0], record);
    if (count < 2) continue;

    const spins =
      layout === 'blocks' ? BLOCK_SPINS[block] : [spinOf(indices[0]), spinOf(indices[2])].slice(0, count / 2);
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
    if (count === 2) tables[spins[0]].one.set(left, record);
    else if (spins[0] === spins[1])
      tables[spins[0]].two.set([...product(left, right, n), ...product(right, left, n)], record);
    else mixed.set(spins[0] === 'alpha' ? product(left, right, n) : product(right, left, n), record);
  }

  const [first, second] = [tables.alpha, tables.beta].map(({ one, two }) => ({
    oneBody: one.values,
    twoBody: two.values,
  }));
  if (layout === 'restricted') return restrictedIntegrals(n, constant.values[0], first);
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
