import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { readSource } from '../text/read.js';
import { isReadOnly, removeFile, writeOutputs } from '../text/write.js';
import type { BatchResult, BatchRow } from './batch/results/results.js';
import { STUDY_TABLES } from './batch/results/tables.js';
import { type HistoryRow, readHistory } from './folder/history.js';
import { REPORT_FILES, storedReportFiles } from './folder/report-files.js';
import { BATCH_FILES, RUN_FILES, readStored } from './folder/stored.js';
import type { RelaxResult } from './relax/result.js';
import type { RunResult } from './run/result.js';

export interface StoredRun {
  readonly kind: 'run';
  readonly folder: string;
  readonly result: RunResult;
  readonly history: readonly HistoryRow[];
  readonly config: string;
}

export interface StoredRelaxation extends Pick<StoredRun, 'folder' | 'config'> {
  readonly kind: 'relaxation';
  readonly result: RelaxResult;
}

export interface StoredBatch {
  readonly kind: 'batch';
  readonly folder: string;
  readonly result: BatchResult;
  historyOf(pointFolder: string): HistoryRow[];
}

/** Release 1 stored an algebra's lower bound in `dimension` itself, and no `noiseless_error`. */
function upgraded(row: BatchRow): BatchRow {
  const { lower_bound: isBound, dimension, noiseless_energy: noiseless, exact } = row;
  if (isBound === true && dimension !== null) return { ...row, dimension: null, dimension_at_least: dimension };
  if (typeof noiseless === 'number' && typeof exact === 'number') return { ...row, noiseless_error: noiseless - exact };
  return row;
}

/** What a run, a relaxation or a batch left in a folder. Naming its result file will do. */
export function openResults(path: string): StoredRun | StoredRelaxation | StoredBatch {
  const named: readonly string[] = [BATCH_FILES.json, BATCH_FILES.csv, RUN_FILES.result];
  const folder = named.includes(basename(path).toLowerCase()) ? dirname(path) : path;
  const historyOf = (pointFolder: string): HistoryRow[] => {
    const file = join(folder, pointFolder, RUN_FILES.history);
    return existsSync(file) ? readHistory(file) : [];
  };
  const batch = readStored<BatchResult>(join(folder, BATCH_FILES.json), 'batchResults');
  if (batch?.runs)
    return { kind: 'batch', folder, result: { ...batch, folder, runs: batch.runs.map(upgraded) }, historyOf };
  const result = readStored<RunResult | RelaxResult>(join(folder, RUN_FILES.result), 'result');
  if (result?.stop_reason) {
    const file = join(folder, RUN_FILES.config);
    const config = existsSync(file) ? readSource(file).text : '';
    if ('command' in result) return { kind: 'relaxation', folder, result, config };
    return { kind: 'run', folder, result, history: historyOf('.'), config };
  }
  if (!existsSync(folder)) throw new InputError(`there is no folder ${folder}`);
  if (existsSync(join(folder, RUN_FILES.checkpoint)))
    throw new InputError(`the run in ${folder} has no result yet; finish it with --resume`);
  throw new InputError(
    `${folder} holds no readable result of a run or a batch; name the folder that \`ritz run\` or \`ritz batch\` wrote`,
  );
}

/** Where the user wants the page and the folder of charts, if not beside the results. */
export interface ReportPlaces {
  readonly output?: string;
  readonly charts?: string;
}

/** Writes a page and its charts, and gives their paths. Charts of the folder's last page that this one lacks go. */
export function writeReport(
  folder: string,
  { html, charts }: { html: string; charts: ReadonlyMap<string, string> },
  places: ReportPlaces,
): { page: string; charts: string[] } {
  const page = places.output ?? join(folder, REPORT_FILES.page);
  const earlier = places.output === undefined ? storedReportFiles(folder) : [];
  if (places.output === undefined && existsSync(page) && earlier.length === 0)
    throw new InputError(`${page} was not written by ritz; name the page with -o`);
  const chartFolder = places.charts ?? join(folder, REPORT_FILES.charts);
  const files = [...charts].map(([name, svg]) => [join(chartFolder, name), svg] as const);
  writeOutputs([...files, [page, html]]);
  const written = new Set([page, ...files.map(([path]) => path)].map((path) => resolve(path)));
  if (places.charts === undefined)
    for (const path of earlier) if (!written.has(resolve(path)) && !isReadOnly(path)) removeFile(path);
  return { page, charts: files.map(([path]) => path) };
}

/** Writes a table, but not over the batch's own files, which hold more than it does. */
export function writeTable(folder: string, path: string, table: string): void {
  const own = [BATCH_FILES.json, BATCH_FILES.csv, ...Object.values(STUDY_TABLES).map(({ file }) => file)];
  if (own.some((file) => resolve(folder, file) === resolve(path)))
    throw new InputError(`${path} is one of the batch's own files; give -o another name`);
  writeOutputs([[path, table.endsWith('\n') ? table : `${table}\n`]]);
}
