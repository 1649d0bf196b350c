import { loadExperiment } from '../../config/experiment.js';
import { InputError } from '../../errors.js';
import { settleBackendChoice } from '../../estimation/settings.js';
import { conformanceReport } from '../../reports/commands/conformance.js';
import { isBackend } from '../../sim/backends.js';
import { checkBackend } from '../../sim/conformance.js';
import { defineCommand, JSON_OPTION, repeatable } from '../command.js';
import { show, warn } from '../output.js';
import { followLeader } from '../ranks.js';

export const command = defineCommand({
  options: (yargs) =>
    yargs
      .positional('name', { type: 'string', demandOption: true, describe: 'The backend to check' })
      .option('set', repeatable('Give the backend an option: backend.key=value'))
      .option('json', JSON_OPTION)
      .example(
        '$0 check-backend sampler --plugin examples/sampler.mjs',
        'Check a plug-in against the reference backend',
      ),

  async run(args) {
    const settings = [`backend=${JSON.stringify(args.name)}`, ...(args.set ?? [])];
    const { estimation } = await loadExperiment(undefined, settings, warn);
    followLeader(estimation);
    const { entry, options } = settleBackendChoice(estimation).value;
    if (!isBackend(entry)) throw new InputError('auto is a choice among backends; name one of them');
    const findings = await checkBackend({ entry, options });
    const conforms =
      findings.some(({ outcome }) => outcome === 'passed') && findings.every(({ outcome }) => outcome !== 'failed');
    show(args, { backend: entry.name, conforms, findings }, conformanceReport);
    return conforms ? 0 : 1;
  },
});
