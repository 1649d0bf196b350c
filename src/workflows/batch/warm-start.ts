// A warm start: a point of a sweep begins where its neighbour ended.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { loadConfig, nameOf } from '../../config/load.js';
import { snapshotOf, snapshotText } from '../../config/snapshot.js';
import { writeTogether } from '../../text/write.js';
import { FORMAT_VERSIONS, RUN_FILES } from '../folder/stored.js';

export const START_FILE = 'inputs/start.json';

/** The start becomes part of the point's config, so that its folder still runs again as it is. */
export async function startFrom(
  { parameters, gates, active_orbitals }: Readonly<Record<string, unknown>>,
  folder: string,
): Promise<void> {
  if (existsSync(join(folder, RUN_FILES.checkpoint))) return;
  const config = await loadConfig(join(folder, RUN_FILES.config));
  const snapshot = snapshotOf(config);
  const start = `${JSON.stringify({ format_version: FORMAT_VERSIONS.warmStart, parameters, gates, neighbour_orbitals: active_orbitals })}\n`;
  const text = snapshotText({ ...snapshot, data: { ...snapshot.data, parameters: START_FILE } }, nameOf(config));
  writeTogether(
    [
      [join(folder, START_FILE), start],
      [join(folder, RUN_FILES.config), text],
    ],
    { deferSync: true },
  );
}
