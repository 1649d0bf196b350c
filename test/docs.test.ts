import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, firstMissing, reader } from './manual.js';

const read = (path) => readFileSync(path, 'utf8');
const inFolder = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));
const manual = inFolder('docs', '.md');
const pages = ['README.md', 'CONTRIBUTING.md', ...manual];
const matches = (path, pattern) => [...read(path).matchAll(pattern)].map(([, found]) => found);

/** A block's commands, but for those that need a cluster. */
const commandsOf = ({ language, lines }) =>
  (language === 'sh' ? lines : [])
    .map((line) => line.replace('npm install && node bin/ritz.js', 'ritz'))
    .filter((line) => line.startsWith('ritz ') && !line.includes('--executor slurm'));

test('shown output is compared by its words, its order and its digits', () => {
  const printed = 'Terms  1,086\nEnergy  -1.137283834 Ha ± 0.0021\nTime 3 ms';
  expect(firstMissing(['Terms 1,086', '...', 'Energy -1.137284 Ha ...'], printed)).toBeUndefined();
  for (const wrong of ['Terms 1,087', 'Energy -1.137287 Ha ...', 'Energy 1.137284 Ha ...', 'Energy -1.137284 Ha'])
    expect(firstMissing([wrong], printed)).toBe(wrong);
  expect(firstMissing(['Time ...', 'Terms ...'], printed)).toBe('Terms ...');
});

test.each(pages.filter((page) => blocksOf(read(page)).some((block) => commandsOf(block).length > 0)))(
  'the commands of %s print what it shows',
  (page) => {
    const { write, follow } = reader();
    const blocks = blocksOf(read(page));
    for (const [i, block] of blocks.entries()) {
      if (block.file) write(block.file, block.text);
      const [commands, next] = [commandsOf(block), blocks[i + 1]];
      if (commands.length > 0) follow(commands, next?.language === '' ? next.lines : []);
    }
  },
);

test.each(inFolder('configs', '.yaml'))('%s gives what its comment says', (file) => {
  const commands = matches(file, /^# Try: (.*)$/gm);
  expect(commands).not.toEqual([]);
  reader().follow(commands, matches(file, /^# Gives: (.*)$/gm));
});

test("every link leads somewhere, and the manual's index leads to every page", () => {
  const linksOf = (page) => matches(page, /\]\(((?!https?:)[^)#]+)[^)]*\)/g).map((link) => join(dirname(page), link));
  const index = join('docs', 'README.md');
  expect(pages.flatMap(linksOf).filter((target) => !existsSync(target))).toEqual([]);
  expect(manual.filter((page) => page !== index && !linksOf(index).includes(page))).toEqual([]);
});
