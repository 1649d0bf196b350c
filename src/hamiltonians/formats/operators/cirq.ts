// Cirq's PauliSum and PauliString, as str(), repr() and cirq.to_json() give them.
import type { Warn } from '../../../errors.js';
import type { Complex } from '../../../linalg/complex-matrix.js';
import { failAt, type Source } from '../../../text/source.js';
import type { Content, InputFile, ReadContext } from '../format.js';
import {
  complexIn,
  fieldOf,
  fieldsOf,
  itemsOf,
  type Literal,
  mismatch,
  parseLiteral,
  textOf,
  wholeNumberOf,
} from '../syntax/literal.js';
import { blanked, signedCoefficient, startOf, termsIn, withoutComments } from '../syntax/print-out.js';
import { TermList } from '../terms/term-list.js';

/** A LineQubit's number, a GridQubit's row and column, or a NamedQubit's name. */
type Qubit = readonly number[] | string;

interface CirqTerm {
  readonly coefficient: Complex;
  readonly factors: readonly (readonly [letter: string, qubit: Qubit])[];
  readonly offset: number;
}

const QUBIT = String.raw`(?:q|cirq\.(?:Line|Grid)Qubit)?\((\d+(?:, ?\d+)?)\)|cirq\.NamedQubit\('([^'\n]+)'\)|([^()\s]+)`;
const FACTOR = new RegExp(String.raw`(?:cirq\.)?([XYZ])\((?:${QUBIT})\)`, 'g');
const COEFFICIENT = String.raw`\([^()\n]*\)|[\d.]+(?:e[-+]?\d+)?j?`;
const TERM = new RegExp(
  String.raw`(?<before>(?:\s*[-+−]\s*|^\s*|[ \t]*\n\s*)(?:(?:${COEFFICIENT}) ?\* ?)?)(?<word>I|${FACTOR.source}(?: ?\* ?${FACTOR.source}){0,9999})`,
  'gy',
);

function printedTerms(source: Source, warn: Warn): CirqTerm[] {
  const plain = withoutComments(source);
  // repr() puts a PauliString in brackets.
  const bare = /^\s*\((?:\(|-?cirq)/.test(plain.text) ? blanked(plain, /^\s*\(|\)\s*$/g) : plain;
  if (/\.\d{3}\*/.test(bare.text) && !/\.\d{4}/.test(bare.text))
    warn(
      `${source.locate(0).file} has three decimals, to which Cirq rounds when it prints; cirq.to_json keeps every digit`,
    );
  return Array.from(termsIn(bare, TERM, '0.5*X(q(0))*Z(q(1))'), (match) => {
    const { before = '', word = '' } = match.groups ?? {};
    const factors = Array.from(word.matchAll(FACTOR), ([, letter, place, quoted, name]) => {
      const numbers = place ?? /^\d+$/.exec(name)?.[0];
      return [letter, numbers ? numbers.split(',').map(Number) : (quoted ?? name)] as const;
    });
    return {
      coefficient: signedCoefficient(source, match.index, before.replace('*', '')),
      factors,
      offset: startOf(match),
    };
  });
}

const QUBIT_FIELDS = new Map([
  ['cirq.LineQubit', ['x']],
  ['cirq.GridQubit', ['row', 'col']],
  ['cirq.NamedQubit', ['name']],
]);

/** The class of a value, whether it is written as a call, as a name or in JSON. */
const classOf = (value: Literal): string =>
  value.kind === 'call' ? value.name : textOf(value) || `cirq.${textOf(fieldOf(value, 'cirq_type'))}`;

function storedQubit(source: Source, value: Literal): Qubit {
  const names = QUBIT_FIELDS.get(classOf(value));
  if (!names) return mismatch(source, value, 'a LineQubit, a GridQubit or a NamedQubit');
  const fields = (): Literal[] =>
    fieldsOf(source, value, ['cirq_type', ...names]).filter((field) => field !== undefined);
  const parts = value.kind === 'call' ? value.items : fields().slice(1);
  if (parts.length !== names.length) mismatch(source, value, `a qubit with ${names.join(' and ')}`);
  return names[0] === 'name' ? textOf(parts[0]) : parts.map((part) => wholeNumberOf(source, part));
}

function storedLetter(source: Source, gate: Literal): string {
  const letter = /^cirq\.(?:_Pauli)?([XYZ])$/.exec(classOf(gate))?.[1] ?? mismatch(source, gate, 'the gate X, Y or Z');
  if (gate.kind === 'name') return letter;
  const [, exponent, shift] = fieldsOf(source, gate, ['cirq_type', 'exponent', 'global_shift']);
  if (Number(textOf(exponent)) !== 1 || Number(textOf(shift)) !== 0)
    failAt(source, gate.offset, 'a Pauli gate has the exponent 1 and the global_shift 0');
  return letter;
}

function storedTerms(source: Source, value: Literal): CirqTerm[] {
  const termOf = ([word, coefficient]: readonly Literal[]): CirqTerm => ({
    coefficient: complexIn(source, coefficient),
    factors: itemsOf(source, word, 'a list of qubits and gates').map((factor) => {
      const [qubit, gate] = itemsOf(source, factor, 'a qubit and its gate', 2);
      return [storedLetter(source, gate), storedQubit(source, qubit)];
    }),
    offset: word.offset,
  });
  if (value.kind === 'list') return value.items.flatMap((item) => storedTerms(source, item));
  if (classOf(value) === 'cirq.PauliString')
    return [termOf(fieldsOf(source, value, ['cirq_type', 'qubit_pauli_map', 'coefficient']).slice(1))];
  if (classOf(value) !== 'cirq.PauliSum') mismatch(source, value, "Cirq's PauliSum or PauliString");
  if (value.kind === 'call' && value.items.length === 1 && value.items[0].kind === 'map')
    return value.items[0].entries.map(termOf);
  const [, items] = fieldsOf(source, value, ['cirq_type', 'items']);
  return itemsOf(source, items, 'a list of terms').map((item) =>
    termOf(itemsOf(source, item, 'a word and its coefficient', 2)),
  );
}

const wireOf = (qubit: Qubit): string =>
  typeof qubit === 'string' ? qubit : qubit.length === 1 ? `${qubit[0]}` : `q${qubit.join('_')}`;

/** Cirq sorts grid qubits before line qubits before named ones, and numbers within names by their value. */
function sortKey(qubit: Qubit): string {
  const rank = typeof qubit === 'string' ? 'c' : 'ba'[qubit.length - 1];
  return rank + wireOf(qubit).replace(/\d+/g, (digits) => digits.padStart(16, '0'));
}

/** Line qubits keep their numbers. With any other kind, all become labels, in Cirq's order. */
function labelsOf(terms: readonly CirqTerm[]): string[] | undefined {
  const qubits = new Map<string, Qubit>();
  for (const { factors } of terms) for (const [, qubit] of factors) qubits.set(wireOf(qubit), qubit);
  if ([...qubits.keys()].every((wire) => /^\d+$/.test(wire))) return undefined;
  return [...qubits.values()].sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1)).map(wireOf);
}

export function read({ source, opening }: InputFile, context: ReadContext): Content {
  const terms = /^[[{]|cirq\.PauliSum/.test(opening)
    ? storedTerms(source, parseLiteral(source))
    : printedTerms(source, context.warn);
  const labels = context.register.labels ?? labelsOf(terms);
  const list = new TermList(source, { ...context, register: { ...context.register, labels } });
  for (const { coefficient, factors, offset } of terms)
    list.addFactors(
      factors.map(([letter, qubit]) => [letter, wireOf(qubit)]),
      offset,
      coefficient,
    );
  return list.content();
}
