import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

/** Each may import only from those after it. */
const LAYERS = [
  'cli',
  'index',
  'reports',
  'workflows',
  'config',
  'optimizers',
  'estimation',
  'sim',
  'grouping',
  'lie',
  'circuits',
  'hamiltonians',
  'chemistry',
  'pauli',
  'linalg',
  'text',
  'catalog',
  'lru-cache',
  'random',
  'runtime',
  'errors',
];

const layerOf = (path) =>
  relative('src', path)
    .split(sep)[0]
    .replace(/\.[jt]s$/, '');
const sources = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => [join('src', file), readFileSync(join('src', file), 'utf8')]);

test('a folder imports only from the folders below it', () => {
  const upward = sources.flatMap(([path, text]) =>
    [...text.matchAll(/(?:from |import\()'(\.[^']*)'/g)]
      .filter(([, target]) => LAYERS.indexOf(layerOf(join(dirname(path), target))) < LAYERS.indexOf(layerOf(path)))
      .map(([, target]) => `${path} imports ${target}`),
  );
  expect(upward).toEqual([]);
  expect(LAYERS).toEqual(expect.arrayContaining([...new Set(sources.map(([path]) => layerOf(path)))]));
});

test('only the command line prints or exits', () => {
  const offenders = sources.filter(
    ([path, text]) => layerOf(path) !== 'cli' && /console\.\w+\(|process\.(stdout|stderr|exit\()/.test(text),
  );
  expect(offenders.map(([path]) => path)).toEqual([]);
});
