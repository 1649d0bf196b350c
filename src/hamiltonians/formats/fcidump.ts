import { quote } from '../../catalog.js';
import { lowestDeterminant } from '../../chemistry/determinant.js';
import { type ElectronicStructure, type Integrals, repulsionOf } from '../../chemistry/electronic-structure.js';
import type { Warn } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { failAt, type Source } from '../../text/source.js';
import { BLOCK_SPINS, collectIntegrals, type Layout } from './fcidump-integrals.js';
import { type Header, type IntegralRecord, readHeader, recordsOf, shortRecordsOf } from './fcidump-records.js';

export { isFcidump } from './fcidump-records.js';

/** The two-electron integrals of this many orbitals take 800 MB. */
const MAX_ORBITALS = 100;

export function readFcidump(source: Source, warn: Warn): ElectronicStructure {
  const header = readHeader(source);
  const declared = integerSetting(source, header, 'NORB');
  if (declared < 1 || declared > 2 * MAX_ORBITALS) refuseSize(source, header, declared);
  if (isSet(header, 'TREL')) failAtKey(source, header, 'TREL', 'relativistic spinor integrals are not supported');
  const layout = layoutOf(source, header, declared);
  const orbitals = layout === 'interleaved' ? declared / 2 : declared;
  if (orbitals > MAX_ORBITALS) refuseSize(source, header, orbitals);
  const [alpha, beta] = electronsOf(source, header, orbitals, warn);
  const integrals = collectIntegrals(source, recordsOf(source, header), layout, orbitals);
  if (isSet(header, 'ST')) {
    failAtKey(
      source,
      header,
      'ST',
      'ST marks transcorrelated integrals, which are not Hermitian; VQE needs ones that are',
    );
  }
  if (looksLikePhysicists(integrals)) {
    warn(
      `${source.locate(0).file} may be in the physicists' order <ij|kl>, since its exchange integrals exceed its Coulomb ones; it is read as (ij|kl), so swap the middle indices if so`,
    );
  }
  return { integrals, reference: lowestDeterminant(integrals, alpha, beta), nuclearRepulsion: null };
}

/** Between real orbitals (pq|pq) never exceeds (pp|qq), and the other order of indices swaps the two. */
function looksLikePhysicists(integrals: Integrals): boolean {
  const repulsion = repulsionOf(integrals, 'alpha', 'alpha');
  const excesses = range(integrals.orbitals).flatMap((p) =>
    range(p).map((q) => repulsion(p, q, p, q) - repulsion(p, p, q, q)),
  );
  return excesses.length > 0 && excesses.every((excess) => excess > 0);
}

function failAtKey(source: Source, header: Header, key: string, problem: string): never {
  return failAt(source, (header.settings.get(key) ?? header).offset, problem);
}

function refuseSize(source: Source, header: Header, orbitals: number): never {
  const problem = `expected 1 to ${MAX_ORBITALS} orbitals, but NORB gives ${orbitals}`;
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

function layoutOf(source: Source, header: Header, declared: number): Layout {
  const records = shortRecordsOf(source, header);
  const bare = records.filter(isBare).length;
  const truncated = (lack: string): never =>
    failAt(source, source.text.trimEnd().length, `the file looks truncated: ${lack}`);
  if (bare === 0) {
    // A record that cannot be read may be the cause, and says more.
    for (const _record of recordsOf(source, header));
    truncated('it lacks the constant energy; if that is zero, add the line "0.0 0 0 0 0"');
  }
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
