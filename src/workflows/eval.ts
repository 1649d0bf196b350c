import { readGrouping } from '../config/grouping.js';
import { nameOf } from '../config/load.js';
import type { MeasurementList } from '../config/measurements.js';
import { readGradient } from '../config/run.js';
import type { Config } from '../config/schema/index.js';
import { readShots } from '../config/shots.js';
import type { Warn } from '../errors.js';
import { Landscape } from '../estimation/landscape.js';
import { prepareWithEnergy } from '../estimation/measurements/energy.js';
import type { Derivatives } from '../estimation/measurements/jacobian.js';
import { type Nested, needsOf, type Results, type Value } from '../estimation/measurements/measurement.js';
import type { Mean } from '../estimation/shots/reduce.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { type BackendReport, planInstruments, withInstruments } from './instruments.js';
import { loadProblem } from './problem.js';
import { termFigures } from './vqe/summary.js';

export interface EvalOptions {
  readonly warn: Warn;
  /** Also differentiate the energy. */
  readonly gradient?: boolean;
  /** Also differentiate the measurements. */
  readonly jacobian?: boolean;
  readonly threads?: number;
}

export interface ShotBin {
  readonly shots: number;
  /** Which of a circuit's shots these are, the upper end excluded. */
  readonly range: readonly [low: number, high: number];
  readonly energy: number;
  readonly standard_error: number | null;
  readonly measurements: Nested<Value>;
}

export type ByParameter<Item> = Readonly<Record<string, Item>>;

export interface EvalResult {
  readonly name: string;
  readonly description: string | null;
  readonly unit: 'hartree' | null;
  readonly qubits: number;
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
  readonly measurements: Nested<Value>;
  readonly measurement_labels: Nested<string>;
  /** With shots: the standard error of each expval, and null for the rest. */
  readonly measurement_errors?: Nested<number | null>;
  readonly jacobian?: Nested<ByParameter<number | readonly number[]> | null>;
  readonly shot_bins?: readonly ShotBin[];
  readonly backend: BackendReport;
}

async function measurementsOf(config: Config, hamiltonian: Hamiltonian, derivatives: number): Promise<MeasurementList> {
  if (!config.value.measurements) return { measurements: [], labels: [], nest: () => [] };
  return (await import('../config/measurements.js')).readMeasurements(config, hamiltonian, derivatives);
}

/** Measures the circuit at its starting parameters. */
export async function evaluate(config: Config, options: EvalOptions): Promise<EvalResult> {
  const { warn, threads } = options;
  const shots = readShots(config);
  const settings = shots ?? { grouping: readGrouping(config) };
  const { hamiltonian, free } = await loadProblem(config, warn);
  const { circuit, start } = free;
  const derivatives = options.jacobian ? circuit.parameters.length : 0;
  const { measurements, labels, nest } = await measurementsOf(config, hamiltonian, derivatives);
  if (options.jacobian && measurements.length === 0) {
    config.fail('a Jacobian is that of "measurements", and the config lists none; --gradient gives that of the energy');
  }

  const differentiates = Boolean(options.gradient || options.jacobian);
  const shifts = options.jacobian && measurements.some(({ kind }) => kind === 'var' || kind === 'probs');
  const plan = await planInstruments(config, {
    hamiltonian,
    circuit,
    needs: new Set(measurements.flatMap((measurement) => needsOf(measurement, shots !== undefined))),
    evaluations: 1 + (shifts && readGradient(config).entry.kind === 'adjoint' ? 2 * circuit.parameters.length : 0),
    threads,
    warn,
    differentiates,
  });
  const byParameter = <Item>(items: ArrayLike<Item>): ByParameter<Item> =>
    Object.fromEntries(circuit.parameters.map((name, i) => [name, items[i]]));

  return withInstruments(config, plan, async (instruments, backendReport) => {
    const landscape = await Landscape.compile(instruments, circuit);
    const [state, energy] = await prepareWithEnergy(instruments, landscape.program, start);
    const [whole, ...bins] = await energy();
    const variance = shots ? null : ((await state.variance?.()) ?? null);
    let results: readonly Results[] = [];
    if (measurements.length > 0) {
      const { observerOf } = await import('../estimation/measurements/observer.js');
      results = await config
        .get('measurements')
        .locate(() => observerOf(measurements, instruments, settings)(state, energy));
    }
    const centres = results.map(([centre]) => centre);

    let gradient: Float64Array | undefined;
    if (options.gradient) {
      gradient = await landscape.gradient(start);
      // An adjoint sweep counts the energy along with its gradient, and that is counted already.
      if (plan.gradient.entry.kind === 'adjoint') instruments.spending.energies--;
    }
    let jacobian: Derivatives[] | undefined;
    if (options.jacobian) {
      const { jacobianOf } = await import('../estimation/measurements/jacobian.js');
      jacobian = await jacobianOf(measurements, centres, { instruments, settings }, landscape, start);
    }

    const { spending, sampling } = instruments;
    const groups = sampling?.estimator.groups ?? termFigures(config, hamiltonian).groups;
    const circuits = spending.circuits + spending.energies * (groups ?? Number.NaN);
    return {
      name: nameOf(config),
      description: hamiltonian.description ?? null,
      unit: hamiltonian.unit ?? null,
      qubits: hamiltonian.qubits,
      energy: whole.value,
      variance,
      standard_error: whole.standardError,
      groups,
      circuits: Number.isNaN(circuits) ? null : circuits,
      total_shots: shots ? spending.shots : null,
      gradient: gradient && byParameter(gradient),
      gradient_method: differentiates ? plan.gradient.entry.name : undefined,
      measurements: nest(centres.map(({ value }) => value)),
      measurement_labels: nest(labels),
      measurement_errors: shots && nest(centres.map(({ standardError }) => standardError ?? null)),
      jacobian: jacobian && nest(jacobian.map((each) => each && byParameter(each))),
      shot_bins: Array.isArray(shots?.shots) ? shotBins(shots.shots, bins, results, nest) : undefined,
      backend: backendReport(),
    };
  });
}

function shotBins(
  sizes: readonly number[],
  energies: readonly Mean[],
  results: readonly Results[],
  nest: MeasurementList['nest'],
): ShotBin[] {
  let high = 0;
  return sizes.map((shots, bin) => {
    high += shots;
    return {
      shots,
      range: [high - shots, high],
      energy: energies[bin].value,
      standard_error: energies[bin].standardError,
      measurements: nest(results.map(([, ...binned]) => binned[bin].value)),
    };
  });
}
