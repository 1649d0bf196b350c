import { expect, test } from 'vitest';
import { LruCache } from '../src/lru-cache.js';

test('a full cache releases the value that was used least recently', () => {
  const [made, released] = [[], []];
  const cache = new LruCache(2);
  for (const key of 'abacab') {
    cache.get(key, () => {
      made.push(key);
      return { release: () => released.push(key) };
    });
  }
  expect(made).toEqual([...'abcb']);
  expect(released).toEqual([...'bc']);
});
