import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from './cli/scratch.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const read = (path) => readFileSync(path, 'utf8');

/** Runs command lines one after another, in a folder that has the examples. */
function follow(lines) {
  const { text, path } = scratch();
  for (const folder of ['configs', 'examples']) cpSync(folder, path(folder), { recursive: true });
  for (const line of lines) {
    const words = line.replace(/\s+#.*/, '').match(/'[^']*'|"[^"]*"|\S+/g);
    expect(text(...words.map((word) => word.replace(/^(['"])(.*)\1$/, '$2')))).not.toBe('');
  }
}

const matches = (path, pattern) => [...read(path).matchAll(pattern)].map(([, found]) => found);

test.each(readdirSync('configs').filter((file) => file.endsWith('.yaml')))(
  'configs/%s runs as its comment says',
  (file) => {
    const lines = matches(`configs/${file}`, /^# Try: ritz (.*)$/gm);
    expect(lines).not.toEqual([]);
    follow(lines);
  },
);

test("the README's commands run", () => {
  follow(matches('README.md', /^(?:npm install && node bin\/ritz.js|ritz(?! is )) (.*)$/gm));
});

test('every link leads somewhere, and the README leads to every page', () => {
  const linksOf = (page) => matches(page, /\]\(((?!https?:)[^)#]+)[^)]*\)/g).map((link) => join(dirname(page), link));
  expect(pages.flatMap(linksOf).filter((target) => !existsSync(target))).toEqual([]);
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(pages.slice(1)));
});
