import { InputError } from '../../errors.js';
import { chosenTable, TABLE_FORMATS, TABLE_ROWS } from '../../reports/batch/chosen-table.js';
import { renderPage } from '../../reports/page/page.js';
import { facts } from '../../reports/terminal.js';
import { openResults, writeReport, writeTable } from '../../workflows/report.js';
import { defineCommand, JSON_OPTION, textOption } from '../command.js';
import { print, show } from '../output.js';

function choiceOption<Choice extends string>(flag: string, describe: string, choices: readonly Choice[]) {
  const text = textOption(`${describe}: ${choices.join(', ')}`);
  function coerce(given: string | string[]): Choice {
    const typed = text.coerce(given);
    const choice = choices.find((each) => each === typed.toLowerCase());
    if (!choice) throw new InputError(`--${flag} must be one of ${choices.join(', ')}, not "${typed}"`);
    return choice;
  }
  return { ...text, coerce };
}

export const command = defineCommand({
  options: (yargs) =>
    yargs
      .positional('folder', { type: 'string', demandOption: true, describe: 'The folder of a run or a batch' })
      .option('output', {
        ...textOption('The file for the page (default: FOLDER/report.html), or for the table'),
        alias: 'o',
      })
      .option('charts', textOption('The folder for the charts as SVG files (default: FOLDER/charts)'))
      .option('x', textOption('Add a chart along this swept key, "case", "name" or figure'))
      .option('y', textOption('Add a chart of this figure or difference'))
      .option('by', textOption('Give that chart a series for each value of this key'))
      .option('table', choiceOption('table', 'Print a table in place of the page', TABLE_FORMATS))
      .option('rows', choiceOption('rows', "The table's rows (default: points)", TABLE_ROWS))
      .option('columns', textOption("The table's columns, with commas between them"))
      .option('json', JSON_OPTION)
      .example('$0 report runs/h2-curve', 'A page to open in a browser, and its charts for a paper')
      .example('$0 report runs/h2-curve --x r --y iterations', 'A chart of your choice')
      .example('$0 report runs/h2-curve --table latex --columns r,energy', 'A table for a paper'),

  async run(args) {
    const { x, y, by, table: format, rows, columns, output } = args;
    const stray = (format ? (['x', 'y', 'by', 'charts'] as const) : (['rows', 'columns'] as const)).find(
      (flag) => args[flag],
    );
    if (stray)
      throw new InputError(
        format ? `--${stray} is for a chart, and cannot go with --table` : `--${stray} needs --table`,
      );
    const stored = openResults(args.folder);
    const batchFlag = (['table', 'x', 'y', 'by'] as const).find((flag) => args[flag]);
    if (stored.kind !== 'batch' && batchFlag)
      throw new InputError(
        `--${batchFlag} needs a batch, and ${stored.folder} holds one run; its steps are in history.csv`,
      );

    if (format && stored.kind === 'batch') {
      const table = await chosenTable(stored.result, { format, rows, columns });
      if (output === undefined) return args.json ? show(args, { table }, String) : print(table);
      writeTable(stored.folder, output, table);
      return show(args, { file: output }, ({ file }) => facts([['Table', file]]));
    }
    const page = await renderPage(stored, batchFlag && { x, y, by });
    show(args, writeReport(stored.folder, page, args), (result) =>
      facts([['Page', result.page], ...result.charts.map((path, k) => [k === 0 ? 'Charts' : '', path] as const)]),
    );
  },
});
