import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planObservable } from '../../../src/estimation/plan.js';
import { ShotEstimator } from '../../../src/estimation/shots/estimator.js';
import { execute } from '../../../src/estimation/shots/execute.js';
import { reduce } from '../../../src/estimation/shots/reduce.js';
import { ALLOCATIONS } from '../../../src/grouping/allocations.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { Random } from '../../../src/random.js';
import { SAMPLERS } from '../../../src/sim/sampling/samplers.js';
import { relations, sentences } from '../../grouping/words.js';
import { angles, QUBITS, stateOf } from '../states.js';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const problems = fc.record({
  sentence: sentences(QUBITS, 12),
  angles,
  relation: relations,
  allocation: fc.constantFrom(...ALLOCATIONS.names),
  seed: fc.nat(),
});
const bin = fc.integer({ min: 1, max: 60 });
const samplings = fc.record({
  shots: fc.oneof(bin, fc.array(bin, { minLength: 1, maxLength: 3 })),
  sampler: fc.constantFrom(...SAMPLERS.names).map((name) => SAMPLERS.choose(name)),
});

async function executed({ sentence, angles, relation, allocation, seed }, settings) {
  const plan = planObservable(sentence, { grouping: { relation }, allocation });
  const state = await stateOf(sentence, angles);
  const batches = [];
  const usage = await execute(plan, state, settings, new Random(seed), (counts) => batches.push(counts));
  return { plan, state, batches, usage };
}

test('each bin spends its shots times the circuits, less a pilot, and leaves no circuit out', async () => {
  const property = fc.asyncProperty(problems, samplings, async (problem, settings) => {
    const { plan, batches, usage } = await executed(problem, settings);
    const [bins, { length }] = [[settings.shots].flat(), plan.circuits];
    const pilotOf = (shots) =>
      problem.allocation === 'variance' && length > 1 && shots >= 20 ? Math.floor(shots / 10) : 0;
    for (const [bin, shots] of bins.entries()) {
      const taken = plan.circuits.map((_, circuit) =>
        sum(batches.flatMap((batch) => (batch.bin === bin && batch.circuit === circuit ? batch.counts : []))),
      );
      expect(sum(taken)).toBe((shots - pilotOf(shots)) * length);
      expect(Math.min(...taken)).toBeGreaterThanOrEqual(Math.min(shots, 2));
    }
    expect(usage).toEqual({ shots: sum(bins) * length, circuits: (bins.some(pilotOf) ? 2 : 1) * length });
  });
  await fc.assert(property, { numRuns: 60 });
});

test("counts that were stored and read back reduce to the estimator's own result", async () => {
  const property = fc.asyncProperty(problems, samplings, async (problem, settings) => {
    const { plan, state, batches, usage } = await executed(problem, settings);
    const stored = JSON.parse(JSON.stringify(batches));
    expect(await new ShotEstimator(plan, settings).estimate(state, new Random(problem.seed))).toEqual({
      ...reduce(structuredClone(plan), stored, settings.shots.length),
      ...usage,
    });
  });
  await fc.assert(property, { numRuns: 60 });
});

test('10^10 shots come in one batch a circuit, and give the exact mean to within their error', async () => {
  const property = fc.asyncProperty(problems, async (problem) => {
    const { plan, state, batches } = await executed(problem, { shots: 1e10 });
    const { value, standardError } = reduce(plan, batches);
    expect(batches).toHaveLength(plan.circuits.length);
    expect(standardError).toBeLessThan(1e-3);
    expect(Math.abs(value - (await state.expectation()))).toBeLessThan(6 * standardError + 1e-7);
  });
  await fc.assert(property, { numRuns: 60 });
});

test("shots follow the plan's shares, after two for each circuit", async () => {
  const problem = { sentence: parseSentence('3 ZII + XII'), angles: [], allocation: 'weighted', seed: 0 };
  const { batches } = await executed(problem, { shots: 102 });
  expect(batches.map(({ counts }) => sum(counts))).toEqual([2 + 150, 2 + 50]);
});
