import { appendFileSync, closeSync, fsyncSync, ftruncateSync, openSync } from 'node:fs';
import { readSource } from '../../text/read.js';
import { writing } from '../../text/write.js';

export interface HistoryRow {
  readonly iteration: number;
  /** For an excited state it includes the overlap penalties. */
  readonly energy: number;
  readonly gradient_norm: number | null;
  readonly evaluations: number;
  /** Each counted from 0. */
  readonly state: number;
  readonly restart: number;
  /** ADAPT's operators so far. */
  readonly operators: number;
}

const COLUMNS = ['iteration', 'energy', 'gradient_norm', 'evaluations', 'state', 'restart', 'operators'] as const;
const FLUSH_MS = 100;

/** Appends rows as they come. A checkpoint notes the file's length, and resuming cuts it back to that. */
export class HistoryWriter {
  private readonly descriptor: number;
  private pending: string;
  private flushedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly path: string,
    private bytes: number,
  ) {
    this.descriptor = writing(path, () => openSync(path, 'a'));
    this.pending = bytes === 0 ? `${COLUMNS.join(',')}\n` : '';
    writing(path, () => ftruncateSync(this.descriptor, bytes));
  }

  add(row: HistoryRow): void {
    this.pending += `${COLUMNS.map((column) => row[column] ?? '').join(',')}\n`;
    if (performance.now() - this.flushedAt > FLUSH_MS) this.flush();
  }

  /** Writes every row, and gives the file's length. */
  commit(fsync: boolean): number {
    this.flush();
    if (fsync) writing(this.path, () => fsyncSync(this.descriptor));
    return this.bytes;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private flush(): void {
    writing(this.path, () => {
      try {
        appendFileSync(this.descriptor, this.pending);
      } catch (error) {
        ftruncateSync(this.descriptor, this.bytes);
        throw error;
      }
    });
    this.bytes += this.pending.length;
    this.pending = '';
    this.flushedAt = performance.now();
  }
}

/** The complete rows of a history, which may still be growing. */
export function readHistory(path: string): HistoryRow[] {
  const [head, ...lines] = readSource(path)
    .text.split('\n')
    .slice(0, -1)
    .map((line) => line.split(','));
  return lines.map((cells) => {
    const read = (column: keyof HistoryRow): number => Number(cells[head.indexOf(column)]);
    return {
      iteration: read('iteration'),
      energy: read('energy'),
      gradient_norm: cells[head.indexOf('gradient_norm')] ? read('gradient_norm') : null,
      evaluations: read('evaluations'),
      state: read('state'),
      restart: read('restart'),
      operators: read('operators'),
    };
  });
}
