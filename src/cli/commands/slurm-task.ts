import { performArrayTask } from '../../workflows/batch/executors/slurm/array.js';
import { defineCommand } from '../command.js';
import { onInterrupt } from '../signals.js';

export const command = defineCommand({
  fillsCores: true,
  options: (yargs) =>
    yargs
      .positional('manifest', { type: 'string', demandOption: true })
      .positional('index', { type: 'string', demandOption: true })
      .example('$0 slurm-task out/slurm/NAME.json 0', 'Do by hand what the first task of an array does'),

  async run({ manifest, index }) {
    const stop = new AbortController();
    onInterrupt(() => {
      stop.abort();
      return 'Interrupted, with the progress saved.';
    });
    await performArrayTask(manifest, Number(index), stop.signal);
  },
});
