import type { Circuit } from '../../circuits/circuit.js';
import { withoutChannels } from '../../circuits/noise/channels.js';
import { unlessRefused } from '../../errors.js';
import { Random } from '../../random.js';
import type { State } from '../../sim/backend.js';
import { backends } from '../../sim/backends.js';
import { type EstimatorPlan, planEstimator, withEstimator } from '../estimator.js';
import type { EstimationSettings } from '../settings.js';

/** The settings for exact results on perfect gates. The backend that was chosen for noise gives way to `auto`. */
export function withoutNoise(settings: EstimationSettings): EstimationSettings {
  const backend = { ...settings.backend, value: backends.choose('auto') };
  return { ...settings, backend, noise: undefined, sampling: undefined };
}

/**
 * Reads the state that a circuit makes with no noise of any kind: no channels, no model and no shots. Undefined if no
 * simulator can give its expectations.
 */
export async function readIdealState<Result>(
  { settings, job }: Pick<EstimatorPlan, 'settings' | 'job'>,
  noisy: Circuit,
  parameters: Float64Array,
  read: (state: State) => Promise<Result>,
): Promise<Result | undefined> {
  const circuit = withoutChannels(noisy);
  const plan = await unlessRefused(() =>
    planEstimator(withoutNoise(settings), {
      ...job,
      circuit,
      needs: new Set(['observables']),
      evaluations: 1,
      keptStates: 0,
      differentiates: false,
    }),
  );
  return (
    plan &&
    withEstimator(plan, new Random(settings.seed), async ({ engine }) =>
      read(await (await engine.compile(circuit)).prepare(parameters)),
    )
  );
}
