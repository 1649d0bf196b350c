import { loadTemplate } from '../../config/load.js';
import { printable } from '../../reports/terminal.js';
import { counted } from '../../text/format.js';
import { type Validation, validateExperiment } from '../../workflows/validate.js';
import { defineCommand, withInput } from '../command.js';
import { show } from '../output.js';
import { withFeedback } from '../progress.js';

function report({ name, points, qubits, parameters, backend }: Validation): string {
  const figures = [
    counted(qubits, 'qubit'),
    parameters !== null && counted(parameters, 'parameter'),
    backend && `backend ${backend}`,
  ];
  return printable(
    `${name} is valid: ${points > 1 ? `${counted(points, 'point')}, the first with ` : ''}${figures.filter(Boolean).join(', ')}`,
  );
}

export const command = defineCommand({
  options: (yargs) => withInput(yargs).example('$0 validate lih.yaml', 'Find any fault before a long run'),

  async run(args) {
    const template = loadTemplate(args.input, args.set);
    show(args, await withFeedback((feedback) => validateExperiment(template, feedback)), report);
  },
});
