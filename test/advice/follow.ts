import { expect, test } from 'vitest';
import { exact } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';

export function saved(name, text) {
  const folder = scratch();
  return folder.path(folder.write(name, text));
}

/** The warnings of a command, or else its refusal. */
export const messagesOf = (outcome) =>
  outcome.then(
    ({ warnings }) => warnings.join('\n'),
    ({ message }) => message,
  );

/**
 * An input that is refused or warned of gives the right value, and no warning, once the advice is followed. A row holds
 * the advice, the input, the piece of it to change, what to put there, and the value then.
 */
export function follow(command, rows) {
  test.each(rows)('%s in %j: %j to %j', async (advice, text, piece, replacement, value) => {
    expect(await messagesOf(command(text))).toMatch(advice);
    const { energy, energies, warnings } = await command(text.replace(piece, replacement));
    expect(warnings).toEqual([]);
    expect(energy ?? energies[0]).toBeCloseTo(value, 8);
  });
}

export const exactFile = (name) => (text) => exact(saved(name, text));
