import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unnoticedMutations } from '../mutations.js';
import { readText } from './read.js';

const raised = (text) => text.replace(/./g, (mark) => '⁰¹²³⁴⁵⁶⁷⁸⁹⁻'['0123456789-'.indexOf(mark)]);
const lowered = (qubit) => `${qubit}`.replace(/./g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[digit]);

/** Ways to write digits × 10^exponent, for an exponent below zero. */
const REALS = [
  (digits, exponent) => `${digits}e${exponent}`,
  (digits, exponent) => `${digits}D${exponent}`,
  (digits, exponent) => `${Number(`${digits}e${exponent}`)}`,
  (digits, exponent) => `${digits} × 10−${-exponent}`,
  (digits, exponent) => `${digits}x10${exponent}`,
  (digits, exponent) => `${digits}·10${raised(`${exponent}`)}`,
  (digits, exponent) => `${digits} \\times 10^{${exponent}}`,
  (digits, exponent) => `${digits}*10**${exponent}`,
];
const COEFFICIENTS = [(x) => x, (x) => `(${x})`, (x) => `(${x}+0j)`, (x) => `${x}+0j`, (x) => `${x} *`];

const indexed = (factor, joint) => (word) => [...word].map(factor).join(joint);
const WORDS = [
  (word) => word,
  (word) => [...word].join(' '),
  (word) => [...word].join('⊗'),
  (word) => [...word].join(' ⊗ ').replaceAll('I', '1'),
  (word) => `(${word[0]})⊗(${word.slice(1)})`,
  indexed((letter, qubit) => `${letter}${qubit}`, ' '),
  indexed((letter, qubit) => `${letter}${qubit}`, ''),
  indexed((letter, qubit) => `${letter} ${qubit}`, ' '),
  indexed((letter, qubit) => `${letter}[${qubit}]`, ' * '),
  indexed((letter, qubit) => `${letter}(${qubit})`, ' @ '),
  indexed((letter, qubit) => `${letter} (${qubit})`, ' '),
  indexed((letter, qubit) => `${letter}_{${qubit}}`, ' '),
  indexed((letter, qubit) => `${letter}${lowered(qubit)}`, ''),
];

const signed = ({ negative, size }) => `${negative ? '-' : ''}${size}`;
const joined = (term, i) => `${term.negative ? '− ' : i > 0 ? '+ ' : ''}${term.size} ${term.word}`;
const LAYOUTS = [
  (terms) => terms.map(joined).join(' '),
  (terms) => terms.map(joined).join(' # a comment\n'),
  (terms) => terms.map((term) => `${signed(term)} ${term.word}`).join('\n'),
  (terms) => terms.map((term) => `${signed(term)} ${term.word}`).join(' +\r\n'),
  (terms) => terms.map((term) => `${term.word}\n${signed(term).replace(' *', '')}`).join('\n'),
  (terms) => terms.map((term) => `${signed(term).replace(' *', '')}\n${term.word}`).join('\n'),
];

const term = fc.record({
  word: fc.stringMatching(/^[IXYZ]{3}$/),
  negative: fc.boolean(),
  digits: fc.stringMatching(/^[1-9]\.\d{0,5}[1-9]$/),
  exponent: fc.integer({ min: -9, max: -1 }),
});

/** A text in one of the spellings, with the coefficients that it was written from. */
const spelt = fc
  .tuple(
    fc.uniqueArray(term, { minLength: 2, maxLength: 4, selector: ({ word }) => word }),
    ...[REALS, COEFFICIENTS, WORDS, LAYOUTS].map((ways) => fc.constantFrom(...ways)),
  )
  .map(([terms, real, coefficient, word, layout]) => ({
    text: layout(
      terms.map((each) => ({ ...each, size: coefficient(real(each.digits, each.exponent)), word: word(each.word) })),
    ),
    terms: Object.fromEntries(
      terms.map((each) => [each.word, Number(signed({ ...each, size: `${each.digits}e${each.exponent}` }))]),
    ),
  }));

test('a sum reads back the same in every spelling, to the last digit and with no warning', () => {
  fc.assert(
    fc.property(spelt, ({ text, terms }) => {
      expect(readText(text)).toEqual({ terms, warnings: [] });
    }),
    { numRuns: 1000, seed: 1 },
  );
});

/** Marks that may be left out, parts that are zero, and identities on a qubit that another term names. */
function harmless({ token, replacement, text, offset }) {
  if (replacement === '' && /^([*@⊗_+j]|0)$/.test(token)) return true;
  return text.startsWith('-0j', offset) || /I[ _{[(]*$/.test(text.slice(0, offset)) || (token === 'I' && !replacement);
}

test('no token can be changed or cut unnoticed', async () => {
  const read = (text, warn) => {
    const { terms, warnings } = readText(text);
    warnings.forEach(warn);
    return terms;
  };
  await fc.assert(
    fc.asyncProperty(spelt, async ({ text }) => {
      expect(await unnoticedMutations(text, read, { comments: /#.*/g, harmless })).toEqual([]);
    }),
    { numRuns: 25, seed: 1 },
  );
});
