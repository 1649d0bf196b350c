// A circuit's mitigated energy, as a function of its parameters.
import type { Circuit } from '../../circuits/circuit.js';
import { addScaled } from '../../linalg/vectors.js';
import type { Slope } from '../../sim/backend.js';
import { CostFunction, type EnergyCost } from '../cost-function.js';
import type { Estimator } from '../estimator.js';
import type { Jacobian, ShiftedMethod } from '../gradients/methods.js';
import { prepareWithEnergy } from '../measurements/energy.js';
import { type Counted, ResourceTally } from '../resources.js';
import { expectedShots } from '../shots/allocate.js';
import type { Mean } from '../shots/reduce.js';
import type { SamplingSettings } from '../shots/settings.js';
import { combineEnergies, combineMeans, type Recipe, variantsOf } from './combine.js';
import { foldedCircuit } from './fold.js';
import { type MitigatedPlan, mitigatedPlan, type PlannedMitigation } from './plan.js';
import { type MitigatedEstimate, MitigatedShots } from './shots.js';

export interface MitigatedCost extends EnergyCost {
  /** The energy with its error, and the figures behind it. */
  estimate(parameters: Float64Array): Promise<Counted<MitigatedEstimate>>;
  /** With shots: what infinitely many would give, where the backend can tell. */
  limit(parameters: Float64Array): Promise<number | undefined>;
}

export async function compileMitigated(
  estimator: Estimator,
  circuit: Circuit,
  { recipe, shots }: PlannedMitigation,
): Promise<MitigatedCost> {
  const { settings } = estimator;
  const plain = await CostFunction.compile(estimator, circuit);
  return {
    circuit: plain.circuit,
    program: plain.program,
    isSampled: plain.isSampled,
    metric: (parameters, approximation) => plain.metric(parameters, approximation),
    ...(shots && settings.sampling
      ? await sampledCost(estimator, plain.circuit, shots, settings.sampling)
      : await exactCost(estimator, plain, recipe)),
  };
}

type Energies = Omit<MitigatedCost, 'circuit' | 'program' | 'isSampled' | 'metric'>;

/** Without shots, the gradient is exactly that of the mitigated energy, by the chain rule. */
async function exactCost(estimator: Estimator, plain: CostFunction, recipe: Recipe): Promise<Energies> {
  const costs = [plain];
  for (const scale of recipe.zne?.scales.slice(1) ?? [])
    costs.push(await CostFunction.compile(estimator, foldedCircuit(plain.circuit, scale)));
  const zeros = new Float64Array(plain.circuit.parameters.length);
  let atZero: readonly number[] | undefined;

  /** The reference's energies are the same every time. They are billed every time, so that resuming changes no count. */
  async function referenceEnergies(tally: ResourceTally): Promise<readonly number[]> {
    if (!recipe.reference) return [];
    atZero ??= await energiesAt(zeros, new ResourceTally());
    tally.add({ energies: costs.length });
    return atZero;
  }

  async function energiesAt(parameters: Float64Array, tally: ResourceTally): Promise<number[]> {
    const energies: number[] = [];
    for (const cost of costs) energies.push(tally.take(await cost.value(parameters)));
    return energies;
  }

  async function slopeAt(parameters: Float64Array, needsValue: boolean): Promise<Counted<Slope>> {
    const tally = new ResourceTally();
    const parts: Slope[] = [];
    // Only the weights of an exponential depend on the energies.
    const needsEnergies = needsValue || recipe.zne?.fit === 'exponential';
    for (const cost of costs) {
      parts.push(
        needsEnergies
          ? tally.take(await cost.valueAndGradient(parameters))
          : { value: 0, gradient: tally.take(await cost.gradient(parameters)) },
      );
    }
    const energies = [...parts.map(({ value }) => value), ...(needsValue ? await referenceEnergies(tally) : [])];
    const { value, slopes } = combineEnergies({ ...recipe, reference: recipe.reference && needsValue }, energies);
    const gradient = new Float64Array(parameters.length);
    for (const [i, part] of parts.entries()) addScaled(gradient, slopes[i], part.gradient);
    return oneEvaluation(tally.counted({ value, gradient }));
  }

  return {
    shotsPerValue: 0,
    shotsPerGradient: 0,
    takeStandardError: () => undefined,
    limit: async () => undefined,
    async value(parameters) {
      const tally = new ResourceTally();
      const energies = [...(await energiesAt(parameters, tally)), ...(await referenceEnergies(tally))];
      return oneEvaluation(tally.counted(combineEnergies(recipe, energies).value));
    },
    valueAndGradient: (parameters) => slopeAt(parameters, true),
    async gradient(parameters) {
      const { value, used } = await slopeAt(parameters, false);
      return { value: value.gradient, used };
    },
    async estimate(parameters) {
      const tally = new ResourceTally();
      const means: Mean[] = [];
      const trajectories: Float64Array[] = [];
      const variants = variantsOf(recipe);
      for (const [variant, { isReference }] of variants.entries()) {
        const { program } = costs[variant % costs.length];
        const [state, energy] = await prepareWithEnergy(estimator, program, isReference ? zeros : parameters, tally);
        means.push((await energy())[0]);
        if (variants.length > 1 && state.trajectoryEnergies) trajectories.push(await state.trajectoryEnergies());
      }
      return tally.counted({ ...combineMeans(recipe, means, trajectories), bins: [] });
    },
  };
}

/** Several circuits make one evaluation of the mitigated energy. */
function oneEvaluation<Value>({ value, used }: Counted<Value>): Counted<Value> {
  return { value, used: { ...used, evaluations: Math.min(1, used.evaluations ?? 0) } };
}

/**
 * With shots, each shifted energy of a gradient is mitigated, as on a device. That estimates the ideal gradient, for
 * far fewer circuits than shifting each gate of each fold. The reference would cancel, so it is not measured there.
 */
async function sampledCost(
  { engine, gradient: method, random }: Estimator,
  circuit: Circuit,
  plan: MitigatedPlan,
  sampling: SamplingSettings,
): Promise<Energies> {
  const shots = await MitigatedShots.compile(engine, circuit, plan, sampling);
  const shiftedPlan = mitigatedPlan(plan, plan.groups, { ...plan.recipe, reference: false });
  let shifted: MitigatedShots;
  let jacobian: Jacobian | undefined;
  let standardError: number | undefined;

  async function value(parameters: Float64Array): Promise<Counted<number>> {
    const { value: mean, used } = await shots.estimate(parameters, random);
    standardError = mean.standardError ?? undefined;
    return { value: mean.value, used: { ...used, evaluations: 1 } };
  }

  async function compileShifted(untied: Circuit) {
    shifted = await MitigatedShots.compile(engine, untied, shiftedPlan, sampling);
    return shifted.program;
  }

  async function gradient(parameters: Float64Array): Promise<Counted<Float64Array>> {
    const compiler = { precision: engine.precision, compile: compileShifted };
    jacobian ??= await (method.entry as ShiftedMethod).compile(compiler, circuit, method.options, true);
    const tally = new ResourceTally();
    const [row] = await jacobian(parameters, async (_, angles) => [tally.take(await shifted.energy(angles, random))]);
    return tally.counted(row ?? new Float64Array(parameters.length));
  }

  return {
    shotsPerValue: expectedShots(plan, sampling),
    shotsPerGradient: method.entry.runs(circuit) * expectedShots(shiftedPlan, sampling),
    takeStandardError() {
      const latest = standardError;
      standardError = undefined;
      return latest;
    },
    limit: (parameters) => shots.limit(parameters),
    estimate: (parameters) => shots.estimate(parameters, random),
    value,
    gradient,
    async valueAndGradient(parameters) {
      const tally = new ResourceTally();
      const energy = tally.take(await value(parameters));
      return tally.counted({ value: energy, gradient: tally.take(await gradient(parameters)) });
    },
  };
}
