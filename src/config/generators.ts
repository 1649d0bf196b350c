// Lie generators as a config, the command line or a file lists them.
import { InputError, type Warn } from '../errors.js';
import { readWrittenTerms } from '../hamiltonians/formats/written-terms.js';
import { wordGenerators } from '../lie/circuit/generators.js';
import { PauliReader, parseGenerators, withoutFactorI } from '../pauli/parse.js';
import type { Register } from '../pauli/register.js';
import type { PauliSentence } from '../pauli/sentence.js';
import type { ConfigNode } from './node.js';
import { pauliSource, refuseDecimalCommas } from './pauli-text.js';
import type { Config } from './schema/index.js';

/** The sentences of `lie.generators`, or the `given` ones in their place. There may be none. */
export function readListedGenerators(
  node: ConfigNode,
  register: Register | undefined,
  warn: Warn,
  given?: readonly string[],
): PauliSentence[] {
  if (given) return parseGenerators(given, register, warn);
  refuseDecimalCommas(node);
  const texts = node.items().map((item) => pauliSource(item, warn));
  return parseGenerators(texts, register, warn);
}

/**
 * The words of a file whose terms all have a factor i, so that it holds generators and no Hamiltonian. Any other file
 * gives undefined, and is left to the Hamiltonian's reader with all its faults.
 */
export function readGeneratorFile(config: Config, warn: Warn): PauliSentence[] | undefined {
  const { file, qubits, ...others } = config.value.hamiltonian ?? {};
  const source = String(config.value.lie?.generators ?? 'hamiltonian').toLowerCase();
  if (file === undefined || Object.keys(others).length > 0 || source !== 'hamiltonian') return undefined;
  const warnings: string[] = [];
  const context = { register: { qubits }, warn: (warning: string) => warnings.push(warning) };
  const reader = new PauliReader(context.register, context.warn, 'generators');
  try {
    const terms = withoutFactorI(readWrittenTerms(config.get('hamiltonian').get('file').readFile(), reader, context));
    const generators = terms ? wordGenerators(reader.sentence(terms)) : [];
    if (generators.length === 0) return undefined;
    for (const warning of warnings) warn(warning);
    return generators;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
