// Follows the commands of the manual and of the example configs, and compares what they print with what is shown.
import { cpSync } from 'node:fs';
import { expect } from 'vitest';
import { scratch } from './cli/scratch.js';

const NUMBER = /(?:(?<!\w)-)?\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?/g;
const squeezed = (line) => line.trim().replace(/\s+/g, ' ');

/** A whole number must be the same. A decimal may be off by one in its last digit, and by 1e-6 at least. */
function agrees(shown, printed) {
  const [expected, actual] = [shown, printed].map((text) => Number(text.replaceAll(',', '')));
  const [, decimals = '', exponent = 0] = shown.match(/(?:\.(\d+))?(?:e([-+]?\d+))?$/);
  if (decimals === '' && exponent === 0) return actual === expected;
  return Math.abs(actual - expected) <= 1.000001 * Math.max(10 ** (exponent - decimals.length), 1e-6);
}

/** Whether a printed line is the shown one, in which `...` stands for any text. */
export function isShownAs(shown, printed) {
  const literal = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  const parts = squeezed(shown).split(/ ?\.\.\. ?/);
  const pattern = parts.map((part) =>
    part.split(NUMBER).map(literal).join(`(?<![\\d.])(${NUMBER.source})(?![\\d.]\\d)`),
  );
  const found = squeezed(printed).match(new RegExp(`^${pattern.join('.*?')}$`));
  const numbers = parts.flatMap((part) => part.match(NUMBER) ?? []);
  return found !== null && numbers.every((number, i) => agrees(number, found[i + 1]));
}

/** The first shown line that is not printed in its turn. A note on standard error may come at any place. */
export function firstMissing(shown, stdout, stderr = '') {
  const [lines, notes] = [stdout.split('\n'), stderr.split('\n')];
  let next = 0;
  return shown
    .filter((line) => !['', '...'].includes(line.trim()))
    .find((line) => {
      const at = lines.findIndex((printed, i) => i >= next && isShownAs(line, printed));
      if (at === -1) return !notes.some((printed) => isShownAs(line, printed));
      next = at + 1;
      return false;
    });
}

/** A reader's folder, with the examples in it. */
export function reader() {
  const { attempt, path, write } = scratch();
  for (const folder of ['configs', 'examples']) cpSync(folder, path(folder), { recursive: true });
  return {
    write,
    /** Runs the command lines one after another. Together they must print the shown lines. */
    follow(commands, shown) {
      const runs = commands.map((line) => {
        const words = line.replace(/\s+#.*/, '').match(/'[^']*'|"[^"]*"|\S+/g);
        const run = attempt(...words.slice(1).map((word) => word.replace(/^(['"])(.*)\1$/, '$2')));
        expect(run.status, `${line}\n${run.stderr}`).toBe(0);
        return run;
      });
      const [stdout, stderr] = ['stdout', 'stderr'].map((stream) => runs.map((run) => run[stream]).join(''));
      expect(shown.join(' '), `no result is shown for ${commands[0]}`).toMatch(/\w/);
      expect(firstMissing(shown, stdout, stderr), `${commands.join('\n')}\n${stdout}${stderr}`).toBeUndefined();
    },
  };
}

/** A page's fenced blocks. One whose fence says title="NAME" is a file that the reader saves. */
export function blocksOf(page) {
  return [...page.matchAll(/^```(\w*)(?: title="(.+)")?\n((?:.*\n)*?)```$/gm)].map(([, language, file, text]) => ({
    language,
    file,
    text,
    lines: text.trimEnd().split('\n'),
  }));
}
