import { nameOf } from '../config/load.js';
import { snapshotOf } from '../config/snapshot.js';
import { blankJournal, openJournal } from '../workflows/folder/journal.js';
import { relaxFolderOptions, relaxMolecule } from '../workflows/relax/relax.js';
import type { RelaxResult, RelaxStep } from '../workflows/relax/result.js';
import { checkOptions, FLAG, FUNCTION, type Rules } from './arguments.js';
import type { Config } from './config.generated.js';
import { experimentOf, type Input, loadInput } from './input.js';
import { FOLDER_RULES, type RunOptions, warnOfResumeWithoutFolder } from './run.js';

/** The options of `relax`. */
export interface RelaxOptions extends Omit<RunOptions, 'onIteration'> {
  /** Use the exact state at each geometry, in place of VQE. */
  readonly exact?: boolean;
  /** Hears of each geometry, once its forces are known. */
  onStep?(step: RelaxStep): void;
}

const RELAX_RULES: Rules<RelaxOptions> = { ...FOLDER_RULES, exact: FLAG, onStep: FUNCTION };

/**
 * Optimises the geometry, as `ritz relax` does.
 *
 * @example
 * const result = await relax({ hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.9' } } });
 * result.energy; // -1.13730605
 * result.bonds[0].length.toFixed(3); // '0.735'
 */
export async function relax(input: Config | Input, options: RelaxOptions = {}): Promise<RelaxResult> {
  const checked = checkOptions('relax', options, RELAX_RULES);
  const { out, exact, set = [] } = checked;
  const loaded = await loadInput(input, { ...checked, set: exact ? [...set, 'relax.solver=exact'] : set });
  warnOfResumeWithoutFolder(checked, loaded.feedback.warn);
  const { config } = loaded;
  return relaxMolecule(await experimentOf(loaded), {
    ...checked,
    ...loaded.feedback,
    openJournal: () =>
      out === undefined
        ? blankJournal()
        : openJournal(out, snapshotOf(config), nameOf(config), relaxFolderOptions(checked)),
  });
}
