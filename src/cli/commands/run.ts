import { join } from 'node:path';
import { readEstimationSpec, readExperiment } from '../../config/experiment.js';
import { loadConfig, nameOf } from '../../config/load.js';
import { snapshotOf } from '../../config/snapshot.js';
import { runReport } from '../../reports/commands/run.js';
import { withDefaultsOf } from '../../workflows/folder/defaults-version.js';
import { readHistory } from '../../workflows/folder/history.js';
import { defaultFolder } from '../../workflows/folder/run-folder.js';
import { RUN_FILES } from '../../workflows/folder/stored.js';
import { propertyFiles } from '../../workflows/properties/files.js';
import { runVqe } from '../../workflows/run/run.js';
import { defineCommand, PROPERTY_FILE_OPTIONS, THREADS_OPTION, withInput } from '../command.js';
import { folderOptions, journalOpener } from '../journal.js';
import { show, warn } from '../output.js';
import { withFeedback } from '../progress.js';
import { followLeader } from '../ranks.js';

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      .options(folderOptions('runs/NAME-HASH'))
      .options(PROPERTY_FILE_OPTIONS)
      .option('threads', THREADS_OPTION)
      .example('$0 run water.xyz', 'UCCSD in STO-3G, from a geometry')
      .example('$0 run lih.yaml --set ansatz=adapt', 'Change a setting for one run')
      .example('$0 run big.yaml --out big --resume', 'Start, or go on after an interruption'),

  async run(args) {
    const config = await loadConfig(args.input, args.set);
    const [name, snapshot] = [nameOf(config), snapshotOf(config)];
    const folder = args.out ?? defaultFolder(name, snapshot);
    if (config.value.sweep) warn('`ritz run` does one point and leaves out the sweep; `ritz batch` does them all');
    const follows = followLeader(readEstimationSpec(config));
    const experiment = await readExperiment(args.resume ? withDefaultsOf(folder, config) : config, warn);
    const { keepMolden, write } = propertyFiles(experiment, args);

    const openJournal = journalOpener(folder, snapshot, name, args, follows);
    const result = await withFeedback((feedback) =>
      runVqe(experiment, { ...feedback, threads: args.threads, keepMolden, openJournal }),
    );

    show(args, result, () => {
      const rows = readHistory(join(folder, RUN_FILES.history));
      return runReport(
        result,
        rows.filter(({ state }) => state === 0).map(({ energy }) => energy),
      );
    });
    if (!follows) write(result);
  },
});
