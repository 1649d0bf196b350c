import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chosenTable } from '../../src/reports/batch/chosen-table.js';
import { latexTable, markdownTable } from '../../src/reports/batch/table-formats.js';

const row = (r, more) => ({
  name: 'h2',
  task: 'run',
  point: { r },
  status: 'done',
  error: null,
  warnings: [],
  folder: '',
  ...more,
});
const BATCH = {
  name: 'h2',
  folder: '',
  keys: ['r'],
  key_units: {},
  runs: [
    row(0.74125, { energy: -1.5, energy_error: 2.5e-7, evaluations: 1200, 'entropy [0, 1]': 0.25 }),
    row(2, { status: 'failed', error: '=no' }),
  ],
  summary: [{ name: 'h2', point: { r: 2 }, count: 3, missing: 0, energy: { mean: 3, sd: 1, median: 2, q1: 1, q3: 4 } }],
  differences: [{ name: 'gap', config: 'h2', point: { r: 2 }, unit: 'eV', energy: 1.25 }],
};

test('each format writes numbers in its own way, and leaves the unknown empty', async () => {
  const table = (format) => chosenTable(BATCH, { format, columns: 'r, energy_error,evaluations' });
  expect(await table('csv')).toBe('r,energy_error,evaluations\n0.74125,2.5e-7,1200\n2,,\n');
  expect((await table('markdown')).split('\n')).toEqual([
    '|       r | energy_error | evaluations |',
    '| ------: | -----------: | ----------: |',
    '| 0.74125 |       2.5e-7 |       1,200 |',
    '|       2 |              |             |',
  ]);
  expect(await table('latex')).toMatch(
    /\{rrr\}.*energy\\_error.*\$0\.74125\$ & \$2\.5 \\times 10\^\{-7\}\$ & +\$1\{,\}200\$ \\\\/s,
  );
});

test.each([
  [{}, 'r,status,energy,energy_error,evaluations,"entropy [0, 1]"\n'],
  [{ columns: 'entropy [0, 1],error' }, '"entropy [0, 1]",error\n0.25,\n,\'=no\n'],
  [{ rows: 'summary' }, 'r,count,energy_median,energy_q1,energy_q3\n2,3,2,1,4\n'],
  [{ rows: 'differences' }, 'difference,r,unit,energy\ngap,2,eV,1.25\n'],
])('the table for %j', async (choice, start) => {
  expect((await chosenTable(BATCH, { format: 'csv', ...choice })).slice(0, start.length)).toBe(start);
});

test.each([
  [{ columns: 'r,size' }, /unknown column "size"\. This batch has name, r, status, energy, /],
  [{ rows: 'curves' }, /no curves.*is swept/],
])('%j is refused', async (choice, message) => {
  await expect(chosenTable(BATCH, { format: 'csv', ...choice })).rejects.toThrow(message);
});

const MARKUP = fc.string({ unit: fc.constantFrom(...'a1\\`*_[]<>|&~$^%#{}"-'), minLength: 1 });
const cellOf = (table, text, line) => table(['t'], [[{ text, isNumber: false }]]).split('\n')[line];

test('any text can be read back from its Markdown cell, and nothing in it is markup', () => {
  fc.assert(
    fc.property(MARKUP, (text) => {
      const cell = cellOf(markdownTable, text, 2).slice(1, -1).trim();
      expect(cell.replace(/\\(.)/g, '$1')).toBe(text);
      expect(cell.replace(/\\.|(?<=[a1])_(?=[a1])/g, '')).not.toMatch(/[\\`*_[\]<>|&~$]/);
    }),
    { seed: 1 },
  );
});

test('any text can be read back from its LaTeX cell, and nothing in it is markup', () => {
  const symbols = {
    backslash: '\\',
    asciitilde: '~',
    asciicircum: '^',
    bar: '|',
    less: '<',
    greater: '>',
    asciigrave: '`',
  };
  const token = /\\text(\w+)\{\}|\\texttt\{(")\}|\\([&%$#_{}])|\{([[*])\}|(-)\{\}/g;
  fc.assert(
    fc.property(MARKUP, (text) => {
      const cell = cellOf(latexTable, text, 4).slice(0, -2).trim();
      expect(cell.replace(token, (_, name, ...groups) => symbols[name] ?? groups.find(Boolean))).toBe(text);
      expect(cell.replace(token, ' ')).toMatch(/^(?!.*--)[a1\] -]*$/);
    }),
    { seed: 1 },
  );
});
