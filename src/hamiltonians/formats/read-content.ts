// The choice of a format for a file. One that no format claims is refused.
import { quote } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { decode } from '../../text/read.js';
import { failAt, sourceOf } from '../../text/source.js';
import { isNumpyFile, openingOf, startsWith } from './evidence.js';
import type { Content, Format, InputFile, ReadContext } from './format.js';
import { formats, json, table } from './formats.js';
import { hasDenseWords, paulis } from './operators/paulis.js';

/** Binary files that people may take for readable, and what to do with each. */
const UNREADABLE: readonly (readonly [magic: string, advice: string])[] = [
  ['\x1f\x8b', 'it is compressed with gzip; unpack it first, or pipe it through zcat to standard input (-)'],
  ['\x89HDF', 'it is an HDF5 file; export its integrals as an FCIDUMP, or its operator as text'],
  ['\xd0\xcf\x11\xe0', 'it is an Excel workbook; save its table as CSV'],
  ['\x80', 'it is a Python pickle; print the operator to a text file'],
];

/** A text that was copied with its Markdown code fence, with spaces in place of the fence. */
function unfenced(text: string): string {
  const fenced = text.trimStart().startsWith('```') && text.trimEnd().endsWith('\n```');
  return fenced ? text.replace(/^```\w*$/gm, (fence) => ' '.repeat(fence.length)) : text;
}

function inputFile(bytes: Buffer, file: string): InputFile {
  if (isNumpyFile(bytes)) return { bytes, source: sourceOf('', file), opening: '' };
  const advice = UNREADABLE.find(([magic]) => startsWith(bytes, magic))?.[1];
  if (advice) throw new InputError(`cannot read this file: ${advice}`, { file });
  const source = sourceOf(unfenced(decode(bytes)), file);
  if (source.text.includes('\0'))
    throw new InputError(`this is not text in any of the formats ${formats.names.join(', ')}`, { file });
  const opening = openingOf(source);
  if (opening === '')
    throw new InputError(`the file is empty${/\S/.test(source.text) ? ' but for comments' : ''}`, { file });
  return { bytes, source, opening };
}

function refuseUnclaimed({ source, opening }: InputFile): never {
  const [first] = opening.split('\n');
  const problem = `this file begins with ${quote(first)}, and looks like none of ${formats.names.join(', ')}`;
  return failAt(
    source,
    Math.max(0, source.text.search(/(?<=^[ \t]{0,99})[^\s#]/m)),
    `${problem}; name its format in hamiltonian.format to learn what is amiss`,
  );
}

/** `paulis` also chooses the qubit order of a table or a literal, as `qiskit` does. */
function formatOf(file: InputFile, given: Format | undefined): Format {
  if (given === paulis) return [json, table].find((each) => each.recognises(file)) ?? paulis;
  return given ?? formats.entries.find((each) => each.recognises(file)) ?? refuseUnclaimed(file);
}

/** Reads a file in the given format, or else in the one that its content shows. `title` names that format. */
export async function readContent(
  bytes: Buffer,
  name: string,
  context: ReadContext,
  given?: Format,
): Promise<{ content: Content; title: string }> {
  const file = inputFile(bytes, name);
  const format = formatOf(file, given);
  const content = await format.read(file, context);
  const assumption = given ? undefined : format.assumption?.(file);
  if (assumption) context.warn(`${name} ${assumption}`);
  const order =
    format === paulis && hasDenseWords(file.source.text)
      ? ', qubit 0 leftmost (format: qiskit reads from the right)'
      : '';
  return { content, title: `${format.title}${order}` };
}
