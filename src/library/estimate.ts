import { collectFeedback } from '../feedback.js';
import type { EstimateResult } from '../workflows/device/estimate.js';
import { checkArgument, checkOptions, FUNCTION, isRecord, type Rules, rule, TEXT } from './arguments.js';
import type { Warned } from './input.js';
import type { CommonOptions } from './options.js';

interface EstimateOptions extends Pick<CommonOptions, 'warn'> {
  /** Where bit 0 is in an outcome, for counts that do not show it. */
  readonly bitOrder?: 'leftmost' | 'rightmost';
}

const ESTIMATE_RULES: Rules<EstimateOptions> = {
  warn: FUNCTION,
  bitOrder: rule('leftmost or rightmost', (value) => value === 'leftmost' || value === 'rightmost'),
};

const COUNTS = rule(
  'a path, a list or a plain object',
  (value) => TEXT.accepts(value) || Array.isArray(value) || isRecord(value),
);

/**
 * Turns a device's counts into an energy, as `ritz estimate` does. `folder` is the one that `ritz compile --groups`
 * wrote, and `counts` is a path, or what such a file would hold.
 *
 * @example
 * const error = await estimate('no-such-job', [{ '00': 480, '11': 520 }], { bitOrder: 'rightmost' }).catch((e) => e);
 * error.message.includes('groups.json'); // true
 */
export async function estimate(
  folder: string,
  counts: string | object,
  options: EstimateOptions = {},
): Promise<Warned<EstimateResult>> {
  checkArgument('the folder of estimate', TEXT, folder);
  checkArgument('the counts of estimate', COUNTS, counts);
  const checked = checkOptions('estimate', options, ESTIMATE_RULES);
  const { warn, warnings } = collectFeedback(checked);
  const { estimateEnergy } = await import('../workflows/device/estimate.js');
  return { ...estimateEnergy(folder, counts, { bitOrder: checked.bitOrder, warn }), warnings };
}
