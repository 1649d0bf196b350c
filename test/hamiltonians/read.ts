import { readExperiment } from '../../src/config/experiment.js';
import { resolveConfig } from '../../src/config/load.js';
import { parseYaml } from '../../src/config/syntax/yaml.js';
import type { PauliSentence } from '../../src/pauli/sentence.js';
import { denseText } from '../../src/pauli/word.js';
import { sourceOf } from '../../src/text/source.js';
import { buildProblem } from '../../src/vqe/problem.js';

export const FIXTURES = 'test/fixtures/hamiltonians';

/** Reads a config, or a `hamiltonian` section given as data, as if it lay among the fixtures. */
export async function read(config: string | object) {
  const text = typeof config === 'string' ? config : JSON.stringify({ hamiltonian: config });
  const warnings: string[] = [];
  const resolved = await resolveConfig(parseYaml(sourceOf(text, 'config.yaml'), FIXTURES));
  const warn = (message: string) => warnings.push(message);
  return { ...(await buildProblem(await readExperiment(resolved, warn), { warn })).hamiltonian, warnings };
}

/** Dense words and their coefficients, to twelve digits. */
export function termsOf({ qubits, terms }: PauliSentence): Record<string, number> {
  return Object.fromEntries(
    terms.map(({ coefficient, word }) => [denseText(word, qubits), Number(coefficient.toPrecision(12))]),
  );
}
