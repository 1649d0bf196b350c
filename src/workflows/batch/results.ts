import { join } from 'node:path';
import { CLASSICAL_METHODS } from '../../chemistry/correlation/methods.js';
import { VERSION } from '../../runtime.js';
import { type Cell, csvText } from '../../text/csv.js';
import { jsonText } from '../../text/json.js';
import { writeTogether } from '../../text/write.js';
import { peek } from '../folder/ownership.js';
import { changedPlugin } from '../folder/plugin-stamps.js';
import { removeReport } from '../folder/report-files.js';
import { BATCH_FILES, FORMAT_VERSIONS } from '../folder/stored.js';
import { ActiveSpaces } from './active-spaces.js';
import { type Outcome, outcomeOf } from './outcome.js';
import type { BatchPlan, Point } from './plan.js';
import type { Curve, Difference, SummaryRow } from './study.js';
import { figuresOf, TASKS, type TaskName } from './tasks.js';

/** A point, and if it is done the columns of its task. */
export interface BatchRow {
  readonly name: string;
  /** Present if the config has `cases`. */
  readonly case?: string;
  readonly point: Point['values'];
  readonly task: TaskName;
  readonly status: Outcome['status'];
  readonly error: string | null;
  readonly warnings: readonly string[];
  /** Below the batch's folder. */
  readonly folder: string;
  readonly [column: string]: unknown;
}

export interface BatchResult {
  readonly name: string;
  readonly folder: string;
  /** The swept keys, the last varying fastest. */
  readonly keys: readonly string[];
  /** Of the keys that are lengths in a geometry. */
  readonly key_units: Readonly<Record<string, string>>;
  readonly runs: readonly BatchRow[];
  /** These three are absent from a batch that release 1 stored. */
  readonly differences?: readonly Difference[];
  readonly summary?: readonly SummaryRow[];
  readonly curves?: readonly Curve[];
}

/** What the points' folders hold now. A result made with a plug-in that has changed does not count. */
export function collectResults(out: string, { name, keys, keyUnits, points }: BatchPlan): BatchResult {
  const spaces = new ActiveSpaces();
  const runs = points.map(({ name, values, task, folder }, index): BatchRow => {
    const stored = outcomeOf(join(out, folder));
    const outcome: Outcome = stored.status === 'done' && changedPlugin(stored.result) ? { status: 'pending' } : stored;
    const result = outcome.status === 'done' ? outcome.result : undefined;
    spaces.add(index, result);
    return {
      name,
      point: values,
      task,
      status: outcome.status,
      ...(result && figuresOf(task, result)),
      active_space: result?.active_space ?? undefined,
      error: outcome.status === 'failed' ? outcome.error : null,
      warnings: (result?.warnings as string[] | undefined) ?? [],
      folder,
    };
  });
  return { name, folder: out, keys, key_units: keyUnits, runs: spaces.flagged(runs, keys) };
}

/** Writes both tables or neither, unless they say the same already. */
export async function writeResults({ folder, ...result }: BatchResult): Promise<void> {
  const [jsonPath, csvPath] = [join(folder, BATCH_FILES.json), join(folder, BATCH_FILES.csv)];
  const json = `${jsonText({ format_version: FORMAT_VERSIONS.batchResults, versions: { ritz: VERSION }, ...result })}\n`;
  const table = await csvText(tableOf(result));
  // Without a byte-order mark, Excel reads anything beyond ASCII in a legacy code page.
  const csv = /[^\0-\x7f]/.test(table) ? `\ufeff${table}` : table;
  if (peek(jsonPath) !== json) removeReport(folder);
  else if (peek(csvPath) === csv) return;
  // The CSV file goes first, being the one that a spreadsheet may hold open.
  writeTogether([
    [csvPath, csv],
    [jsonPath, json],
  ]);
}

const cellOf = (value: unknown): Cell => (value instanceof Object ? JSON.stringify(value) : (value as Cell));

/** Columns that are empty throughout are kept, so that every table of one task has the same ones. */
function tableOf({ keys, runs }: Omit<BatchResult, 'folder'>): Cell[][] {
  const columns: [title: string, read: (row: BatchRow) => unknown][] = [];
  const add = (title: string, read = (row: BatchRow): unknown => row[title]): number =>
    columns.push([keys.includes(title) ? `result_${title}` : title, read]);

  if (!keys.includes('name')) add('name');
  for (const key of keys) columns.push([key, ({ point }) => point[key]]);
  add('status');
  for (const column of new Set([...new Set(runs.map(({ task }) => task))].flatMap((task) => TASKS[task].columns))) {
    if (!column.endsWith('energies')) {
      add(column);
      continue;
    }
    const levelsOf = (row: BatchRow): number[] => (row[column] as number[] | null) ?? [];
    const levels = runs.reduce((count, row) => Math.max(count, levelsOf(row).length), 0);
    for (let level = 1; level < levels; level++)
      add(`${column === 'energies' ? 'energy' : 'exact'}_${level}`, (row) => levelsOf(row)[level]);
  }
  for (const method of CLASSICAL_METHODS) if (runs.some((row) => method in row)) add(method);
  add('error');
  add('warnings', ({ warnings }) => warnings.join('; '));
  add('folder');
  return [columns.map(([title]) => title), ...runs.map((row) => columns.map(([, read]) => cellOf(read(row))))];
}
