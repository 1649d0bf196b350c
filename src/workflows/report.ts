import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../errors.js';
import { readSource } from '../text/read.js';
import { BATCH_FILES, type BatchResult } from './batch/results.js';
import { type HistoryRow, readHistory } from './folder/history.js';
import { RUN_FILES, readStored } from './folder/stored.js';
import type { RunResult } from './vqe/result.js';

export interface StoredRun {
  readonly kind: 'run';
  readonly folder: string;
  readonly result: RunResult;
  readonly history: readonly HistoryRow[];
  readonly config: string;
}

export interface StoredBatch {
  readonly kind: 'batch';
  readonly folder: string;
  readonly result: BatchResult;
  historyOf(pointFolder: string): HistoryRow[];
}

/** What a run or a batch left in a folder. Naming its result file will do. */
export function openResults(path: string): StoredRun | StoredBatch {
  const named: readonly string[] = [BATCH_FILES.json, BATCH_FILES.csv, RUN_FILES.result];
  const folder = named.includes(basename(path)) ? dirname(path) : path;
  const historyOf = (pointFolder: string): HistoryRow[] => {
    const file = join(folder, pointFolder, RUN_FILES.history);
    return existsSync(file) ? readHistory(file) : [];
  };
  const batch = readStored<BatchResult>(join(folder, BATCH_FILES.json));
  if (batch?.runs) return { kind: 'batch', folder, result: { ...batch, folder }, historyOf };
  const result = readStored<RunResult>(join(folder, RUN_FILES.result));
  if (result?.stop_reason) {
    const config = join(folder, RUN_FILES.config);
    return {
      kind: 'run',
      folder,
      result,
      history: historyOf('.'),
      config: existsSync(config) ? readSource(config).text : '',
    };
  }
  if (!existsSync(folder)) throw new InputError(`there is no folder ${folder}`);
  if (existsSync(join(folder, RUN_FILES.checkpoint)))
    throw new InputError(`the run in ${folder} has no result yet; finish it with --resume`);
  throw new InputError(
    `${folder} holds no readable result of a run or a batch; name the folder that \`ritz run\` or \`ritz batch\` wrote`,
  );
}
