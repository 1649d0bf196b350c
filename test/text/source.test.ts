import { expect, test } from 'vitest';
import { decode, readSource } from '../../src/text/read.js';
import { linesOf, sourceOf } from '../../src/text/source.js';

const clean = 'Å = 1\nb\n';

test.each([
  ['a byte-order mark and CRLF', Buffer.from('\ufeffÅ = 1\r\nb\r\n')],
  ['UTF-16, little-endian', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['UTF-16, big-endian', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(clean, 'utf16le')],
  ['Windows-1252', Buffer.from(clean, 'latin1')],
  ['bare and doubled carriage returns', Buffer.from('Å = 1\rb\r\r\n')],
  ['no-break spaces', Buffer.from('Å\u00a0=\u00a01\nb\n')],
])('%s gives the clean text', (_, bytes) => {
  expect(decode(bytes)).toBe(clean);
});

test('lines know where they stand', () => {
  const source = sourceOf('a\n\n  b c \n', 'f');
  expect([...linesOf(source.text)].map(({ line, offset }) => [line, source.locate(offset)])).toEqual([
    ['a', { file: 'f', line: 1, column: 1 }],
    ['b c', { file: 'f', line: 3, column: 3 }],
  ]);
});

test('a file that cannot be read is named, with the reason', () => {
  expect(() => readSource('absent.txt')).toThrow('cannot read absent.txt: there is no such file');
  expect(() => readSource('test')).toThrow(/folder/);
});
