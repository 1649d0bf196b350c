// PennyLane's print-outs: (0.5) [Z0 X1] before version 0.36, 0.5 * (Z(0) @ X(1)) since, and its FermiSentence.
import { parseSentence } from '../../../pauli/parse.js';
import type { Source } from '../../../text/source.js';
import type { Ladder } from '../../fermions.js';
import { hamiltonianOf } from '../../hamiltonian.js';
import type { Content, InputFile, ReadContext } from '../format.js';
import {
  complexIn,
  type Entry,
  itemsOf,
  type Literal,
  mismatch,
  parseLiteral,
  textOf,
  wholeNumberOf,
} from '../syntax/literal.js';
import { blanked, signedCoefficient, termsIn, withoutComments, withPlainScalars } from '../syntax/print-out.js';
import { type LadderSpelling, LadderSum } from '../terms/ladders.js';

const FACTOR = /\b(?:(?:Pauli)?[IXYZ]|Identity)\((?:wires=)?\[?([^()[\]]*)\]?\)/gi;
const SPACED_WIRES = /\b(?:(?:Pauli)?[IXYZ]|Identity)\([^()\n ]* [^()\n]*\)/gi;

/** The text with numpy's scalars as plain numbers, and no space left between a wire and its bracket. */
function withPlainWires(source: Source): Source {
  const { locate, text } = withPlainScalars(source);
  const tight = (factor: string): string => factor.replace(/(?<=[([,=]) +/g, '').padEnd(factor.length);
  return text === source.text ? source : { locate, text: text.replace(SPACED_WIRES, tight) };
}

/** Where some wires have names, all of them are labels, in the order in which they first appear, as in PennyLane. */
function labelsIn(text: string): string[] | undefined {
  const lists = new Set(Array.from(text.matchAll(FACTOR), ([, list]) => list));
  const written = [...lists].flatMap((list) => list.split(','));
  const wires = [...new Set(written.map((wire) => wire.trim().replace(/^(['"])(.*)\1$/, '$2')))].filter(Boolean);
  return wires.some((wire) => !/^\d+$/.test(wire)) ? wires : undefined;
}

function readQubits(source: Source, { register, warn }: ReadContext): Content {
  const labels = register.labels ?? labelsIn(source.text);
  return {
    kind: 'qubits',
    hamiltonian: { ...hamiltonianOf(parseSentence(source, { ...register, labels }, warn)), labels },
  };
}

const LADDERS: LadderSpelling = { create: /^a[⁺†]\((\d+)\)$/, annihilate: /^a\((\d+)\)$/, example: 'a(3) or a⁺(3)' };
const FERMI_TERM = /((?:^|\s*[-+])[^*]*\*|^\s*(?=a))[ \t]*(I|a[^-+*\n]*)/gy;

function addPrintedLadders(source: Source, sum: LadderSum): void {
  for (const { 0: whole, 1: before, 2: word, index } of termsIn(source, FERMI_TERM, '0.5 * a⁺(1) a(0)')) {
    const coefficient = signedCoefficient(source, index, before.replace('*', ''));
    sum.addText(word === 'I' ? '' : word, index + whole.length - word.length, LADDERS, coefficient);
  }
}

/** FermiSentence({FermiWord({(0, 1): '+', (1, 0): '-'}): 0.5}), whose keys are a position and a mode. */
function addStoredLadders(source: Source, sum: LadderSum): void {
  const entriesOf = (value: Literal, name: string): readonly Entry[] =>
    value.kind === 'call' && value.name === name && value.items.length === 1 && value.items[0].kind === 'map'
      ? value.items[0].entries
      : mismatch(source, value, `${name}({...})`);
  for (const [word, coefficient] of entriesOf(parseLiteral(source), 'FermiSentence')) {
    const factors = entriesOf(word, 'FermiWord');
    const ladders: Ladder[] = [];
    for (const [key, sign] of factors) {
      const [position, mode] = itemsOf(source, key, 'a position and a mode', 2);
      const place = wholeNumberOf(source, position);
      if (place >= factors.length || ladders[place])
        mismatch(source, position, `each position from 0 to ${factors.length - 1} once`);
      if (!/^[-+]$/.test(textOf(sign))) mismatch(source, sign, "'+' or '-'");
      ladders[place] = { mode: wholeNumberOf(source, mode), creates: textOf(sign) === '+' };
    }
    sum.add(ladders, word.offset, complexIn(source, coefficient));
  }
}

export function read({ source, opening }: InputFile, context: ReadContext): Content {
  const plain = withPlainWires(blanked(withoutComments(source), /\b(?:qml|qp)\./g));
  const stored = opening.includes('FermiSentence(');
  if (!stored && !/\ba[⁺†]?\(\d/.test(opening)) return readQubits(plain, context);
  const sum = new LadderSum(source, context.register);
  (stored ? addStoredLadders : addPrintedLadders)(plain, sum);
  return sum.content();
}
