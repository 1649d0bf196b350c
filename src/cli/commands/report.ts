import { renderPage } from '../../reports/page/page.js';
import { facts } from '../../reports/terminal.js';
import { openResults, writeReport } from '../../workflows/report.js';
import { defineCommand, JSON_OPTION, textOption } from '../command.js';
import { show } from '../output.js';

export const command = defineCommand({
  options: (yargs) =>
    yargs
      .positional('folder', { type: 'string', demandOption: true, describe: 'The folder of a run or a batch' })
      .option('output', { ...textOption('The page to write (default: FOLDER/report.html)'), alias: 'o' })
      .option('charts', textOption('The folder for the charts as SVG files (default: FOLDER/charts)'))
      .option('json', JSON_OPTION)
      .example('$0 report runs/h2-curve', 'A page to open in a browser, and its charts for a paper'),

  async run(args) {
    const stored = openResults(args.folder);
    show(args, writeReport(stored.folder, await renderPage(stored), args), (result) =>
      facts([['Page', result.page], ...result.charts.map((path, k) => [k === 0 ? 'Charts' : '', path] as const)]),
    );
  },
});
