import { loadExperiment } from '../../config/experiment.js';
import { MIN_PRECISION } from '../../config/limits.js';
import { InputError } from '../../errors.js';
import { GROUPING_METHODS } from '../../grouping/methods.js';
import { RELATIONS } from '../../grouping/relations.js';
import { comparisonCsv, comparisonReport, groupCsv, groupReport } from '../../reports/commands/group.js';
import { compareGroupings, DEFAULT_PRECISION, groupHamiltonian } from '../../workflows/group/group.js';
import { checkChartName, writeChart } from '../chart-file.js';
import { defineCommand, numberOption, textOption, withInput } from '../command.js';
import { print, show, warn } from '../output.js';
import { withFeedback } from '../progress.js';

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      .option('method', textOption(`How to group: ${GROUPING_METHODS.names.join(', ')}`))
      .option('relation', textOption(`Which terms may share a group: ${RELATIONS.names.join(', ')}`))
      .option('compare', { type: 'boolean', describe: 'Set all methods side by side, and for a molecule all mappings' })
      .option(
        'precision',
        numberOption(
          'precision',
          `Count the shots for this standard error (default: the config's, or ${DEFAULT_PRECISION})`,
          'a positive number',
          (value) => value > MIN_PRECISION && Number.isFinite(value),
        ),
      )
      .option(
        'state',
        textOption('Find the true shot cost in this state: exact, cisd, hartree-fock or the folder of a run'),
      )
      .option('chart', textOption('With --compare: write a chart of shots against circuits to this SVG file'))
      .option('circuits', { type: 'boolean', describe: "Give each group's measuring circuit" })
      .option('csv', { type: 'boolean', describe: 'Print a row for each term, or with --compare for each method' })
      .example('$0 group water.xyz --compare', 'Which method and mapping need the fewest circuits, or shots')
      .example('$0 group water.xyz --compare --state exact --chart shots.svg', 'The true cost of each method')
      .example('$0 group h.txt --method fewest-groups --csv', 'The fewest groups, term by term')
      .example('$0 group h.txt --relation commuting --circuits', 'Commuting groups and their Clifford circuits'),

  async run(args) {
    const { method, relation, precision, state, circuits, chart } = args;
    if (chart !== undefined && !args.compare)
      throw new InputError('--chart sets the methods side by side; add --compare');
    if (chart !== undefined) checkChartName(chart);
    if (args.csv && args.json) throw new InputError('choose one of --csv and --json');
    if (circuits && (args.csv || (args.compare && !args.json))) {
      throw new InputError(`--circuits has no place in ${args.csv ? 'CSV' : 'the table of --compare'}; use --json`);
    }
    const experiment = await loadExperiment(args.input, args.set, warn);
    const options = { method, relation, precision, state, circuits };
    if (args.compare) {
      const comparison = await withFeedback((feedback) => compareGroupings(experiment, { ...options, ...feedback }));
      if (chart !== undefined) {
        const { comparisonChart } = await import('../../reports/page/group-chart.js');
        await writeChart(chart, comparisonChart(comparison), 'the Hamiltonian has nothing to measure');
      }
      return args.csv ? print(await comparisonCsv(comparison)) : show(args, comparison, comparisonReport);
    }
    const result = await withFeedback((feedback) => groupHamiltonian(experiment, { ...options, ...feedback }));
    return args.csv ? print(await groupCsv(result)) : show(args, result, () => groupReport(result, circuits));
  },
});
