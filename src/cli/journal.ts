// The folder of a command that can be interrupted and resumed.
import type { Snapshot } from '../config/snapshot.js';
import { messageOf } from '../errors.js';
import { checkFolder, type FolderOptions } from '../workflows/folder/check-folder.js';
import { blankJournal, type Journal, openJournal } from '../workflows/folder/journal.js';
import type { StoredProgress } from '../workflows/folder/stored-progress.js';
import { textOption } from './command.js';
import { onInterrupt } from './signals.js';

export const folderOptions = (usual: string) =>
  ({
    out: textOption(`The folder for the results (default: ${usual})`),
    resume: { type: 'boolean', describe: "Continue from the folder's checkpoint" },
    force: { type: 'boolean', describe: 'Replace what the folder holds' },
  }) as const;

/** Opens the folder's journal, which a signal then saves. A process that `follows` MPI's rank 0 only reads it. */
export function journalOpener<Progress = StoredProgress>(
  folder: string,
  snapshot: Snapshot,
  name: string,
  options: FolderOptions,
  follows: boolean,
): () => Journal<Progress> {
  function windUp(journal: Journal<Progress>): string {
    try {
      journal.close();
      return `Interrupted. The progress is saved in ${folder}; the same command with --resume goes on from there.`;
    } catch (error) {
      return `Interrupted, and the latest progress was not saved: ${messageOf(error)}. --resume goes on from the last checkpoint.`;
    }
  }
  return () => {
    if (follows)
      return blankJournal(options.resume ? checkFolder<Progress>(folder, snapshot, options)?.checkpoint : undefined);
    onInterrupt(() => windUp(journal));
    const journal = openJournal<Progress>(folder, snapshot, name, options);
    return journal;
  };
}
