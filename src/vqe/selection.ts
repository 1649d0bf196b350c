// ADAPT's choice of an operator where gates are exact, so that the whole pool can be appended at angle zero.
import type { Circuit } from '../circuits/circuit.js';
import type { ResourceTally } from '../estimation/resources.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { AdaptSelector } from './adapt-selector.js';
import type { Afford } from './budget.js';
import type { AdaptStop, Addition, AnsatzMinimum, AnsatzPoint } from './loops/adapt.js';
import type { SearchCost } from './objective.js';

export interface SelectionContext {
  readonly selector: AdaptSelector;
  readonly hamiltonian: Hamiltonian;
  readonly tally: ResourceTally;
  readonly afford?: Afford;
  costOf(circuit: Circuit): Promise<SearchCost>;
}

/** The steepest operator to add to `base` at a minimum, or the reason to stop. */
export async function nextOperator(
  context: SelectionContext,
  base: Circuit,
  reached: AnsatzMinimum,
  tolerance: number,
): Promise<Addition | AdaptStop> {
  return context.selector.steepest(await poolGradients(context, base, reached), reached, tolerance);
}

/**
 * One adjoint sweep, and so one application of H, gives them all. Where the backend cannot append the pool by itself, or
 * gradients are by shifts, the circuit and the pool are compiled as one.
 */
async function poolGradients(
  { selector, tally, afford, costOf }: SelectionContext,
  base: Circuit,
  at: AnsatzPoint,
): Promise<Float64Array> {
  const cost = await costOf(selector.grown(base, at.additions));
  const gradients = await cost.poolGradient?.(Float64Array.from(at.point), selector.poolCircuit);
  if (gradients) return tally.take(gradients);
  const { circuit, start } = selector.poolAfter(base, at);
  const ofPool = await costOf(circuit);
  afford?.(ofPool.shotsPerGradient);
  return tally.take(await ofPool.gradient(start));
}
