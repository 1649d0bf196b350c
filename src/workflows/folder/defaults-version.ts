// A stored config omits defaults, so its `format_version` says which defaults it began with. Work that goes on in a
// folder takes that folder's version, whatever config it was started from this time.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { withFormatVersion } from '../../config/format-version.js';
import type { CheckedConfig } from '../../config/schema/index.js';
import { type Snapshot, snapshotOf } from '../../config/snapshot.js';
import { unlessRefused } from '../../errors.js';
import { readCheckpoint } from './checkpoint.js';
import { RUN_FILES } from './stored.js';
import { storedSnapshot } from './stored-config.js';

const hasBegun = (folder: string): boolean =>
  [RUN_FILES.checkpoint, RUN_FILES.result].some((file) => existsSync(join(folder, file)));

/**
 * The config with the defaults of the run in `folder`, if that is a run of the same experiment. Its checkpoint says
 * which, since the folder's config may be the user's own, with no version in it.
 */
export function withDefaultsOf(folder: string, config: CheckedConfig, earlier?: Snapshot): CheckedConfig {
  const checkpoint = unlessRefused(() => readCheckpoint(folder));
  return checkpoint?.fingerprint === snapshotOf(config, earlier).fingerprint
    ? withFormatVersion(config, checkpoint.defaults_version)
    : config;
}

/** The version of the first of these folders in which work has begun, so that a batch's points stay comparable. */
export function defaultsVersionIn(folders: readonly string[]): number | undefined {
  const begun = folders.find(hasBegun);
  return begun === undefined ? undefined : storedSnapshot(begun)?.formatVersion;
}
