import { join } from 'node:path';
import type { Snapshot } from '../../config/snapshot.js';
import { type Checkpoint, writeCheckpoint } from './checkpoint.js';
import { type HistoryRow, HistoryWriter } from './history.js';
import { lockFolder } from './lock.js';
import { admit, type Entry, makeFolder, startAfresh, writeResult } from './run-folder.js';
import { RUN_FILES } from './stored.js';

type Standing = Pick<Checkpoint, 'parameters' | 'progress'>;

/** Where a run keeps its progress. */
export interface Journal {
  readonly folder?: string;
  readonly resumed?: Checkpoint;
  /** Notes a finished step, and saves a checkpoint if one is due. */
  record(standing: () => Standing, row?: HistoryRow): void;
  /** Saves the last finished step now. */
  save(): void;
  finish(result: object): void;
  /** Saves, and frees the folder. It may be called twice. */
  close(): void;
}

/** For a run that leaves no files. */
export function blankJournal(resumed?: Checkpoint): Journal {
  return { resumed, record() {}, save() {}, finish() {}, close() {} };
}

const FIRST_CHECKPOINT_MS = 500;
const CHECKPOINT_MS = 2000;
/** Large checkpoints come less often, so that writing them takes at most this share of the run. */
const CHECKPOINT_SHARE = 0.02;

export function openJournal(folder: string, snapshot: Snapshot, name: string, entry: Entry): Journal {
  makeFolder(folder);
  const unlock = lockFolder(folder);
  try {
    const resumed = admit(folder, snapshot, entry);
    if (!resumed) startAfresh(folder, snapshot, name);
    return new FolderJournal(folder, snapshot, resumed, unlock);
  } catch (error) {
    unlock();
    throw error;
  }
}

class FolderJournal implements Journal {
  private history?: HistoryWriter;
  private unsaved?: () => Standing;
  private readonly opened = performance.now();
  private due = this.opened + FIRST_CHECKPOINT_MS;

  constructor(
    readonly folder: string,
    private readonly snapshot: Snapshot,
    readonly resumed: Checkpoint | undefined,
    private readonly unlock: () => void,
  ) {
    this.history = new HistoryWriter(join(folder, RUN_FILES.history), resumed?.history_bytes ?? 0);
  }

  /** Waiting for the disk guards against a power cut, and would take a brief run longer than doing it again. */
  private get isPrecious(): boolean {
    return this.resumed !== undefined || performance.now() - this.opened >= FIRST_CHECKPOINT_MS;
  }

  record(standing: () => Standing, row?: HistoryRow): void {
    this.unsaved = standing;
    if (row) this.history?.add(row);
    if (performance.now() >= this.due) this.save();
  }

  save(): void {
    if (!this.unsaved || !this.history) return;
    const start = performance.now();
    const history = { fingerprint: this.snapshot.fingerprint, history_bytes: this.history.commit(this.isPrecious) };
    writeCheckpoint(this.folder, { ...history, ...this.unsaved() }, this.isPrecious);
    this.unsaved = undefined;
    this.due = start + Math.max(CHECKPOINT_MS, (performance.now() - start) / CHECKPOINT_SHARE);
  }

  finish(result: object): void {
    writeResult(this.folder, this.snapshot, result, this.isPrecious);
  }

  close(): void {
    try {
      this.save();
    } finally {
      this.history?.close();
      this.history = undefined;
      this.unlock();
    }
  }
}
