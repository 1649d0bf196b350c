// A config as a batch sees it: its cases, each with its sweep, and the differences between them.
import type { Warn } from '../../errors.js';
import { without } from '../edit.js';
import type { Template } from '../load.js';
import { readCases, STUDY_KEYS } from './cases.js';
import { type DifferenceSpec, readDifferences } from './differences.js';
import { Sweep, type SweptCase } from './sweep.js';

export interface Study {
  readonly file: string;
  /** The config without its cases and its sweep, as plain data. */
  readonly base: unknown;
  /** A config without cases is one. */
  readonly cases: readonly SweptCase[];
  /** Visits every point, so it is for a study whose size has been checked. */
  differences(): DifferenceSpec[];
}

export async function readStudy(written: Template, warn: Warn): Promise<Study> {
  const cases: SweptCase[] = [];
  for (const { name, template } of readCases(written))
    cases.push({ name, sweep: await Sweep.read(template, warn, written) });
  return {
    file: written.location.file,
    base: without(written, ['sweep', ...STUDY_KEYS]).value,
    cases,
    differences: () => readDifferences(written, cases),
  };
}
