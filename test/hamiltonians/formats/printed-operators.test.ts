// Operators as the tools themselves wrote them; scripts/references/printed-operators.py makes the fixture.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isOperatorJson } from '../../../src/hamiltonians/formats/evidence.js';
import { formats } from '../../../src/hamiltonians/formats/formats.js';
import { unnoticedMutations } from '../../mutations.js';
import { FIXTURES } from '../read.js';
import { read } from './read-content.js';

const { groups } = JSON.parse(readFileSync(`${FIXTURES}/printed-operators.json`, 'utf8'));
const samples = groups.flatMap(({ terms, samples }) =>
  Object.entries(samples).map(([name, text]) => [name, text, terms]),
);

/** What has no value of its own: comments, headings, the names of containers, and pandas' description of its data. */
const NO_VALUE =
  /#.*|^pauli,coeff|^,0,1$|^%(?!%)|^%%|\b(?:pauli|coeff|frozenset|cirq\.LinearDict)\b|np\.\w+|(?:dtype|put_dims)=(?:\w+|\(.*?\))|^Name: .*|"schema":.*?(?=,"data")|"index":\[.*?\]|"\d+"(?=:\{)|"cirq_type": "complex"|(?<= I\().*?\]/gm;

/** Changes that leave the same value: a zero's sign or j, an identity's letters, and marks that may be left out. */
function harmless({ token, replacement, offset, text }) {
  const [before, after] = [text.slice(0, offset), text.slice(offset + replacement.length)];
  if (/^[-+]$/.test(token) && /^0[0.]*(?:e\+00)?(?![.\d])|^00/.test(after)) return true;
  if (replacement !== '') return false;
  return /^(?:[+,*@;q]|I+|[0.]+(?:e\+00)?)$/.test(token) || (token === 'j' && /(?<![\d.])0$/.test(before));
}

describe.each(samples)('%s', (name, text, terms) => {
  const binary = text.startsWith('base64:');

  test('is claimed by its format, and read', async () => {
    const result = await read(binary ? Buffer.from(text.slice(7), 'base64') : text);
    expect(result.terms).toEqual(terms);
    expect(result.title).toBe(formats.get(name.split(':')[0]).title);
    expect(result.warnings.filter((warning) => !/qubit order|three decimals/.test(warning))).toEqual([]);
    if (text.startsWith('{')) expect(isOperatorJson(text)).toBe(true);
  });

  test.skipIf(binary)('has no token that goes unnoticed', async () => {
    const unnoticed = await unnoticedMutations(
      text,
      (changed) => read(changed).then(({ terms, warnings, hamiltonian }) => [terms, warnings, hamiltonian?.labels]),
      { comments: NO_VALUE, harmless },
    );
    const places = unnoticed.map(
      ({ token, replacement, offset }) => `${text.slice(0, offset).slice(-12)}«${token}→${replacement}»`,
    );
    expect(places, JSON.stringify(places)).toEqual([]);
  });
});
