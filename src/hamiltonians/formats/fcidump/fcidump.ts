// FCIDUMP files: from the header's settings and the records to integrals and a reference determinant.
import { lowestDeterminant } from '../../../chemistry/determinant.js';
import type { ElectronicStructure, Integrals } from '../../../chemistry/electronic-structure.js';
import { irrepsOfLabels } from '../../../chemistry/symmetry/orbital-irreps.js';
import type { Warn } from '../../../errors.js';
import { range } from '../../../linalg/vectors.js';
import { counted } from '../../../text/format.js';
import { failAt, type Source } from '../../../text/source.js';
import { warningsAbout } from './checks.js';
import { Header } from './header.js';
import { BLOCK_SPINS, collectIntegrals, type SpinStorage } from './integrals.js';
import { overRealOrbitals } from './lz.js';
import { type IntegralRecord, recordsOf, shortRecordsOf } from './records.js';

export { isFcidump } from './header.js';

/** The two-electron integrals of this many orbitals take 800 MB. */
const MAX_ORBITALS = 100;

const REAL_ORBITALS = 'write the file over real orbitals';

export function readFcidump(source: Source, warn: Warn): ElectronicStructure {
  const header = new Header(source, warn);
  const declared = header.integer('NORB');
  if (declared < 1 || declared > 2 * MAX_ORBITALS) refuseSize(header, declared);
  if (header.flag('TREL')) header.failAt('TREL', 'relativistic spinor integrals are not supported');
  const shortRecords = shortRecordsOf(source, header.end);
  const storage = storageOf(source, header, shortRecords, declared);
  const orbitals = storage === 'interleaved' ? declared / 2 : declared;
  if (orbitals > MAX_ORBITALS) refuseSize(header, orbitals);
  const [alpha, beta] = electronsOf(header, orbitals);
  checkSymmetryLabels(header, declared);

  const integrals = readIntegrals(source, header, storage, orbitals, warn);
  if (header.flag('ST'))
    header.failAt('ST', 'ST marks transcorrelated integrals, which are not Hermitian; VQE needs ones that are');
  if (!shortRecords.some(({ indices }) => indices[1] > 0))
    refuseTruncated(source, 'it has no one-electron integrals; if they are all zero, add the line "0.0 1 1 0 0"');
  const irreps = irrepsOfLabels(header.integers('ORBSYM'), integrals);
  const structure = { integrals, reference: lowestDeterminant(integrals, alpha, beta), nuclearRepulsion: null, irreps };
  for (const warning of warningsAbout(structure)) warn(`${source.locate(0).file} ${warning}`);
  return structure;
}

function readIntegrals(source: Source, header: Header, storage: SpinStorage, orbitals: number, warn: Warn): Integrals {
  const lz = header.integers('SYMLZ');
  const records = recordsOf(source, header.end);
  if (lz.every((m) => m === 0)) return collectIntegrals(source, records, { storage, orbitals }, warn);
  const complex = 'SYMLZ marks complex orbitals of good Lz';
  if (storage !== 'restricted')
    header.failAt('SYMLZ', `${complex}, which are read only if restricted; ${REAL_ORBITALS}`);
  if (lz.length !== orbitals)
    header.failAt('SYMLZ', `${complex}, but has ${counted(lz.length, 'value')} for ${counted(orbitals, 'orbital')}`);
  const integrals =
    overRealOrbitals(collectIntegrals(source, records, { storage, orbitals, lz }, warn), lz) ??
    header.failAt('SYMLZ', `${complex}, but those of Lz and -Lz do not pair up into real ones; ${REAL_ORBITALS}`);
  header.warnAt(
    'SYMLZ',
    `${complex}; each pair of Lz and -Lz becomes two real orbitals, which changes no exact energy`,
  );
  return integrals;
}

function checkSymmetryLabels(header: Header, declared: number): void {
  const labels = header.integers('ORBSYM');
  // Dice marks the orbitals of negative Lz so, and NECI and HANDE count k-points in NPROP.
  if (labels.some((label) => label < 0) && !header.has('SYMLZ'))
    header.failAt('ORBSYM', `negative labels mark complex orbitals of good Lz; give their SYMLZ, or ${REAL_ORBITALS}`);
  if (header.integers('NPROP').some((points) => points > 2))
    header.failAt('NPROP', `NPROP marks complex orbitals at k-points, which are not supported; ${REAL_ORBITALS}`);
  if (labels.length > 0 && labels.length !== declared)
    header.warnAt('ORBSYM', `ORBSYM has ${counted(labels.length, 'label')}, but NORB is ${declared}; going by NORB`);
  const irrep = header.integer('ISYM', 1);
  if (irrep > 1)
    header.warnAt(
      'ISYM',
      `ISYM=${irrep} is not used: states of every symmetry count, unless hamiltonian.irrep names one`,
    );
}

function refuseSize(header: Header, orbitals: number): never {
  const problem = `expected 1 to ${MAX_ORBITALS} orbitals, but NORB gives ${orbitals}`;
  return header.failAt('NORB', orbitals < 1 ? problem : `${problem}; write the file for an active space`);
}

function refuseTruncated(source: Source, lack: string): never {
  return failAt(source, source.text.trimEnd().length, `the file looks truncated: ${lack}`);
}

function storageOf(source: Source, header: Header, records: readonly IntegralRecord[], declared: number): SpinStorage {
  const bare = records.filter(({ indices }) => indices.every((index) => index === 0)).length;
  if (bare === 0) {
    // A record that cannot be read may be the cause, and says more.
    for (const _record of recordsOf(source, header.end));
    refuseTruncated(source, 'it lacks the constant energy; if that is zero, add the line "0.0 0 0 0 0"');
  }
  const [inBlocks, isUnrestricted] = [header.flag('IUHF'), header.flag('UHF')];
  if (bare === BLOCK_SPINS.length + 1) return 'blocks';
  if (inBlocks || (isUnrestricted && bare > 1)) {
    const need = 'unrestricted integrals need five blocks and the constant, each ending "0 0 0 0"';
    refuseTruncated(source, `${need}, but it has ${bare}`);
  }
  if (isUnrestricted) {
    if (declared % 2 === 0) return 'interleaved';
    header.failAt('NORB', `with UHF=.TRUE., NORB counts spin orbitals and must be even, not ${declared}`);
  }
  // One stray index is a mistake; a whole second diagonal of h is another spin.
  const diagonal = new Set(records.flatMap(({ indices: [i, j, k] }) => (i === j && k === 0 ? [i] : [])));
  return range(declared).every((p) => diagonal.has(declared + p + 1)) ? 'stacked' : 'restricted';
}

/** NELEC is the total, or the electrons of each spin. */
function electronsOf(header: Header, orbitals: number): [alpha: number, beta: number] {
  const counts = header.integers('NELEC');
  const bySpin = counts.length === 2;
  const electrons = bySpin ? counts[0] + counts[1] : header.integer('NELEC');
  if (electrons < 0 || electrons > 2 * orbitals)
    header.failAt('NELEC', `${orbitals} orbitals hold 0 to ${2 * orbitals} electrons, not NELEC=${counts}`);
  let excess = header.integer('MS2', bySpin ? counts[0] - counts[1] : electrons % 2);
  if (bySpin && excess !== counts[0] - counts[1]) {
    const meaning = `as the alpha and beta electrons, NELEC=${counts} has MS2=${counts[0] - counts[1]}`;
    header.failAt('MS2', `${meaning}, not ${excess}; correct one, or give NELEC as the total`);
  }
  if (excess === 0 && electrons % 2 === 1) {
    header.warnAt('MS2', `${counted(electrons, 'electron')} cannot have MS2=0; taking MS2=1, a doublet`);
    excess = 1;
  }
  const largest = Math.min(electrons, 2 * orbitals - electrons);
  if ((electrons + excess) % 2 !== 0 || Math.abs(excess) > largest) {
    const allowed = `${electrons % 2 ? 'odd' : 'even'} and at most ${largest}`;
    header.failAt('MS2', `MS2=${excess} is impossible with NELEC=${counts}: it must be ${allowed}`);
  }
  return [(electrons + excess) / 2, (electrons - excess) / 2];
}
