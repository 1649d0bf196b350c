import type { PauliReader, WrittenTerm } from '../../../pauli/parse.js';
import type { Source } from '../../../text/source.js';
import { isLiteral, isTable, openingOf } from '../evidence.js';
import type { ReadContext } from '../format.js';
import { parseLiteral } from '../syntax/literal.js';
import { withoutComments } from '../syntax/print-out.js';
import { addLiteral } from '../tables/json.js';
import { addTable } from '../tables/table.js';
import { TermList } from './term-list.js';

/** The terms of a table, a literal or a sentence, with their complex coefficients, as Lie generators need them. */
export function readWrittenTerms(source: Source, reader: PauliReader, context: ReadContext): WrittenTerm[] {
  const file = { source, opening: openingOf(source) };
  const terms = new TermList(source, context, 'leftmost', reader);
  if (isLiteral(file)) addLiteral(parseLiteral(source), terms);
  else if (isTable(file)) addTable(withoutComments(source), terms);
  else return reader.read(source);
  return terms.written;
}
