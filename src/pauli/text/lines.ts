// A line break usually ends a term. This finds where it does not, or may not: a count above the terms, words and
// coefficients on alternate lines, and a sum that was wrapped inside a term.
import { quote } from '../../catalog.js';
import { counted } from '../../text/format.js';
import type { PauliWord } from '../word.js';
import { type Expression, isConstant, type WrittenTerm } from './expression.js';
import { matchAt, type PauliText } from './scan.js';
import { refuseEquationNumber } from './tokens.js';

/** One product of a sum, with its place among the lines. */
export interface Summand {
  readonly value: Expression<WrittenTerm>;
  readonly start: number;
  readonly end: number;
  /** Whether only a line break, or the start of the sum, comes before it or before its sign. */
  readonly startsLine: boolean;
  /** A sign that touches is a number's own, as in -0.5. One that stands apart joins terms. */
  readonly sign: 'none' | 'touching' | 'apart';
  readonly hasCoefficient: boolean;
}

const COUNT = /\d+(?=[ \t\r]*(?:#|$))/my;
const AS_CONSTANT = 'write a constant as a multiple of I';

const textOf = (source: PauliText, { start, end }: Summand): string => source.text.slice(start, end).trim();

const isBareWord = (summand?: Summand): boolean =>
  summand?.sign === 'none' && summand.startsLine && !summand.hasCoefficient;

const fillsLine = (summands: readonly Summand[], i: number): boolean =>
  summands[i].startsLine && (summands[i + 1]?.startsLine ?? true);

const isLoneNumber = (summands: readonly Summand[], i: number): boolean =>
  !summands[i].value.hasWord && summands[i].sign !== 'apart' && fillsLine(summands, i);

const isLoneWord = (summands: readonly Summand[], i: number): boolean =>
  isBareWord(summands[i]) && fillsLine(summands, i);

/** The terms of a whole text, whose words cover `qubits`. */
export function termsOfLines(source: PauliText, summands: readonly Summand[], qubits: number): WrittenTerm[] {
  if (summands.length === 1) return [...summands[0].value.terms];
  const paired = alternating(summands);
  if (paired) return paired;
  const count = openingCount(source, summands);
  if (count === undefined) return checkedTerms(source, summands);

  const [{ start }, ...rest] = summands;
  const pairs = alternating(rest);
  const terms = pairs?.length ?? rest.length;
  if (count === terms && count > 1 && source.warnings.areShown && !source.context.acceptsAmbiguity) {
    source.warn('count', start, `the ${count} on the first line is taken for the count of terms; ${AS_CONSTANT}`);
    return pairs ?? checkedTerms(source, rest);
  }
  if (pairs || ((count === terms || count === qubits) && count > 1)) {
    const facts = `${counted(terms, 'term')} on ${counted(qubits, 'qubit')} follow`;
    source.refuseAmbiguous(
      start,
      `the ${count} on the first line could be a count (${facts}) or a constant; delete it, or ${AS_CONSTANT}`,
    );
  }
  return checkedTerms(source, summands);
}

function openingCount(source: PauliText, summands: readonly Summand[]): number | undefined {
  const [first, second] = summands;
  if (source.context.isInConfig) return undefined;
  if (!isLoneNumber(summands, 0) || first.sign !== 'none' || second.sign === 'apart') return undefined;
  const count = matchAt(COUNT, source, first.start)?.[0];
  return count === undefined ? undefined : Number(count);
}

/** Two or more words, each with its coefficient on the line above, or each with it on the line below. */
function alternating(summands: readonly Summand[]): WrittenTerm[] | undefined {
  if (summands.length < 4 || summands.length % 2 === 1) return undefined;
  const wordPlace = summands[0].value.hasWord ? 0 : 1;
  if (!summands.every((_, i) => (i % 2 === wordPlace ? isLoneWord : isLoneNumber)(summands, i))) return undefined;
  return summands.flatMap(({ value }, i) => {
    if (i % 2 !== wordPlace) return [];
    const [{ re, im }] = summands[i ^ 1].value.terms;
    return value.terms.map((term) => ({ ...term, re: re * term.re - im * term.im, im: re * term.im + im * term.re }));
  });
}

function checkedTerms(source: PauliText, summands: readonly Summand[]): WrittenTerm[] {
  checkLoneNumbers(source, summands);
  checkBreaks(source, summands);
  checkLooseIndices(source, summands);
  const terms: WrittenTerm[] = [];
  for (const { value } of summands) for (const term of value.terms) terms.push(term);
  return terms;
}

/** A number alone on a line is a constant, unless the lines around it suggest another meaning. */
function checkLoneNumbers(source: PauliText, summands: readonly Summand[]): void {
  const lone = summands.filter((_, i) => isLoneNumber(summands, i));
  if (lone.length === 0) return;
  const words = summands.filter((_, i) => isLoneWord(summands, i));
  if (words.length > 0 && lone.length > 1) {
    const stray = summands.find(({ value }, i) => i % 2 === 0 && summands[i + 1]?.value.hasWord !== !value.hasWord);
    const problem = 'numbers and words stand alone on their lines, and it is not clear that they pair up';
    source.refuseAmbiguous(
      (stray ?? lone[0]).start,
      `${problem}; put each coefficient on the line of its word, and ${AS_CONSTANT}`,
    );
  }
  const [number] = lone;
  const i = summands.indexOf(number);
  if (number.sign === 'none' && /^\([1-9]\d*\)$/.test(textOf(source, number)))
    refuseEquationNumber(source, number.start);
  const doubtful =
    lone.length > 1 ||
    isBareWord(summands[i - 1]) ||
    isBareWord(summands[i + 1]) ||
    (summands[i + 1]?.sign !== 'apart' &&
      ((number.sign === 'none' && matchAt(COUNT, source, number.start)) || summands.some(spellsIdentity)));
  if (!doubtful) return;
  const problem = `${quote(textOf(source, number))} is alone on its line and is read as a constant, not as a count or a coefficient`;
  source.warn('lone number', number.start, `${problem}; to confirm, ${AS_CONSTANT}`);
}

/** A text with dense words, or with a term in I, has its own way to write a constant. */
const spellsIdentity = ({ value }: Summand): boolean =>
  value.dense !== undefined || (value.hasWord && isConstant(value));

/** Lines such as "Z 1" and "X 2" are words to Qulacs, but could be a table of one qubit's words and coefficients. */
function checkLooseIndices(source: PauliText, summands: readonly Summand[]): void {
  if (!summands.every((each, i) => isLoneWord(summands, i) && /^[ixyz]\s+[1-9]\d*$/i.test(textOf(source, each))))
    return;
  const problem = `the number in ${quote(textOf(source, summands[0]))} is read as a qubit`;
  source.warn('loose index', summands[0].start, `${problem}; if it is a coefficient, put it before its letter`);
}

/** Looks at each line break that has no sign beside it, where one term may have been cut in two. */
export function checkBreaks(source: PauliText, summands: readonly Summand[], inBrackets = false): void {
  for (let i = 1; i < summands.length; i++) {
    const [above, below] = [summands[i - 1], summands[i]];
    if (!below.startsLine || below.sign !== 'none') continue;
    const inSum = inBrackets || !above.startsLine || above.sign === 'apart';
    if (!above.value.hasWord && inSum && isBareWord(below)) {
      const problem = `the line ends with the number ${quote(textOf(source, above))}, which is read as a constant`;
      const advice = 'join the lines if it is the coefficient of the next word, or else start the next line with +';
      source.warn('last number', above.start, `${problem}; ${advice}`);
    }
    const wrapped = above.value.hasWord
      ? isBareWord(below) && continuesWord(above, below, inSum || !fillsLine(summands, i))
      : inSum && matchAt(/\d+(?![.\d])/y, source, below.start) && textOf(source, above).includes('.');
    if (!wrapped) continue;
    const problem = `this line is read as a new term, but it could be the rest of ${quote(textOf(source, above))}`;
    source.warn('wrapped', below.start, `${problem}; join the lines if so, or else start this one with +`);
  }
}

const supportMask = ({ x, z }: PauliWord): bigint => x | z;

/** Where each line is one term, only a word that goes on to higher qubits after a coefficient is in doubt. */
function continuesWord(above: Summand, below: Summand, inSum: boolean): boolean {
  if (!above.value.indexed || !below.value.indexed) return false;
  const [first, second] = [above, below].map(({ value }) => supportMask(value.terms[0].word));
  if ((first & second) !== 0n) return false;
  return inSum || (above.hasCoefficient && (second & -second) > first);
}
