import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ComplexMatrix } from '../../src/linalg/complex-matrix.js';
import { sentenceMatrix } from '../../src/pauli/matrix.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { commutator } from '../../src/pauli/sentence.js';
import { commutes, commutesQubitWise, denseText, multiplyWords, wordOf } from '../../src/pauli/word.js';

const words = (length) => fc.stringMatching(new RegExp(`^[IXYZ]{${length}}$`));

test('products and commutation follow XY = iZ, letter by letter, past 64 qubits', () => {
  const table = { XY: ['Z', 1], YZ: ['X', 1], ZX: ['Y', 1], YX: ['Z', 3], ZY: ['X', 3], XZ: ['Y', 3] };
  fc.assert(
    fc.property(words(75), words(75), (a, b) => {
      const factors = [...a].map((p, q) => table[p + b[q]] ?? [p === b[q] ? 'I' : p === 'I' ? b[q] : p, 0]);
      const clashes = factors.filter(([, power]) => power > 0).length;
      const { word, power } = multiplyWords(wordOf(a), wordOf(b));
      expect(denseText(word, 75)).toBe(factors.map(([letter]) => letter).join(''));
      expect(power).toBe(factors.reduce((sum, [, each]) => sum + each, 0) % 4);
      expect(commutes(wordOf(a), wordOf(b))).toBe(clashes % 2 === 0);
      expect(commutesQubitWise(wordOf(a), wordOf(b))).toBe(clashes === 0);
    }),
  );
});

test('qubit 0 is the most significant bit of a matrix', () => {
  const zy = ComplexMatrix.fromRows([
    [0, [0, -1], 0, 0],
    [[0, 1], 0, 0, 0],
    [0, 0, 0, [0, 1]],
    [0, 0, [0, -1], 0],
  ]);
  expect(sentenceMatrix(parseSentence('ZY')).distance(zy)).toBe(0);
});

test('the commutator is i(AB - BA) of the matrices', () => {
  const sentences = fc
    .array(fc.tuple(fc.integer({ min: -4, max: 4 }), words(3)), { minLength: 1, maxLength: 5 })
    .map((terms) => parseSentence(terms.map((term) => term.join(' ')).join(' + ')));
  fc.assert(
    fc.property(sentences, sentences, (a, b) => {
      const [ab, ba] = [sentenceMatrix(a).times(sentenceMatrix(b)), sentenceMatrix(b).times(sentenceMatrix(a))];
      const expected = ComplexMatrix.build(8, (r, c) => [
        ba.get(r, c)[1] - ab.get(r, c)[1],
        ab.get(r, c)[0] - ba.get(r, c)[0],
      ]);
      expect(sentenceMatrix(commutator(a, b)).distance(expected)).toBe(0);
    }),
  );
});
