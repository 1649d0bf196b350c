import { expect, onTestFinished, test, vi } from 'vitest';
import { withFeedback } from '../../src/cli/progress.js';

vi.mock('../../src/cli/streams.js', () => ({ terminalOf: () => process.stderr }));

/** What `work` draws on a terminal, under a clock that it moves itself. */
async function drawnBy(work) {
  await import('cli-progress');
  const [written, { isTTY }] = [[], process.stderr];
  const write = vi.spyOn(process.stderr, 'write').mockImplementation((text) => written.push(String(text)) > 0);
  process.stderr.isTTY = true;
  vi.useFakeTimers();
  onTestFinished(() => {
    vi.useRealTimers();
    write.mockRestore();
    process.stderr.isTTY = isTTY;
  });
  await withFeedback(async ({ progress }) => work(progress));
  return written.join('');
}

test('brief work draws nothing', async () => {
  expect(await drawnBy((progress) => progress({ stage: 'VQE', done: 1, total: 9 }))).toBe('');
});

test('work that has no steps to count shows its time', async () => {
  expect(await drawnBy(() => vi.advanceTimersByTime(3000))).toMatch('Working  3 s on this step');
});

test('a long step keeps its stage and its count', async () => {
  const drawn = await drawnBy((progress) => {
    progress({ stage: 'VQE', done: 1, total: 9 });
    vi.advanceTimersByTime(3000);
  });
  expect(drawn).toMatch(/VQE .* 1\/9 {2}3 s on this step/);
});
