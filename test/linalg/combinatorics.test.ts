import { expect, test } from 'vitest';
import { choose } from '../../src/linalg/combinatorics.js';

test("choose gives Pascal's triangle, and zero outside it", () => {
  let row = [1];
  for (let n = 0; n <= 50; n++) {
    expect(row.map((_, k) => choose(n, k))).toEqual(row);
    expect([choose(n, -1), choose(n, n + 1)]).toEqual([0, 0]);
    row = [...row, 0].map((value, k, all) => value + (all[k - 1] ?? 0));
  }
});
