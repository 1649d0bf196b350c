// From the density matrices of states, whichever solver found them, to the fields of a result.
import type { Warn } from '../../errors.js';
import type { Resampled } from '../../estimation/word-sampler.js';
import { isTapered } from '../../hamiltonians/encoding.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { once } from '../../once.js';
import { yieldToEventLoop } from '../../runtime.js';
import { naturalOrbitalsText, oscillatorStrengths, type TransitionState } from '../../vqe/properties/one-particle.js';
import type { Densities, PropertyContext, PropertyFunction } from '../../vqe/properties/property.js';
import type { Eigenstate } from '../../vqe/solver.js';
import { type PropertyRequest, shapeOf } from './request.js';
import type { NumberArray, PropertyFields, TransitionFields } from './result.js';

export type StateFields = PropertyFields & TransitionFields;

export type EvaluationContext = Omit<PropertyContext, 'experiment'>;

/** A state whose density matrices may come from shots. */
export interface DensitySource extends TransitionState {
  densities(): Promise<Resampled<Densities>>;
}

/** The properties of each state, the lowest first. */
export async function propertiesOf(
  request: PropertyRequest,
  states: readonly DensitySource[],
  context: EvaluationContext,
): Promise<StateFields[]> {
  const { experiment, ofEachState, transitions, keepMolden } = request;
  const { hamiltonian, progress } = context;
  const functions: PropertyFunction[] = [];
  for (const property of ofEachState) functions.push(await property.open({ ...context, experiment }));
  const named = (arrays: readonly Float64Array[]) =>
    Object.fromEntries(ofEachState.map((each, k) => [each.name, nested(arrays[k], shapeOf(each, hamiltonian))]));

  if (transitions) warnOfOneIrrep(hamiltonian, context.warn);
  const strengths = transitions ? await oscillatorStrengths(hamiltonian, states) : undefined;
  const fields: StateFields[] = [];
  for (const [done, state] of states.entries()) {
    progress?.({ stage: 'Properties', done, total: states.length });
    const densities = once(state.densities);
    const estimate = functions.length > 0 ? await jackknife(functions, await densities()) : undefined;
    if (done === 0) keepMolden?.(await naturalOrbitalsText(hamiltonian, (await densities()).value));
    fields.push({
      ...(strengths && { oscillator_strength: strengths[done] }),
      ...(estimate && { properties: named(estimate.values) }),
      ...(estimate?.errors && { property_errors: named(estimate.errors) }),
    });
  }
  return fields;
}

function warnOfOneIrrep({ electrons }: Hamiltonian, warn: Warn): void {
  if (!electrons || !isTapered(electrons.encoding) || electrons.sought?.irrep) return;
  if (new Set(electrons.irreps?.codes).size > 1)
    warn(
      'tapering keeps only the states of one irrep, so the spectrum lacks the others; for all, set hamiltonian.taper: false',
    );
}

/** A state's density matrices from its amplitudes. */
export function exactSource(state: Omit<Eigenstate, 'expectation'>, { particles }: PropertyRequest): DensitySource {
  async function densities(): Promise<Resampled<Densities>> {
    const one = await state.oneParticleDensity();
    const two = particles === 2 ? await state.twoParticleDensity() : new Float64Array(0);
    return { value: { one, two }, resamples: [] };
  }
  return { ...state, densities };
}

async function jackknife(
  functions: readonly PropertyFunction[],
  { value, resamples }: Resampled<Densities>,
): Promise<{ values: Float64Array[]; errors?: Float64Array[] }> {
  async function valuesAt(densities: Densities): Promise<Float64Array[]> {
    const arrays: Float64Array[] = [];
    for (const each of functions) arrays.push(Float64Array.from(await each(densities)));
    await yieldToEventLoop();
    return arrays;
  }
  const values = await valuesAt(value);
  if (resamples.length === 0) return { values };
  const squares = values.map(({ length }) => new Float64Array(length));
  for (const resample of resamples) {
    for (const [k, array] of (await valuesAt(resample.value())).entries())
      for (let i = 0; i < array.length; i++) squares[k][i] += resample.weight * (array[i] - values[k][i]) ** 2;
  }
  return { values, errors: squares.map((array) => array.map(Math.sqrt)) };
}

function nested(values: Float64Array, [length, ...inner]: readonly number[]): NumberArray {
  if (inner.length === 0) return Array.from(values);
  const size = values.length / length;
  return range(length).map((k) => nested(values.subarray(k * size, (k + 1) * size), inner));
}
