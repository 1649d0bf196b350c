import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../../errors.js';
import { packageFile } from '../../runtime.js';
import { writeOutput } from '../../text/write.js';
import { defineCommand } from '../command.js';
import { print } from '../output.js';

export const command = defineCommand({
  options: (yargs) =>
    yargs
      .positional('file', { type: 'string', default: 'ritz.yaml', describe: 'Where to write it; - prints it' })
      .nargs('file', 1)
      .option('force', { type: 'boolean', describe: 'Replace the file if it exists' })
      .example('$0 init && $0 run ritz.yaml', 'Write a commented config, and run it'),

  async run({ file, force }) {
    const starter = readFileSync(packageFile('configs/starter.yaml'), 'utf8').replace('configs/starter.yaml', () =>
      file === '-' ? 'FILE' : file,
    );
    if (file === '-') return print(starter);
    if (existsSync(file) && !force)
      throw new InputError(`${file} exists; name another file, or replace it with --force`);
    writeOutput(file, starter);
    print(`Wrote ${file}. Edit it, then: ritz run ${file}`);
  },
});
