import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { scratch } from '../cli/scratch.js';

/** A scratch folder with copies of the named files and folders of release 1. */
export function scratchWith(...names) {
  const folder = scratch();
  for (const name of names) cpSync(`test/fixtures/released/${name}`, folder.path(name), { recursive: true });
  return folder;
}

/** Lets a program in a scratch folder import the package by its name. */
export function install({ path }) {
  mkdirSync(path('node_modules'));
  symlinkSync(resolve('.'), path('node_modules/ritz-vqe'), 'junction');
}

/** A pattern for `toMatchObject` in which each number may be off by `tolerance`. */
export function within(tolerance, value) {
  if (typeof value === 'number') return expect.closeTo(value, -Math.log10(2 * tolerance));
  return mapValues(value, (each) => within(tolerance, each));
}

function mapValues(value, change) {
  if (Array.isArray(value)) return value.map(change);
  if (!(value instanceof Object)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, change(each)]));
}
