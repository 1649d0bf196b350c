// `hamiltonian.terms` in all its spellings.
import type { Warn } from '../../errors.js';
import { coefficientOf, scaledTerms } from '../../hamiltonians/formats/terms/coefficient.js';
import type { Complex } from '../../linalg/complex-matrix.js';
import { PauliReader, parseSentence, type TextContext, type WrittenTerm } from '../../pauli/parse.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import type { ConfigNode } from '../node.js';
import { isBlockList, pauliSource, refuseDecimalCommas, warnOfLostMinus } from './pauli-text.js';

export function readTerms(node: ConfigNode, register: TextContext, warn: Warn = () => {}): PauliSentence {
  const context = { ...register, isInConfig: true };
  if (!node.children) return node.locate(() => parseSentence(pauliSource(node, warn), context, warn));
  const reader = new PauliReader(context, warn);
  const terms = node.isMap ? mapTerms(node, reader) : listTerms(node, reader, warn);
  if (terms.length === 0) node.fail('there are no terms; write at least one, such as 0.5 Z0 Z1');
  return node.locate(() => reader.sentence(terms));
}

function listTerms(list: ConfigNode, reader: PauliReader, warn: Warn): WrittenTerm[] {
  refuseDecimalCommas(list);
  warnOfLostMinus(list, warn);
  checkLooseCoefficients(list, warn);
  return list.items().flatMap((item) => itemTerms(item, reader, warn));
}

const isNumber = ({ value }: ConfigNode): boolean =>
  typeof value === 'number' || (typeof value === 'string' && /^[-+(]*[\d.][-+\d.ej)]*$/i.test(value));

const isBareWord = (item?: ConfigNode): boolean =>
  typeof item?.value === 'string' && /^[ixyz][^-+]*$/i.test(item.value);

/** Checks for lists like [0.5, ZZ], whose number looks like a coefficient but is an item, and so a constant. */
function checkLooseCoefficients(list: ConfigNode, warn: Warn): void {
  const items = list.items();
  const at = items.findIndex((item, i) => isNumber(item) && (isBareWord(items[i + 1]) || isBareWord(items[i - 1])));
  if (at === -1) return;
  const [number, word] = [items[at], items[isBareWord(items[at - 1]) ? at - 1 : at + 1]];
  const term = `${number.value} ${word.value}`;
  const problem = `${number.value} is an item of the list by itself, so it is a constant and not a coefficient; write ${term} as one item, or the constant as ${number.value} I`;
  const wordPlace = isBareWord(items[0]) ? 0 : 1;
  const alternates =
    items.length % 2 === 0 && items.every((item, i) => (i % 2 === wordPlace ? isBareWord : isNumber)(item));
  // A run stores its lists with dashes, and what it stored must still open.
  if (alternates && !isBlockList(list)) number.fail(problem);
  warn(number.warning(problem));
}

function mapTerms(node: ConfigNode, reader: PauliReader): WrittenTerm[] {
  return node
    .entries()
    .flatMap(([word, value]) =>
      scaledTerms(reader.read({ text: word, locate: () => value.keyLocation }), readCoefficient(value)),
    );
}

function itemTerms(item: ConfigNode, reader: PauliReader, warn: Warn): WrittenTerm[] {
  if (item.isMap) return mapTerms(item, reader);
  if (typeof item.value === 'string' || typeof item.value === 'number') return reader.read(pauliSource(item, warn));
  refuseDecimalCommas(item);
  const pair = item.items();
  const word = pair.findLast(({ value }) => typeof value === 'string' && /[xyz]|^\s*i/i.test(value));
  if (pair.length !== 2 || !word) {
    const hint =
      pair.length === 1 ? '; YAML reads "- - 1 Z0" as a list in a list, so let the sign touch its number' : '';
    return item.fail(`a term is text such as 0.5 Z0 Z1, or a pair such as [0.5, ZZ]${hint}`);
  }
  return scaledTerms(reader.read(word.source), readCoefficient(pair[word === pair[0] ? 1 : 0]));
}

function readCoefficient(node: ConfigNode): Complex {
  if (typeof node.value === 'string') return coefficientOf(node.source);
  const parts = [node.value].flat();
  if (!parts.every((part) => typeof part === 'number') || parts.length !== (node.children ? 2 : 1))
    return node.fail('a coefficient is a number, or [re, im]');
  if (!parts.every(Number.isFinite)) node.fail(`the coefficient ${parts.join(', ')} is not a finite number`);
  return [parts[0], parts[1] ?? 0];
}
