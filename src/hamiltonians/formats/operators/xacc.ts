// XACC's toString(), in which C++ prints each coefficient as (re,im): (0.5,0) X0 Z1 + ... or (0.5,0) 1^ 0 + ...
import type { Complex } from '../../../linalg/complex-matrix.js';
import type { Content, InputFile, ReadContext } from '../format.js';
import { complexAt } from '../syntax/numbers.js';
import { startOf, termsIn, withoutComments } from '../syntax/print-out.js';
import { CARETS, LadderSum } from '../terms/ladders.js';
import { TermList } from '../terms/term-list.js';

const TERM = /(?:^\s*|\s*\+\s*|\n\s*)\(([-+−\d.e ]*),([-+−\d.e ]*)\)([\w^ \t]*)/giy;

export function read({ source }: InputFile, context: ReadContext): Content {
  const plain = withoutComments(source);
  const sum = plain.text.includes('^') ? new LadderSum(source, context.register) : new TermList(source, context);
  for (const match of termsIn(plain, TERM, '(0.5,0) X0 Z1')) {
    const [whole, re, im, word] = match;
    const part = (text: string): number => complexAt(source, startOf(match), text.trim())[0];
    const coefficient: Complex = [part(re), part(im)];
    const offset = match.index + whole.length - word.trimStart().length;
    if (sum instanceof TermList) sum.addWord(word, offset, coefficient);
    else sum.addText(word.trimStart(), offset, CARETS, coefficient);
  }
  return sum.content();
}
