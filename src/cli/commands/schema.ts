import { configSchema } from '../../config/schema/index.js';
import { defineCommand } from '../command.js';
import { print } from '../output.js';

export const command = defineCommand({
  options: (yargs) =>
    yargs
      .option('json', { type: 'boolean', hidden: true })
      .example('$0 schema > ritz.schema.json', 'Give an editor completion and checks for configs'),
  async run() {
    print(JSON.stringify(configSchema(), null, 2));
  },
});
