import { formats } from '../../../src/hamiltonians/formats/formats.js';
import { readContent } from '../../../src/hamiltonians/formats/read-content.js';
import { termsOf } from '../read.js';

/** Reads a file, and gives its content with its terms, title and warnings. */
export async function read(input: string | Buffer, format?: string, register = {}, name = 'h.txt') {
  const warnings: string[] = [];
  const context = { register, warn: (message: string) => warnings.push(message) };
  const given = format ? formats.get(format) : undefined;
  const { content, title } = await readContent(Buffer.from(input), name, context, given);
  const sentence =
    content.kind === 'modes' ? content.sentence : content.kind === 'qubits' && content.hamiltonian.sentence();
  return { ...content, title, warnings, terms: sentence && termsOf(sentence) };
}
