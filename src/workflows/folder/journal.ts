import { join } from 'node:path';
import type { Snapshot } from '../../config/snapshot.js';
import { syncPaths } from '../../text/sync.js';
import type { WriteOptions } from '../../text/write.js';
import { checkFolder, type FolderOptions, type ResumePoint } from './check-folder.js';
import { type Checkpoint, writeCheckpoint } from './checkpoint.js';
import { type HistoryRow, HistoryWriter } from './history.js';
import { lockFolder } from './lock.js';
import { pluginStamps } from './plugin-stamps.js';
import { contentsOf, makeFolder, startAfresh, writeResult } from './run-folder.js';
import { RUN_FILES } from './stored.js';
import type { StoredProgress } from './stored-progress.js';

/** The part of a checkpoint that the search supplies. */
type SearchState<Progress> = Pick<Checkpoint<Progress>, 'parameters' | 'gates' | 'progress'>;

/** Where a run keeps its progress. */
export interface Journal<Progress = StoredProgress> {
  readonly folder?: string;
  readonly resumed?: Checkpoint<Progress>;
  /** Notes a finished step, and saves a checkpoint if one is due. */
  record(state: () => SearchState<Progress>, row?: HistoryRow): void;
  /** Saves the last finished step now. */
  save(): void;
  finish(result: object): void;
  /** Saves, and frees the folder. It may be called twice. */
  close(): void;
}

/** The journal of a run that leaves no files. */
export function blankJournal<Progress = StoredProgress>(resumed?: Checkpoint<Progress>): Journal<Progress> {
  return { resumed, record() {}, save() {}, finish() {}, close() {} };
}

/** However the work ends, its last finished step is saved and the folder is freed. */
export async function withJournal<Progress, Result>(
  { openJournal, signal }: { openJournal(): Journal<Progress>; readonly signal?: AbortSignal },
  work: (journal: Journal<Progress>) => Promise<Result>,
): Promise<Result> {
  const journal = openJournal();
  const close = (): void => journal.close();
  signal?.addEventListener('abort', close);
  try {
    return await work(journal);
  } finally {
    signal?.removeEventListener('abort', close);
    close();
  }
}

const FIRST_CHECKPOINT_MS = 500;
const CHECKPOINT_MS = 2000;
/** Large checkpoints come less often, so that writing them takes at most this share of the run. */
const CHECKPOINT_SHARE = 0.02;

/** The journal of a run folder. With `deferSync`, the caller syncs the folder once the run is over. */
export function openJournal<Progress = StoredProgress>(
  folder: string,
  snapshot: Snapshot,
  name: string,
  options: FolderOptions,
  { deferSync = false }: WriteOptions = {},
): Journal<Progress> {
  const parents = makeFolder(folder);
  const unlock = lockFolder(folder);
  try {
    const resumePoint = checkFolder<Progress>(folder, snapshot, options);
    if (!resumePoint) startAfresh(folder, snapshot, name);
    return new FolderJournal(folder, snapshot, { command: options.command, resumePoint, parents, deferSync, unlock });
  } catch (error) {
    unlock();
    throw error;
  }
}

interface OpenFolder<Progress> extends Pick<FolderOptions, 'command'> {
  readonly resumePoint?: ResumePoint<Progress>;
  /** The folders that gained an entry when this one was made. */
  readonly parents: readonly string[];
  readonly deferSync: boolean;
  unlock(): void;
}

/** A brief run syncs its files once, at its end. A longer one syncs at each checkpoint. */
class FolderJournal<Progress> implements Journal<Progress> {
  readonly resumed?: Checkpoint<Progress>;
  private history?: HistoryWriter;
  private unsaved?: () => SearchState<Progress>;
  private hasSynced = false;
  private readonly plugins = pluginStamps();
  private readonly opened = performance.now();
  private due: number;

  constructor(
    readonly folder: string,
    private readonly snapshot: Snapshot,
    private readonly open: OpenFolder<Progress>,
  ) {
    this.resumed = open.resumePoint?.checkpoint;
    // A resumed run saves its first step, so that a disk that is still full is found before more work is lost.
    this.due = this.opened + (this.resumed ? 0 : FIRST_CHECKPOINT_MS);
    this.history = new HistoryWriter(join(folder, RUN_FILES.history), open.resumePoint?.history);
  }

  record(state: () => SearchState<Progress>, row?: HistoryRow): void {
    this.unsaved = state;
    if (row) this.history?.add(row);
    if (performance.now() >= this.due) this.save();
  }

  save(): void {
    if (!this.unsaved || !this.history) return;
    const start = performance.now();
    const isBrief = !this.resumed && start - this.opened < FIRST_CHECKPOINT_MS;
    const { rows, bytes } = this.history.flush();
    // A checkpoint must not reach the disk before the rows and the config that it stands on.
    if (this.hasSynced) this.history.sync();
    else if (!isBrief) this.syncContents();
    const head = {
      command: this.open.command,
      fingerprint: this.snapshot.fingerprint,
      defaults_version: this.resumed?.defaults_version ?? this.snapshot.formatVersion,
      plugins: this.plugins,
      history_bytes: bytes,
      history_rows: rows,
    };
    writeCheckpoint(this.folder, { ...head, ...this.unsaved() }, { deferSync: !this.hasSynced });
    this.unsaved = undefined;
    this.due = start + Math.max(CHECKPOINT_MS, (performance.now() - start) / CHECKPOINT_SHARE);
  }

  finish(result: object): void {
    const { deferSync } = this.open;
    this.save();
    if (!deferSync && !this.hasSynced) this.syncContents();
    writeResult(this.folder, this.snapshot, result, { deferSync });
  }

  close(): void {
    const { history } = this;
    if (!history) return;
    try {
      this.save();
      if (this.open.deferSync || this.hasSynced) return;
      this.syncContents();
      syncPaths([], [this.folder]);
    } finally {
      this.history = undefined;
      this.open.unlock();
      history.close();
    }
  }

  private syncContents(): void {
    const { files, folders } = contentsOf(this.folder);
    syncPaths(files, [...folders, ...this.open.parents]);
    this.hasSynced = true;
  }
}
