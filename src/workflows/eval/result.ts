import { byParameter } from '../../circuits/parameters.js';
import type { BackendReport } from '../../estimation/estimator.js';
import type { Derivatives } from '../../estimation/measurements/jacobian.js';
import type { MeasuredValue, Results } from '../../estimation/measurements/measurement.js';
import { leavesOf, type Nested, nestedLike } from '../../estimation/measurements/spec.js';
import type { MitigatedEnergy } from '../../estimation/mitigation/combine.js';
import type { ResourceCounts } from '../../estimation/resources.js';
import { isSampled } from '../../estimation/settings.js';
import type { Mean } from '../../estimation/shots/reduce.js';
import type { Experiment } from '../../vqe/experiment.js';
import type { PropertyFields } from '../properties/result.js';
import type { MitigationFields } from '../shared/mitigation.js';
import type { NoiseFields } from '../shared/noise.js';
import type { Subject } from '../shared/subject.js';

/** What one bin of a shot vector gave. */
export interface ShotBin {
  readonly shots: number;
  /** Which of a circuit's shots these are, the upper end excluded. */
  readonly range: readonly [low: number, high: number];
  readonly energy: number;
  readonly standard_error: number | null;
  readonly measurements: Nested<MeasuredValue>;
}

export type ByParameter<Item> = Readonly<Record<string, Item>>;

/** The results of the config's `measurements`, each in the nesting of that list. */
export interface MeasuredFields {
  readonly measurements: Nested<MeasuredValue>;
  readonly measurement_labels: Nested<string>;
  /** With shots or trajectories: the standard error of each expval, and null for the rest. */
  readonly measurement_errors?: Nested<number | null>;
}

export interface MeasurementFields extends MeasuredFields {
  readonly jacobian?: Nested<ByParameter<number | readonly number[]> | null>;
  readonly shot_bins?: readonly ShotBin[];
}

/** Second derivatives, as rows in the order of `parameter_names`. Each is there only if it was asked for. */
export interface TensorFields {
  readonly parameter_names?: readonly string[];
  /** The Fubini-Study tensor: a quarter of the quantum Fisher information. */
  readonly metric?: readonly (readonly number[])[];
  readonly hessian?: readonly (readonly number[])[];
}

/** The result of `ritz eval`, under the names that `--json` prints. */
export interface EvalResult
  extends Subject,
    Partial<NoiseFields>,
    Partial<MitigationFields>,
    MeasurementFields,
    PropertyFields,
    TensorFields {
  readonly energy: number;
  /** Null with shots, and where it would cost far more than the energy. */
  readonly variance: number | null;
  readonly standard_error: number | null;
  readonly groups: number | null;
  /** All that hardware would have run; null where counting them would be costly. */
  readonly circuits: number | null;
  readonly total_shots: number | null;
  readonly gradient?: ByParameter<number>;
  readonly gradient_method?: string;
  readonly backend: BackendReport;
}

/** All that was measured of a circuit at one point. */
export interface Evaluation {
  /** From all the shots, and then from each bin of a shot vector. */
  readonly energies: readonly Mean[];
  readonly mitigated?: MitigatedEnergy;
  readonly variance: number | null;
  /** For each measurement. */
  readonly results: readonly Results[];
  readonly gradient?: Float64Array;
  readonly jacobian?: readonly Derivatives[];
  readonly resources: ResourceCounts;
  readonly backend: BackendReport;
}

export function measuredFields({ measurements, estimation }: Experiment, results: readonly Results[]): MeasuredFields {
  const shape = measurements.value();
  const nest = <Item>(items: readonly Item[]): Nested<Item> => nestedLike(shape, items);
  const hasErrors = isSampled(estimation) || results.some(([whole]) => whole.standardError !== undefined);
  return {
    measurements: nest(results.map(([{ value }]) => value)),
    measurement_labels: nest(leavesOf(shape).map(({ value }) => value.label)),
    measurement_errors: hasErrors ? nest(results.map(([whole]) => whole.standardError ?? null)) : undefined,
  };
}

export function measurementFields(
  experiment: Experiment,
  parameters: readonly string[],
  { energies, results, jacobian }: Evaluation,
): MeasurementFields {
  const { measurements, estimation } = experiment;
  const shape = measurements.value();
  const nest = <Item>(items: readonly Item[]): Nested<Item> => nestedLike(shape, items);
  let high = 0;
  function shotBin(size: number, bin: number): ShotBin {
    high += size;
    return {
      shots: size,
      range: [high - size, high],
      energy: energies[1 + bin].value,
      standard_error: energies[1 + bin].standardError,
      measurements: nest(results.map((each) => each[1 + bin].value)),
    };
  }
  return {
    ...measuredFields(experiment, results),
    jacobian: jacobian && nest(jacobian.map((each) => each && byParameter(parameters, each))),
    shot_bins: typeof estimation.shots === 'object' ? estimation.shots.map(shotBin) : undefined,
  };
}
