import { extname } from 'node:path';
import { loadExperiment } from '../../config/experiment.js';
import { InputError } from '../../errors.js';
import { formats } from '../../hamiltonians/formats/formats.js';
import { hamiltonianReport } from '../../reports/commands/hamiltonian.js';
import { MAX_THREADS } from '../../runtime/limits.js';
import { convertHamiltonian, summariseHamiltonian, type WritableFormat } from '../../workflows/hamiltonian.js';
import { countOption, defineCommand, textOption, withInput } from '../command.js';
import { note, print, show, warn } from '../output.js';
import { withFeedback } from '../progress.js';

const writableNames = (): string =>
  formats.entries
    .flatMap(({ name, write }) => (write ? name : []))
    .sort()
    .join(', ');

/** Without --to, a file's extension may name the format. */
function chooseFormat(to: string | undefined, output: string | undefined): WritableFormat | undefined {
  if (to === undefined && output === undefined) return undefined;
  const format =
    to === undefined ? (formats.find(extname(output ?? '').slice(1)) ?? formats.get('paulis')) : formats.find(to);
  if (format?.write) return { ...format, write: format.write };
  throw new InputError(`cannot write the format "${to ?? format?.name}"; --to takes one of ${writableNames()}`);
}

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      .option('to', textOption(`Write the Hamiltonian as one of ${writableNames()}`))
      .option('output', { ...textOption('Write to this file, not to standard output'), alias: 'o' })
      .option('threads', countOption('threads', 'Use at most this many threads (default: as many as pay)', MAX_THREADS))
      .example('$0 hamiltonian water.xyz', 'Count the qubits and terms, with the Hartree-Fock and MP2 energies')
      .example('$0 hamiltonian water.xyz --to qiskit -o water.txt', 'Write a SparsePauliOp')
      .example('$0 hamiltonian FCIDUMP --set hamiltonian.taper=true --to paulis', 'Print the tapered Pauli terms'),
  async run(args) {
    const { threads } = args;
    const format = chooseFormat(args.to, args.output);
    const experiment = await loadExperiment(args.input, args.set, warn);
    if (!format)
      return show(
        args,
        await withFeedback((feedback) => summariseHamiltonian(experiment, { ...feedback, threads })),
        hamiltonianReport,
      );

    const { text, summary } = await withFeedback((feedback) =>
      convertHamiltonian(experiment, format, { ...feedback, threads }),
    );
    const output = args.output === '-' ? undefined : args.output;
    if (output !== undefined) (await import('../../text/write.js')).writeOutput(output, text);
    if (args.json)
      show(args, { ...(await summary()), format: format.name, ...(output ? { output } : { text }) }, hamiltonianReport);
    else if (output === undefined) print(text);
    else note(`wrote ${output} as ${format.name}`);
  },
});
