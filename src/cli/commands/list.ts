import { unknownName } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { type Catalogs, familyReport, overviewReport } from '../../reports/commands/list.js';
import { CATALOGS } from '../../workflows/catalogs.js';
import { defineCommand, JSON_OPTION } from '../command.js';
import { show, terminalWidth } from '../output.js';

const FAMILIES = Object.keys(CATALOGS);

/** The singular will do. */
function familyNamed(word: string): string {
  const family = FAMILIES.find((name) => ['', 's', 'es'].some((ending) => name === word.toLowerCase() + ending));
  if (family === undefined) throw new InputError(unknownName('family', word, FAMILIES));
  return family;
}

export const command = defineCommand({
  options: (yargs) =>
    yargs
      .positional('family', { type: 'string', describe: `One of ${FAMILIES.join(', ')}` })
      .option('json', JSON_OPTION)
      .example('$0 list', 'Every name')
      .example('$0 list optimizers', 'Each optimizer, with its options and their defaults'),

  async run(args) {
    const wanted = args.family === undefined ? undefined : familyNamed(args.family);
    const listing: Catalogs = Object.fromEntries(
      (wanted ? [wanted] : FAMILIES).map((family) => [
        family,
        CATALOGS[family].entries.map(({ name, aliases = [], summary, options = {} }) => ({
          name,
          aliases,
          summary,
          options,
        })),
      ]),
    );
    show(args, listing, () => (wanted ? familyReport(listing[wanted]) : overviewReport(listing, terminalWidth())));
  },
});
