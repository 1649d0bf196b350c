import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commutingFragment } from '../../src/grouping/clifford.js';
import { groupTerms } from '../../src/grouping/grouping.js';
import { RELATIONS } from '../../src/grouping/relations.js';
import { sentenceMatrix } from '../../src/pauli/matrix.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { unitaryOf } from '../circuits/unitary.js';
import { COMPATIBLE, sentences } from './words.js';

const QUBITS = 4;

test.each(Object.keys(COMPATIBLE))("the circuit of a %s group makes the group's matrix diagonal", (relation) => {
  const property = fc.property(sentences(QUBITS, 40), (sentence) => {
    const grouping = groupTerms(sentence, { relation });
    for (const [i, { basis, diagonal }] of grouping.groups.map(RELATIONS.get(grouping.relation).fragment).entries()) {
      const circuit = unitaryOf(basis, QUBITS);
      const turned = circuit
        .times(sentenceMatrix({ qubits: QUBITS, terms: grouping.groups[i] }))
        .times(circuit.adjoint());
      expect(turned.distance(sentenceMatrix({ qubits: QUBITS, terms: diagonal }))).toBeLessThan(1e-12);
      expect(diagonal.every(({ word }) => word.x === 0n)).toBe(true);
    }
  });
  fc.assert(property, { numRuns: 25 });
});

test('commuting words are entangled only where their letters differ', () => {
  const { basis } = commutingFragment(parseSentence('XXYZ + ZZYI').terms);
  expect(basis.filter(({ gate }) => gate === 'CNOT').map(({ wires }) => wires.toSorted())).toEqual([[0, 1]]);
});
