// Keeps a variational search to the spin and the irrep that are sought, by minimising the energy plus a weight times
// their violation. The violation has an estimator of its own, so it never enters the Hamiltonian or an energy.
import type { Circuit } from '../circuits/circuit.js';
import { CostFunction, type EnergyCost } from '../estimation/cost-function.js';
import { type Estimator, type EstimatorPlan, type EstimatorRequest, planEstimator } from '../estimation/estimator.js';
import { planObservable } from '../estimation/plan.js';
import { type Counted, ResourceTally } from '../estimation/resources.js';
import type { EstimationSettings } from '../estimation/settings.js';
import { hamiltonianOf } from '../hamiltonians/hamiltonian.js';
import { symmetryViolation } from '../hamiltonians/symmetry-violation.js';
import { memoised } from '../once.js';
import { isIdentity } from '../pauli/word.js';
import { required } from '../sim/required.js';
import type { AnsatzPoint } from './loops/adapt.js';
import type { SearchCost } from './objective.js';
import { circuitAt, type VqeSettings } from './settings.js';
import type { Problem } from './target.js';

/** How the violation will be estimated, for the same circuits as the energy. Undefined if the circuit cannot violate. */
export async function planViolation(
  { hamiltonian: { electrons }, target }: Problem,
  { keepsSector, symmetryPenalty }: VqeSettings,
  estimation: EstimationSettings,
  request: EstimatorRequest,
): Promise<EstimatorPlan | undefined> {
  if (!electrons) return undefined;
  const sentence = symmetryViolation(electrons, target, keepsSector);
  if (sentence.terms.every(({ word }) => isIdentity(word))) return undefined;
  const { sampling, plan } = estimation;
  const precision = sampling?.precision && sampling.precision / symmetryPenalty.initial;
  return planEstimator(
    { ...estimation, sampling: sampling && { ...sampling, precision } },
    {
      ...request,
      hamiltonian: { ...hamiltonianOf(sentence), electrons: { ...electrons, integrals: undefined } },
      needs: new Set(['energy']),
      keptStates: 0,
      measurement: sampling && planObservable(sentence, plan),
      warn() {},
    },
  );
}

export class SymmetryPenalty {
  private readonly costOf = memoised((circuit: Circuit) => CostFunction.compile(this.estimator, circuit));
  /** The latest violation that an optimizer was given without shot noise. */
  private latest?: { readonly circuit: Circuit; readonly parameters: Float64Array; readonly violation: number };

  constructor(
    private readonly estimator: Estimator,
    private readonly settings: VqeSettings,
  ) {}

  /** Without shot noise. It draws no random numbers and is not billed, so asking changes nothing in a search. */
  async violationAt(at: AnsatzPoint): Promise<number> {
    const { program } = await this.costOf(circuitAt(this.settings, at));
    return required(program, 'energy')(Float64Array.from(at.point));
  }

  /**
   * The same, for the report of an optimizer's step, which has mostly just evaluated that point. Its last digits may then
   * be those of a gradient's run, so nothing that is resumed may rest on it.
   */
  async violationAtStep(at: AnsatzPoint): Promise<number> {
    const { latest } = this;
    const isKnown =
      latest?.circuit === circuitAt(this.settings, at) && latest.parameters.every((value, k) => value === at.point[k]);
    return isKnown ? latest.violation : this.violationAt(at);
  }

  /** A circuit's cost with the penalty added. */
  async addedTo(energy: EnergyCost, circuit: Circuit, weight: number): Promise<SearchCost> {
    const cost = await this.costOf(circuit);
    return penalised(energy, cost, weight, (parameters, violation) => {
      if (!cost.isSampled) this.latest = { circuit, parameters, violation };
    });
  }
}

function penalised(
  energy: EnergyCost,
  violation: CostFunction,
  weight: number,
  onViolation: (parameters: Float64Array, violation: number) => void,
): SearchCost {
  function sumOfValues(parameters: Float64Array, a: number, b: number): number {
    onViolation(parameters, b);
    return a + weight * b;
  }
  const sumOfGradients = (a: Float64Array, b: Float64Array): Float64Array => a.map((slope, k) => slope + weight * b[k]);
  return {
    circuit: energy.circuit,
    isSampled: energy.isSampled,
    get shotsPerValue() {
      return energy.shotsPerValue + violation.shotsPerValue;
    },
    get shotsPerGradient() {
      return energy.shotsPerGradient + violation.shotsPerGradient;
    },
    value: async (parameters) =>
      combined(await energy.value(parameters), await violation.value(parameters), (a, b) =>
        sumOfValues(parameters, a, b),
      ),
    gradient: async (parameters) =>
      combined(await energy.gradient(parameters), await violation.gradient(parameters), sumOfGradients),
    valueAndGradient: async (parameters) =>
      combined(await energy.valueAndGradient(parameters), await violation.valueAndGradient(parameters), (a, b) => ({
        value: sumOfValues(parameters, a.value, b.value),
        gradient: sumOfGradients(a.gradient, b.gradient),
      })),
    async poolGradient(parameters, pool) {
      const own = await energy.poolGradient?.(parameters, pool);
      const other = own && (await violation.poolGradient(parameters, pool));
      return own && other && combined(own, other, sumOfGradients);
    },
    metric: (parameters, approximation) => energy.metric(parameters, approximation),
    takeStandardError() {
      const [own, other = 0] = [energy.takeStandardError(), violation.takeStandardError()];
      return own && Math.hypot(own, weight * other);
    },
  };
}

/** Exact runs are billed by the Hamiltonian's groups, so each of the violation's counts as one more of them. */
function combined<Value>(
  energy: Counted<Value>,
  violation: Counted<Value>,
  sum: (energy: Value, violation: Value) => Value,
): Counted<Value> {
  const tally = new ResourceTally();
  tally.add({ ...violation.used, evaluations: 0 });
  return tally.counted(sum(tally.take(energy), violation.value));
}
