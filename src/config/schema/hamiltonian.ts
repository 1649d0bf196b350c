import { Type } from '@sinclair/typebox';
import { formats } from '../../hamiltonians/formats/formats.js';
import { mappings, SPIN_ORDERS } from '../../hamiltonians/mappings.js';
import { graphs } from '../../hamiltonians/models/graphs.js';
import { models } from '../../hamiltonians/models/models.js';
import { MAX_QUBITS } from '../../pauli/word.js';
import { moleculeSection } from './molecule.js';
import { orbitalKeys } from './orbitals.js';
import { choiceIn, nameIn, oneOf, section } from './parts.js';

/** The reader checks the terms themselves: it knows their many spellings, and says more than a schema could. */
function terms() {
  return Type.Union(
    [Type.String(), Type.Number(), Type.Array(Type.Unknown()), Type.Record(Type.String(), Type.Unknown())],
    {
      syntax: 'pauli',
      description:
        'A Pauli sentence: as text, as a list of terms or [coefficient, word] pairs, or as a map of word: coefficient.',
    },
  );
}

function sparseMatrix() {
  const indices = (description: string) => Type.Array(Type.Integer({ minimum: 0 }), { description });
  const value = Type.Union([Type.Number(), Type.Array(Type.Number(), { minItems: 2, maxItems: 2 })]);
  return Type.Object(
    {
      indptr: indices('Where each row begins in `indices` and `data`, and then their length.'),
      indices: indices('The column of each entry, counted from 0.'),
      data: Type.Array(value, { description: 'The value of each entry: a number, or [re, im].' }),
    },
    { additionalProperties: false, description: 'A Hermitian matrix of size 2^qubits, as compressed sparse rows.' },
  );
}

export function hamiltonianKeys() {
  return {
    hamiltonian: section(
      {
        terms: terms(),
        file: Type.String({
          minLength: 1,
          syntax: 'file',
          description: 'A geometry, integrals, an operator or a matrix; - is standard input.',
        }),
        format: nameIn(formats, { description: 'The format of `file`. Default: found from its content.' }),
        frame: Type.Integer({
          minimum: 0,
          description: 'Which geometry of an XYZ file, counted from 0; a sweep may give `all`. Default: the first.',
        }),
        model: choiceIn(
          models,
          { graph: choiceIn(graphs, {}, { description: 'A graph by name, on `sites` sites.' }) },
          { description: 'A model on a lattice or a graph.' },
        ),
        sparse: sparseMatrix(),
        molecule: moleculeSection(),
        ...orbitalKeys(),
        qubits: Type.Integer({
          minimum: 1,
          maximum: MAX_QUBITS,
          description: 'Default: the fewest that hold the operator.',
        }),
        wires: Type.Array(Type.Union([Type.String(), Type.Number()]), {
          minItems: 1,
          maxItems: MAX_QUBITS,
          description: 'Labels for the qubits, in order. Words then read Z(a) X(aux).',
        }),
        electrons: Type.Integer({
          minimum: 0,
          description: 'Gives an operator its Hartree-Fock state and its sector.',
        }),
        multiplicity: Type.Integer({
          minimum: 1,
          description: '2S + 1, which sets the alpha and beta counts. Default: the lowest.',
        }),
        spin_pure: Type.Boolean({
          default: false,
          description: 'Seek only the states whose total spin S is that of the multiplicity, and none of higher spin.',
        }),
        irrep: Type.Union([Type.String({ minLength: 1 }), Type.Integer({ minimum: 0 })], {
          description: "Seek only the states of this symmetry, such as B2, or a number of an FCIDUMP's ORBSYM.",
        }),
        mapping: nameIn(mappings, {
          default: 'jordan-wigner',
          description: 'How fermions become qubits. For a qubit operator, how they became so.',
        }),
        spin_order: oneOf(SPIN_ORDERS, {
          default: 'interleaved',
          description: 'Mode 2p is alpha and 2p+1 beta, or all the alpha modes come first.',
        }),
        taper: Type.Boolean({
          default: false,
          description: "Remove a qubit for each Z2 symmetry, in the Hartree-Fock state's sector.",
        }),
      },
      {
        description:
          'The operator whose lowest energy is sought: exactly one of terms, file, molecule, model and sparse.',
      },
    ),
  };
}
