import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { templateOf } from '../../src/config/load.js';
import { draftPlan } from '../../src/estimation/plan.js';
import { collectFeedback } from '../../src/feedback.js';
import { hamiltonianOf } from '../../src/hamiltonians/hamiltonian.js';
import { evaluate, group } from '../../src/index.js';
import { choleskyFactor, choleskyInverse, choleskySolve } from '../../src/linalg/cholesky.js';
import { dot, range } from '../../src/linalg/vectors.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { TermSum } from '../../src/pauli/sentence.js';
import { isIdentity } from '../../src/pauli/word.js';
import { Random } from '../../src/random.js';
import { blankJournal } from '../../src/workflows/folder/journal.js';
import { runVqe } from '../../src/workflows/run/run.js';
import { validateExperiment } from '../../src/workflows/validate.js';
import { experimentOf } from '../experiment.js';
import { COMPATIBLE, relations, sentences, wordsOf } from './words.js';

const H4 = { molecule: { atoms: 'H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3' } };
const BENT_H3 = { atoms: 'H 0 0 0; H 0 0 0.9; H 0.3 1.1 0.2' };

test("Cholesky's factor solves and inverts", () => {
  const random = new Random(1);
  const rows = range(7).map(() => range(9).map(() => random.normal()));
  const matrix = rows.map((a) => rows.map((b) => dot(a, b)));
  const factor = choleskyFactor(Float64Array.from(matrix.flat()), 7);
  const solved = Float64Array.from(range(7));
  choleskySolve(factor, 7, solved);
  const inverse = choleskyInverse(factor, 7);
  for (const [i, row] of matrix.entries()) {
    expect(dot(row, solved)).toBeCloseTo(i, 10);
    for (const j of range(7)) expect(dot(row, inverse.subarray(7 * j, 7 * j + 7))).toBeCloseTo(Number(i === j), 10);
  }
});

describe('overlapping', () => {
  const overlapping = (sentence, relation = 'qubit-wise') =>
    draftPlan(hamiltonianOf(sentence), { grouping: { method: 'overlapping', relation }, allocation: 'planned' });

  test('the groups can be measured, add up to the sum, and cost no more than sorted insertion', async () => {
    const property = fc.asyncProperty(sentences(4, 25), relations, async (sentence, relation) => {
      const { parts, deviations } = await overlapping(sentence, relation);
      const rest = new TermSum().addSentence(sentence);
      for (const { terms } of parts) {
        rest.addSentence({ terms }, -1);
        const words = wordsOf(terms, 4);
        for (const [i, word] of words.entries())
          expect(words.slice(0, i).every((other) => COMPATIBLE[relation](word, other))).toBe(true);
      }
      expect(rest.sentence(4, 1e-12).terms.filter(({ word }) => !isIdentity(word))).toEqual([]);
      const sorted = await draftPlan(hamiltonianOf(sentence), { grouping: { relation } });
      const total = (list) => list.reduce((sum, each) => sum + each, 0);
      expect(total(deviations)).toBeLessThanOrEqual(1.001 * total(sorted.deviations));
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test.each([1, 1e150, 1e-150])(
    'a shared word is split as the triangle inequality says, at the scale %d',
    async (scale) => {
      // hypot(1, t) + hypot(3, 3 - t) is least at t = 3/4, where it is hypot(4, 3).
      const { deviations } = await overlapping(parseSentence(`${scale} XZ + ${3 * scale} YZ + ${3 * scale} IZ`));
      expect(deviations.map((each) => each / scale)).toEqual([expect.closeTo(3.75, 4), expect.closeTo(1.25, 4)]);
    },
  );

  // Coefficient splitting over sorted insertion's groups costs 0.707, and a pool of twelve insertions 0.336 (numpy).
  test('H4 takes under half the shots of plain splitting, whatever state judges the plan', async () => {
    const config = { hamiltonian: H4, grouping: { method: 'overlapping', relation: 'commuting' } };
    const [judged, other] = [await group(config, { state: 'exact' }), await group(config, { state: 'hartree-fock' })];
    expect(judged.state_shot_cost).toBeLessThan(0.35);
    expect(judged.groups).toEqual(other.groups);
    expect(judged.chemical_accuracy_shots).toBe(Math.ceil(judged.state_shot_cost / 1.6e-3 ** 2));
  });

  test.each([8, 12, 30])('max_groups: %d is kept to', async (limit) => {
    const result = await group(
      { hamiltonian: H4, grouping: { relation: 'commuting', max_groups: limit } },
      { state: 'exact' },
    );
    expect(result.groups.length).toBeLessThanOrEqual(limit);
    expect(result.state_shot_cost).toBeLessThan(limit > 8 ? 0.707 : 1.4);
  });

  test('progress is reported up to the end', async () => {
    const updates = [];
    await draftPlan(
      hamiltonianOf(parseSentence('XZ + IZ')),
      { grouping: { method: 'overlapping' } },
      { progress: (update) => updates.push(update) },
    );
    expect(updates.map(({ done }) => done)).toEqual(range(updates[0].total + 1));
  });
});

describe.each(['overlapping', 'basis-rotation'])('%s measures the energy of any state', (method) => {
  const layouts = [
    { molecule: { ...BENT_H3, charge: 1 } },
    { molecule: BENT_H3, mapping: 'bravyi-kitaev' },
    { molecule: BENT_H3, mapping: 'parity', spin_order: 'blocked', taper: true },
    { molecule: { atoms: 'H 0 0 0; H 0 0 2.5; H 0 2 5; H 0 3 7', break_symmetry: true }, spin_order: 'blocked' },
    { ...H4, mapping: 'parity' },
  ];
  test.each(layouts)('%j', async (hamiltonian) => {
    const config = { hamiltonian, parameters: 'random', seed: 3 };
    const { energy, standard_error } = await evaluate({ ...config, shots: 1e10, grouping: { method } });
    expect(standard_error).toBeLessThan(1e-4);
    expect(Math.abs(energy - (await evaluate(config)).energy)).toBeLessThan(4.5 * standard_error);
  });

  test('and its cost in a state is what shots of that state show', async () => {
    const config = { hamiltonian: H4, grouping: { method } };
    const { standard_error, total_shots } = await evaluate({ ...config, parameters: 'zeros', shots: 1e9 });
    const { state_shot_cost } = await group(config, { state: 'hartree-fock' });
    expect((standard_error ** 2 * total_shots) / state_shot_cost).toBeCloseTo(1, 3);
  });
});

test.each([
  [{ hamiltonian: { terms: 'X + Z' }, shots: 9, precision: 0.1 }, /give precision or shots, not both/],
  [{ hamiltonian: { terms: 'X + Y + Z' }, grouping: { max_groups: 2 } }, /max_groups is 2, but overlapping needs 3/],
  [{ hamiltonian: { terms: 'X + Z' }, grouping: { method: 'rlf', max_groups: 1 } }, /max_groups is 1, but rlf needs 2/],
  [{ hamiltonian: { terms: 'X + Z' }, grouping: { proxy: 'cisd' } }, /proxy cisd needs alpha and beta electrons/],
  [{ hamiltonian: { terms: 'X + Z' }, grouping: { method: 'basis-rotation' } }, /basis-rotation needs integrals/],
  [{ hamiltonian: { ...H4, taper: true }, grouping: { method: 'basis-rotation' } }, /basis-rotation mixes.*taper/],
])('%j is refused', async (config, message) => {
  await expect(group(config)).rejects.toThrow(message);
  await expect(evaluate({ ansatz: 'hardware-efficient', ...config })).rejects.toThrow(message);
  for (const task of ['group', 'eval', 'run']) {
    const template = templateOf({ ansatz: 'hardware-efficient', ...config, task });
    await expect(validateExperiment(template, collectFeedback())).rejects.toThrow(message);
  }
});

test('planning ends as soon as its signal is aborted', async () => {
  const stop = new AbortController();
  const seen = [];
  function progress({ done }) {
    seen.push(done);
    stop.abort(new Error('enough'));
  }
  const experiment = await experimentOf({
    hamiltonian: { terms: 'XZ + IZ + ZX' },
    ansatz: 'hardware-efficient',
    precision: 0.1,
  });
  const options = { ...collectFeedback({ progress }), signal: stop.signal, openJournal: blankJournal };
  await expect(runVqe(experiment, options)).rejects.toThrow('enough');
  expect(seen).toEqual([0]);
});

test('a precision alone refuses more terms than overlapping can plan for, and its advice works', async () => {
  const words = range(10_001).map((k) =>
    (k + 1).toString(2).padStart(14, '0').replaceAll('0', 'I').replaceAll('1', 'Z'),
  );
  const config = { hamiltonian: { terms: words.join(' + ') }, precision: 0.1 };
  await expect(group(config)).rejects.toThrow(/at most 10,000 terms.*set grouping.method to sorted-insertion/);
  expect((await group({ ...config, grouping: { method: 'sorted-insertion' } })).groups).toHaveLength(1);
});
