import { expect, test } from 'vitest';
import { scratch } from '../cli/scratch.js';
import released from '../fixtures/released/fingerprints.json';
import { EXPERIMENTS, namesIn } from './experiments.mjs';

// A changed hash would orphan every folder that users hold, so these values are never brought up to date.
test.each(Object.entries(EXPERIMENTS))('%s has the hashes of release 1', (name, { args, files }) => {
  const { dir, write, text } = scratch();
  for (const [file, content] of Object.entries(files)) write(file, content);
  text(...args);
  expect(namesIn(dir)).toEqual(released[name]);
});
