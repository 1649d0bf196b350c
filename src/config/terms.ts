// `hamiltonian.terms` in all its spellings.
import { coefficientOf, scaledTerms } from '../hamiltonians/formats/pairs.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { PauliReader, parseSentence, sentenceOf, type WrittenTerm } from '../pauli/parse.js';
import type { Register } from '../pauli/register.js';
import type { PauliSentence } from '../pauli/sentence.js';
import type { ConfigNode } from './node.js';

export function readTerms(node: ConfigNode, register: Register): PauliSentence {
  if (!node.children) return node.locate(() => parseSentence(node.source, register));
  const reader = new PauliReader(register);
  const terms = node.isMap ? mapTerms(node, reader) : node.items().flatMap((item) => itemTerms(item, reader));
  if (terms.length === 0) node.fail('there are no terms; write at least one, such as 0.5 Z0 Z1');
  return node.locate(() => sentenceOf(terms, reader.qubits));
}

function mapTerms(node: ConfigNode, reader: PauliReader): WrittenTerm[] {
  return node
    .entries()
    .flatMap(([word, value]) =>
      scaledTerms(reader.read({ text: word, locate: () => value.keyLocation }), readCoefficient(value)),
    );
}

function itemTerms(item: ConfigNode, reader: PauliReader): WrittenTerm[] {
  if (item.isMap) return mapTerms(item, reader);
  if (typeof item.value === 'string' || typeof item.value === 'number') return reader.read(item.source);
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
