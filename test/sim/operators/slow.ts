// Slow twins and generators for the tests of operators and of sharded states.
import fc from 'fast-check';
import { TermSum } from '../../../src/pauli/sentence.js';
import { denseText, wordOf } from '../../../src/pauli/word.js';
import { Random } from '../../../src/random.js';

/** Calls `visit(row, column, re, im)` for each entry of each term, from the 2 x 2 matrices of its letters. */
function forEachEntry({ qubits, terms }, visit) {
  for (const { coefficient, word } of terms) {
    const letters = denseText(word, qubits);
    for (let column = 0; column < 2 ** qubits; column++) {
      let [row, re, im] = [column, coefficient, 0];
      for (let qubit = 0; qubit < qubits; qubit++) {
        const bit = 1 << (qubits - 1 - qubit);
        const [letter, sign] = [letters[qubit], column & bit ? -1 : 1];
        if (letter === 'X' || letter === 'Y') row ^= bit;
        if (letter === 'Y') [re, im] = [-sign * im, sign * re];
        if (letter === 'Z') [re, im] = [sign * re, sign * im];
      }
      visit(row, column, re, im);
    }
  }
}

export function slowImage(sentence, state) {
  const image = new Float64Array(state.length);
  forEachEntry(sentence, (row, column, re, im) => {
    image[2 * row] += re * state[2 * column] - im * state[2 * column + 1];
    image[2 * row + 1] += re * state[2 * column + 1] + im * state[2 * column];
  });
  return image;
}

export function slowSparse(sentence) {
  const rows = Array.from({ length: 2 ** sentence.qubits }, () => new Map());
  forEachEntry(sentence, (row, column, re, im) => {
    const [oldRe, oldIm] = rows[row].get(column) ?? [0, 0];
    rows[row].set(column, [oldRe + re, oldIm + im]);
  });
  const entries = rows.flatMap((row) => [...row].sort(([a], [b]) => a - b));
  const indptr = new Uint32Array(rows.length + 1);
  for (const [index, row] of rows.entries()) indptr[index + 1] = indptr[index] + row.size;
  const [real, imaginary] = [0, 1].map((part) => Float64Array.from(entries, ([, value]) => value[part]));
  const indices = Uint32Array.from(entries, ([column]) => column);
  return { qubits: sentence.qubits, indptr, indices, real, ...(imaginary.some(Boolean) && { imaginary }) };
}

export function randomState(qubits, seed) {
  const random = new Random(seed);
  const state = Float64Array.from({ length: 2 * 2 ** qubits }, () => random.normal());
  const size = Math.sqrt(state.reduce((sum, part) => sum + part * part, 0));
  return state.map((part) => part / size);
}

export function sentenceOf(qubits, terms) {
  const sum = new TermSum();
  for (const [coefficient, letters, wires] of terms) sum.add(wordOf(letters, wires), coefficient);
  return sum.sentence(qubits);
}

/** Families of words that share an X mask, with coefficients that often cancel, as in a molecule. */
export function sentences(qubits) {
  const mask = fc.oneof(
    fc.bigInt(0n, 2n ** BigInt(qubits) - 1n),
    fc.nat(qubits).map((bit) => (1n << BigInt(bit)) >> 1n),
  );
  const coefficient = fc.constantFrom(1, -1, 0.5, -0.37);
  const family = fc.tuple(
    mask,
    fc.array(fc.tuple(mask, coefficient), { maxLength: 7 }),
    fc.array(mask, { maxLength: 2 }),
  );
  return fc.array(family, { maxLength: 5 }).map((families) => {
    const sum = new TermSum();
    for (const [x, terms, twins] of families)
      for (const [z, size] of terms) for (const twin of [0n, ...twins]) sum.add({ x, z: z ^ twin }, size);
    return sum.sentence(qubits);
  });
}

export function distance(a, b) {
  return a.length === b.length ? a.reduce((largest, part, i) => Math.max(largest, Math.abs(part - b[i])), 0) : Infinity;
}
