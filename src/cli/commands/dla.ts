import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { unknownName } from '../../catalog.js';
import { readLieExperiment } from '../../config/generators.js';
import { loadConfig } from '../../config/load.js';
import { InputError } from '../../errors.js';
import { involutions } from '../../lie/structure/involutions.js';
import { constantsCsv, dlaReport } from '../../reports/commands/dla.js';
import { jsonText } from '../../text/json.js';
import { analyseAlgebra, type DlaOptions, type DlaResult } from '../../workflows/dla/dla.js';
import { countOption, defineCommand, PARSING, textOption, withInput } from '../command.js';
import { note, print, show, terminalWidth, warn } from '../output.js';
import { withFeedback } from '../progress.js';

const EXPORTS = ['json', 'csv'];

/** What the shell leaves over from a generator without quotes. */
const PAULI_TERM = /^([IXYZ]\d*)+$/i;

const flag = (describe: string) => ({ type: 'boolean', describe }) as const;

/** Without --to, a file's extension names the format. */
function chooseExport(to: string | undefined, output: string | undefined): string | undefined {
  if (to === undefined) return output === undefined ? undefined : /^\.csv$/i.test(extname(output)) ? 'csv' : 'json';
  if (EXPORTS.includes(to.toLowerCase())) return to.toLowerCase();
  throw new InputError(unknownName('format', to, EXPORTS));
}

function chooseInvolution(name: string | undefined, wire: string | undefined): DlaOptions['cartan'] {
  const involution = name === undefined ? undefined : involutions.get(name);
  if (wire !== undefined && involution?.wire === undefined) {
    const names = involutions.entries.flatMap((entry) => (entry.wire === undefined ? [] : entry.name));
    throw new InputError(`--cartan-wire goes with --cartan and one of ${names.join(', ')}`);
  }
  return involution && { involution, wire };
}

function exported(result: DlaResult, format: string): string | Promise<string> {
  if (!result.structure_constants)
    throw new InputError('the algebra was not closed, so there are no constants to write');
  return format === 'csv' ? constantsCsv(result.structure_constants) : `${jsonText(result)}\n`;
}

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      // A generator may begin with a minus sign, which an option that is declared as a list would not take.
      .parserConfiguration({ ...PARSING, 'nargs-eats-options': true })
      .option('generator', {
        ...textOption("A Pauli sentence, in place of the config's generators (repeatable)"),
        alias: 'g',
        coerce: (given: string | string[]) => [given].flat(),
      })
      .option('restrict', flag('Analyse what the generators reach from the initial state, on its subspace alone'))
      .option('basis', flag('List a basis, which begins with the independent generators, and the centre'))
      .option('structure-constants', flag('Give the brackets of the basis'))
      .option('killing-form', flag('Give the Killing form on the basis'))
      .option('cartan', textOption(`Decompose under an involution: ${involutions.names.join(', ')}`))
      .option('cartan-wire', textOption('The wire that the involution singles out'))
      .option('max-dimension', countOption('max-dimension', 'Stop a closure that is larger, with a lower bound'))
      .option('to', textOption('Export the structure constants as json (with the whole result) or csv'))
      .option('output', { ...textOption('Export to this file, not to standard output'), alias: 'o' })
      .example('$0 dla -g "X0 X1" -g Z0 -g Z1 --structure-constants', 'Name an algebra and print its commutator table')
      .example('$0 dla qaoa.yaml --set lie.generators=ansatz', 'The algebra of an ansatz, and the variance of its loss')
      .example('$0 dla h2o.yaml --set lie.generators=ansatz --restrict', 'Whether it can reach the ground state')
      .example('$0 dla ising.yaml -o constants.csv', "Export the constants of the algebra of a Hamiltonian's words"),
  async run(args) {
    if (args.input === undefined && !args.generator?.length && !args.set?.length) {
      throw new InputError('dla needs a config, a Hamiltonian file or generators, as in: ritz dla -g "X0 X1" -g Z0');
    }
    if (args.generator && args.input !== undefined && PAULI_TERM.test(args.input) && !existsSync(args.input)) {
      throw new InputError(`${args.input} is no file; put quotes around each generator, as in: -g "X0 X1" -g "0.5 Z0"`);
    }
    const format = chooseExport(args.to, args.output);
    const output = args.output === '-' ? undefined : args.output;
    if (args.json && format === 'csv' && !output) throw new InputError('with --json, CSV needs a file: give -o FILE');
    const cartan = chooseInvolution(args.cartan, args.cartanWire);
    const experiment = await readLieExperiment(await loadConfig(args.input, args.set), warn, args.generator);
    const options = {
      maxDimension: args.maxDimension,
      restrict: args.restrict,
      basis: args.basis,
      structureConstants: args.structureConstants || format !== undefined,
      killingForm: args.killingForm,
      cartan,
    };
    const result = await withFeedback((feedback) => analyseAlgebra(experiment, feedback, options));

    const report = (shown: DlaResult): string => dlaReport(shown, terminalWidth());
    if (format === undefined || (format === 'json' && !output))
      return show({ json: args.json || !!format }, result, report);
    const text = await exported(result, format);
    if (!output) return print(text);
    (await import('../../text/write.js')).writeOutput(output, text);
    const unlisted = args.basis ? {} : { basis: undefined, center: undefined };
    show(args, result, (whole) => report({ ...whole, ...unlisted, structure_constants: undefined }));
    note(`wrote ${output} as ${format}`);
  },
});
