import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFlow } from '../../src/config/flow.js';
import { parseYaml } from '../../src/config/yaml.js';
import { sourceOf } from '../../src/text/source.js';

const parse = (text) => parseYaml(sourceOf(text, 'c.yaml'), '.');
const quick = (text) => readFlow({ source: sourceOf(text, 'c.yaml'), folder: '.', offset: 0 }, text.length);

/** Every value with its places, or the error. */
function outcome(text) {
  const tree = (node) => [
    node.children ? Object.keys(node.value) : node.value,
    node.location,
    node.keyLocation,
    [...(node.children?.values() ?? [])].map(tree),
  ];
  try {
    return tree(parse(text));
  } catch (error) {
    return error.message;
  }
}

test('the quick reader agrees with the YAML library, which a closing comment calls in', () => {
  const word = fc.constantFrom(
    ...'a|X0 Z1|-1e-3|1.|.5|+2|0110|12|1.10|0x1f|0o7|.inf|-.inf|.NaN|true|True|null|~|no|2*a + pi/4|-|- a|-a|a:b|a #b|(1+0j)|1_0|""|"a\\nb"|"\\u00e9"|"0110"|"<<"|\'b\'|&x a|*x||...|---'.split(
      '|',
    ),
  );
  const comma = fc.constantFrom(', ', ',', ' , ');
  const { flow } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 2 }, word, word, tie('flow')),
    entry: fc.tuple(word, fc.constantFrom(': ', ': ', ':', ' : '), tie('value')).map((parts) => parts.join('')),
    flow: fc.oneof(
      fc.tuple(fc.array(tie('value'), { maxLength: 3 }), comma).map(([items, joint]) => `[${items.join(joint)}]`),
      fc.tuple(fc.array(tie('entry'), { maxLength: 2 }), comma).map(([items, joint]) => `{${items.join(joint)}}`),
    ),
  }));
  fc.assert(
    fc.property(flow, fc.constantFrom('', 'list:\n  - '), (text, opening) => {
      if (quick(text)) expect(outcome(opening + text)).toEqual(outcome(`${opening}${text} # slow`));
    }),
    { numRuns: 2000 },
  );
});

test('it takes JSON and the usual lines of a long list', () => {
  const data = { terms: [[-0.5, 'XX'], { Z0: 1e-9 }], name: 'a "b" é', on: true };
  for (const indent of [0, 2, '\t']) expect(quick(JSON.stringify(data, null, indent))?.value).toEqual(data);
  expect(quick('{gate: RY, wires: [0], params: [2*a]}')?.value).toEqual({ gate: 'RY', wires: [0], params: ['2*a'] });
});

test('a line of text that looks like an item stays text', () => {
  expect(parse('a: |\n  - [X0 Z1]\nb:\n  - [1, 2]\nc: "x\n  - [3]\n  "').value).toEqual({
    a: '- [X0 Z1]\n',
    b: [[1, 2]],
    c: 'x - [3] ',
  });
});

test('a word that JSON gives twice is not lost', () => {
  expect(() => parse('{"XX": 1, "XX": 2}')).toThrow(/^c.yaml:1:11: the key "XX" is given twice/);
});
