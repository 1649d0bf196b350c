import type { Program, State } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import type { Instruments } from '../landscape.js';
import type { Mean } from '../shots/reduce.js';
import type { Energy } from './measurement.js';

/** The state at these parameters, with the means to measure its energy, which is counted into `spending`. */
export async function prepareWithEnergy(
  { sampling, random, spending }: Instruments,
  program: Program,
  parameters: Float64Array,
): Promise<[State, Energy]> {
  let state = await program.prepare(parameters);
  // Running the program spoils the state, so a backend whose states give no energy is asked first.
  const known = sampling || state.expectation ? undefined : await program.energy?.(parameters);
  if (known !== undefined) state = await program.prepare(parameters);

  async function measure(): Promise<Mean[]> {
    if (!sampling) {
      spending.energies++;
      return [{ value: known ?? (await required(state, 'expectation')()), standardError: null }];
    }
    const estimate = await sampling.estimator.estimate(state, random);
    spending.circuits += estimate.circuits;
    spending.shots += estimate.shots;
    return [estimate, ...estimate.bins];
  }
  let means: Promise<Mean[]> | undefined;
  return [state, () => (means ??= measure())];
}
