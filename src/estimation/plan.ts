import { InputError, type Location, locating } from '../errors.js';
import { ALLOCATIONS, DEFAULT_ALLOCATION, sharesOf } from '../grouping/allocations.js';
import { type Fragment, wiresRead } from '../grouping/fragment.js';
import {
  checkSize,
  DEFAULT_METHOD,
  DEFAULT_RELATION,
  type Grouping,
  type GroupingSettings,
  groupTerms,
} from '../grouping/grouping.js';
import { BASIS_ROTATION, GROUPING_METHODS, isScheme } from '../grouping/methods.js';
import { checkProxy, defaultProxy, MIXED, proxyState } from '../grouping/proxy/proxies.js';
import type { SparseState } from '../grouping/proxy/sparse-state.js';
import { type Fragmentation, type PlanningOptions, partsOf } from '../grouping/scheme.js';
import { measuredTerms, normOf } from '../grouping/terms.js';
import { isTapered } from '../hamiltonians/encoding.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { countTerms } from '../hamiltonians/integrals.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { yieldToEventLoop } from '../runtime.js';
import { counted, formatCount } from '../text/format.js';

type RefusableSetting = 'method' | 'proxy' | 'maxGroups';

export interface PlanSettings {
  readonly grouping?: GroupingSettings;
  readonly allocation?: string;
  /** The state that the plan is made for. Its default depends on the Hamiltonian. */
  readonly proxy?: string;
  readonly maxGroups?: number;
  /** Where the user wrote those settings that a Hamiltonian may refuse. */
  readonly places?: Readonly<Partial<Record<RefusableSetting, () => Location>>>;
}

/** One circuit of a plan: the gates of `basis` follow the state's own, and then `wires` are read. */
export interface PlannedCircuit extends Fragment {
  /** The wires that are read, with all those of `diagonal`. The first is an outcome's most significant bit. */
  readonly wires: readonly number[];
  /** The standard deviation expected of one shot. It guides the sharing of shots, and cannot bias an estimate. */
  readonly deviation: number;
  /** Its part of all the shots; the shares add up to 1. An allocation with a pilot revises them for each state. */
  readonly share: number;
}

/** How to measure a Hamiltonian, as plain data: <H> = constant + the sum over circuits of the mean of `diagonal`. */
export interface MeasurementPlan extends Pick<Fragmentation, 'relation' | 'constant' | 'terms'> {
  readonly qubits: number;
  readonly method: string;
  readonly allocation: string;
  readonly circuits: readonly PlannedCircuit[];
}

/** A plan whose circuits are not yet built, which a report of its figures may never need. */
export interface DraftPlan extends Fragmentation, Pick<MeasurementPlan, 'method' | 'allocation'> {
  readonly proxy: string;
  readonly deviations: readonly number[];
  readonly shares: readonly number[];
}

/** Splits a Hamiltonian into circuits, and shares the shots among them. It looks at no state but the proxy. */
export async function planMeasurement(
  hamiltonian: Hamiltonian,
  settings: PlanSettings = {},
  options?: PlanningOptions,
): Promise<MeasurementPlan> {
  return planOf(await draftPlan(hamiltonian, settings, options), hamiltonian.qubits);
}

export async function draftPlan(
  hamiltonian: Hamiltonian,
  settings: PlanSettings,
  { progress, signal }: PlanningOptions = {},
): Promise<DraftPlan> {
  const { grouping = {}, allocation = DEFAULT_ALLOCATION, maxGroups } = settings;
  const { relation = DEFAULT_RELATION, seed = 0 } = grouping;
  const method = GROUPING_METHODS.get(grouping.method ?? DEFAULT_METHOD);
  checkSizeAndProxy(hamiltonian, settings);

  const needsProxy = isScheme(method) || ALLOCATIONS.get(allocation).usesProxy;
  const proxyName = settings.proxy ?? (needsProxy ? defaultProxy(hamiltonian) : MIXED);
  const proxy = await proxyState(proxyName, hamiltonian, signal);
  const fragmentation = isScheme(method)
    ? await at(settings, 'method', () =>
        method.split({ hamiltonian, relation, seed, proxy, maxGroups, progress, signal }),
      )
    : fragmentationOf(groupTerms(hamiltonian.sentence(), grouping), proxy);
  at(settings, 'maxGroups', () => checkGroups(method.name, fragmentation, maxGroups));

  const deviations: number[] = [];
  for (const part of fragmentation.parts) {
    deviations.push(part.deviation());
    if (!proxy) continue;
    progress?.({ stage: 'Allocating', done: deviations.length, total: fragmentation.parts.length });
    await yieldToEventLoop(signal);
  }
  return { ...withShares(fragmentation, deviations, allocation), method: method.name, proxy: proxyName };
}

/** Refuses all that `draftPlan` would, and makes the groups only where a refusal can come of them. */
export async function checkPlan(
  hamiltonian: Hamiltonian,
  settings: PlanSettings,
  options?: PlanningOptions,
): Promise<void> {
  const needsGroups = settings.maxGroups !== undefined || settings.grouping?.method === BASIS_ROTATION;
  if (needsGroups) await draftPlan(hamiltonian, settings, options);
  else checkSizeAndProxy(hamiltonian, settings);
}

/** The refusals that take no planning. */
export function checkSizeAndProxy(hamiltonian: Hamiltonian, settings: PlanSettings): void {
  const { grouping, proxy } = settings;
  if (proxy !== undefined) at(settings, 'proxy', () => checkProxy(proxy, hamiltonian));
  const terms = measuredTermCount(hamiltonian);
  at(settings, 'method', () => checkSize(grouping?.method ?? DEFAULT_METHOD, terms));
}

/** Integrals can count their terms much sooner than make them. */
function measuredTermCount(hamiltonian: Hamiltonian): number {
  const { electrons } = hamiltonian;
  if (electrons?.integrals && !isTapered(electrons.encoding)) return countTerms(electrons.integrals) - 1;
  return measuredTerms(hamiltonian.sentence()).length;
}

/** Does the work, and reports its refusal where the user wrote the setting. */
function at<Result>({ places }: PlanSettings, key: RefusableSetting, work: () => Result): Result {
  return places?.[key] ? locating(places[key], work) : work();
}

function fragmentationOf({ relation, constant, terms, groups }: Grouping, proxy?: SparseState): Fragmentation {
  return { relation, constant, terms, parts: partsOf(groups, relation, proxy) };
}

function checkGroups(method: string, { parts, terms }: Fragmentation, maxGroups = Number.POSITIVE_INFINITY): void {
  if (parts.length <= maxGroups) return;
  throw new InputError(
    `max_groups is ${formatCount(maxGroups)}, but ${method} needs ${formatCount(parts.length)} groups to cover the ${counted(terms, 'term')}; raise it to that`,
  );
}

function withShares(fragmentation: Fragmentation, deviations: readonly number[], allocation: string) {
  const { name, claim } = ALLOCATIONS.get(allocation);
  const shares = sharesOf(fragmentation.parts.map(({ terms }, i) => claim(normOf(terms), deviations[i])));
  return { ...fragmentation, allocation: name, deviations, shares };
}

function planOf(draft: DraftPlan, qubits: number): MeasurementPlan {
  const { method, relation, allocation, constant, terms, parts, deviations, shares } = draft;
  const circuits = parts.map((part, i) => {
    const fragment = part.fragment();
    return { ...fragment, wires: wiresRead(fragment), deviation: deviations[i], share: shares[i] };
  });
  return { qubits, method, relation, allocation, constant, terms, circuits };
}

/** The groups of another observable than the Hamiltonian. It has no proxy or integrals, so the default replaces a scheme. */
export function groupObservable(sentence: PauliSentence, settings: GroupingSettings = {}): Grouping {
  const method = GROUPING_METHODS.get(settings.method ?? DEFAULT_METHOD);
  return groupTerms(sentence, { ...settings, method: isScheme(method) ? DEFAULT_METHOD : method.name });
}

/** The plan for those groups, in the maximally mixed state. */
export function planObservable(sentence: PauliSentence, settings: PlanSettings = {}): MeasurementPlan {
  const grouping = groupObservable(sentence, settings.grouping);
  const draft = withShares(
    fragmentationOf(grouping),
    grouping.groups.map(normOf),
    settings.allocation ?? DEFAULT_ALLOCATION,
  );
  return planOf({ ...draft, method: grouping.method, proxy: MIXED }, sentence.qubits);
}

/** Shots times squared standard error, where the circuits have these shares and standard deviations. */
export function shotCostOf(shares: readonly number[], deviations: readonly number[]): number {
  return deviations.reduce((sum, deviation, i) => sum + (deviation > 0 ? deviation ** 2 / shares[i] : 0), 0);
}
