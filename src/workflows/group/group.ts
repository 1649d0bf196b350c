import { InputError, type Warn } from '../../errors.js';
import { checkSizeAndProxy, draftPlan, type PlanSettings, shotCostOf } from '../../estimation/plan.js';
import { type SettledPlanSettings, settlePlan, shotsPerCircuit } from '../../estimation/settings.js';
import type { ReportProgress } from '../../feedback.js';
import { PLANNED } from '../../grouping/allocations.js';
import { lowerBound } from '../../grouping/colouring/lower-bound.js';
import { copesWith } from '../../grouping/grouping.js';
import { BASIS_ROTATION, GROUPING_METHODS, isScheme, OVERLAPPING } from '../../grouping/methods.js';
import { MIXED } from '../../grouping/proxy/proxies.js';
import type { SparseState } from '../../grouping/proxy/sparse-state.js';
import { RELATIONS } from '../../grouping/relations.js';
import { graphOf, measuredTerms, normOf } from '../../grouping/terms.js';
import { fromIntegrals } from '../../hamiltonians/electronic.js';
import { isTapered } from '../../hamiltonians/encoding.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { mappings, SPIN_ORDERS } from '../../hamiltonians/mappings.js';
import { yieldToEventLoop } from '../../runtime.js';
import { counted, significant } from '../../text/format.js';
import type { Experiment } from '../../vqe/experiment.js';
import { buildProblem } from '../../vqe/problem.js';
import { warnOfUnmitigated } from '../shared/mitigation.js';
import { warnOfUnusedNoise } from '../shared/noise.js';
import { subjectOf } from '../shared/subject.js';
import {
  type GroupComparison,
  type GroupResult,
  groupsData,
  isOfWords,
  type JudgedPlan,
  type LayoutResult,
  type MethodResult,
  planFigures,
} from './result.js';

export const DEFAULT_PRECISION = 1e-3;

export interface GroupOptions {
  readonly warn: Warn;
  readonly progress?: ReportProgress;
  /** The grouping method. Like the relation and the precision, it overrides the config's. */
  readonly method?: string;
  readonly relation?: string;
  /** The standard error for which shots are counted. */
  readonly precision?: number;
  /** The state in which to find the true cost: `exact`, a proxy's name, or the folder of a run. */
  readonly state?: string;
  /** Give each group its measuring circuit. */
  readonly circuits?: boolean;
}

/** Plans for one Hamiltonian, and finds each plan's cost in the state that the options name. */
type Planner = (settings: PlanSettings) => Promise<JudgedPlan>;

async function plannerFor(hamiltonian: Hamiltonian, { state: name, warn, progress }: GroupOptions): Promise<Planner> {
  const state =
    name === undefined ? undefined : await (await import('./state.js')).judgingState(name, hamiltonian, warn);
  hamiltonian.sentence();
  return async (settings) => {
    const started = performance.now();
    const draft = await draftPlan(hamiltonian, settings, { progress });
    const seconds = significant((performance.now() - started) / 1000, 3);
    return { ...draft, seconds, stateCost: name === undefined ? null : await costIn(state, draft, progress) };
  };
}

async function costIn(
  state: SparseState | undefined,
  { parts, shares }: Pick<JudgedPlan, 'parts' | 'shares'>,
  progress?: ReportProgress,
): Promise<number> {
  const deviations: number[] = [];
  for (const part of parts) {
    progress?.({ stage: 'Judging', done: deviations.length, total: parts.length });
    deviations.push(state ? Math.sqrt(part.variance(state)) : normOf(part.terms));
    await yieldToEventLoop();
  }
  return shotCostOf(shares, deviations);
}

function settingsOf({ estimation }: Experiment, options: GroupOptions): SettledPlanSettings {
  // A config with both shots and a precision is refused here as well as in a run.
  shotsPerCircuit(estimation);
  const { method, relation } = estimation.grouping;
  const grouping = {
    ...estimation.grouping,
    method: options.method ? { ...method, value: GROUPING_METHODS.get(options.method).name } : method,
    relation: options.relation ? { ...relation, value: RELATIONS.get(options.relation).name } : relation,
  };
  const settings = settlePlan({ ...estimation, grouping });
  if (!options.method) return settings;
  return { ...withMethod(settings, settings.grouping.method), places: { ...settings.places, method: undefined } };
}

/** The settings for a method that the config did not name. Of those, only `overlapping` is held to `max_groups`. */
function withMethod(settings: SettledPlanSettings, method: string): SettledPlanSettings {
  const maxGroups = method === OVERLAPPING ? settings.maxGroups : undefined;
  return { ...settings, grouping: { ...settings.grouping, method }, maxGroups };
}

/** Reads the job, and refuses a molecule that the method cannot group before its terms are made. */
async function prepare(experiment: Experiment, options: GroupOptions) {
  warnOfUnusedNoise(experiment, 'the groups and their shot costs are those of perfect circuits', options.warn);
  warnOfUnmitigated(experiment, 'the groups and their shot costs', options.warn);
  const settings = settingsOf(experiment, options);
  const { hamiltonian } = await buildProblem(experiment, { warn: options.warn, progress: options.progress });
  const precision = options.precision ?? experiment.estimation.precision.value ?? DEFAULT_PRECISION;
  const subject = { ...subjectOf(experiment, hamiltonian), precision, state: options.state ?? null };
  checkSizeAndProxy(hamiltonian, settings);

  function describe(plans: readonly JudgedPlan[]): MethodResult[] {
    const graph = graphOf(measuredTerms(hamiltonian.sentence()), settings.grouping.relation);
    const bound = lowerBound(graph, Math.min(graph.size, ...plans.filter(isOfWords).map(({ parts }) => parts.length)));
    return plans.map((plan) => ({
      method: plan.method,
      relation: plan.relation,
      allocation: plan.allocation,
      proxy: plan.proxy,
      constant: plan.constant,
      ...planFigures(plan, hamiltonian, precision),
      lower_bound: bound,
      groups: groupsData(plan, hamiltonian, options.circuits),
    }));
  }
  return { settings, hamiltonian, subject, describe, plan: await plannerFor(hamiltonian, options) };
}

export async function groupHamiltonian(experiment: Experiment, options: GroupOptions): Promise<GroupResult> {
  const { settings, subject, describe, plan } = await prepare(experiment, options);
  return { ...subject, ...describe([await plan(settings)])[0] };
}

export async function compareGroupings(experiment: Experiment, options: GroupOptions): Promise<GroupComparison> {
  const { settings, hamiltonian, subject, describe, plan } = await prepare(experiment, options);
  // The figures are comparable only if all methods plan for one state, and are priced in one.
  const plansAll = options.state !== undefined && experiment.estimation.grouping.allocation.value === undefined;
  const allocation = plansAll ? PLANNED : settings.allocation;
  const proxy = settings.proxy ?? (allocation === PLANNED || options.state !== undefined ? undefined : MIXED);
  const settingsFor = (method: string): PlanSettings => ({ ...withMethod(settings, method), allocation, proxy });

  const terms = measuredTerms(hamiltonian.sentence()).length;
  const plans: JudgedPlan[] = [];
  for (const method of GROUPING_METHODS.entries) {
    const isRotation = method.name === BASIS_ROTATION && isScheme(method);
    if (isRotation && !hamiltonian.electrons?.integrals) continue;
    if (!copesWith(method, terms)) {
      options.warn(`${method.name} is left out, since it cannot take ${counted(terms, 'term')}`);
      continue;
    }
    try {
      plans.push(await plan(settingsFor(method.name)));
    } catch (error) {
      if (!(error instanceof InputError && isRotation && method.name !== settings.grouping.method)) throw error;
      options.warn(`${method.name} is left out: ${error.problem}`);
    }
    await yieldToEventLoop();
  }
  const layouts = await compareLayouts(hamiltonian, settingsFor(settings.grouping.method), subject.precision, options);
  return { ...subject, methods: describe(plans), layouts };
}

/** The method under each mapping and spin order. There are none with the state of a run, which belongs to one layout. */
async function compareLayouts(
  { electrons }: Hamiltonian,
  settings: PlanSettings,
  precision: number,
  options: GroupOptions,
): Promise<LayoutResult[]> {
  if (!electrons?.integrals) return [];
  if (options.state !== undefined && !(await import('./state.js')).isNamedState(options.state)) return [];
  const { integrals, reference, nuclearRepulsion = null, encoding } = electrons;
  const layouts: LayoutResult[] = [];
  for (const mapping of mappings.names) {
    for (const spinOrder of SPIN_ORDERS) {
      const layout = { mapping, spinOrder, taper: isTapered(encoding) };
      const hamiltonian = fromIntegrals({ integrals, reference, nuclearRepulsion }, layout);
      const plan = await plannerFor(hamiltonian, options);
      const judged = await plan(settings).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        options.warn(`${mapping} with ${spinOrder} spins is left out: ${error.problem}`);
      });
      if (!judged) continue;
      const figures = planFigures(judged, hamiltonian, precision);
      layouts.push({
        mapping,
        spin_order: spinOrder,
        method: judged.method,
        group_count: judged.parts.length,
        ...figures,
      });
    }
  }
  return layouts;
}
