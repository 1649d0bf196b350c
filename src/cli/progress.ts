import type { SingleBar } from 'cli-progress';
import { beforeNotes } from './output.js';

const QUIET_MS = 250;
const REDRAW_MS = 100;

export interface Progress {
  /** Draws at once, so it works inside long synchronous loops. `status` follows the count. */
  update(done: number, total: number, status?: string): void;
  stop(): void;
}

/** A bar on standard error that appears only on a terminal, and only once the work has taken a moment. */
export async function startProgress(label: string): Promise<Progress> {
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
    update(done, total, status = '') {
      if (performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      if (!bar) {
        const format = `${label} {bar} {value}/{total}  {status}`;
        bar = new library.SingleBar(
          { format, barsize: 24, clearOnComplete: true, linewrap: true },
          library.Presets.shades_classic,
        );
        bar.start(total, done, { status });
      }
      bar.setTotal(total);
      bar.update(done, { status });
      bar.render();
    },
    stop,
  };
}
