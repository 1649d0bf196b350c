import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEncoding, encodeSentence } from '../../../src/hamiltonians/encoding.js';
import { addLadders, annihilate, create } from '../../../src/hamiltonians/fermions.js';
import { symmetricEigen } from '../../../src/linalg/symmetric-eigen.js';
import { dot, range } from '../../../src/linalg/vectors.js';
import { hasBit } from '../../../src/pauli/bits.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { TermSum } from '../../../src/pauli/sentence.js';
import { Random } from '../../../src/random.js';
import { planSector } from '../../../src/sim/sector/operator.js';
import { element } from '../../hamiltonians/slow.js';
import { distance, matrixOf, moleculeOf, recipes } from './problems.js';

async function open(hamiltonian, threads?) {
  const plan = planSector(hamiltonian, hamiltonian.electrons);
  if (plan.kind !== 'sector') throw new Error(plan.kind);
  return plan.open(threads);
}

/** The spectrum, each level twice if complex, after checking the diagonal. */
async function spectrumOf(hamiltonian) {
  const operator = await open(hamiltonian);
  const parts = operator.complex ? 2 : 1;
  const size = parts * operator.dimension;
  const matrix = new Float64Array(size * size);
  for (const column of range(size)) {
    const unit = Float64Array.from(range(size), (row) => Number(row === column));
    await operator.apply(unit, matrix.subarray(column * size, (column + 1) * size));
  }
  const diagonal = range(operator.dimension).map((at) => matrix[parts * at * (size + 1)]);
  expect(distance(operator.diagonal(), diagonal)).toBeLessThan(1e-10);
  await operator.close();
  return { parts, levels: symmetricEigen(matrix, size).values };
}

/** The same from the sentence's own elements between the basis states with the right counts. */
function slowSpectrumOf({ qubits, sentence, electrons: { encoding, reference } }, parts) {
  const hasCounts = (ones) =>
    ['alpha', 'beta'].every(
      (spin) =>
        range(encoding.orbitals).filter((p) => hasBit(encoding.decode(ones), encoding.mode(p, spin))).length ===
        reference[spin].length,
    );
  const states = range(2 ** qubits)
    .map(BigInt)
    .filter(hasCounts);
  const size = parts * states.length;
  const matrix = Float64Array.from(range(size * size), (at) => {
    const [row, column] = [Math.floor(at / size), at % size];
    const [re, im] = element(sentence(), states[Math.floor(row / parts)], states[Math.floor(column / parts)]);
    return row % parts === column % parts ? re : row % parts ? im : -im;
  });
  return symmetricEigen(matrix, size).values;
}

test('has the spectrum of the Hamiltonian among the states with its electron counts', () =>
  fc.assert(
    fc.asyncProperty(fc.oneof(recipes(4), recipes(3, ['matrix'])), async (recipe) => {
      const hamiltonian = moleculeOf(recipe);
      const { parts, levels } = await spectrumOf(hamiltonian);
      expect(distance(levels, slowSpectrumOf(hamiltonian, parts))).toBeLessThan(1e-9);
    }),
    { numRuns: 60 },
  ));

test.each(['sentence', 'matrix'])('takes a complex %s with three-body terms', async (source) => {
  const encoding = createEncoding({ orbitals: 3, mapping: 'bravyi-kitaev' });
  const random = new Random(4);
  const sum = new TermSum();
  for (const term of range(20)) {
    const spins = range(1 + (term % 3)).map(() => random.integer(2));
    const [into, outOf] = range(2).map(() => spins.map((spin) => 2 * random.integer(3) + spin));
    const [re, im] = [random.normal(), random.normal()];
    addLadders(sum, [...into.map(create), ...outOf.map(annihilate)], [re, im]);
    addLadders(sum, [...outOf.toReversed().map(create), ...into.toReversed().map(annihilate)], [re, -im]);
  }
  const sentence = encodeSentence(sum.sentence(6, 1e-12), encoding);
  const electrons = { encoding, reference: { alpha: [0, 1], beta: [0] } };
  const matrix = source === 'matrix' ? matrixOf(sentence) : undefined;
  const hamiltonian = { qubits: 6, sentence: () => sentence, matrix, electrons };
  const { parts, levels } = await spectrumOf(hamiltonian);
  expect(parts).toBe(2);
  expect(distance(levels, slowSpectrumOf(hamiltonian, 2))).toBeLessThan(1e-9);
});

test('integrals and their sentence act alike where rows fill many panels and bands', async () => {
  const recipe = { seed: 8, irreps: new Array(11).fill(0), alpha: range(4), beta: range(2), restricted: false };
  const operators = [await open(moleculeOf(recipe)), await open(moleculeOf({ ...recipe, source: 'sentence' }), 3)];
  const random = new Random(1);
  const [u, v, hu, hv, other] = range(5).map(() => new Float64Array(330 * 55).map(() => random.normal()));
  await operators[0].apply(u, hu);
  await operators[0].apply(v, hv);
  await operators[1].apply(u, other);
  for (const operator of operators) await operator.close();
  expect(distance(hu, other)).toBeLessThan(1e-9);
  expect(dot(v, hu)).toBeCloseTo(dot(hv, u), 6);
});

test.each([
  ['X0 X2 + Y0 Y2 + Z1', 'sector'],
  ['X0 X2 + 1.00000001 Y0 Y2', 'sector'],
  ['X0 X1 X2 X3 + X0 X1 Z2', 'not-conserved'],
  ['X0 X1 + Y0 Y1', 'not-conserved'],
  ['Z0 + 0.001 X3', 'not-conserved'],
])('%s is found %s', (text, kind) => {
  const sentence = parseSentence(text, { qubits: 4 });
  const electrons = { encoding: createEncoding({ orbitals: 2 }), reference: { alpha: [0], beta: [0] } };
  for (const matrix of [undefined, matrixOf(sentence)])
    expect(planSector({ qubits: 4, sentence: () => sentence, matrix, electrons }, electrons).kind).toBe(kind);
});
