// ADAPT's choice of an operator where gates are noisy. The whole pool cannot be appended at angle zero, since its gates
// would add their noise. And an operator is worth having only if it gains more than its own gates cost.
import { isFixed, namedAngle } from '../circuits/angle.js';
import type { PoolOperator } from '../circuits/ansatz.js';
import { appended, type Circuit, circuitOf } from '../circuits/circuit.js';
import { lower } from '../circuits/lower.js';
import { PauliCircuit } from '../lie/circuit/pauli-circuit.js';
import { commutator, type PauliSentence, TermSum } from '../pauli/sentence.js';
import { yieldToEventLoop } from '../runtime.js';
import type { AdaptStop, Addition, AnsatzMinimum } from './loops/adapt.js';
import type { SearchCost } from './objective.js';
import { parameterUnitsOf } from './scale.js';
import type { SelectionContext } from './selection.js';

/** ADAPT stops once this many of the steepest operators have cost more than they gain. */
const MAX_TRIALS = 12;

/** In radians: how far to each side an operator is turned. It is large, so that shots can see the difference. */
const TRIAL_ANGLE = 1;

/** The steepest operator that lowers the noisy energy, or the reason to stop. */
export async function nextUnderNoise(
  context: SelectionContext,
  base: Circuit,
  reached: AnsatzMinimum,
  tolerance: number,
): Promise<Addition | AdaptStop> {
  const { selector } = context;
  const circuit = selector.grown(base, reached.additions);
  const [cost, point] = [await context.costOf(circuit), Float64Array.from(reached.point)];
  // A sampled energy is drawn again: the one that the optimizer stopped on was chosen for being low.
  const before = cost.isSampled ? await energyOf(context, cost, point) : reached.value;
  const gradients = await poolGradients(context, cost, point);
  for (let trials = 0; trials < MAX_TRIALS; trials++) {
    const next = selector.steepest(gradients, reached, tolerance);
    if (typeof next === 'string') return next === 'pool-gradient' && trials > 0 ? 'gate-noise' : next;
    const energyAt = await curveOf(context, circuit, point, selector.adaptation.pool[next.index]);
    if ((await lowestOf(energyAt)) < before - tolerance) return next;
    gradients[next.index] = 0;
  }
  return 'gate-noise';
}

async function energyOf({ afford, tally }: SelectionContext, cost: SearchCost, point: Float64Array): Promise<number> {
  afford?.(cost.shotsPerValue);
  return tally.take(await cost.value(point));
}

/** The noisy energy as a function of an appended operator's angle, in radians of its fastest gate. */
type Curve = ((angle: number) => Promise<number>) & { readonly unit: number };

async function curveOf(context: SelectionContext, circuit: Circuit, point: Float64Array, operator: PoolOperator) {
  const longer = appended(circuit, operator.operations(namedAngle('pool')));
  const [cost, unit] = [await context.costOf(longer), parameterUnitsOf(longer)[point.length]];
  return Object.assign((angle: number) => energyOf(context, cost, Float64Array.of(...point, unit * angle)), { unit });
}

/** The energy at the bottom of the curve a + b cos t + c sin t through three points. */
async function lowestOf(energyAt: Curve): Promise<number> {
  const [left, centre, right] = [await energyAt(-TRIAL_ANGLE), await energyAt(0), await energyAt(TRIAL_ANGLE)];
  const b = (centre - (left + right) / 2) / (1 - Math.cos(TRIAL_ANGLE));
  return energyAt(Math.atan2((left - right) / (2 * Math.sin(TRIAL_ANGLE)), -b));
}

/**
 * Without shots, the gradient of exp(-i t/2 G) is <i[G, H]> / 2 in the noisy state, and all come from one run of the
 * circuit. With shots each operator is appended by itself and turned both ways, as it would be on a device.
 */
async function poolGradients(context: SelectionContext, cost: SearchCost, point: Float64Array): Promise<Float64Array> {
  const { selector, hamiltonian, tally } = context;
  const { pool } = selector.adaptation;
  const generators = cost.isSampled ? [] : pool.map((operator) => generatorOf(operator, hamiltonian.qubits));
  const state = generators.length > 0 && generators.every(Boolean) ? await cost.program?.prepare(point) : undefined;
  const gradients = new Float64Array(pool.length);
  for (const [index, operator] of pool.entries()) {
    const generator = generators[index];
    if (generator && state?.expectation) {
      // The commutators are not kept: together they have as many terms as the pool times the Hamiltonian.
      gradients[index] = (await state.expectation(commutator(generator, hamiltonian.sentence()))) / 2;
      // Hardware would turn the operator both ways.
      tally.add({ energies: 2 });
    } else {
      const energyAt = await curveOf(context, cost.circuit, point, operator);
      const rise = (await energyAt(TRIAL_ANGLE)) - (await energyAt(-TRIAL_ANGLE));
      gradients[index] = rise / (2 * Math.sin(TRIAL_ANGLE) * energyAt.unit);
    }
    await yieldToEventLoop();
  }
  return gradients;
}

/** The G of an operator exp(-i t/2 G), to first order in t. Undefined if it has fixed gates too. */
function generatorOf({ operations }: PoolOperator, qubits: number): PauliSentence | undefined {
  const turned = operations(namedAngle('pool'));
  if (lower(turned).some((step) => step.kind !== 'rotation' || isFixed(step.angle))) return undefined;
  const sum = new TermSum();
  for (const { terms, angle } of new PauliCircuit(circuitOf(qubits, turned)).rotations)
    for (const { word, coefficient } of terms) sum.add(word, coefficient * angle.terms[0][1], 0);
  return sum.sentence(qubits);
}
