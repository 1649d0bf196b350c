import { join } from 'node:path';
import { readEstimationSpec, readExperiment } from '../../config/experiment.js';
import { loadConfig, nameOf } from '../../config/load.js';
import { snapshotOf } from '../../config/snapshot.js';
import { messageOf } from '../../errors.js';
import { runReport } from '../../reports/run.js';
import { checkFolder } from '../../workflows/folder/check-folder.js';
import { withDefaultsOf } from '../../workflows/folder/defaults-version.js';
import { readHistory } from '../../workflows/folder/history.js';
import { blankJournal, type Journal, openJournal } from '../../workflows/folder/journal.js';
import { defaultFolder } from '../../workflows/folder/run-folder.js';
import { RUN_FILES } from '../../workflows/folder/stored.js';
import { propertyFiles } from '../../workflows/properties/files.js';
import { runVqe } from '../../workflows/run/run.js';
import { defineCommand, PROPERTY_FILE_OPTIONS, THREADS_OPTION, textOption, withInput } from '../command.js';
import { show, warn } from '../output.js';
import { withFeedback } from '../progress.js';
import { followLeader } from '../ranks.js';
import { onInterrupt } from '../signals.js';

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      .option('out', textOption('The folder for the results (default: runs/NAME-HASH)'))
      .option('resume', { type: 'boolean', describe: "Continue from the folder's checkpoint" })
      .option('force', { type: 'boolean', describe: 'Replace what the folder holds' })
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

    function windUp(journal: Journal): string {
      try {
        journal.close();
        return `Interrupted. The progress is saved in ${folder}; the same command with --resume goes on from there.`;
      } catch (error) {
        return `Interrupted, and the latest progress was not saved: ${messageOf(error)}. --resume goes on from the last checkpoint.`;
      }
    }

    const result = await withFeedback((feedback) =>
      runVqe(experiment, {
        ...feedback,
        threads: args.threads,
        keepMolden,
        openJournal() {
          if (follows) return blankJournal(args.resume ? checkFolder(folder, snapshot, args)?.checkpoint : undefined);
          onInterrupt(() => windUp(journal));
          const journal = openJournal(folder, snapshot, name, args);
          return journal;
        },
      }),
    );

    show(args, result, () => {
      const rows = readHistory(join(folder, RUN_FILES.history));
      return runReport(
        result,
        rows.filter(({ state }) => state === 0).map(({ energy }) => energy),
      );
    });
    write(result);
  },
});
