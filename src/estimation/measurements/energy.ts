import type { Program, State } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import type { Estimator } from '../estimator.js';
import type { Counted, ResourceTally } from '../resources.js';
import type { Mean } from '../shots/reduce.js';
import type { Energy } from './measurement.js';

/** The state at these parameters, with the means to measure its energy. If that is done, `tally` is told what it used. */
export async function prepareWithEnergy(
  { sampling, random }: Estimator,
  program: Program,
  parameters: Float64Array,
  tally: ResourceTally,
): Promise<[State, Energy]> {
  let state = await program.prepare(parameters);
  // Running the program spoils the state, so a backend whose states give no energy is asked first.
  const known = sampling || state.expectation ? undefined : await program.energy?.(parameters);
  if (known !== undefined) state = await program.prepare(parameters);

  async function measure(): Promise<Counted<Mean[]>> {
    if (!sampling) {
      const value = known ?? (await required(state, 'expectation')());
      return { value: [{ value, standardError: (await state.standardError?.()) ?? null }], used: { energies: 1 } };
    }
    const estimate = await sampling.estimator.estimate(state, random);
    return { value: [estimate, ...estimate.bins], used: estimate };
  }
  let means: Promise<Mean[]> | undefined;
  return [state, () => (means ??= measure().then((measured) => tally.take(measured)))];
}
