import { readEstimationSpec, readExperiment } from '../../config/experiment.js';
import { loadConfig } from '../../config/load.js';
import { landscapeReport } from '../../reports/commands/landscape.js';
import { LANDSCAPE_SAMPLES } from '../../vqe/landscape.js';
import { measureLandscape } from '../../workflows/landscape/landscape.js';
import { defineCommand, numberOption, THREADS_OPTION, withInput } from '../command.js';
import { show, warn } from '../output.js';
import { withFeedback } from '../progress.js';
import { followLeader } from '../ranks.js';

const { minimum, maximum } = LANDSCAPE_SAMPLES;

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      .option(
        'samples',
        numberOption(
          'samples',
          `How many random points to take (default: ${LANDSCAPE_SAMPLES.default})`,
          `a whole number from ${minimum} to ${maximum}`,
          (value) => Number.isInteger(value) && value >= minimum && value <= maximum,
        ),
      )
      .option('threads', THREADS_OPTION)
      .example('$0 landscape chain.yaml', 'Whether the ansatz has gradients to train on, from a random start')
      .example('$0 landscape chain.yaml --samples 10000', 'The same, with smaller error bars'),

  async run(args) {
    const { samples, threads } = args;
    const config = await loadConfig(args.input, args.set);
    followLeader(readEstimationSpec(config));
    const experiment = await readExperiment(config, warn);
    const result = await withFeedback((feedback) => measureLandscape(experiment, { ...feedback, samples, threads }));
    show(args, result, landscapeReport);
  },
});
