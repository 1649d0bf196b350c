// A coefficient that is written apart from its word, and the product of the two.
import { quote } from '../../../catalog.js';
import type { Complex } from '../../../linalg/complex-matrix.js';
import { PauliReader, type WrittenTerm } from '../../../pauli/parse.js';
import { isIdentity } from '../../../pauli/word.js';
import { failAt, type Source } from '../../../text/source.js';

const DECIMAL = /^\s*-?\d+(?:\.\d+)?(?:e[-+]?\d{1,2})?\s*$/i;

/** A real or complex number, as people, Python and numpy write it, perhaps in quotes. */
export function coefficientOf(source: Source): Complex {
  const { text } = source;
  if (DECIMAL.test(text)) return [Number(text), 0];
  if (!/\S/.test(text)) failAt(source, 0, 'a coefficient is missing here');
  const refuse = (): never => failAt(source, 0, `expected a coefficient, but found ${quote(text.trim())}`);
  if (!/\d|nan|inf/i.test(text)) refuse();
  const parts = new PauliReader().read({ locate: source.locate, text: text.replace(/["']/g, ' ') });
  if (!parts.every(({ word }) => isIdentity(word))) refuse();
  return parts.reduce<Complex>((sum, { re, im }) => [sum[0] + re, sum[1] + im], [0, 0]);
}

export function scaledTerms(terms: readonly WrittenTerm[], [re, im]: Complex): WrittenTerm[] {
  return terms.map((term) => ({ ...term, re: re * term.re - im * term.im, im: re * term.im + im * term.re }));
}
