// When V8 optimises a function. Its optimising compiler runs beside the program, which costs nothing while a core is
// idle. Where none is, that compiler took half of a batch's time, on functions that never repaid it.

interface Threshold {
  readonly flag: string;
  readonly usual: number;
  readonly raised: number;
}

/** By Node's major version. From 23 on V8 has a quick middle tier, and a higher threshold gains nothing. */
const THRESHOLDS: Readonly<Record<number, Threshold | undefined>> = {
  20: { flag: '--interrupt-budget', usual: 67_584, raised: 1_000_000 },
  22: { flag: '--invocation-count-for-turbofan', usual: 3000, raised: 30_000 },
};

/**
 * Lets a function run at least ten times as long before it is optimised. V8 then refuses the code caches that were made
 * with its usual flags, so threads start more slowly, and the flag is set back before the command saves its own cache.
 */
export function deferTierUp(): void {
  const threshold = THRESHOLDS[Number.parseInt(process.versions.node, 10)];
  if (!threshold) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString(`${threshold.flag}=${threshold.raised}`);
  process.prependListener('exit', () => setFlagsFromString(`${threshold.flag}=${threshold.usual}`));
}
