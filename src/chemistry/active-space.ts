// Which orbitals go onto qubits. Orbitals are named by rank: from 0, the doubly filled first, then the singly filled,
// then the empty ones, each kind by ascending energy.
import { InputError, type Located, type Warn } from '../errors.js';
import { range } from '../linalg/vectors.js';
import { counted } from '../text/format.js';
import type { ElectronCounts } from './molecule.js';

export interface ProblemSize extends ElectronCounts {
  readonly orbitals: number;
}

/** A count of orbitals around the highest filled one, or their ranks. What is left out is as large as it can be. */
export interface ActiveSpace {
  readonly electrons?: number;
  readonly orbitals?: number | readonly number[];
}

/** The mixtures that lie most within some atomic orbitals. */
export interface AtomicActiveSpace extends ActiveSpace {
  readonly kind: 'avas';
  readonly orbitals?: number;
  /** Such as "C 2pz". */
  readonly labels: readonly Located<string>[];
  /** The least weight of an active orbital, where the size is left open. */
  readonly threshold: number;
}

/** The default of that threshold, as in PySCF. */
export const AVAS_THRESHOLD = 0.2;

export interface IrrepCount {
  readonly irrep: string;
  readonly count: number;
}

/** The highest filled and the lowest empty orbitals of some irreps. */
export interface IrrepActiveSpace {
  readonly kind: 'irreps';
  readonly occupied: readonly Located<IrrepCount>[];
  readonly virtual: readonly Located<IrrepCount>[];
}

/** An active space as a config asks for it. MP2's `natural` orbitals are ranked by falling occupation. */
export type ActiveSpaceSpec =
  (ActiveSpace & { readonly kind: 'canonical' | 'natural' }) | AtomicActiveSpace | IrrepActiveSpace;

/** The orbitals that stay doubly filled and those that go onto qubits; the rest stay empty. */
export interface ActiveWindow {
  readonly core: readonly number[];
  readonly active: readonly number[];
}

/** The orbitals and the electrons of a window. */
export function activeSizeOf({ alpha, beta }: ProblemSize, { core, active }: ActiveWindow): ProblemSize {
  return { orbitals: active.length, alpha: alpha - core.length, beta: beta - core.length };
}

/** What the command at hand can cope with, so that too large a molecule is refused before its integrals. */
export interface SizeLimit {
  /** Completes "too many to ...", such as "simulate". */
  readonly task: string;
  /** Whether it can be done, if symmetry divides the determinants among so many irreps. */
  fits(size: ProblemSize, irreps: number): boolean;
}

/** The limit on active orbitals, at which a Hamiltonian can have 25 million terms. */
const MAX_ACTIVE_ORBITALS = 64;
/** Those of D2h. Whether a molecule has that much symmetry is left to the backend, which sees its integrals. */
const MAX_IRREPS = 8;
/** Orbitals this close in energy can swap at the slightest change of geometry. */
const NEARLY_DEGENERATE = 1e-5;

/** The orbitals that must stay frozen. */
export interface CoreOrbitals {
  readonly count: number;
  /** Ascending. Absent until the orbitals are known, while only the sizes of a window can be right. */
  readonly ranks?: readonly number[];
}

/** Everything but the core is active. */
export function windowWithoutCore(size: ProblemSize, core: CoreOrbitals): ActiveWindow {
  const { count } = core;
  if (count > size.beta) {
    const pairs = counted(size.beta, 'pair');
    throw new InputError(
      `cannot freeze ${counted(count, 'core orbital')} with only ${pairs} of electrons to fill them`,
    );
  }
  if (count === size.alpha && count > 0)
    throw new InputError('freezing the core leaves no electrons; leave freeze_core out');
  const ranks = core.ranks ?? range(count);
  return { core: ranks, active: range(size.orbitals).filter((rank) => !ranks.includes(rank)) };
}

/**
 * An active space that stays out of the core. Counts of electrons and orbitals pass over the core, wherever it
 * lies.
 */
export function windowFor(size: ProblemSize, { orbitals, electrons }: ActiveSpace, core: CoreOrbitals): ActiveWindow {
  const widest = windowWithoutCore(size, core);
  const valence = size.alpha + size.beta - 2 * core.count;
  const isListed = typeof orbitals === 'object';
  const window = isListed
    ? listedWindow(size, orbitals, electrons)
    : reordered(countedWindow(size, electrons ?? valence, orbitals), [...widest.core, ...widest.active]);
  const forbidden = isListed ? (core.ranks ?? []) : widest.core;
  if (!window.active.some((rank) => forbidden.includes(rank))) return window;
  throw new InputError(
    `this active space reaches into the frozen core, which leaves ${counted(valence, 'electron')}; shrink it or leave freeze_core out`,
  );
}

/** From places in `order` to the ranks that stand there. */
function reordered({ core, active }: ActiveWindow, order: readonly number[]): ActiveWindow {
  const ranksAt = (places: readonly number[]): number[] => places.map((place) => order[place]).sort((a, b) => a - b);
  return { core: ranksAt(core), active: ranksAt(active) };
}

function countedWindow(size: ProblemSize, active: number, orbitals?: number): ActiveWindow {
  const total = size.alpha + size.beta;
  const unpaired = size.alpha - size.beta;
  const frozen = (total - active) / 2;
  if (active > total || active < unpaired || !Number.isInteger(frozen)) {
    const allowed = `an ${total % 2 ? 'odd' : 'even'} number from ${unpaired || 2} to ${total}`;
    throw new InputError(
      `the active space cannot have ${counted(active, 'electron')}: the others are frozen in pairs, so it takes ${allowed}`,
    );
  }
  const [least, most] = [size.alpha - frozen, size.orbitals - frozen];
  const count = orbitals ?? most;
  if (count < least || count > most) {
    throw new InputError(
      `an active space of ${counted(active, 'electron')} takes ${least} to ${most} orbitals here, not ${count}`,
    );
  }
  return { core: range(frozen), active: range(count).map((k) => frozen + k) };
}

function listedWindow(size: ProblemSize, ranks: readonly number[], electrons?: number): ActiveWindow {
  const active = ranks.toSorted((a, b) => a - b);
  const stray = active.find((rank) => rank >= size.orbitals);
  if (stray !== undefined)
    throw new InputError(`there is no orbital ${stray} to make active; they count from 0 to ${size.orbitals - 1}`);
  const repeated = active.find((rank, k) => rank === active[k + 1]);
  if (repeated !== undefined) throw new InputError(`the active orbitals list ${repeated} twice`);
  const missed = range(size.alpha).find((rank) => rank >= size.beta && !active.includes(rank));
  if (missed !== undefined) throw new InputError(`orbital ${missed} holds an unpaired electron, so it must be active`);
  const core = range(size.beta).filter((rank) => !active.includes(rank));
  const held = size.alpha + size.beta - 2 * core.length;
  if (held === 0)
    throw new InputError(`these active orbitals are all empty; the filled ones are 0 to ${size.alpha - 1}`);
  if (electrons !== undefined && electrons !== held) {
    throw new InputError(
      `these active orbitals hold ${counted(held, 'electron')}, not ${electrons}; leave electrons out`,
    );
  }
  return { core, active };
}

/** Refuses a window that is too large, and suggests one that fits and leaves at least `coreOrbitals` frozen. */
export function checkWindowSize(
  size: ProblemSize,
  { core, active }: ActiveWindow,
  coreOrbitals: number,
  limit?: SizeLimit,
): void {
  const sizeOf = (frozen: number, orbitals: number): ProblemSize => ({
    orbitals,
    alpha: size.alpha - frozen,
    beta: size.beta - frozen,
  });
  const fits = (trial: ProblemSize, irreps = 1): boolean =>
    trial.orbitals <= MAX_ACTIVE_ORBITALS && (limit?.fits(trial, irreps) ?? true);
  const asked = sizeOf(core.length, active.length);
  if (fits(asked, MAX_IRREPS)) return;

  // As many filled orbitals as empty ones, as far as the valence electrons go.
  const leastFrozen = Math.max(core.length, Math.min(coreOrbitals, size.beta));
  const unpaired = size.alpha - size.beta;
  const candidates = range(active.length).map((dropped) => {
    const orbitals = active.length - dropped;
    const paired = Math.min(
      size.beta - leastFrozen,
      Math.max(Math.floor((orbitals - unpaired) / 2), orbitals - size.orbitals + size.beta),
    );
    return sizeOf(size.beta - paired, orbitals);
  });
  const fitting = candidates.find(
    (trial) =>
      trial.beta >= 0 && trial.alpha > 0 && trial.orbitals - trial.alpha <= size.orbitals - size.alpha && fits(trial),
  );
  const electrons = ({ alpha, beta }: ProblemSize): number => alpha + beta;
  const reason = limit ? `too many to ${limit.task}` : `past the limit of ${2 * MAX_ACTIVE_ORBITALS}`;
  const remedy = fitting
    ? `; an active space that fits is --set 'hamiltonian.active={electrons: ${electrons(fitting)}, orbitals: ${fitting.orbitals}}'`
    : '';
  throw new InputError(
    `${counted(electrons(asked), 'electron')} in ${asked.orbitals} orbitals take ${2 * asked.orbitals} qubits, ${reason}${remedy}`,
  );
}

/** What tells the orbitals of one level from those of another. */
export interface LevelMarks {
  /** Two values this close are of one level. */
  areEqual(first: number, second: number): boolean;
  /** Completes "both ...". */
  describe(value: number): string;
}

const BY_ENERGY: LevelMarks = {
  areEqual: (first, second) => Math.abs(first - second) <= NEARLY_DEGENERATE,
  describe: (energy) => `lie at ${energy.toFixed(5)} hartree`,
};

/**
 * Warns of a window that takes only part of a degenerate level, which breaks the symmetry in an arbitrary
 * direction.
 */
export function warnOfSplitLevels(
  size: ProblemSize,
  { active }: ActiveWindow,
  values: readonly number[],
  warn: Warn,
  { areEqual, describe }: LevelMarks = BY_ENERGY,
): void {
  for (let p = 1; p < size.orbitals; p++) {
    if (active.includes(p - 1) === active.includes(p) || p === size.beta || p === size.alpha) continue;
    if (!areEqual(values[p - 1], values[p])) continue;
    warn(
      `the active space cuts through degenerate orbitals: ${p - 1} and ${p} (counted from 0) both ${describe(values[p])}, and only one is active; take the whole level or none of it`,
    );
  }
}
