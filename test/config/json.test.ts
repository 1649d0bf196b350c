import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import { readJson } from '../../src/config/syntax/json.js';
import { parseYaml } from '../../src/config/syntax/yaml.js';
import { sourceOf } from '../../src/text/source.js';
import { scratch } from '../cli/scratch.js';

const parse = (text) => parseYaml(sourceOf(text, 'c.yaml'), '.');
const asJson = (text) => readJson({ source: sourceOf(text, 'c.yaml'), folder: '.', offset: 0 });

/** Every value with its places. */
const treeOf = (node) => [
  node.children ? Object.keys(node.value) : node.value,
  node.location,
  node.keyLocation,
  [...(node.children?.values() ?? [])].map(treeOf),
];

test('JSON has the values of JSON.parse, and the values and places that the YAML library gives it', () => {
  const data = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }), { noNullPrototype: true });
  fc.assert(
    fc.property(data, fc.constantFrom(0, 1, 4), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      fc.pre(!/"<<"|[01]{16}/.test(text));
      expect(asJson(text).value).toEqual(JSON.parse(text));
      // The mark that ends a YAML document is no JSON, so the library reads this.
      expect(treeOf(asJson(text))).toEqual(treeOf(parse(`${text}\n...`)));
    }),
    { numRuns: 300 },
  );
});

test('a long bit string keeps its digits', () => {
  expect(asJson('[11000000000000000001]').value).toEqual(['11000000000000000001']);
});

test('a word that JSON gives twice is not lost', () => {
  expect(() => parse('{"XX": 1, "XX": 2}')).toThrow(/^c.yaml:1:11: the key "XX" is given twice/);
});

test.each([
  '# a spin\n{"hamiltonian": {"terms": "Z0"}, "name": "a // b"}',
  '// a spin\n\n// more\n{"hamiltonian": {"terms": "Z0"}, // why\n "name": "a // b",}',
  '/* a\n spin */ {"hamiltonian": /* here */ {"terms": "Z0"}, "name": "a // b"}',
  "// a spin\n{hamiltonian: {terms: Z0}, name: 'a // b'}",
])('a config may open with a comment: %j', async (text) => {
  const { write, path } = scratch();
  for (const name of ['c.json', 'c.yaml', 'c'])
    expect((await loadConfig(path(write(name, text)))).value).toEqual({ hamiltonian: { terms: 'Z0' }, name: 'a // b' });
});

test('an operator in JSON is no config, with a comment or without', async () => {
  const { write, path } = scratch();
  for (const text of ['{"ZZ": 1}', '# two spins\n{"ZZ": 1}']) {
    const file = path(write('h.json', text));
    expect((await loadConfig(file)).value).toEqual({ hamiltonian: { file } });
  }
});
