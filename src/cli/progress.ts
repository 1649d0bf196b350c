import type { GenericFormatter, SingleBar } from 'cli-progress';
import type { Feedback, ProgressUpdate, ReportProgress } from '../feedback.js';
import { beforeNotes, warn, warnings } from './output.js';
import { terminalOf } from './streams.js';

const QUIET_MS = 250;
const REDRAW_MS = 100;
const SILENCE_MS = 1500;

interface ProgressBar {
  /** Draws at once, so it works inside long synchronous loops. */
  readonly update: ReportProgress;
  close(): void;
}

/** A bar on standard error that appears only on a terminal, and only once the work has taken a moment. */
async function openBar(): Promise<ProgressBar> {
  if (!terminalOf('stderr')) return { update() {}, close() {} };
  const { default: library } = await import('cli-progress');
  let bar: SingleBar | undefined;
  let latest: ProgressUpdate | undefined;
  let heardAt = performance.now();
  let nextDraw = heardAt + QUIET_MS;

  function clear(): void {
    bar?.stop();
    bar = undefined;
  }
  function draw({ stage, done, total, note = '' }: ProgressUpdate): void {
    if (!bar) {
      const format: GenericFormatter = (options, { progress, value, total }, { stage, note }) =>
        total > 0
          ? `${stage} ${library.Format.BarFormat(progress, options)} ${value}/${total}  ${note}`
          : `${stage}  ${note}`;
      bar = new library.SingleBar(
        { format, barsize: 24, clearOnComplete: true, linewrap: true },
        library.Presets.shades_classic,
      );
      bar.start(total, done, { stage, note });
    }
    bar.setTotal(total);
    bar.update(done, { stage, note });
    bar.render();
  }
  /** One evaluation of a large circuit has no steps to count, so its time is shown. */
  function showWait(): void {
    const waited = performance.now() - heardAt;
    if (waited < SILENCE_MS) return;
    const current = latest && latest.done + 1 < latest.total ? latest : { stage: 'Working', done: 0, total: 0 };
    draw({ ...current, note: `${Math.round(waited / 1000)} s on this step` });
  }

  beforeNotes(clear);
  const timer = setInterval(showWait, SILENCE_MS / 2).unref();
  return {
    update(update) {
      [latest, heardAt] = [update, performance.now()];
      if (heardAt < nextDraw) return;
      nextDraw = heardAt + REDRAW_MS;
      draw(update);
    },
    close() {
      clearInterval(timer);
      clear();
    },
  };
}

/** Does `work` with the command's warnings, and with a bar for its progress. */
export async function withFeedback<Result>(work: (feedback: Feedback) => Promise<Result>): Promise<Result> {
  const bar = await openBar();
  return work({ warn, warnings, progress: bar.update }).finally(bar.close);
}
