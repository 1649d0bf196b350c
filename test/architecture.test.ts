import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

/** Each may import only from those after it. */
const LAYERS = [
  'cli',
  'index',
  'library',
  'reports',
  'workflows',
  'config',
  'vqe',
  'optimizers',
  'estimation',
  'sim',
  'grouping',
  'lie',
  'circuits',
  'hamiltonians',
  'chemistry',
  'pauli',
  'wasm',
  'linalg',
  'text',
  'choice',
  'catalog',
  'feedback',
  'lru-cache',
  'once',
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

/** The source files that each one imports, for its types or its values, at once or later. */
const imports = new Map(
  sources.map(([path, text]) => [
    path,
    [...text.matchAll(/(?:from |import\()'(\.[^']*)\.js'/g)].map(([, target]) => join(dirname(path), `${target}.ts`)),
  ]),
);
const edges = [...imports].flatMap(([path, targets]) => targets.map((target) => [path, target]));
const listed = (pairs) => pairs.map(([path, target]) => `${path} imports ${target}`);

test('a folder imports only from the folders below it', () => {
  const rank = (path) => LAYERS.indexOf(layerOf(path));
  expect(listed(edges.filter(([path, target]) => rank(target) < rank(path)))).toEqual([]);
  expect(LAYERS).toEqual(expect.arrayContaining([...new Set(sources.map(([path]) => layerOf(path)))]));
});

test('no file imports itself, however indirectly', () => {
  const circles = [];
  const done = new Set();
  function visit(path, trail) {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' > '));
    else if (!done.has(path)) for (const target of imports.get(path) ?? []) visit(target, [...trail, path]);
    done.add(path);
  }
  for (const path of imports.keys()) visit(path, []);
  expect(circles).toEqual([]);
});

test("a config's nodes go no further than config/", () => {
  const node = join('src', 'config', 'node.ts');
  expect(listed(edges.filter(([path, target]) => target === node && layerOf(path) !== 'config'))).toEqual([]);
});

test('no module exports a variable that it changes, or is imported for its effects, since the build would lose both', () => {
  const offenders = sources.filter(([, text]) => /^(export let |import ')/m.test(text));
  expect(offenders.map(([path]) => path)).toEqual([]);
});

test('only the command line prints or exits', () => {
  const offenders = sources.filter(
    ([path, text]) => layerOf(path) !== 'cli' && /console\.\w+\(|process\.(stdout|stderr|exit\()/.test(text),
  );
  expect(offenders.map(([path]) => path)).toEqual([]);
});
