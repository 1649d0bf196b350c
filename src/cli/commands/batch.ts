import { unknownName } from '../../catalog.js';
import { loadTemplate } from '../../config/load.js';
import { InputError } from '../../errors.js';
import { batchReport, dryRunReport } from '../../reports/batch/batch.js';
import { MAX_THREADS } from '../../runtime/limits.js';
import { runBatch } from '../../workflows/batch/batch.js';
import type { Executor } from '../../workflows/batch/executors/executor.js';
import { localExecutor } from '../../workflows/batch/executors/local.js';
import { type SlurmOptions, slurmExecutor } from '../../workflows/batch/executors/slurm/slurm.js';
import { planBatch } from '../../workflows/batch/plan/plan.js';
import { countOption, defineCommand, JSON_OPTION, SET_OPTION, textOption } from '../command.js';
import { note, show, warn } from '../output.js';
import { withFeedback } from '../progress.js';
import { onInterrupt } from '../signals.js';

const SLURM_FLAGS = ['partition', 'account', 'time', 'memory', 'throttle', 'detach'] as const;

function executorOf(args: Omit<SlurmOptions, 'onSubmit'> & { executor?: string; jobs?: number }): Executor {
  const name = args.executor?.toLowerCase() ?? 'local';
  if (name !== 'local' && name !== 'slurm') throw new InputError(unknownName('executor', name, ['local', 'slurm']));
  if (name === 'slurm') return slurmExecutor({ ...args, throttle: args.throttle ?? args.jobs, onSubmit: note });
  const stray = SLURM_FLAGS.find((flag) => args[flag] !== undefined);
  if (stray) throw new InputError(`--${stray} is for --executor slurm`);
  return localExecutor(args.jobs);
}

export const command = defineCommand({
  fillsCores: true,
  options: (yargs) =>
    yargs
      .positional('configs', {
        type: 'string',
        array: true,
        demandOption: true,
        describe: 'Configs, with or without a sweep and cases, Hamiltonian files, or - for standard input',
      })
      .option('set', SET_OPTION)
      .option('json', JSON_OPTION)
      .option('out', textOption('The folder for the results (default: runs/NAME-batch-HASH)'))
      .option('dry-run', { type: 'boolean', describe: 'Check and list the points, and run none' })
      .option('force', {
        type: 'boolean',
        describe: 'Redo the points that cannot be kept, or a batch that is all done',
      })
      .option('jobs', countOption('jobs', 'Points to run at once (default: as cores and memory allow)', 1024))
      .option(
        'threads',
        countOption('threads', 'Threads for each point (default: 1 when several run at once)', MAX_THREADS),
      )
      .option('executor', textOption('local (the default) or slurm'))
      .option('partition', textOption('The partition to submit to'))
      .option('account', textOption('The account to charge'))
      .option('time', textOption('The time limit of a task, such as 2:00:00'))
      .option('memory', textOption('The memory of a task, such as 4G'))
      .option('throttle', countOption('throttle', 'Tasks to run at once'))
      .option('detach', { type: 'boolean', describe: 'Submit and return; a later call collects the results' })
      .group([...SLURM_FLAGS], 'With --executor slurm:')
      .example('$0 batch configs/h2-curve.yaml', 'A dissociation curve')
      .example('$0 batch *.xyz --set task=group', 'Compression ratios of many molecules')
      .example('$0 batch big.yaml --executor slurm --detach', 'Submit to a cluster'),

  async run(args) {
    const executor = executorOf(args);
    const plan = await planBatch(
      args.configs.map((path) => loadTemplate(path, args.set)),
      warn,
    );
    const out = args.out ?? plan.defaultFolder;
    if (args.dryRun) {
      const { dryRun } = await import('../../workflows/batch/dry-run.js');
      const { result, firstFault } = await withFeedback(({ progress }) => dryRun(out, plan, progress));
      show(args, result, dryRunReport);
      if (firstFault) throw firstFault;
      return 0;
    }

    const stop = new AbortController();
    onInterrupt(async () => {
      stop.abort();
      await batch.catch(() => {});
      return `Interrupted. What is done is in ${out}, and any submitted jobs go on; the same command takes up the rest.`;
    });
    const batch = withFeedback((feedback) =>
      runBatch(plan, {
        ...feedback,
        out,
        executor,
        force: args.force,
        threads: args.threads,
        signal: stop.signal,
      }),
    );
    const result = await batch;
    if (!stop.signal.aborted) show(args, result, batchReport);
    return result.runs.some(({ status }) => status === 'failed') ? 1 : 0;
  },
});
