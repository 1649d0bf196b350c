// The charge and the spin in the comment of an XYZ frame. No standard covers them, so tools and people differ.

import { quote } from '../../../catalog.js';
import { MULTIPLICITY_NAMES } from '../../../chemistry/spin.js';
import type { Warn } from '../../../errors.js';
import { failAt, partOf, type Source, warnAt } from '../../../text/source.js';
import { CuedPattern } from './cued-pattern.js';

export interface ChargeAndSpin {
  readonly charge?: number;
  readonly multiplicity?: number;
}

type Quantity = keyof ChargeAndSpin;

/** A value, and the words that give it. */
interface Statement {
  readonly value: number;
  readonly words: Source;
}

const CHARGE = '(?:(?:total|tot|net|formal|molecular|mol|system)[ _-]?)?(?:charge|chrg|chg)';
const MULTIPLICITY = String.raw`(?:(?:spin|molecular)[ _-]?)?(?:multiplicity|multip?|mult?)|2S ?\+ ?1`;
const UNPAIRED = '(?:(?:n|num)_?)?unpaired(?:[ _]electrons)?|uhf(?!\\s+-?\\d*\\.)|nopen|ms2|2S';
const SPIN = '(?:total[ _-]?)?spin';
/** 1, -1, +1.0, 1-, 1/2, or a sign alone. */
const VALUE = String.raw`(?:[+-] ?)?\d+(?:\.\d*|/2)?(?:e[+-]?\d+)?[+-]?|[+-](?![ ]?[\d.])`;
const EQUALS = String.raw`["']?(?:\s{0,40}[=:]\s{0,40}|\s{1,40}(?:(?:is|of) )?|\()["']?`;

/** A key that is not the end of a longer name, such as `mulliken_charge`, and its value. */
const keyed = (key: string, cue: RegExp): CuedPattern =>
  new CuedPattern(
    cue,
    new RegExp(
      String.raw`(?<![\w.]|\w-|(?:partial|atomic|nuclear|mulliken) )(?:${key})${EQUALS}(${VALUE})(?![\w/+-]|[.,]\d)`,
      'gi',
    ),
  );

const KEYED = {
  charge: keyed(CHARGE, /cha?r?g/),
  multiplicity: keyed(MULTIPLICITY, /mul|2s/),
  unpaired: keyed(UNPAIRED, /unpaired|uhf|nopen|ms2|2s/),
  spin: keyed(SPIN, /spin/),
};
const PAIR = String.raw`([+-]?\d)[\s,/]{1,40}([1-9])(?![\w.+-])`;
const KEYED_PAIR = new CuedPattern(
  /ge?(?:[ ,/&]|and)+(?:spin|m[ou]l|2s)/,
  new RegExp(String.raw`\b${CHARGE}(?:[ ,/&]|and){1,7}(?:${MULTIPLICITY})${EQUALS}${PAIR}`, 'gi'),
);
/** Two numbers that open the comment, and are not the start of a longer row of whole numbers. */
const OPENING_PAIR = new CuedPattern(
  /^[#! +-]*\d/,
  new RegExp(String.raw`^[#!]? ?${PAIR}(?![\s,]{1,40}\d+(?!\S))`, 'g'),
);

/** What may speak of each quantity, among the words that are left when all statements are taken out. */
const HINTS: Readonly<Record<Quantity, CuedPattern>> = {
  charge: new CuedPattern(
    /charge|chrg|ion|[=:+⁺⁻-]|^\d$/,
    /(?<!\w)(?:\w{0,20}(?:charge|chrg)\S{0,20}|(?:di|tri)?(?:an|cat)ion\w*|ions?\b|(?:q|nelec\w*|electrons) ?[=:] ?\S+)|(?<=^|[\s(])(?:[A-Z[][\w()[\]^]{0,40}[+-]\d?|[+-][1-9]|[1-9][+-])(?=$|[\s),;])|[⁺⁻]|^[1-9]$/i,
  ),
  multiplicity: new CuedPattern(
    /spin|mult|magmom|unpaired|radical|[msz] ?=|\d \d$/,
    /(?<!\w)(?:\w{0,20}(?:spin|multiplicity|magmom|unpaired)\S{0,20}|mult\b\S{0,20}|(?:s|m|ms|sz) ?= ?\d(?:\.[05]|\/2)?(?![\w.])|[bd]iradical)|(?<=\s)[+-]?\d [1-9]$/i,
  ),
};

/** What extended XYZ says of the columns and the cell, in which no charge or spin is to be looked for. */
const EXTENDED_KEYS = new CuedPattern(/properties|lattice/, /\bProperties\s*=\s*\S+|\bLattice\s*=\s*"[^"]*"/gi);

/** What the comments state. Where `given` has a quantity, the comments' word on it is not looked at. */
export function readChargeAndSpin(
  comments: readonly Source[],
  protons: number,
  given: ChargeAndSpin,
  warn: Warn,
): ChargeAndSpin {
  const words = new CommentWords(comments);
  const pairs = [...words.take(KEYED_PAIR), ...openingPairs(words, protons, given, warn)];
  const stated = (key: keyof typeof KEYED): Statement[] =>
    words.take(KEYED[key]).map(({ values: [value], words }) => ({ value, words }));
  const [charges, multiplicities, unpaired, spins] = (['charge', 'multiplicity', 'unpaired', 'spin'] as const).map(
    stated,
  );
  for (const { values, words } of pairs) {
    charges.push({ value: values[0], words });
    multiplicities.push({ value: values[1], words });
  }
  multiplicities.push(...unpaired.map(({ value, words }) => ({ value: value + 1, words })));

  const charge = given.charge ?? agreed('charge', charges, warn);
  const electrons = protons - (charge ?? 0);
  let { multiplicity } = given;
  if (multiplicity === undefined) {
    const plain = multiplicities[0]?.value;
    multiplicities.push(...spins.map((spin) => multiplicityOfSpin(spin, electrons, plain, warn)));
    multiplicity = agreed('multiplicity', multiplicities, warn);
    const taken = multiplicity ?? 1 + (electrons % 2);
    const others = MULTIPLICITY_NAMES.filter((_, i) => i + 1 !== taken).concat(taken === 1 ? 'radical' : []);
    const state = words.find(
      new CuedPattern(/[lt]et|radical/, new RegExp(String.raw`\b(?:${others.join('|')})\b`, 'i')),
    );
    const hint = state ?? (multiplicity === undefined ? words.find(HINTS.multiplicity) : undefined);
    if (hint) warnUnread(hint, 'multiplicity', warn);
  }
  const hint = charge === undefined && words.find(HINTS.charge);
  if (hint) warnUnread(hint, 'charge', warn);
  return { charge, multiplicity };
}

interface Match {
  readonly values: readonly number[];
  readonly words: Source;
}

/** The text of the comments, from which each statement is blanked out as it is read. */
class CommentWords {
  private readonly texts: string[];

  constructor(private readonly comments: readonly Source[]) {
    this.texts = comments.map(({ text }) => text.replaceAll('−', '-').replaceAll('–', '-'));
    for (const [i, text] of this.texts.entries())
      for (const match of EXTENDED_KEYS.findAll(text)) this.blankOut(i, match);
  }

  /** The pattern's groups are numbers. */
  take(pattern: CuedPattern): Match[] {
    return this.comments.flatMap((comment, i) =>
      Array.from(pattern.findAll(this.texts[i]), (match) => {
        this.blankOut(i, match);
        return {
          values: match.slice(1).filter(Boolean).map(parseValue),
          words: partOf(comment, match.index, match[0]),
        };
      }),
    );
  }

  find(pattern: CuedPattern): Source | undefined {
    for (const [i, text] of this.texts.entries()) {
      const match = pattern.find(text);
      if (match) return partOf(this.comments[i], match.index, match[0]);
    }
    return undefined;
  }

  get isBlank(): boolean {
    return this.texts.every((text) => text.trim() === '');
  }

  private blankOut(comment: number, { 0: { length }, index }: RegExpExecArray): void {
    const text = this.texts[comment];
    this.texts[comment] = text.slice(0, index) + ' '.repeat(length) + text.slice(index + length);
  }
}

function parseValue(text: string): number {
  const digits = text.replace(/^[+-] ?|[+-]$/g, '') || '1';
  const size = digits.endsWith('/2') ? Number.parseInt(digits, 10) / 2 : Number(digits);
  return /^-|-$/.test(text) ? 0 - size : size;
}

/** `-1 1`, as Psi4 and Q-Chem have it. With more after them, the two might be other numbers, such as a frame's. */
function openingPairs(comment: CommentWords, protons: number, given: ChargeAndSpin, warn: Warn): Match[] {
  const pairs = comment.take(OPENING_PAIR);
  if (comment.isBlank) return pairs;
  return pairs.filter(({ values: [charge, multiplicity], words }) => {
    const isPossible = (protons - charge + multiplicity) % 2 === 1;
    if (given.charge !== undefined) return isPossible;
    if (!isPossible) warnUnread(words, 'charge', warn);
    else if (/^[1-9]/.test(words.text))
      warnAt(words, 0, `taking ${quote(words.text)} for the charge and the multiplicity`, warn);
    return isPossible;
  });
}

/**
 * `spin` is 2S + 1 in the OMol25 data, 2S in PySCF, and S to a physicist. The number of electrons rules out one of
 * the first two, and only where it is even can a whole number be S as well.
 */
function multiplicityOfSpin(
  { value, words }: Statement,
  electrons: number,
  plain: number | undefined,
  warn: Warn,
): Statement {
  if (plain !== undefined && [value, value + 1, 2 * value + 1].includes(plain)) return { value: plain, words };
  if (!Number.isInteger(value)) return { value: 2 * value + 1, words };
  const isMultiplicity = (electrons + value) % 2 === 1 && value > 0;
  const multiplicity = isMultiplicity || value < 0 ? value : value + 1;
  if (value === 0 && electrons % 2 === 1) {
    warnUnread(words, 'multiplicity', warn);
    return { value: plain ?? 2, words };
  }
  if (value > 0 && electrons % 2 === 0) {
    const reading = `${isMultiplicity ? '2S + 1' : '2S'}, so the multiplicity is ${multiplicity}`;
    warnAt(
      words,
      0,
      `taking ${quote(words.text)} for ${reading}; if it is S, write multiplicity=${2 * value + 1}`,
      warn,
    );
  }
  return { value: multiplicity, words };
}

/** The one value that the statements give, leaving out with a warning those that cannot be meant. */
function agreed(quantity: Quantity, statements: readonly Statement[], warn: Warn): number | undefined {
  let first: Statement | undefined;
  for (const statement of statements) {
    const { value, words } = statement;
    if (!Number.isSafeInteger(value) || (quantity === 'multiplicity' && value < 1)) warnUnread(words, quantity, warn);
    else first ??= statement;
    if (first && Number.isInteger(value) && value !== first.value)
      failAt(words, 0, `${quote(words.text)} and ${quote(first.words.text)} disagree on the ${quantity}; remove one`);
  }
  return first?.value;
}

function warnUnread(words: Source, quantity: Quantity, warn: Warn): void {
  const advice = `if it is meant to, write ${quantity}=... with a whole number there, or set hamiltonian.molecule.${quantity}`;
  warnAt(words, 0, `${quote(words.text)} in the comment does not set the ${quantity}; ${advice}`, warn);
}
