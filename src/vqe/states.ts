// What is measured of the states that a search has found.

import type { Circuit } from '../circuits/circuit.js';
import { InputError } from '../errors.js';
import { mitigatedCost } from '../estimation/energy.js';
import type { Estimator } from '../estimation/estimator.js';
import type { MitigatedEnergy } from '../estimation/mitigation/combine.js';
import type { Electrons, SpinlessFermions } from '../hamiltonians/hamiltonian.js';
import { fermionNumber, sharesOrbitals, spinSquaredOperator, spinZ } from '../hamiltonians/spin.js';
import type { KeptState, State } from '../sim/backend.js';
import { required } from '../sim/required.js';
import type { StateReader, StateSource } from './eigenstate.js';
import type { AnsatzMinimum } from './loops/adapt.js';
import { overlapWith } from './loops/deflation.js';
import { prepareState, type SearchContext } from './search.js';
import { circuitAt, type NamedValues, namedValues, type VqeSettings } from './settings.js';
import type { Eigenstate } from './solver.js';
import { irrepOf } from './state-labels.js';
import type { Problem } from './target.js';

export interface VqeState extends Eigenstate {
  /** Null without shots or trajectories. */
  readonly standardError: number | null;
  /** What infinitely many shots would give. Null without shots. */
  readonly noiselessEnergy: number | null;
  /** The figures behind a mitigated energy. */
  readonly mitigated?: MitigatedEnergy;
  readonly stop: AnsatzMinimum['stop'] | 'within-error' | 'error-missed';
  /** Squared, and summed over the states found before it. */
  readonly overlap: number;
  /** Absent without electrons, and where the backend cannot measure them. */
  readonly quantumNumbers?: QuantumNumbers;
  /** Null without a point group, for a mixture, and where the backend gives no amplitudes. */
  readonly irrep: string | null;
  /** The number of spinless fermions, where there are such and the backend can measure it. */
  readonly fermions?: { readonly mean: number; readonly variance: number };
  /** The whole circuit, in which frozen parameters keep their names. */
  readonly circuit: Circuit;
  readonly parameters: NamedValues;
  /** Present for an ansatz that grows. */
  readonly operators?: readonly AddedOperator[];
}

export interface QuantumNumbers {
  readonly electrons: number;
  readonly spinZ: number;
  /** The variance of the electron count plus that of S_z: zero within one sector. */
  readonly variance: number;
  /** Null where alpha and beta electrons have different orbitals. */
  readonly spinSquared: number | null;
}

export interface AddedOperator {
  readonly operator: string;
  readonly parameter: string;
  /** Its pool gradient when it was chosen; null if the search started from it. */
  readonly gradient: number | null;
  /** Once the angles had settled with it. */
  readonly energy: number | null;
}

export type FoundState = Pick<VqeState, 'circuit' | 'parameters'>;

export const optimumOf = ({ circuit, parameters }: FoundState): Float64Array =>
  Float64Array.from(circuit.parameters, (name) => parameters[name]);

export function isConverged(stop: VqeState['stop']): boolean {
  return !['max-iterations', 'max-operators', 'max-shots', 'no-progress', 'energy-rose', 'error-missed'].includes(stop);
}

/** The states, lowest first. `observables` says whether the backend can measure other operators than the energy. */
export async function measureStates(
  context: SearchContext,
  { hamiltonian }: Problem,
  found: readonly AnsatzMinimum[],
  kept: readonly KeptState[],
  observables: boolean,
  reader: StateReader,
): Promise<VqeState[]> {
  const { electrons, spinless } = hamiltonian;
  const states: VqeState[] = [];
  for (const [index, minimum] of found.entries()) {
    const source = preparedSource(context.estimator, () => prepareState(context, minimum));
    // Readings of its own, so that the copy of the amplitudes is not kept.
    const irrep = await irrepOf(reader.readingsOf(source), hamiltonian);
    const mitigated = await mitigatedEnergyOf(context, minimum);
    const state = await prepareState(context, minimum);
    states.push({
      // A minimum includes its penalties.
      ...(mitigated ?? (await energyOf(context, state, index === 0 && !context.symmetry ? minimum.value : undefined))),
      ...reader.readingsOf(source),
      stop: minimum.stop,
      irrep,
      quantumNumbers: electrons && observables ? await quantumNumbersOf(state, electrons) : undefined,
      fermions: spinless && observables ? await fermionsOf(state, spinless) : undefined,
      overlap: await overlapWith(kept.slice(0, index), state),
      ...circuitFieldsOf(context.settings, minimum),
    });
  }
  // A state that was only found again must not push the true levels out of their places.
  return states.sort((a, b) => Number(a.overlap > 0.5) - Number(b.overlap > 0.5) || a.energy - b.energy);
}

/** The backend holds one state at a time, so each reading prepares its own again. */
export function preparedSource(estimator: Estimator, prepare: () => Promise<State>): StateSource {
  function lacks(what: string): never {
    throw new InputError(`backend ${estimator.report().name} gives no ${what}; the statevector backend does`);
  }
  return {
    async expectation(operator) {
      return (await prepare()).expectation?.(operator) ?? lacks('exact expectation values');
    },
    async determinants(encoding) {
      const { determinantsOf } = await import('../sim/determinants/prepared.js');
      const determinants = await determinantsOf(await prepare(), encoding);
      return determinants ?? lacks('amplitudes, which density matrices need');
    },
  };
}

type EnergyFigures = Pick<VqeState, 'energy' | 'standardError' | 'noiselessEnergy' | 'mitigated'>;

/** Undefined without a mitigation. The energy is taken again, since the search kept none of the figures behind it. */
async function mitigatedEnergyOf(
  { estimator, settings, tally }: SearchContext,
  minimum: AnsatzMinimum,
): Promise<EnergyFigures | undefined> {
  const cost = await mitigatedCost(estimator, circuitAt(settings, minimum));
  if (!cost) return undefined;
  const point = Float64Array.from(minimum.point);
  const mitigated = tally.take(await cost.estimate(point));
  const { value: energy, standardError } = mitigated;
  return { energy, standardError, noiselessEnergy: (await cost.limit(point)) ?? null, mitigated };
}

/** A sampled energy is drawn again: the one that the search stopped on was chosen for being low. */
async function energyOf(
  { estimator: { sampling, random, settings }, tally }: SearchContext,
  state: State,
  known: number | undefined,
): Promise<EnergyFigures> {
  if (!sampling) {
    const standardError = (await state.standardError?.()) ?? null;
    const energy = (standardError === null ? known : undefined) ?? (await required(state, 'expectation')());
    return { energy, standardError, noiselessEnergy: null };
  }
  const { value, standardError, circuits, shots } = await sampling.estimator.estimate(state, random);
  tally.add({ circuits, shots });
  // Noisy measuring circuits and readout errors move the mean of the shots away from the state's own energy.
  const isMeasuredExactly = !settings.noise && !state.standardError;
  const limit = await (isMeasuredExactly ? state.expectation?.() : sampling.estimator.limit(state));
  return { energy: value, standardError, noiselessEnergy: limit ?? null };
}

/** A state in a sector has its counts by construction, and its S² is quicker from its amplitudes than from Pauli words. */
export async function quantumNumbersOf(state: State, electrons: Electrons): Promise<QuantumNumbers | undefined> {
  const vector = (await import('../sim/determinants/prepared.js')).sectorVectorOf(state);
  if (!vector) return measuredQuantumNumbers(state, electrons);
  const { spinSquared } = await import('../sim/determinants/spin.js');
  const [alpha, beta] = [vector.real.alpha.filled, vector.real.beta.filled];
  return {
    electrons: alpha + beta,
    spinZ: (alpha - beta) / 2,
    variance: 0,
    spinSquared: sharesOrbitals(electrons) ? spinSquared([vector]) : null,
  };
}

async function measuredQuantumNumbers(state: State, electrons: Electrons): Promise<QuantumNumbers | undefined> {
  if (!state.expectation) return undefined;
  const { encoding } = electrons;
  const [number, projection] = [fermionNumber(encoding), spinZ(encoding)];
  return {
    electrons: await state.expectation(number),
    spinZ: await state.expectation(projection),
    variance: ((await state.variance?.(number)) ?? 0) + ((await state.variance?.(projection)) ?? 0),
    spinSquared: sharesOrbitals(electrons) ? Math.max(0, await state.expectation(spinSquaredOperator(encoding))) : null,
  };
}

export async function fermionsOf(state: State, { encoding }: SpinlessFermions): Promise<VqeState['fermions']> {
  if (!state.expectation) return undefined;
  const number = fermionNumber(encoding);
  return { mean: await state.expectation(number), variance: (await state.variance?.(number)) ?? 0 };
}

function circuitFieldsOf(
  settings: VqeSettings,
  minimum: AnsatzMinimum,
): Pick<VqeState, 'circuit' | 'parameters' | 'operators'> {
  const { ansatz, selector } = settings;
  const { additions, value, penalty } = minimum;
  const parameters = namedValues(settings, minimum);
  if (!selector) return { circuit: ansatz.circuit, parameters };
  const circuit = selector.grown(ansatz.circuit, additions);
  const reached = [...additions.slice(1), { energy: value, penalty }].map(({ energy, penalty = 0 }) =>
    energy === null ? null : energy - penalty,
  );
  const operators = additions.map(({ index, gradient }, k) => ({
    operator: selector.adaptation.pool[index].label,
    parameter: circuit.parameters[ansatz.circuit.parameters.length + k],
    gradient,
    energy: reached[k],
  }));
  return { circuit, parameters, operators };
}
