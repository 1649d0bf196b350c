import { Catalog } from '../../catalog.js';
import { InputError, locating } from '../../errors.js';
import { decode } from '../../text/read.js';
import { sourceOf } from '../../text/source.js';
import { hamiltonianOfMatrix } from '../decompose.js';
import type { Hamiltonian } from '../hamiltonian.js';
import { isFcidump, readFcidump } from './fcidump.js';
import type { Content, Format, InputFile, ReadContext } from './format.js';
import { openfermion } from './openfermion.js';
import { hasDenseWords, paulis } from './paulis.js';
import { pennylane } from './pennylane.js';
import { qiskit } from './qiskit.js';
import { symmer } from './symmer.js';
import { isXyz } from './xyz.js';

const startsWith = (bytes: Buffer, magic: string): boolean => bytes.toString('latin1', 0, magic.length) === magic;

const ZIP = 'PK\x03\x04';

/** Binary files that people may take for readable, and what to do with each. */
const UNREADABLE: readonly (readonly [magic: string, advice: string])[] = [
  ['\x1f\x8b', 'it is compressed with gzip; unpack it first, or pipe it through zcat to standard input (-)'],
  ['\x89HDF', 'it is an HDF5 file; export its integrals as an FCIDUMP, or its operator as text'],
  ['\x93NUMPY', 'it is a dense numpy array; save it with scipy.sparse.save_npz or scipy.io.mmwrite'],
  ['\x80', 'it is a Python pickle; print the operator to a text file'],
];

const xyz: Format = {
  name: 'xyz',
  title: 'XYZ geometry',
  summary: 'A geometry in angstrom, solved in STO-3G',
  recognises: ({ source }) => isXyz(source.text),
  read: ({ source }) => ({ kind: 'geometry', source }),
};

const fcidump: Format = {
  name: 'fcidump',
  title: 'FCIDUMP',
  summary: 'Integrals over orbitals, as PySCF, Molpro, Psi4 and others write them',
  recognises: ({ source }) => isFcidump(source.text),
  read: ({ source }, { warn }) => ({ kind: 'integrals', structure: readFcidump(source, warn) }),
  async write({ electrons }: Hamiltonian) {
    if (!electrons?.integrals) {
      throw new InputError(
        'an FCIDUMP holds integrals, which only a molecule, an FCIDUMP or a Hubbard model of up to 32 sites has; choose another format',
      );
    }
    const { integrals, reference, nuclearRepulsion = null } = electrons;
    return (await import('./fcidump-writer.js')).writeFcidump({ integrals, reference, nuclearRepulsion });
  },
};

const mtx: Format = {
  name: 'mtx',
  aliases: ['matrix-market'],
  title: 'Matrix Market, qubit 0 the most significant bit',
  summary: 'A Hermitian matrix in Matrix Market format',
  recognises: ({ source }) => /^\s*%+\s*MatrixMarket/i.test(source.text),
  async read({ source }) {
    const { readMatrixMarket } = await import('./matrix-market.js');
    return { kind: 'qubits', hamiltonian: hamiltonianOfMatrix(readMatrixMarket(source)) };
  },
  write: async (hamiltonian) => (await import('./matrix-market.js')).writeMatrixMarket(hamiltonian),
};

const npz: Format = {
  name: 'npz',
  title: 'SciPy matrix, qubit 0 the most significant bit',
  summary: 'A Hermitian matrix from scipy.sparse.save_npz',
  recognises: ({ bytes }) => startsWith(bytes, ZIP),
  async read({ bytes, source }) {
    const { readNpz } = await import('./npz.js');
    const matrix = locating(
      () => ({ file: source.locate(0).file }),
      () => readNpz(bytes),
    );
    return { kind: 'qubits', hamiltonian: hamiltonianOfMatrix(matrix) };
  },
};

/** In the order in which they are tried on a file. */
export const formats = new Catalog<Format>('format', [
  npz,
  mtx,
  fcidump,
  xyz,
  symmer,
  qiskit,
  openfermion,
  pennylane,
  paulis,
]);

function inputFile(bytes: Buffer, file: string): InputFile {
  if (startsWith(bytes, ZIP)) return { bytes, source: sourceOf('', file) };
  const advice = UNREADABLE.find(([magic]) => startsWith(bytes, magic))?.[1];
  if (advice) throw new InputError(`cannot read this file: ${advice}`, { file });
  const text = decode(bytes);
  if (text.includes('\0'))
    throw new InputError(`this is not text in any of the formats ${formats.names.join(', ')}`, { file });
  if (!/\S/.test(text)) throw new InputError('the file is empty', { file });
  return { bytes, source: sourceOf(text, file) };
}

/** Pauli words are the last resort, so a file that fails as those in its first line was likely meant as something else. */
async function readUnrecognised(file: InputFile, context: ReadContext): Promise<Content> {
  try {
    return await paulis.read(file, context);
  } catch (error) {
    const firstLine = file.source.locate(Math.max(0, file.source.text.search(/^[ \t]*[^\s#]/m))).line;
    if (!(error instanceof InputError) || error.location?.line !== firstLine) throw error;
    const others = formats.names.filter((name) => name !== paulis.name).join(', ');
    throw new InputError(
      `${error.problem} (read as Pauli words, since the file looks like none of ${others})`,
      error.location,
    );
  }
}

/** Reads a file in the given format, or else in the one that its content shows. `title` names that format. */
export async function readContent(
  bytes: Buffer,
  name: string,
  context: ReadContext,
  given?: Format,
): Promise<{ content: Content; title: string }> {
  const file = inputFile(bytes, name);
  const { text } = file.source;
  const format = given ?? formats.entries.find((each) => each.recognises(file)) ?? paulis;
  const content = await (format === paulis && !given ? readUnrecognised(file, context) : format.read(file, context));
  const assumption = given ? undefined : format.assumption?.(text);
  if (assumption) context.warn(`${name} does not show its qubit order: ${assumption}`);
  const order =
    format === paulis && hasDenseWords(text) ? ', qubit 0 leftmost (format: qiskit reads from the right)' : '';
  return { content, title: `${format.title}${order}` };
}
