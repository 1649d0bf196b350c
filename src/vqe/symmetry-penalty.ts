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
import { isIdentity } from '../pauli/word.js';
import type { Program } from '../sim/backend.js';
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
  private latest?: { readonly additions: AnsatzPoint['additions']; readonly program: Program };

  constructor(
    private readonly estimator: Estimator,
    private readonly settings: VqeSettings,
  ) {}

  /** Without shot noise. It draws no random numbers and is not billed, so asking changes nothing in a search. */
  async violationAt(at: AnsatzPoint): Promise<number> {
    if (this.latest?.additions !== at.additions) {
      const program = (await CostFunction.compile(this.estimator, circuitAt(this.settings, at))).program;
      this.latest = { additions: at.additions, program };
    }
    return required(this.latest.program, 'energy')(Float64Array.from(at.point));
  }

  /** A circuit's cost with the penalty added. */
  async addedTo(energy: EnergyCost, circuit: Circuit, weight: number): Promise<SearchCost> {
    return penalised(energy, await CostFunction.compile(this.estimator, circuit), weight);
  }
}

function penalised(energy: EnergyCost, violation: CostFunction, weight: number): SearchCost {
  async function both<Value>(
    measure: (cost: EnergyCost) => Promise<Counted<Value>>,
    sum: (energy: Value, violation: Value) => Value,
  ): Promise<Counted<Value>> {
    const tally = new ResourceTally();
    const first = tally.take(await measure(energy));
    const { value, used } = await measure(violation);
    // Exact runs are billed by the Hamiltonian's groups, so each of the violation's counts as one more of them.
    tally.add({ ...used, evaluations: 0 });
    return tally.counted(sum(first, value));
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
    value: (parameters) =>
      both(
        (cost) => cost.value(parameters),
        (a, b) => a + weight * b,
      ),
    gradient: (parameters) => both((cost) => cost.gradient(parameters), sumOfGradients),
    valueAndGradient: (parameters) =>
      both(
        (cost) => cost.valueAndGradient(parameters),
        (a, b) => ({ value: a.value + weight * b.value, gradient: sumOfGradients(a.gradient, b.gradient) }),
      ),
    metric: (parameters, approximation) => energy.metric(parameters, approximation),
    takeStandardError() {
      const [own, other = 0] = [energy.takeStandardError(), violation.takeStandardError()];
      return own && Math.hypot(own, weight * other);
    },
  };
}
