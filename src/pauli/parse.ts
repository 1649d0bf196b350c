// The one parser for Pauli words and sentences. Its grammar is in text/grammar.ts.
import { quote } from '../catalog.js';
import type { Warn } from '../errors.js';
import { failAt, type Source, sourceOf } from '../text/source.js';
import type { Register } from './register.js';
import { notHermitian, type PauliSentence, TermSum } from './sentence.js';
import type { WrittenTerm } from './text/expression.js';
import { Parser } from './text/grammar.js';
import { PauliText, type TextContext, TextWarnings } from './text/scan.js';
import { RegisterWidth } from './text/width.js';
import { keyOf } from './word.js';

export type { TextContext, WrittenTerm };

/** Reads any number of texts about one register, and learns its width from them. */
export class PauliReader {
  private readonly width: RegisterWidth;
  private readonly parser: Parser;
  private readonly warnings: TextWarnings;

  /** In a Lie generator, iXY is i times XY. Anywhere else it is the word IXY. */
  constructor(
    private readonly context: TextContext = {},
    warn?: Warn,
    private readonly reads: 'operators' | 'generators' = 'operators',
  ) {
    this.width = new RegisterWidth(context);
    this.parser = new Parser(this.width);
    this.warnings = new TextWarnings(warn);
  }

  /** As declared, or else the fewest that hold every word read so far. */
  get qubits(): number {
    return this.width.qubits;
  }

  read(source: Source): WrittenTerm[] {
    const { warnings, reads, context } = this;
    return this.parser.parse(new PauliText(source, warnings, reads === 'generators', context));
  }

  /** The sum of terms that were read, once all texts have been. It warns if their qubits seem to count from 1. */
  sentence(terms: readonly WrittenTerm[]): PauliSentence {
    const sentence = sentenceOf(terms, this.qubits);
    this.width.warnIfCountedFromOne(this.warnings);
    return sentence;
  }
}

/** Adds up repeated words. What is not finite or not Hermitian is refused where it was written. */
export function sentenceOf(terms: readonly WrittenTerm[], qubits: number): PauliSentence {
  const sum = new TermSum();
  for (const { word, re, im, source, offset } of terms) {
    if (!Number.isFinite(re + im)) failAt(source, offset, 'this coefficient is not a finite number');
    sum.add(word, re, im);
  }
  const imaginary = sum.imaginaryTerm();
  const culprit = imaginary && terms.find(({ word, im }) => im !== 0 && keyOf(word) === keyOf(imaginary.word));
  if (culprit) failAt(culprit.source, culprit.offset, notHermitian(imaginary));
  return sum.sentence(qubits);
}

/** Text from a program or a command line is its own location. */
const asSource = (text: Source | string): Source => (typeof text === 'string' ? sourceOf(text, quote(text)) : text);

/** Several sentences on one register. */
export function parseSentences(
  texts: readonly (Source | string)[],
  context?: TextContext,
  warn?: Warn,
): PauliSentence[] {
  const reader = new PauliReader(context, warn);
  return texts.map((text) => reader.read(asSource(text))).map((terms) => reader.sentence(terms));
}

export function parseSentence(text: Source | string, context?: TextContext, warn?: Warn): PauliSentence {
  return parseSentences([text], context, warn)[0];
}

/** Real parts this small, relative to the largest imaginary one, are another program's rounding. */
const ANTI_HERMITIAN_TOLERANCE = 1e-12;

/** The terms of G, if these are the terms of iG for a Hermitian G. */
export function withoutFactorI(terms: readonly WrittenTerm[]): WrittenTerm[] | undefined {
  const largest = terms.reduce((size, { im }) => Math.max(size, Math.abs(im)), 0);
  if (largest === 0 || terms.some(({ re }) => Math.abs(re) > ANTI_HERMITIAN_TOLERANCE * largest)) return undefined;
  return terms.map((term) => ({ ...term, re: term.im, im: 0 }));
}

/** Lie generators on one register. Each is a Hermitian G, written as G or as iG. */
export function parseGenerators(
  texts: readonly (Source | string)[],
  register?: Register,
  warn?: Warn,
): PauliSentence[] {
  const reader = new PauliReader(register, warn, 'generators');
  const written = texts.map((text) => reader.read(asSource(text)));
  return written.map((terms) => reader.sentence(withoutFactorI(terms) ?? hermitianTerms(terms)));
}

function hermitianTerms(terms: readonly WrittenTerm[]): readonly WrittenTerm[] {
  const sum = terms.reduce((added, { word, re, im }) => added.add(word, re, im), new TermSum());
  if (!sum.imaginaryTerm()) return terms;
  const [{ source, offset }] = terms;
  return failAt(
    source,
    offset,
    'this generator is not Hermitian, nor i times that; put a factor i on every term or on none',
  );
}
