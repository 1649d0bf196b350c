import { BIT_ORDERS } from '../../config/device/counts.js';
import { InputError } from '../../errors.js';
import { estimateReport } from '../../reports/commands/estimate.js';
import { estimateEnergy } from '../../workflows/device/estimate.js';
import { defineCommand, JSON_OPTION, textOption } from '../command.js';
import { show, warn } from '../output.js';

export const command = defineCommand({
  options: (yargs) =>
    yargs
      .positional('folder', { type: 'string', describe: 'The folder that `compile --groups` wrote' })
      .option('counts', {
        ...textOption('A JSON file with the counts of all the circuits, or a folder with a file for each'),
        demandOption: true,
      })
      .option('bit-order', textOption('Where bit 0 is in an outcome: leftmost or rightmost'))
      .option('json', JSON_OPTION)
      .example('$0 estimate job --counts counts.json --bit-order rightmost', "The energy from Qiskit's counts"),

  async run(args) {
    const bitOrder = BIT_ORDERS.find((order) => order === args.bitOrder?.toLowerCase());
    if (args.bitOrder !== undefined && !bitOrder)
      throw new InputError(`--bit-order must be ${BIT_ORDERS.join(' or ')}, not "${args.bitOrder}"`);
    show(args, estimateEnergy(String(args.folder), args.counts, { bitOrder, warn }), estimateReport);
  },
});
