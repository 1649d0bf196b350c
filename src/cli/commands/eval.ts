import { readEstimationSpec, readExperiment } from '../../config/experiment.js';
import { loadConfig } from '../../config/load.js';
import { evalReport } from '../../reports/commands/eval.js';
import { evaluateCircuit } from '../../workflows/eval/eval.js';
import { propertyFiles } from '../../workflows/properties/files.js';
import { defineCommand, PROPERTY_FILE_OPTIONS, THREADS_OPTION, withInput } from '../command.js';
import { show, warn } from '../output.js';
import { withFeedback } from '../progress.js';
import { followLeader } from '../ranks.js';

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      .option('gradient', { type: 'boolean', describe: 'Also differentiate the energy by each parameter' })
      .option('jacobian', { type: 'boolean', describe: "Also differentiate the config's expval, var and probs" })
      .option('metric', { type: 'boolean', describe: 'Also give the Fubini-Study metric of the parameters' })
      .option('hessian', { type: 'boolean', describe: 'Also give the second derivatives of the energy' })
      .options(PROPERTY_FILE_OPTIONS)
      .option('threads', THREADS_OPTION)
      .example('$0 eval circuit.yaml --gradient', 'The energy, its variance and its gradient')
      .example('$0 eval circuit.yaml --set shots=1000', 'The energy from shots, with its standard error')
      .example('$0 eval h2.yaml --set "measurements=[{probs: all}]"', 'Which basis states the circuit prepares'),

  async run(args) {
    const { gradient, jacobian, metric, hessian, threads } = args;
    const config = await loadConfig(args.input, args.set);
    const follows = followLeader(readEstimationSpec(config));
    const experiment = await readExperiment(config, warn);
    const { keepMolden, write } = propertyFiles(experiment, args);
    const result = await withFeedback((feedback) =>
      evaluateCircuit(experiment, { ...feedback, gradient, jacobian, metric, hessian, threads, keepMolden }),
    );
    show(args, result, evalReport);
    if (!follows) write(result);
  },
});
