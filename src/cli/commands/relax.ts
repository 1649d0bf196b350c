import { readEstimationSpec, readExperiment } from '../../config/experiment.js';
import { loadConfig, nameOf } from '../../config/load.js';
import { snapshotOf } from '../../config/snapshot.js';
import { relaxReport } from '../../reports/commands/relax.js';
import { defaultFolder } from '../../workflows/folder/run-folder.js';
import { relaxFolderOptions, relaxMolecule } from '../../workflows/relax/relax.js';
import type { StoredPath } from '../../workflows/relax/stored-path.js';
import { defineCommand, THREADS_OPTION, withInput } from '../command.js';
import { folderOptions, journalOpener } from '../journal.js';
import { show, warn } from '../output.js';
import { withFeedback } from '../progress.js';
import { followLeader } from '../ranks.js';

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      .option('exact', { type: 'boolean', describe: 'Use the exact state at each geometry, in place of VQE' })
      .options(folderOptions('runs/NAME-relax-HASH'))
      .option('threads', THREADS_OPTION)
      .example('$0 relax water.xyz', 'The geometry at which UCCSD has its lowest energy, in STO-3G')
      .example('$0 relax water.xyz --exact', 'The same for full CI')
      .example('$0 relax dimer.yaml --set relax.max_force=1e-5', 'A tighter limit, for a weak bond'),

  async run(args) {
    const config = await loadConfig(args.input, [...(args.set ?? []), ...(args.exact ? ['relax.solver=exact'] : [])]);
    const [name, snapshot] = [nameOf(config), snapshotOf(config)];
    const folder = args.out ?? defaultFolder(`${name}-relax`, snapshot);
    if (config.value.sweep)
      warn('`ritz relax` does one point and leaves out the sweep; `ritz batch` with task: relax does them all');
    const follows = followLeader(readEstimationSpec(config));
    const experiment = await readExperiment(config, warn);
    const openJournal = journalOpener<StoredPath>(folder, snapshot, name, relaxFolderOptions(args), follows);
    const { threads } = args;
    show(
      args,
      await withFeedback((feedback) => relaxMolecule(experiment, { ...feedback, threads, openJournal })),
      relaxReport,
    );
  },
});
