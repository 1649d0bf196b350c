import { dirname, extname } from 'node:path';
import { loadCircuitExperiment } from '../../config/circuit-config.js';
import { InputError } from '../../errors.js';
import { compileReport, passTitle, pipelineReport } from '../../reports/commands/compile.js';
import { paragraphs } from '../../reports/terminal.js';
import { counted } from '../../text/format.js';
import { writeOutput } from '../../text/write.js';
import { pipelineOf } from '../../vqe/compile.js';
import { compileCircuit, summariseCompilation, summarisePass } from '../../workflows/compile.js';
import { drawingOf } from '../../workflows/draw.js';
import {
  CIRCUIT_FORMATS,
  type CircuitFormat,
  circuitText,
  stageFiles,
  warnOfStartingValues,
  writeFiles,
} from '../../workflows/export.js';
import { ASCII_OPTION, PASSES_OPTION, withCircuitInput } from '../circuit-options.js';
import { defineCommand, textOption } from '../command.js';
import { note, print, show, terminalWidth, warn } from '../output.js';
import { withFeedback } from '../progress.js';

const BY_EXTENSION: Readonly<Record<string, CircuitFormat>> = {
  '.qasm': 'qasm2',
  '.qasm2': 'qasm2',
  '.qasm3': 'qasm3',
  '.yaml': 'yaml',
  '.yml': 'yaml',
};

/** Without --to, a file's extension may name the format. */
function chooseFormat(to: string | undefined, output: string | undefined): CircuitFormat | undefined {
  if (to === undefined && output === undefined) return undefined;
  const format =
    to === undefined
      ? BY_EXTENSION[extname(output ?? '').toLowerCase()]
      : CIRCUIT_FORMATS.find((name) => name === to.toLowerCase());
  if (format) return format;
  const formats = CIRCUIT_FORMATS.join(', ');
  throw new InputError(
    to === undefined
      ? `the name ${output} does not tell the format; add --to with one of ${formats}`
      : `cannot write the format "${to}"; --to takes one of ${formats}`,
  );
}

export const command = defineCommand({
  options: (yargs) =>
    withCircuitInput(yargs)
      .option('passes', PASSES_OPTION)
      .option('to', textOption(`Write the circuit as one of ${CIRCUIT_FORMATS.join(', ')}`))
      .option('output', { ...textOption('Write to this file, not to standard output'), alias: 'o' })
      .option('bind', { type: 'boolean', describe: "Write the parameters' values into OpenQASM 3, not inputs" })
      .option('groups', textOption('Write the circuits that measure the energy, and groups.json, into this folder'))
      .option('pipeline', { type: 'boolean', describe: 'Print the passes that would run, and stop' })
      .option('trace', { type: 'boolean', describe: 'Draw the circuit before the passes and after each' })
      .option('ascii', ASCII_OPTION)
      .option(
        'keep',
        textOption('Keep a config of the circuit after each pass in this folder; compile one to go on from it'),
      )
      .option('force', { type: 'boolean', describe: 'Let --keep and --groups replace other files of the same names' })
      .example('$0 compile h2.yaml --passes decompose,cancel-inverses', 'Count gates, CNOTs and depth after each pass')
      .example('$0 compile runs/h2 --to qasm2 -o h2.qasm', 'Export the optimised circuit of a finished run')
      .example('$0 compile runs/h2 --groups circuits', 'Export all that hardware needs to measure its energy')
      .example('$0 compile h2.yaml --keep stages', 'Keep each stage; `compile stages/01-*.yaml` goes on from one'),
  async run(args) {
    const { bind, groups, keep, ascii } = args;
    const format = chooseFormat(args.to, args.output);
    const output = args.output === '-' ? undefined : args.output;
    if (bind && !format && groups === undefined) throw new InputError('--bind changes what is written; add --to qasm3');
    const { experiment, configText } = await loadCircuitExperiment(String(args.input), args.set, warn);
    const pipeline = pipelineOf(experiment.ansatz, args.passes);
    if (args.pipeline) return show(args, { passes: pipeline.map(summarisePass) }, pipelineReport);

    const compilation = await withFeedback(({ progress }) => compileCircuit(experiment, pipeline, warn, progress));
    const style = { format: format ?? 'qasm2', bind };
    const isExported = format && (groups === undefined || args.output !== undefined);
    const text = isExported ? circuitText(compilation, style, dirname(output ?? '.'), configText) : undefined;
    const stages = keep === undefined ? [] : stageFiles(compilation, keep, configText);
    const measuring =
      groups === undefined
        ? []
        : await withFeedback(async (feedback) =>
            (await import('../../workflows/device/circuits.js')).groupFiles(compilation, style, groups, feedback),
          );
    const titles = ['input', ...pipeline.map((pass) => `after ${passTitle(summarisePass(pass))}`)];
    const trace = args.trace
      ? compilation.versions.map(
          (ansatz, i) => `${titles[i]}\n\n${drawingOf(compilation, ansatz, { ascii, width: terminalWidth() })}`,
        )
      : undefined;

    if (format || groups !== undefined) warnOfStartingValues(compilation, style, warn);
    writeFiles([...stages, ...measuring], args.force);
    if (text !== undefined && output !== undefined) writeOutput(output, text);

    const files = [...stages, ...measuring].map(({ path }) => path);
    const result = { ...summariseCompilation(compilation), trace, format, ...(output ? { output } : { text }), files };
    const report = (): string => paragraphs(...(trace ?? []), compileReport(result));
    if (args.json || text === undefined || output !== undefined) show(args, result, report);
    else {
      print(text);
      if (trace || pipeline.length > 0) note(report());
    }
    if (args.json) return;
    if (keep !== undefined) note(`kept ${counted(stages.length, 'stage')} in ${keep}`);
    if (groups !== undefined) note(`wrote ${counted(measuring.length - 1, 'circuit')} and groups.json to ${groups}`);
    if (output !== undefined) note(`wrote ${output} as ${format}`);
  },
});
