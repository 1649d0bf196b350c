// A run folder's config.yaml, and the copies of its input files.

import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type Snapshot, snapshotOf, snapshotText } from '../../config/snapshot.js';
import { parseYaml } from '../../config/syntax/yaml.js';
import { substituteVariables } from '../../config/variables/variables.js';
import { unlessRefused } from '../../errors.js';
import { digestOf } from '../../text/digest.js';
import { ignoringFailure } from '../../text/file-system.js';
import { decode } from '../../text/read.js';
import { sourceOf } from '../../text/source.js';
import { writeAtomically } from '../../text/write.js';
import { peek } from './ownership.js';
import { RUN_FILES } from './stored.js';

/** The experiment that the folder's config describes; undefined if it has none that can be read. */
export function storedSnapshot(folder: string): Snapshot | undefined {
  const path = join(folder, RUN_FILES.config);
  const bytes = existsSync(path) && ignoringFailure(() => readFileSync(path));
  if (!bytes) return undefined;
  return unlessRefused(() => snapshotOf(substituteVariables(parseYaml(sourceOf(decode(bytes), path), folder))));
}

/**
 * Copies the input files, and gives the snapshot that names the copies. No file is written over, since it may be the
 * user's original, or differ from another only in letter case: a copy whose name is taken gets its digest in front.
 */
export function storeInputs(folder: string, snapshot: Snapshot): Snapshot {
  const renamed = new Map<unknown, string>();
  const inputs = new Map<string, Buffer>();
  for (const [wanted, bytes] of snapshot.inputs) {
    const isTaken = (path: string): boolean =>
      existsSync(join(folder, path)) && !ignoringFailure(() => readFileSync(join(folder, path)).equals(bytes));
    let path = wanted;
    while (isTaken(path)) path = `${posix.dirname(path)}/${digestOf(bytes).slice(0, 8)}-${posix.basename(path)}`;
    if (!existsSync(join(folder, path))) writeAtomically(join(folder, path), bytes, { deferSync: true });
    if (path !== wanted) renamed.set(wanted, path);
    inputs.set(path, bytes);
  }
  if (renamed.size === 0) return snapshot;
  return {
    ...snapshot,
    inputs,
    data: JSON.parse(JSON.stringify(snapshot.data), (_, value) => renamed.get(value) ?? value),
  };
}

/** Stores the config and its input files. The caller syncs them. */
export function storeConfig(folder: string, snapshot: Snapshot, name: string): void {
  const [path, text] = [join(folder, RUN_FILES.config), snapshotText(storeInputs(folder, snapshot), name)];
  if (peek(path) !== text) writeAtomically(path, text, { deferSync: true });
}
