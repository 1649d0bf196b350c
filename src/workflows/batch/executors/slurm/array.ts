// An array is a manifest, which says what each of its tasks does, and a script that hands it to `ritz slurm-task`.
import { existsSync, readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../../errors.js';
import { packageFile } from '../../../../runtime.js';
import { removeFile, writeTogether } from '../../../../text/write.js';
import { LAPSE_MS } from '../../../folder/lock.js';
import { FORMAT_VERSIONS, readStored } from '../../../folder/stored.js';
import { loadPlugins, pluginPaths } from '../../../plugins/plugins.js';
import { refreshFolder, syncPoint } from '../../point/outcome.js';
import { performUnit, type Unit } from '../../point/point.js';

export interface Manifest {
  /** The name of the job. The manifest is written before the job exists, so none can be submitted and forgotten. */
  readonly name: string;
  readonly plugins: readonly string[];
  readonly threads: number;
  /** One for each task. Their folders are below the batch's. */
  readonly units: readonly Unit[];
}

export const slurmFolder = (out: string): string => join(out, 'slurm');

export function readManifests(out: string): Manifest[] {
  const files = existsSync(slurmFolder(out)) ? readdirSync(slurmFolder(out)) : [];
  return files
    .filter((file) => file.endsWith('.json'))
    .flatMap((file) => readStored<Manifest>(join(slurmFolder(out), file), 'slurmManifest') ?? [])
    .filter(({ units }) => Array.isArray(units));
}

/** One word for a POSIX shell, whatever it holds. */
function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Writes an array's files, and gives the name of its script. */
export function writeArray(out: string, name: string, staged: readonly Unit[], threads: number): string {
  const units = staged.map((unit) => unit.map((point) => ({ ...point, folder: relative(out, point.folder) })));
  const manifest: Manifest = { name, plugins: pluginPaths(), threads, units };
  const path = resolve(slurmFolder(out), `${name}.json`);
  const command = [process.execPath, packageFile('bin/ritz.js'), 'slurm-task', path].map(shellQuoted).join(' ');
  writeTogether([
    [path, `${JSON.stringify({ format_version: FORMAT_VERSIONS.slurmManifest, ...manifest })}\n`],
    [join(slurmFolder(out), `${name}.sh`), `#!/bin/sh\nexec ${command} "$SLURM_ARRAY_TASK_ID"\n`],
  ]);
  return `${name}.sh`;
}

/** Removes the files of an array that Slurm refused. */
export function removeArray(out: string, name: string): void {
  for (const file of [`${name}.json`, `${name}.sh`]) removeFile(join(slurmFolder(out), file));
}

const RETRY_MS = 5000;

export async function performArrayTask(path: string, index: number, signal: AbortSignal): Promise<void> {
  const manifest = readStored<Manifest>(path, 'slurmManifest');
  const unit = manifest?.units?.[index];
  if (!unit) throw new InputError(`this is not the manifest of an array with a task ${index}`, { file: path });
  await loadPlugins(manifest.plugins);
  // A task that was killed on another node leaves a lock, which lapses.
  const deadline = performance.now() + LAPSE_MS + RETRY_MS;
  const onBusy = async (): Promise<boolean> => performance.now() < deadline && sleep(RETRY_MS, true);
  const placed = unit.map((point) => ({ ...point, folder: resolve(path, '../..', point.folder) }));
  for (const { folder } of placed) refreshFolder(folder);
  await performUnit(placed, { threads: manifest.threads, signal, onBusy, onPoint: syncPoint });
}
