// What a mitigation must know of its Hamiltonian and circuit before anything is measured.
import type { Circuit } from '../../circuits/circuit.js';
import { decomposed } from '../../circuits/synthesis/decompose.js';
import { InputError, type Located, locating, refuse } from '../../errors.js';
import { constantOf } from '../../pauli/sentence.js';
import { Random } from '../../random.js';
import type { Job, State } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import { type EstimatorPlan, type EstimatorRequest, planEstimator } from '../estimator.js';
import { readIdealState } from '../noise/ideal.js';
import type { MeasurementPlan } from '../plan.js';
import type { EstimationSettings } from '../settings.js';
import { binsOf } from '../shots/settings.js';
import { type Recipe, variantsOf } from './combine.js';
import { foldedCircuit } from './fold.js';
import type { Mitigation } from './methods.js';
import { checkedCircuits, type MitigatedPlan, mitigatedPlan } from './plan.js';
import { symmetriesOf } from './symmetries.js';

/** With fewer shots, a calibration could by chance find a wire that tells nothing. */
const MIN_CALIBRATION_SHOTS = 20;

type Subject = Pick<EstimatorPlan, 'settings' | 'job'>;

/** As `planEstimator`, on a backend that can run all the circuits of the mitigation. */
export async function planMitigated(
  settings: EstimationSettings,
  request: EstimatorRequest,
  mitigation: Located<Mitigation>,
): Promise<EstimatorPlan> {
  const { value: methods, where } = mitigation;
  if (methods.postSelection && !settings.sampling)
    refuse(mitigation, 'post-selection discards shots, and there are none; set shots or precision');
  const plan = await planEstimator(settings, {
    ...request,
    circuit: locating(where, () => hardestCircuit(request.circuit, methods)),
    evaluations: request.evaluations * variantsOf(methods).length,
  });
  const subject = { settings, job: { ...plan.job, circuit: request.circuit } };
  return locating(where, async () => {
    const recipe = await recipeOf(subject, methods);
    const shots = plan.measurement && (await planShots(subject, plan.measurement, recipe));
    return { ...plan, ...subject, mitigation: { recipe, shots } };
  });
}

/** The backend is chosen for this one. Folds and calibrations are of plain gates, which not every backend takes. */
function hardestCircuit(circuit: Circuit, { zne, readout }: Mitigation): Circuit {
  if (zne) return foldedCircuit(circuit, Math.max(...zne.scales));
  return readout ? { ...circuit, operations: decomposed(circuit.operations) } : circuit;
}

export async function recipeOf(subject: Subject, methods: Mitigation): Promise<Recipe> {
  const { hamiltonian, circuit } = subject.job;
  const asymptote = methods.zne?.fit === 'exponential' ? constantOf(hamiltonian.sentence()) : 0;
  if (!methods.reference) return { ...methods, asymptote, referenceEnergy: 0 };
  if (circuit.parameters.length === 0)
    throw new InputError(
      "the reference state is the circuit's at zero angles, so it needs free parameters; this has none",
    );
  const zeros = new Float64Array(circuit.parameters.length);
  const energy = await readIdeal('reference', subject, zeros, (state) => required(state, 'expectation')());
  return { ...methods, asymptote, referenceEnergy: energy };
}

export async function planShots(subject: Subject, plan: MeasurementPlan, recipe: Recipe): Promise<MitigatedPlan> {
  const { sampling } = subject.settings;
  if (recipe.readout && sampling && Math.min(...binsOf(sampling)) < MIN_CALIBRATION_SHOTS)
    throw new InputError(`the calibration of readout needs at least ${MIN_CALIBRATION_SHOTS} shots; raise shots`);
  if (!recipe.postSelection) return mitigatedPlan(plan, checkedCircuits(plan), recipe);

  const { hamiltonian, circuit } = subject.job;
  const random = new Random(0, 'symmetries');
  const angles = Float64Array.from(circuit.parameters, () => random.uniform(-Math.PI, Math.PI));
  const symmetries = await readIdeal('post-selection', subject, angles, (state) =>
    symmetriesOf(hamiltonian, required(state, 'expectation')),
  );
  const groups = checkedCircuits(plan, symmetries);
  if (groups.every(({ checks }) => checks.length === 0)) {
    const hasSome = symmetries.parities.length + symmetries.counts.length > 0;
    const reason = hasSome
      ? 'no measuring circuit reads a symmetry'
      : 'the circuit keeps no symmetry of the Hamiltonian that is left on its qubits';
    subject.job.warn(`post-selection discards nothing, since ${reason}`);
  }
  return mitigatedPlan(plan, groups, recipe);
}

async function readIdeal<Result>(
  method: string,
  subject: Subject,
  angles: Float64Array,
  read: (state: State) => Promise<Result>,
): Promise<Result> {
  const job: Job = { ...subject.job, warn() {} };
  const result = await readIdealState({ ...subject, job }, job.circuit, angles, read);
  if (result !== undefined) return result;
  throw new InputError(`${method} needs the circuit's ideal state, which no simulator holds; leave it out`);
}
