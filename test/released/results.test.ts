import { expect, test } from 'vitest';
import { commands } from '../fixtures/released/index.json';
import { scratchWith, within } from './fixtures.js';

/** `path: type` for each field that has a value. The first item of a list of maps stands for all. */
function fieldsOf(value, path = 'result') {
  if (value === null) return [path];
  const own = [path, `${path}: ${Array.isArray(value) ? 'list' : typeof value}`];
  if (Array.isArray(value))
    return value[0]?.constructor === Object ? [...own, ...fieldsOf(value[0], `${path}[0]`)] : own;
  if (typeof value !== 'object') return own;
  return [...own, ...Object.entries(value).flatMap(([key, each]) => fieldsOf(each, `${path}.${key}`))];
}

test.each(commands)(
  '$args keeps its fields and their values',
  ({ config, args: [command, ...flags], output, same }) => {
    const result = scratchWith('sampler.mjs', 'extras.mjs').json(command, config, ...flags);
    const fields = new Set(fieldsOf(result));
    expect(fieldsOf(output).filter((field) => !fields.has(field))).toEqual([]);
    expect(result).toMatchObject(within(1e-6, Object.fromEntries(same.map((key) => [key, output[key]]))));
  },
);
