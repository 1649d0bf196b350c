import { loadCircuitExperiment } from '../../config/circuit-config.js';
import { pipelineOf } from '../../vqe/compile.js';
import { compileCircuit } from '../../workflows/compile.js';
import { drawingOf } from '../../workflows/draw.js';
import { ASCII_OPTION, PASSES_OPTION, withCircuitInput } from '../circuit-options.js';
import { countOption, defineCommand } from '../command.js';
import { show, terminalWidth, warn } from '../output.js';
import { withFeedback } from '../progress.js';

export const command = defineCommand({
  options: (yargs) =>
    withCircuitInput(yargs)
      .option('ascii', ASCII_OPTION)
      .option('values', { type: 'boolean', describe: "Show the angles' values in place of the parameters' names" })
      .option('width', countOption('width', "Wrap at this many columns (default: the terminal's)"))
      .option('passes', PASSES_OPTION)
      .example('$0 draw configs/blocks.yaml', 'Draw the circuit that `run` would optimise')
      .example('$0 draw runs/h2 --values', 'Draw the circuit of a finished run, with its optimised angles')
      .example('$0 draw ansatz.qasm --passes decompose --ascii', 'Draw a file as CNOTs and one-qubit gates'),
  async run(args) {
    const { ascii, values, width = terminalWidth() } = args;
    const { experiment } = await loadCircuitExperiment(String(args.input), args.set, warn);
    const compilation = await withFeedback(({ progress }) =>
      compileCircuit(experiment, pipelineOf(experiment.ansatz, args.passes), warn, progress),
    );
    const drawing = drawingOf(compilation, compilation.ansatz, { ascii, values, width });
    show(args, { qubits: compilation.hamiltonian.qubits, drawing }, () => drawing);
  },
});
