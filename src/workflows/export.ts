// A compiled circuit as text and files.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeQasm } from '../circuits/qasm/write.js';
import type { ConfigWriter } from '../config/compiled-config.js';
import { InputError, type Warn } from '../errors.js';
import { writeOutputs } from '../text/write.js';
import type { Compilation } from './compile.js';
import { slugOf } from './folder/run-folder.js';

export const CIRCUIT_FORMATS = ['qasm2', 'qasm3', 'yaml'] as const;

export type CircuitFormat = (typeof CIRCUIT_FORMATS)[number];

export interface ExportStyle {
  readonly format: CircuitFormat;
  /** Values in place of the parameters' names. */
  readonly bind?: boolean;
}

/** A file's text is made only when it is needed, since there may be thousands of long ones. */
export interface PlannedFile {
  readonly path: string;
  text(): string;
}

export const qasmVersionOf = (format: CircuitFormat): 2 | 3 => (format === 'qasm3' ? 3 : 2);

/** Fixed angles look final, so the user is told where they are only the ones that a run would start from. */
export function warnOfStartingValues(
  { experiment, ansatz }: Compilation,
  { format, bind }: ExportStyle,
  warn: Warn,
): void {
  if ((format === 'qasm2' || bind) && ansatz.start.length > 0 && experiment.ansatz.parameters.value.kind === 'default')
    warn('the angles written are starting values; for optimised ones, compile the folder of a run or set "parameters"');
}

/** `folder` is where the text will be stored. */
export function circuitText(
  { hamiltonian, ansatz }: Compilation,
  { format, bind }: ExportStyle,
  folder: string,
  configText: ConfigWriter,
): string {
  if (format !== 'yaml') return writeQasm(ansatz, { version: qasmVersionOf(format), bind });
  if (bind) throw new InputError('--bind is for OpenQASM; a config keeps the values under "parameters"');
  return configText({ ansatz, labels: hamiltonian.labels, pending: [], folder });
}

/** A config for the circuit as it came and after each pass. Each lists the passes that remain, and so goes on from there. */
export function stageFiles(
  { hamiltonian, pipeline, versions }: Compilation,
  folder: string,
  configText: ConfigWriter,
): PlannedFile[] {
  return versions.map((ansatz, done) => ({
    path: join(
      folder,
      `${numbered(done, versions.length)}-${done === 0 ? 'input' : slugOf(pipeline[done - 1].entry.name)}.yaml`,
    ),
    text: () => configText({ ansatz, labels: hamiltonian.labels, pending: pipeline.slice(done), folder }),
  }));
}

export const numbered = (index: number, count: number): string =>
  String(index).padStart(Math.max(2, String(count - 1).length), '0');

/** Writes all of them, or none if one would replace something else. */
export function writeFiles(files: readonly PlannedFile[], force = false): void {
  const isWritten = ({ path, text }: PlannedFile): boolean =>
    statSync(path).isFile() && readFileSync(path, 'utf8') === text();
  const pending = files.filter((file) => !existsSync(file.path) || !isWritten(file));
  const taken = pending.find(({ path }) => existsSync(path));
  if (taken && !force)
    throw new InputError(`${taken.path} holds something else; choose another folder, or replace it with --force`);
  writeOutputs(pending.map(({ path, text }) => [path, text()]));
}
