import type { Choice, Named } from '../catalog.js';
import { type ChoiceSpec, settleChoice, settleName } from '../choice.js';
import type { NoiseModel } from '../circuits/noise/model.js';
import { type Located, refuse } from '../errors.js';
import { ALLOCATIONS, DEFAULT_ALLOCATION, PLANNED } from '../grouping/allocations.js';
import { DEFAULT_METHOD, DEFAULT_RELATION, type GroupingSettings } from '../grouping/grouping.js';
import { BASIS_ROTATION, GROUPING_METHODS, isScheme, OVERLAPPING } from '../grouping/methods.js';
import { PROXIES } from '../grouping/proxy/proxies.js';
import { RELATIONS } from '../grouping/relations.js';
import type { Backend } from '../sim/backend.js';
import { backends } from '../sim/backends.js';
import { DEFAULT_SAMPLER, SAMPLERS } from '../sim/sampling/samplers.js';
import { type GradientMethod, gradientMethods } from './gradients/methods.js';
import { type Mitigation, settleMitigation } from './mitigation/methods.js';
import type { PlanSettings } from './plan.js';
import { type SamplingSettings, shotsForPrecision, usesMultinomial } from './shots/settings.js';

/** How energies and gradients are to be obtained, as the user wrote it. */
export interface EstimationSpec {
  readonly seed: number;
  readonly backend: ChoiceSpec;
  readonly gradient: ChoiceSpec;
  /** Results are exact if neither this nor `precision` is given. Ask `isSampled`. */
  readonly shots?: SamplingSettings['shots'];
  readonly precision: Located<number | undefined>;
  readonly sampler: ChoiceSpec;
  readonly grouping: GroupingSpec;
  /** Absent where the config has no `noise` section. The circuit may still hold channels of its own. */
  readonly noise?: Located<NoiseModel>;
  readonly mitigation?: Located<readonly ChoiceSpec[]>;
}

export interface GroupingSpec {
  /** False where the config has no `grouping` section. */
  readonly isGiven: boolean;
  readonly method: Located<string | undefined>;
  readonly relation: Located<string | undefined>;
  readonly allocation: Located<string | undefined>;
  readonly proxy: Located<string | undefined>;
  readonly maxGroups: Located<number | undefined>;
}

/** The same, with each name looked up and each default filled in. */
export interface EstimationSettings {
  readonly seed: number;
  readonly backend: Located<Choice<Backend | Named>>;
  readonly gradient: Choice<GradientMethod>;
  /** Whether the gradient method is only a default, which may give way to one that the backend can do. */
  readonly isGradientDefault: boolean;
  readonly plan: SettledPlanSettings;
  readonly sampling?: SamplingSettings;
  readonly noise?: Located<NoiseModel>;
  /** The methods of mitigation, which apply only to what `planEnergy` plans. */
  readonly mitigation?: Located<Mitigation>;
}

export interface SettledPlanSettings extends PlanSettings {
  readonly grouping: Required<GroupingSettings>;
  readonly allocation: string;
}

/** Whether results come from shots, be it a number of them or a precision that asks for them. */
export const isSampled = (spec: EstimationSpec): boolean => shotsPerCircuit(spec) !== undefined;

/** The shots for a circuit that is measured by itself. Undefined where results are exact. */
export function shotsPerCircuit({ shots, precision }: EstimationSpec): SamplingSettings['shots'] | undefined {
  if (precision.value === undefined) return shots;
  if (shots !== undefined)
    refuse(precision, 'precision decides the number of shots; give precision or shots, not both');
  return shotsForPrecision(precision.value);
}

/** Whether the energy's shots are of commuting words, and drawn so that `State.sparseAmplitudes` can give them. */
export function hasSparseShots({ sampling, mitigation, plan: { grouping } }: EstimationSettings): boolean {
  const isClifford = grouping.method !== BASIS_ROTATION && grouping.relation !== 'anticommuting';
  return sampling !== undefined && usesMultinomial(sampling) && isClifford && !mitigation;
}

/** The same spec for exact results, with the backend's own gradients and no mitigation. */
export function withoutShots(spec: EstimationSpec): EstimationSpec {
  const gradient = { ...spec.gradient, name: { ...spec.gradient.name, value: undefined }, options: new Map() };
  return {
    ...spec,
    shots: undefined,
    precision: { ...spec.precision, value: undefined },
    gradient,
    mitigation: undefined,
  };
}

export function settleEstimation(spec: EstimationSpec): EstimationSettings {
  const sampling = settleSampling(spec);
  const gradient = settleChoice(spec.gradient, gradientMethods, sampling ? 'parameter-shift' : 'adjoint');
  if (sampling && gradient.entry.kind === 'adjoint') {
    const key = sampling.precision === undefined ? 'shots' : 'precision';
    refuse(
      spec.gradient.name,
      `adjoint gradients need an exact state, which shots do not give; use parameter-shift, or remove ${key}`,
    );
  }
  return {
    seed: spec.seed,
    backend: settleBackendChoice(spec),
    gradient,
    isGradientDefault: spec.gradient.name.value === undefined,
    plan: settlePlan(spec),
    sampling,
    noise: spec.noise,
    mitigation: mitigationOf(spec),
  };
}

function mitigationOf(spec: EstimationSpec): EstimationSettings['mitigation'] {
  const value = spec.mitigation && settleMitigation(spec.mitigation.value);
  return value && spec.mitigation && { value, where: spec.mitigation.where };
}

export function settleSampling(spec: EstimationSpec): SamplingSettings | undefined {
  const [shots, precision] = [shotsPerCircuit(spec), spec.precision.value];
  const sampler = settleChoice(spec.sampler, SAMPLERS, DEFAULT_SAMPLER);
  if (precision !== undefined && sampler.entry.correlated) {
    refuse(
      spec.precision,
      `precision needs independent shots, and those of the ${sampler.entry.name} sampler are correlated; give shots instead`,
    );
  }
  return shots === undefined ? undefined : { shots, precision, sampler };
}

/** A backend, or `auto`. */
export function settleBackendChoice({ backend }: EstimationSpec): EstimationSettings['backend'] {
  return { value: settleChoice(backend, backends, 'auto'), where: backend.name.where };
}

export function settlePlan({ seed, grouping, precision }: EstimationSpec): SettledPlanSettings {
  const { proxy, maxGroups } = grouping;
  const hasPrecision = precision.value !== undefined;
  const usualMethod = hasPrecision || maxGroups.value !== undefined ? OVERLAPPING : DEFAULT_METHOD;
  const method = settleName(grouping.method, GROUPING_METHODS, usualMethod);
  const isPlanned = hasPrecision || proxy.value !== undefined || isScheme(method);
  return {
    grouping: { method: method.name, relation: settleName(grouping.relation, RELATIONS, DEFAULT_RELATION).name, seed },
    allocation: settleName(grouping.allocation, ALLOCATIONS, isPlanned ? PLANNED : DEFAULT_ALLOCATION).name,
    proxy: proxy.value === undefined ? undefined : settleName(proxy, PROXIES).name,
    maxGroups: maxGroups.value,
    places: { method: grouping.method.where, proxy: proxy.where, maxGroups: maxGroups.where },
  };
}
