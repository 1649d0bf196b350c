import { loadExperiment } from '../../config/experiment.js';
import { MAX_STATES } from '../../config/limits.js';
import { InputError } from '../../errors.js';
import { exactReport } from '../../reports/commands/exact.js';
import { PROPERTIES, TRANSITIONS } from '../../vqe/properties/catalog.js';
import { exactLevels } from '../../workflows/exact.js';
import { propertyFiles } from '../../workflows/properties/files.js';
import { checkChartName, writeChart } from '../chart-file.js';
import {
  countOption,
  defineCommand,
  PROPERTY_FILE_OPTIONS,
  THREADS_OPTION,
  textOption,
  withInput,
} from '../command.js';
import { show, warn } from '../output.js';
import { withFeedback } from '../progress.js';

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      .option('states', countOption('states', 'How many of the lowest levels to find (default: 1)', MAX_STATES))
      .options(PROPERTY_FILE_OPTIONS)
      .option('chart', textOption('With the property transitions: draw the spectrum in this SVG file'))
      .option('threads', THREADS_OPTION)
      .example('$0 exact water.xyz', 'The full-CI energy in STO-3G')
      .example('$0 exact chain.yaml --states 4', 'The four lowest levels, degenerate ones included'),

  async run(args) {
    const { states, threads, chart } = args;
    const experiment = await loadExperiment(args.input, args.set, warn);
    if (chart !== undefined) {
      checkChartName(chart);
      if (!experiment.properties.value.some(({ value }) => PROPERTIES.find(value) === TRANSITIONS))
        throw new InputError(
          '--chart draws a spectrum, which needs the oscillator strengths; add --set "properties=[transitions]"',
        );
    }
    const { keepMolden, write } = propertyFiles(experiment, args);
    const result = await withFeedback((feedback) =>
      exactLevels(experiment, { ...feedback, states, threads, keepMolden }),
    );
    show(args, result, exactReport);
    write(result);
    if (chart !== undefined) {
      const { spectrumChart } = await import('../../reports/page/spectrum-chart.js');
      await writeChart(chart, spectrumChart(result.states), 'there is only one state');
    }
  },
});
