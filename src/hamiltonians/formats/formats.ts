// The formats of Hamiltonian files.
import { Catalog } from '../../catalog.js';
import { InputError } from '../../errors.js';
import type { Hamiltonian } from '../hamiltonian.js';
import * as evidence from './evidence.js';
import { isFcidump, readFcidump } from './fcidump/fcidump.js';
import type { Format, InputFile } from './format.js';
import { hasDenseWords, paulis } from './operators/paulis.js';
import { isXyz, mayBeMatrix } from './xyz/xyz.js';
import { isNamedZMatrix, isZMatrix } from './z-matrix/layout.js';

const xyz: Format = {
  name: 'xyz',
  title: 'XYZ geometry',
  summary: 'A geometry in angstrom, solved in STO-3G',
  recognises: ({ source }) => isXyz(source.text),
  assumption: ({ source }) =>
    mayBeMatrix(source)
      ? 'is read as four atoms by atomic number, since as a matrix it is not symmetric; set hamiltonian.format to xyz to confirm, or to matrix to find the fault'
      : undefined,
  read: ({ source }) => ({ kind: 'geometry', source }),
};

const zMatrix: Format = {
  name: 'z-matrix',
  aliases: ['zmatrix', 'zmat'],
  title: 'Z-matrix',
  summary: 'A geometry by distances in angstrom and angles in degrees, solved in STO-3G',
  recognises: ({ source }) => isZMatrix(source.text) || isNamedZMatrix(source),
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
    return (await import('./fcidump/writer.js')).writeFcidump({ integrals, reference, nuclearRepulsion });
  },
};

/** A reader whose module loads when a file needs it. */
function lazily(load: () => Promise<Pick<Format, 'read'>>): Format['read'] {
  return async (file, context) => (await load()).read(file, context);
}

const mtx: Format = {
  name: 'mtx',
  aliases: ['matrix-market'],
  title: 'Matrix Market, qubit 0 the most significant bit',
  summary: 'A Hermitian matrix in Matrix Market format',
  recognises: ({ opening }) => /^%+\s*MatrixMarket/i.test(opening),
  read: lazily(() => import('./matrices/matrix-market.js')),
  write: async (hamiltonian) => (await import('./matrices/matrix-market.js')).write(hamiltonian),
};

const npz: Format = {
  name: 'npz',
  aliases: ['npy'],
  title: 'numpy or SciPy matrix, qubit 0 the most significant bit',
  summary: 'A Hermitian matrix from scipy.sparse.save_npz, numpy.save or numpy.savez',
  recognises: ({ bytes }) => evidence.isNumpyFile(bytes),
  read: lazily(() => import('./matrices/npz.js')),
};

const matrix: Format = {
  name: 'matrix',
  title: 'dense matrix, qubit 0 the most significant bit',
  summary: 'A Hermitian matrix as rows of numbers or as nested lists',
  recognises: evidence.isDenseMatrix,
  read: lazily(() => import('./matrices/dense.js')),
};

const symmer: Format = {
  name: 'symmer',
  title: 'symmer JSON, qubit 0 leftmost',
  summary: "symmer's JSON, whose data gives the electrons",
  recognises: evidence.isSymmer,
  read: lazily(() => import('./operators/symmer.js')),
};

const cirq: Format = {
  name: 'cirq',
  title: 'Cirq operator',
  summary: "Cirq's PauliSum or PauliString, printed or saved as JSON",
  recognises: evidence.isCirq,
  read: lazily(() => import('./operators/cirq.js')),
};

const qulacs: Format = {
  name: 'qulacs',
  title: 'Qulacs observable',
  summary: "Qulacs's Observable, saved as JSON",
  recognises: evidence.isQulacs,
  read: lazily(() => import('./operators/qulacs.js')),
};

const xacc: Format = {
  name: 'xacc',
  title: 'XACC operator',
  summary: "XACC's PauliOperator or FermionOperator, printed",
  recognises: evidence.isXacc,
  read: lazily(() => import('./operators/xacc.js')),
};

const qiskitNature: Format = {
  name: 'qiskit-nature',
  title: 'Qiskit Nature operator',
  summary: "Qiskit Nature's FermionicOp, printed",
  recognises: evidence.isQiskitNature,
  read: lazily(() => import('./operators/qiskit-nature.js')),
};

const qiskit: Format = {
  name: 'qiskit',
  title: 'Qiskit operator, qubit 0 rightmost',
  summary: "Qiskit's SparsePauliOp, SparseObservable and older print-outs; qubit 0 is the rightmost letter",
  recognises: (file) => evidence.namesQiskit(file) || evidence.isSparseList(file) || evidence.resemblesQiskit(file),
  assumption: (file) =>
    evidence.namesQiskit(file) || evidence.isSparseList(file)
      ? undefined
      : 'does not show its qubit order: it looks like a Qiskit print-out, so qubit 0 is taken to be the rightmost letter; set hamiltonian.format to paulis for the leftmost, or to qiskit to confirm',
  read: lazily(() => import('./operators/qiskit.js')),
  write: async (hamiltonian) => (await import('./operators/qiskit.js')).write(hamiltonian),
};

const openfermion: Format = {
  name: 'openfermion',
  title: 'OpenFermion operator',
  summary: "OpenFermion's QubitOperator or FermionOperator, printed or saved as plain text",
  recognises: evidence.isOpenFermion,
  read: lazily(() => import('./operators/openfermion.js')),
  write: async (hamiltonian, warn) => (await import('./operators/openfermion.js')).write(hamiltonian, warn),
};

const pennylane: Format = {
  name: 'pennylane',
  title: 'PennyLane operator',
  summary: "PennyLane's print-outs, old and new, and its FermiSentence",
  recognises: evidence.isPennyLane,
  read: lazily(() => import('./operators/pennylane.js')),
};

const assumeLeftmost = ({ source }: InputFile): string | undefined =>
  hasDenseWords(source.text)
    ? 'does not show its qubit order: qubit 0 is taken to be the leftmost letter; set hamiltonian.format to qiskit for the rightmost, or to paulis to confirm'
    : undefined;

export const json: Format = {
  name: 'json',
  title: 'Pauli words in JSON or Python, qubit 0 leftmost',
  summary: 'Words and coefficients as a map, pairs, records or two lists, in JSON or Python',
  recognises: evidence.isLiteral,
  assumption: assumeLeftmost,
  read: lazily(() => import('./tables/json.js')),
};

export const table: Format = {
  name: 'table',
  title: 'Pauli words in a table, qubit 0 leftmost',
  summary: 'Columns of words and coefficients, from a spreadsheet or pandas',
  recognises: evidence.isTable,
  assumption: assumeLeftmost,
  read: lazily(() => import('./tables/table.js')),
};

/** In the order in which they may claim a file: those that a file names come before those that only its shape shows. */
export const formats = new Catalog<Format>('format', [
  npz,
  mtx,
  fcidump,
  zMatrix,
  matrix,
  xyz,
  symmer,
  cirq,
  qulacs,
  qiskit,
  qiskitNature,
  xacc,
  openfermion,
  json,
  table,
  pennylane,
  paulis,
]);
