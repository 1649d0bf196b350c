// What YAML's own folding and lists do to a sum.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { stringify } from 'yaml';
import { readLieExperiment } from '../../src/config/generators.js';
import { resolveConfig } from '../../src/config/load.js';
import { readObservable } from '../../src/config/sections/observable.js';
import { parseYaml } from '../../src/config/syntax/yaml.js';
import { sentenceText } from '../../src/pauli/sentence.js';
import { sourceOf } from '../../src/text/source.js';
import { read, termsOf } from '../hamiltonians/read.js';

const parse = (text, folder = '.') => parseYaml(sourceOf(text, 'c.yaml'), folder);

async function readTerms(yaml) {
  const { sentence, warnings } = await read(`hamiltonian:\n  terms: ${yaml}\nvariables: {a: 0.25}`);
  return { terms: termsOf(sentence()), warnings };
}

test.each([
  ['|\n    Z0 Z1\n    X2', { ZZI: 1, IIX: 1 }],
  ['\n    Z0 Z1\n    - X2 +\n    2 X0', { ZZI: 1, IIX: -1, XII: 2 }],
  ['Z0 + 0.2\n    X0 X1', { ZI: 1, XX: 0.2 }],
  ['>\n    Z0\n\n    X1', { ZI: 1, IX: 1 }],
  ['\n    - Z0 Z1\n    - 2 X0 + X1', { ZZ: 1, XI: 2, IX: 1 }],
  ['\n    - "Z0 - X0"', { Z: 1, X: -1 }],
  ['\n    - -Z0 - X0', { Z: -1, X: -1 }],
  ['[[0.5, ZZ]]', { ZZ: 0.5 }],
  ['[-1,0.5 Z0,2 X0]', { I: -1, Z: 0.5, X: 2 }],
  ['[X 0,2 Z 0]', { X: 1, Z: 2 }],
])('reads %j', async (yaml, terms) => {
  expect(await readTerms(yaml)).toEqual({ terms, warnings: [] });
});

test.each([
  ['\n    - Z0 Z1 - X0', /:3:7: YAML takes the dash/],
  ['\n    - Z0 Z1\n      + X0', /YAML takes the dash/],
  ['\n    - Z0 Z1\n    - X0 - X1', /:4:7: YAML takes the dash before "X0 - X1"/],
  ['\n    Z0 Z1 + Z1 Z2\n    X0 + X1', /:4:5: YAML joins "X0 \+ X1" to "Z0 Z1 \+ Z1 Z2"/],
  ['\n    -1.05\n    Z0', /YAML joins/],
  ['\n    - 0.5\n    - ZZ', /0.5 is an item of the list by itself/],
  ['[2 XX, 0.5, ZZ]', /write 0.5 ZZ as one item/],
])('warns of %j', async (yaml, warning) => {
  expect((await readTerms(yaml)).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['\n    Z0 Z1\n    X2', /:4:5: YAML joins "X2" to "Z0 Z1".*put \| after the key/],
  ['\n    0.5 Z0\n    0.3 X0', /YAML joins/],
  ['"Z0\n    X1"', /YAML joins/],
  ['>-\n    Z0\n    X1', /YAML joins/],
  ['\n    ${a} Z0\n    X1', /YAML joins/],
  ['\n    - Z0\n      X1', /YAML joins/],
  ['>\n    Z0 # field\n    + X0', /:4:5: YAML joins this line to the comment/],
  ['[0.5, ZZ]', /:2:11: .*write 0.5 ZZ as one item/],
  ['[ZZ, 0.5, XX, 2]', /write 0.5 ZZ as one item/],
  ['[0,5 Z0, 0,25 X1]', /:2:12: YAML cuts 0,5 in two at the comma/],
  ['[Z0 - 1,5 X1]', /cuts 1,5/],
  ['[[-0,5, ZZ]]', /cuts 0,5/],
  ['\n    - [ZZ, 0,5]', /cuts 0,5/],
])('refuses %j', async (yaml, error) => {
  await expect(readTerms(yaml)).rejects.toThrow(error);
});

test('a long sum that a program folded reads back in silence', async () => {
  const terms = Array.from({ length: 40 }, (_, i) => `${i + 1}.5 X0 Y${i + 1} Z41`).join(' + ');
  for (const defaultStringType of ['PLAIN', 'QUOTE_SINGLE', 'BLOCK_FOLDED'] as const) {
    const { sentence, warnings } = await read(
      stringify({ hamiltonian: { terms } }, { defaultStringType, defaultKeyType: 'PLAIN' }),
    );
    expect([sentenceText(sentence()), warnings]).toEqual([terms, []]);
  }
});

async function generatorsOf(yaml, folder?) {
  const { lie } = await readLieExperiment(await resolveConfig(parse(yaml, folder)), () => {});
  return lie.generators.value.sentences?.map((each) => sentenceText(each));
}

test('observables and generators are checked alike', async () => {
  expect(() => readObservable(parse('Z0\nX1'))).toThrow(/YAML joins/);
  expect(() => readObservable(parse('sum: [0,5 Z0]'))).toThrow(/cuts 0,5/);
  await expect(generatorsOf('lie: {generators: [Z0\n  X1]}')).rejects.toThrow(/YAML joins/);
  await expect(generatorsOf('lie: {generators: [X0 + 0,5 Z0]}')).rejects.toThrow(/cuts 0,5/);
});

test.each([
  ['1j X0 X1\n-i Z0', ['X0 X1', 'Z0']],
  ['iXX\niZI', ['X0 X1', 'Z0']],
  ['XX,1j\nZI,(0+2j)', ['X0 X1', 'Z0']],
  ['X0 X1\nZ0', undefined],
])('a file of generators: %j', async (text, words) => {
  const folder = mkdtempSync(join(tmpdir(), 'ritz-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'g.txt'), text);
  expect(await generatorsOf('hamiltonian: {file: g.txt}', folder)).toEqual(words);
});
