import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { dot } from '../../src/linalg/vectors.js';
import { Random } from '../../src/random.js';
import { Heap } from '../../src/wasm/heap.js';
import { Team } from '../../src/wasm/team.js';

test('sums have the same bits on any number of threads, over several growing heaps', async () => {
  const teams = await Promise.all([1, 2, 3].map((threads) => Team.start({ threads })));
  const heaps = [new Heap(), new Heap()];
  const random = new Random(1);
  for (const [index, items] of [0, 1, 2, 7, 1000, 150_000].entries()) {
    const heap = heaps[index % 2];
    const values = Float64Array.from({ length: 4 * items }, () => random.normal());
    const address = heap.store(values);
    const sums = teams.map((team) => team.run(heap.kernels('operators').realProduct, items, 32, address, address));
    expect(sums[0]).toBeCloseTo(dot(values, values), 6);
    expect(sums).toEqual([sums[0], sums[0], sums[0]]);
  }
  await Promise.all(teams.map((team) => team.close()));
});

test('each item is done exactly once, round after round', async () => {
  const team = await Team.start({ threads: 3 });
  const heap = new Heap();
  const [ones, total] = [heap.store(new Float64Array(2048).fill(1)), heap.allocate(8 * 2048)];
  for (let round = 0; round < 5000; round++) team.run(heap.kernels('operators').addScaled, 16, 1024, total, ones, 1, 0);
  expect(new Set(heap.float64(total, 2048))).toEqual(new Set([5000]));
  await team.close();
});

test('a kernel that traps ends the task with an error on whichever thread it ran', async () => {
  const heap = new Heap();
  const bytes = 2 ** 22;
  const address = heap.allocate(7 * bytes);
  const team = await Team.start({ threads: 2 });
  expect(() => team.run(heap.kernels('operators').clear, 8, bytes, address)).toThrow(/out of bounds/);
  await team.close();
});

test('workers start only for long work, unless their number is given', async () => {
  expect((await Team.start({ seconds: 0.1 })).threads).toBe(1);
  await expect(Team.start({ threads: 0 })).rejects.toThrow(InputError);
});
