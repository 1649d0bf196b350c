import type { SingleBar } from 'cli-progress';
import type { Feedback, ReportProgress } from '../feedback.js';
import { beforeNotes, warn, warnings } from './output.js';

const QUIET_MS = 250;
const REDRAW_MS = 100;

interface ProgressBar {
  /** Draws at once, so it works inside long synchronous loops. */
  readonly update: ReportProgress;
  stop(): void;
}

/** A bar on standard error that appears only on a terminal, and only once the work has taken a moment. */
async function openBar(): Promise<ProgressBar> {
  if (!process.stderr.isTTY) return { update() {}, stop() {} };
  const { default: library } = await import('cli-progress');
  let bar: SingleBar | undefined;
  let nextDraw = performance.now() + QUIET_MS;
  function stop(): void {
    bar?.stop();
    bar = undefined;
  }
  beforeNotes(stop);
  return {
    update({ stage, done, total, note = '' }) {
      if (performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      if (!bar) {
        bar = new library.SingleBar(
          { format: '{stage} {bar} {value}/{total}  {note}', barsize: 24, clearOnComplete: true, linewrap: true },
          library.Presets.shades_classic,
        );
        bar.start(total, done, { stage, note });
      }
      bar.setTotal(total);
      bar.update(done, { stage, note });
      bar.render();
    },
    stop,
  };
}

/** Does `work` with the command's warnings, and with a bar for its progress. */
export async function withFeedback<Result>(work: (feedback: Feedback) => Promise<Result>): Promise<Result> {
  const bar = await openBar();
  return work({ warn, warnings, progress: bar.update }).finally(bar.stop);
}
