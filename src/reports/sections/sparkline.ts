const BARS = '▁▂▃▄▅▆▇█';

/** The distance of each energy above `floor`, on a log scale, as a row of at most `width` bars with its two ends. */
export function convergenceLine(energies: readonly number[], floor: number, width = 40): string | undefined {
  const gaps = energies.map((energy) => Math.abs(energy - floor)).filter((gap) => gap > 0);
  if (gaps.length < 3) return undefined;
  const count = Math.min(width, gaps.length);
  const logs = Array.from({ length: count }, (_, i) =>
    Math.log(gaps[Math.round((i * (gaps.length - 1)) / (count - 1))]),
  );
  const [low, high] = [Math.min(...logs), Math.max(...logs)];
  const bars = logs.map((log) => BARS[Math.round(((log - low) / (high - low || 1)) * (BARS.length - 1))]);
  return `${gaps[0].toExponential(0)} ${bars.join('')} ${gaps[gaps.length - 1].toExponential(0)}`;
}
