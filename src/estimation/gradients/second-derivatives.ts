// Second derivatives with no step size: a gradient is a trigonometric polynomial in each angle, as the energy is, so the
// parameter-shift rule applied to whole gradients gives a row at a time.
import type { Circuit } from '../../circuits/circuit.js';
import type { ReportProgress } from '../../feedback.js';
import type { Engine } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import { CostFunction } from '../cost-function.js';
import { circuitAsRun, type Estimator } from '../estimator.js';
import { type Counted, ResourceTally } from '../resources.js';
import { applyRules, parameterShift, shiftRules } from './methods.js';
import { fidelityTo } from './metric.js';
import { untie } from './untie.js';

/** A matrix of more rows would not fit in one JSON text. */
export const MAX_TENSOR_PARAMETERS = 3000;

/** The Hessian of the energy, by rows. Its gradients are the estimator's, so with shots it is sampled. */
export async function hessianOf(
  estimator: Estimator,
  written: Circuit,
  parameters: Float64Array,
  progress?: ReportProgress,
): Promise<Counted<Float64Array>> {
  const circuit = circuitAsRun(written, estimator.settings);
  const [cost, tally] = [await CostFunction.compile(estimator, untie(circuit).circuit), new ResourceTally()];
  const gradientAt = async (angles: Float64Array): Promise<Float64Array> => tally.take(await cost.gradient(angles));
  return tally.counted(await differentiated(circuit, parameters, gradientAt, 'Hessian', progress));
}

/** The Fubini-Study metric to rounding, by rows: -1/2 the Hessian of |<psi(a)|psi(b)>|^2 in b, at b = a. */
export async function exactMetricOf(
  engine: Engine,
  circuit: Circuit,
  parameters: Float64Array,
  progress?: ReportProgress,
): Promise<Float64Array> {
  const { circuit: untied, map } = untie(circuit);
  const program = await engine.compile(untied);
  const centre = await required(await program.prepare(map.angles(parameters)), 'keep')();
  const fidelity = fidelityTo(centre, circuit.qubits);
  const gradientAt = async (angles: Float64Array): Promise<Float64Array> =>
    (await required(program, 'gradient')(angles, fidelity)).gradient;
  const curvature = await differentiated(circuit, parameters, gradientAt, 'Metric', progress);
  centre.release();
  return curvature.map((entry) => 0 - entry / 2);
}

/** The derivatives by the parameters of a gradient by the untied angles, made symmetric. */
async function differentiated(
  circuit: Circuit,
  parameters: Float64Array,
  gradientAt: (angles: Float64Array) => Promise<Float64Array>,
  stage: string,
  progress?: ReportProgress,
): Promise<Float64Array> {
  const [{ map }, total, size] = [untie(circuit), parameterShift.runs(circuit), parameters.length];
  let done = 0;
  const byAngles = await applyRules(map.angles(parameters), shiftRules(circuit), async (angles) => {
    progress?.({ stage, done: done++, total, note: 'shifted gradients' });
    return map.gradient(await gradientAt(angles));
  });
  const rows = byAngles.map((row) => map.gradient(row));
  const entry = (i: number, j: number): number => rows[i]?.[j] ?? 0;
  return Float64Array.from({ length: size * size }, (_, at) => {
    const [i, j] = [Math.floor(at / size), at % size];
    return (entry(i, j) + entry(j, i)) / 2;
  });
}
