import { expect, test } from 'vitest';
import { readExperiment } from '../../src/config/experiment.js';
import { loadConfig } from '../../src/config/load.js';
import { withDefaultsOf } from '../../src/workflows/folder/defaults-version.js';
import { batch } from '../fixtures/released/index.json';
import { scratchWith } from './fixtures.js';

const versionOf = async (config) => (await readExperiment(config, () => {})).defaultsVersion;

test("a run of release 1 goes on with that release's defaults, from its own config or from the user's", async () => {
  const { path, read, write } = scratchWith('adam');
  const own = await loadConfig(path(write('own.yaml', read('adam/config.yaml').replace('format_version: 1\n', ''))));
  expect(await versionOf(await loadConfig(path('adam/config.yaml')))).toBe(1);
  expect(await versionOf(own)).toBe(2);
  expect(await versionOf(withDefaultsOf(path('adam'), own))).toBe(1);
  expect(await versionOf(withDefaultsOf(path('adam'), await loadConfig(path('own.yaml'), ['seed=77'])))).toBe(2);
});

test("it keeps them over many resumes, where the folder's config is the user's own and states no version", async () => {
  const { json, path, read, write } = scratchWith('adam');
  const config = write('adam/config.yaml', read('adam/config.yaml').replace('format_version: 1\n', '# my notes\n'));
  json('run', config, '--out', 'adam', '--resume');
  expect(await versionOf(withDefaultsOf(path('adam'), await loadConfig(path(config))))).toBe(1);
});

test('a point that joins a batch of release 1 has the defaults of its neighbours', () => {
  const { json, read } = scratchWith('batch');
  const versionIn = (out, r) => {
    const { folder } = json('batch', { ...batch.config, sweep: { r } }, '--out', out).runs.at(-1);
    return read(`${out}/${folder}/config.yaml`).split('\n')[0];
  };
  expect(versionIn('batch', [...batch.config.sweep.r, 2.9])).toBe('format_version: 1');
  expect(versionIn('fresh', [2.9])).toBe('format_version: 2');
});
