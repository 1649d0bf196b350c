// The metric and the Hessian of `eval`. They have a plan of their own, since they ask more of a backend than an energy.
import { InputError } from '../../errors.js';
import { type EstimatorPlan, planEstimator, withEstimator } from '../../estimation/estimator.js';
import { parameterShift } from '../../estimation/gradients/methods.js';
import { compileMetric, METRIC_NEEDS } from '../../estimation/gradients/metric.js';
import { exactMetricOf, hessianOf, MAX_TENSOR_PARAMETERS } from '../../estimation/gradients/second-derivatives.js';
import { type Counted, ResourceTally } from '../../estimation/resources.js';
import type { ReportProgress } from '../../feedback.js';
import { range } from '../../linalg/vectors.js';
import { Random } from '../../random.js';
import { counted, formatCount } from '../../text/format.js';
import type { TensorFields } from './result.js';

interface TensorOptions {
  readonly metric?: boolean;
  readonly hessian?: boolean;
  readonly progress?: ReportProgress;
}

/** Refuses now what cannot be done, and gives the function that takes the tensors at a point. */
export async function planTensors(
  { settings, job, measurement }: EstimatorPlan,
  { metric, hessian = false, progress }: TensorOptions,
): Promise<(point: Float64Array) => Promise<Counted<TensorFields>>> {
  const { circuit } = job;
  const size = circuit.parameters.length;
  if (size > MAX_TENSOR_PARAMETERS) {
    throw new InputError(
      `a metric or a Hessian of ${counted(size, 'parameter')} is past the limit of ${formatCount(MAX_TENSOR_PARAMETERS)}; list some under "frozen"`,
    );
  }
  const plan = await planEstimator(settings, {
    ...job,
    measurement,
    needs: new Set(metric ? METRIC_NEEDS : []),
    keptStates: metric ? 1 : 0,
    evaluations: parameterShift.runs(circuit),
    differentiates: hessian,
  });
  const rowsOf = (matrix: Float64Array): number[][] =>
    range(size).map((i) => [...matrix.subarray(i * size, (i + 1) * size)]);

  return (point) =>
    withEstimator(plan, new Random(settings.seed, 'hessian'), async (estimator) => {
      const { engine, sampling } = estimator;
      const tally = new ResourceTally();
      if (metric) {
        const { runs } = await compileMetric(engine, circuit, 'full');
        tally.add({ circuits: runs, shots: runs * (sampling?.shots ?? 0) });
      }
      return tally.counted({
        parameter_names: circuit.parameters,
        ...(metric && { metric: rowsOf(await exactMetricOf(engine, circuit, point, progress)) }),
        ...(hessian && { hessian: rowsOf(tally.take(await hessianOf(estimator, circuit, point, progress))) }),
      });
    });
}
