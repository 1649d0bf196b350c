import { closeSync, ftruncateSync, openSync, readFileSync } from 'node:fs';
import { ignoringFailure, writeFully, writing } from '../../text/file-system.js';
import { syncDescriptor } from '../../text/sync.js';
import { writeAtomically } from '../../text/write.js';
import { HISTORY_COLUMNS, type HistoryTable, historyLine, readHistoryTable } from './history-table.js';

/** One step of the optimizer, as a row of a run's history.csv. */
export interface HistoryRow {
  readonly iteration: number;
  /** For an excited state it includes the overlap penalties. */
  readonly energy: number;
  readonly gradient_norm: number | null;
  readonly evaluations: number;
  /** The state being sought, counted from 0. */
  readonly state: number;
  /** The restart under way, counted from 0. */
  readonly restart: number;
  /** ADAPT's operators so far. */
  readonly operators: number;
}

const FLUSH_MS = 100;

/** Adds rows to a history as they come. It writes by position, since Windows cannot cut a file opened for appending. */
export class HistoryWriter {
  private readonly descriptor: number;
  private readonly columns: readonly string[];
  private rows: number;
  private bytes = 0;
  private pending = '';
  private flushedAt = Number.NEGATIVE_INFINITY;

  /** Starts a new history, or cuts the file back to `kept` and goes on in its columns. */
  constructor(
    private readonly path: string,
    kept?: HistoryTable,
  ) {
    this.columns = kept?.columns ?? HISTORY_COLUMNS;
    this.rows = kept?.rows.length ?? 0;
    if (kept) {
      const plain = Buffer.from([kept.columns, ...kept.rows].map(historyLine).join(''));
      if (!readFileSync(path).subarray(0, plain.length).equals(plain)) writeAtomically(path, plain);
      this.bytes = plain.length;
    } else {
      this.pending = historyLine(this.columns);
    }
    this.descriptor = writing(path, () => openSync(path, kept ? 'r+' : 'w'));
    try {
      if (kept) writing(path, () => ftruncateSync(this.descriptor, this.bytes));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  add(row: HistoryRow): void {
    const cells: Readonly<Record<string, unknown>> = { ...row };
    this.pending += `${this.columns.map((column) => (Object.hasOwn(cells, column) ? cells[column] : null)).join(',')}\n`;
    this.rows++;
    if (performance.now() - this.flushedAt > FLUSH_MS) this.flush();
  }

  /** Writes every row, and gives the file's length. */
  flush(): { rows: number; bytes: number } {
    const bytes = Buffer.from(this.pending);
    writing(this.path, () => {
      try {
        writeFully(this.descriptor, bytes, this.bytes);
      } catch (error) {
        ignoringFailure(() => ftruncateSync(this.descriptor, this.bytes));
        throw error;
      }
    });
    this.bytes += bytes.length;
    this.pending = '';
    this.flushedAt = performance.now();
    return { rows: this.rows, bytes: this.bytes };
  }

  sync(): void {
    syncDescriptor(this.descriptor, this.path);
  }

  close(): void {
    writing(this.path, () => closeSync(this.descriptor));
  }
}

/** The whole rows of a history, which may still be growing. */
export function readHistory(path: string): HistoryRow[] {
  const { columns, rows } = readHistoryTable(path) ?? { columns: HISTORY_COLUMNS as readonly string[], rows: [] };
  return rows.map((cells) => {
    const cellOf = (column: keyof HistoryRow): string | undefined => cells[columns.indexOf(column)];
    const read = (column: keyof HistoryRow): number => Number(cellOf(column) ?? 0);
    return {
      iteration: read('iteration'),
      energy: read('energy'),
      gradient_norm: cellOf('gradient_norm') ? read('gradient_norm') : null,
      evaluations: read('evaluations'),
      state: read('state'),
      restart: read('restart'),
      operators: read('operators'),
    };
  });
}
