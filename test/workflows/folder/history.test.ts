import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HistoryWriter, readHistory } from '../../../src/workflows/folder/history.js';
import { HISTORY_COLUMNS, readHistoryUpTo } from '../../../src/workflows/folder/history-table.js';
import { scratch } from '../../cli/scratch.js';

const rowAt = (iteration, energy) => ({
  iteration,
  energy,
  gradient_norm: iteration % 2 ? null : 1e-7,
  evaluations: 1000 * iteration + 1,
  state: 0,
  restart: 0,
  operators: 0,
});

const SPREADSHEET = fc.record({
  separator: fc.constantFrom(',', ';', '\t'),
  ending: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf16le'),
  columns: fc.shuffledSubarray([...HISTORY_COLUMNS, 'notes'], { minLength: HISTORY_COLUMNS.length + 1 }),
  ...Object.fromEntries(['bom', 'quotes', 'decimalComma', 'reversed', 'lastEnding'].map((key) => [key, fc.boolean()])),
});

function saved(rows, { separator, ending, encoding, columns, bom, quotes, decimalComma, reversed, lastEnding }) {
  function cell(value) {
    const number = String(value ?? '').toUpperCase();
    const text = typeof value === 'string' ? value : number.replace('.', decimalComma ? ',' : '.');
    return quotes || /[,;"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }
  const body = rows.map((row) => columns.map((column) => (column === 'notes' ? 'a "note", é' : row[column])));
  const lines = [columns, ...(reversed ? body.toReversed() : body)].map((cells) => cells.map(cell).join(separator));
  return Buffer.from((bom ? '\ufeff' : '') + lines.join(ending) + (lastEnding ? ending : ''), encoding);
}

test('a history that a spreadsheet saved goes on in its own columns, with the same rows', () => {
  const { path, write, read } = scratch();
  const energies = fc.array(
    fc.integer().map((digits) => digits / 1e6),
    { minLength: 2, maxLength: 6 },
  );
  fc.assert(
    fc.property(energies, SPREADSHEET, fc.nat(), (values, style, pick) => {
      const rows = values.map((energy, iteration) => rowAt(iteration, energy));
      const kept = 1 + (pick % rows.length);
      const file = path(write('history.csv', saved(rows, style)));
      const writer = new HistoryWriter(file, readHistoryUpTo(file, kept));
      writer.add(rowAt(kept, -9));
      writer.close();
      expect(readHistory(file)).toEqual([...rows.slice(0, kept), rowAt(kept, -9)]);
      expect(read('history.csv').split('\n')[0]).toBe(style.columns.join());
      expect(read('history.csv').split('"a ""note"", é"')).toHaveLength(kept + 1);
    }),
  );
});

test('titles that were retyped as words keep their meaning', () => {
  const { path, write } = scratch();
  const file = path(write('history.csv', 'Iteration,Energy,Gradient Norm\n0,1,0.5\n'));
  expect(readHistory(file)).toMatchObject([{ iteration: 0, energy: 1, gradient_norm: 0.5 }]);
});

test.each([
  ['iteration,energy\n0,1\n2,1\n3,1\n', /no readable row for iteration 1/],
  ['iteration,energy\n0,1\n1,#N/A\n2,1\n', /no readable row for iteration 1/],
  ['iteration,energy\n0,1\n1,1\n1,1\n', /iteration 1 twice/],
  ['iteration,energy,state\n0,1,0\n1,1,0\n2,1', /ends before the checkpoint/],
  ['0,1\n1,1\n2,1\n', /lacks the columns/],
])('a history that has lost something is refused: %j', (text, message) => {
  const { path, write } = scratch();
  expect(() => readHistoryUpTo(path(write('history.csv', text)), 3)).toThrow(message);
});
