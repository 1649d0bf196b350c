import { InputError, type Location, locating } from '../errors.js';
import type { ReportProgress } from '../feedback.js';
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
import { GROUPING_METHODS, isScheme } from '../grouping/methods.js';
import { defaultProxy, MIXED, proxyState } from '../grouping/proxy/proxies.js';
import type { SparseState } from '../grouping/proxy/sparse-state.js';
import { type Fragmentation, partsOf } from '../grouping/scheme.js';
import { measuredTerms, normOf } from '../grouping/terms.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { yieldToEventLoop } from '../runtime.js';
import { counted, formatCount } from '../text/format.js';

export interface PlanSettings {
  readonly grouping?: GroupingSettings;
  readonly allocation?: string;
  /** Its default depends on the Hamiltonian. */
  readonly proxy?: string;
  readonly maxGroups?: number;
  /** Where the user wrote those settings that a Hamiltonian may refuse. */
  readonly places?: Readonly<Partial<Record<'method' | 'proxy' | 'maxGroups', () => Location>>>;
}

/** One circuit of a plan: the gates of `basis` follow the state's own, and then `wires` are read. */
export interface PlannedCircuit extends Fragment {
  /** They include every wire on which `diagonal` acts. The first is the most significant bit of an outcome. */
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
  progress?: ReportProgress,
): Promise<MeasurementPlan> {
  return planOf(await draftPlan(hamiltonian, settings, progress), hamiltonian.qubits);
}

export async function draftPlan(
  hamiltonian: Hamiltonian,
  settings: PlanSettings,
  progress?: ReportProgress,
): Promise<DraftPlan> {
  const { grouping = {}, allocation = DEFAULT_ALLOCATION, maxGroups, places } = settings;
  const { relation = DEFAULT_RELATION, seed = 0 } = grouping;
  const method = GROUPING_METHODS.get(grouping.method ?? DEFAULT_METHOD);
  const at = <Result>(key: keyof NonNullable<typeof places>, work: () => Result): Result =>
    places?.[key] ? locating(places[key], work) : work();

  checkSize(method.name, measuredTerms(hamiltonian.sentence()).length);
  const needsProxy = isScheme(method) || ALLOCATIONS.get(allocation).usesProxy;
  const proxyName = settings.proxy ?? (needsProxy ? defaultProxy(hamiltonian) : MIXED);
  const proxy = await at('proxy', () => proxyState(proxyName, hamiltonian));
  const fragmentation = isScheme(method)
    ? await at('method', () => method.split({ hamiltonian, relation, seed, proxy, maxGroups, progress }))
    : fragmentationOf(groupTerms(hamiltonian.sentence(), grouping), proxy);
  at('maxGroups', () => checkGroups(method.name, fragmentation, maxGroups));

  const deviations: number[] = [];
  for (const part of fragmentation.parts) {
    deviations.push(part.deviation());
    if (proxy) await yieldToEventLoop();
  }
  return { ...withShares(fragmentation, deviations, allocation), method: method.name, proxy: proxyName };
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

/** The groups of another observable than the Hamiltonian. It has no proxy or integrals, so a scheme gives way. */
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
