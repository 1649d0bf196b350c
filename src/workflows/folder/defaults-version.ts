// A stored config omits defaults, so its `format_version` says which defaults it began with. Work that goes on in a
// folder takes that folder's version, whatever config it was started from this time.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { withFormatVersion } from '../../config/format-version.js';
import type { CheckedConfig } from '../../config/schema/index.js';
import { type Snapshot, snapshotOf } from '../../config/snapshot.js';
import { RUN_FILES } from './stored.js';
import { storedSnapshot } from './stored-config.js';

const hasBegun = (folder: string): boolean =>
  [RUN_FILES.checkpoint, RUN_FILES.result].some((file) => existsSync(join(folder, file)));

/** The config with the defaults of the run in `folder`, if that is a run of the same experiment. */
export function withDefaultsOf(folder: string, config: CheckedConfig, earlier?: Snapshot): CheckedConfig {
  const stored = hasBegun(folder) ? storedSnapshot(folder) : undefined;
  return stored?.fingerprint === snapshotOf(config, earlier).fingerprint
    ? withFormatVersion(config, stored.formatVersion)
    : config;
}

/** The version of the first of these folders in which work has begun, so that a batch's points stay comparable. */
export function defaultsVersionIn(folders: readonly string[]): number | undefined {
  const begun = folders.find(hasBegun);
  return begun === undefined ? undefined : storedSnapshot(begun)?.formatVersion;
}
