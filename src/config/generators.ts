// Lie generators as a config, the command line or a file lists them.
import { unlessRefused, type Warn } from '../errors.js';
import { readWrittenTerms } from '../hamiltonians/formats/terms/written-terms.js';
import { wordGenerators } from '../lie/circuit/generators.js';
import { PauliReader, withoutFactorI } from '../pauli/parse.js';
import type { PauliSentence } from '../pauli/sentence.js';
import type { Experiment, GeneratorSpec } from '../vqe/experiment.js';
import { withValue } from './edit.js';
import { readExperiment } from './experiment.js';
import { ConfigNode } from './node.js';
import type { CheckedConfig } from './schema/index.js';

/** An experiment for `dla`, whose input file may hold generators. Sentences that are `given` replace the config's. */
export async function readLieExperiment(
  config: CheckedConfig,
  warn: Warn,
  given?: readonly string[],
): Promise<Experiment> {
  const withGenerators = ({ lie, ...rest }: Experiment, value: GeneratorSpec): Experiment => ({
    ...rest,
    lie: { ...lie, generators: { ...lie.generators, value } },
  });
  if (given?.length) return withGenerators(await readExperiment(config, warn), { kind: 'texts', texts: given });
  const sentences = readGeneratorFile(config, warn);
  if (!sentences) return readExperiment(config, warn);
  const rest: CheckedConfig = withValue(config, ['hamiltonian'], ConfigNode.scalar(null, config.place)).as();
  return withGenerators(await readExperiment(rest, warn), { kind: 'sentences', sentences });
}

/**
 * The words of a file whose terms all have a factor i, so that it holds generators and no Hamiltonian. Any other file
 * gives undefined, and is left to the Hamiltonian's reader with all its faults.
 */
function readGeneratorFile(config: CheckedConfig, warn: Warn): PauliSentence[] | undefined {
  const { file, qubits, ...others } = config.value.hamiltonian ?? {};
  const source = String(config.value.lie?.generators ?? 'hamiltonian').toLowerCase();
  if (file === undefined || Object.keys(others).length > 0 || source !== 'hamiltonian') return undefined;
  const warnings: string[] = [];
  const context = { register: { qubits }, warn: (warning: string) => warnings.push(warning) };
  const reader = new PauliReader(context.register, context.warn, 'generators');
  return unlessRefused(() => {
    const terms = withoutFactorI(readWrittenTerms(config.get('hamiltonian').get('file').readFile(), reader, context));
    const generators = terms ? wordGenerators(reader.sentence(terms)) : [];
    if (generators.length === 0) return undefined;
    for (const warning of warnings) warn(warning);
    return generators;
  });
}
