import { existsSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

import { type Snapshot, snapshotOf, snapshotText } from '../../config/snapshot.js';
import { substituteVariables } from '../../config/variables.js';
import { parseYaml } from '../../config/yaml.js';
import { InputError } from '../../errors.js';
import { VERSION } from '../../runtime.js';
import { jsonText } from '../../text/json.js';
import { decode, wasRead } from '../../text/read.js';
import { sourceOf } from '../../text/source.js';
import { writeAtomically, writing } from '../../text/write.js';
import { type Checkpoint, readCheckpoint } from './checkpoint.js';
import { FORMAT_VERSION, RUN_FILES, readStored } from './stored.js';

/** A user's text as one harmless part of a path. */
export function slugOf(text: string): string {
  return (
    text
      .replace(/[^\w.+-]+/g, '-')
      .replace(/^[-.]+|[-.]+$/g, '')
      .slice(0, 60) || 'run'
  );
}

export function defaultFolder(name: string, { fingerprint }: Pick<Snapshot, 'fingerprint'>): string {
  return join('runs', `${slugOf(name)}-${fingerprint.slice(0, 8)}`);
}

export function makeFolder(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`${folder} is a file; --out names a folder`);
  writing(folder, () => mkdirSync(folder, { recursive: true }));
}

export interface Entry {
  /** Continue from the folder's checkpoint, if it has one. */
  readonly resume?: boolean;
  /** Start afresh where the folder holds something that cannot be continued. */
  readonly force?: boolean;
}

/** Decides, and changes nothing: gives the checkpoint to go on from, or undefined to start afresh, or refuses. */
export function admit(folder: string, snapshot: Snapshot, { resume, force }: Entry): Checkpoint | undefined {
  try {
    const difference = differenceFrom(folder, snapshot);
    if (difference)
      throw new InputError(`${folder} holds ${difference}; choose another --out, or replace it with --force`);
    if (resume) return readCheckpoint(folder);
    if (existsSync(join(folder, RUN_FILES.checkpoint)) && !existsSync(join(folder, RUN_FILES.result))) {
      throw new InputError(
        `${folder} holds an unfinished run of this experiment; continue it with --resume, or start afresh with --force`,
      );
    }
  } catch (error) {
    if (!force || !(error instanceof InputError)) throw error;
  }
  return undefined;
}

function differenceFrom(folder: string, snapshot: Snapshot): string | undefined {
  const present = Object.values(RUN_FILES).filter((file) => existsSync(join(folder, file)));
  if (present.length === 0) return undefined;
  const recorded = [RUN_FILES.result, RUN_FILES.checkpoint].flatMap(
    (file) => readStored<{ fingerprint: string }>(join(folder, file)) ?? [],
  );
  if (recorded.some(({ fingerprint }) => fingerprint === snapshot.fingerprint)) return undefined;
  const theirs = storedDigests(folder);
  if (!theirs) return `files that are not from this experiment (${present.join(', ')})`;
  const changed = Object.keys({ ...theirs, ...snapshot.digests }).filter(
    (key) => theirs[key] !== snapshot.digests[key],
  );
  if (changed.length > 0) return `a different experiment (its config differs in ${changed.join(', ')})`;
  return recorded.length > 0
    ? 'the results of a different experiment (its config was changed after the run)'
    : undefined;
}

function storedDigests(folder: string): Snapshot['digests'] | undefined {
  const path = join(folder, RUN_FILES.config);
  if (!existsSync(path)) return undefined;
  const source = sourceOf(decode(readFileSync(path)), path);
  return unlessRefused(() => snapshotOf(substituteVariables(parseYaml(source, folder))).digests);
}

function unlessRefused<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const fingerprintIn = (path: string): string | undefined =>
  unlessRefused(() => readStored<{ fingerprint: string }>(path)?.fingerprint);

/**
 * Clears away an earlier run, and stores the config with copies of its input files. The result of the same experiment
 * stays until the new one replaces it, so that a command repeated by accident can be interrupted without loss.
 */
export function startAfresh(folder: string, snapshot: Snapshot, name: string): void {
  const config = join(folder, RUN_FILES.config);
  const isInput = wasRead(config);
  if (isInput && JSON.stringify(storedDigests(folder)) !== JSON.stringify(snapshot.digests)) {
    throw new InputError(`the run would write over its own input, ${config}; choose another --out`);
  }
  const isRepeat = fingerprintIn(join(folder, RUN_FILES.result)) === snapshot.fingerprint;
  for (const file of [...(isRepeat ? [] : [RUN_FILES.result]), RUN_FILES.checkpoint, RUN_FILES.history])
    rmSync(join(folder, file), { force: true });
  if (!isInput) storeConfig(folder, snapshot, name);
}

export function storeConfig(folder: string, snapshot: Snapshot, name: string): void {
  for (const [path, bytes] of snapshot.inputs) writeAtomically(join(folder, path), bytes, { fsync: false });
  writeAtomically(join(folder, RUN_FILES.config), snapshotText(snapshot, name), { fsync: false });
}

export function writeResult(folder: string, { fingerprint }: Snapshot, result: object, fsync: boolean): void {
  const versions = { ritz: VERSION, node: process.versions.node };
  writeAtomically(
    join(folder, RUN_FILES.result),
    `${jsonText({ format_version: FORMAT_VERSION, versions, fingerprint, ...result })}\n`,
    { fsync },
  );
}
