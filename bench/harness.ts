// What every benchmark shares: timing, peers in Python, and tables. Run from the project's root.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

export const PYTHON = process.env.RITZ_PYTHON ?? '.venv/bin/python';

/** Milliseconds for one call. Compare `cpu` on one thread and `wall` on several. */
export interface Timing {
  readonly wall: number;
  readonly cpu: number;
}

/** The fastest of repeated calls; quick calls are timed in batches, since the CPU clock is coarse. */
export async function fastest(work: () => unknown, { seconds = 1, atLeast = 3 } = {}): Promise<Timing> {
  let best = { wall: Number.POSITIVE_INFINITY, cpu: Number.POSITIVE_INFINITY };
  const deadline = performance.now() + 1000 * seconds;
  for (let round = 0; round < atLeast || performance.now() < deadline; round++) {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    let calls = 0;
    for (; calls === 0 || performance.now() - start < 40; calls++) await work();
    const { user, system } = process.cpuUsage(usage);
    const wall = (performance.now() - start) / calls;
    best = { wall: Math.min(best.wall, wall), cpu: Math.min(best.cpu, (user + system) / 1000 / calls) };
  }
  return best;
}

/**
 * Runs a whole process and gives its shortest wall time in milliseconds, with its output. It leaves out the variables
 * that slow OpenBLAS, or the start of Node.
 */
export function timeProcess(
  [program, ...args]: readonly string[],
  { rounds = 3, input = '', threads = 1 } = {},
): { wall: number; stdout: string } {
  const {
    OPENBLAS_CORETYPE: _core,
    OPENBLAS_L2_SIZE: _cache,
    NODE_EXTRA_CA_CERTS: _certificates,
    ...inherited
  } = process.env;
  const env = { ...inherited, OMP_NUM_THREADS: `${threads}`, OPENBLAS_NUM_THREADS: `${threads}` };
  let best = { wall: Number.POSITIVE_INFINITY, stdout: '' };
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', input, env, maxBuffer: 2 ** 30 });
    const wall = performance.now() - start;
    if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with status ${status}\n${stderr}`);
    if (wall < best.wall) best = { wall, stdout };
  }
  return best;
}

export const ritz = (...args: string[]): string[] => [process.execPath, 'bin/ritz.js', ...args];

/**
 * Runs the command once on a config, and gives the time of the whole process with what `--json` prints. The shell tells
 * the CPU time, since any flag of Node's would cost the command its code cache.
 */
export function timeCommand<Result>(command: string, config: unknown, ...flags: string[]): Timing & { result: Result } {
  return timeBuild('.', command, config, ...flags);
}

/** `timeCommand` for the build of ritz in another folder. */
export function timeBuild<Result>(
  root: string,
  command: string,
  config: unknown,
  ...flags: string[]
): Timing & { result: Result } {
  const timed = [
    'bash',
    '-c',
    '"$0" "$@" && times',
    process.execPath,
    `${root}/bin/ritz.js`,
    command,
    '-',
    '--json',
    ...flags,
  ];
  const { wall, stdout } = timeProcess(timed, { input: JSON.stringify(config), rounds: 1 });
  const lines = stdout.trim().split('\n');
  const [, children] = lines.splice(-2);
  const seconds = [...children.matchAll(/(\d+)m(\d+)[.,](\d+)s/g)].map(
    ([, m, s, part]) => 60 * Number(m) + Number(`${s}.${part}`),
  );
  return { wall, cpu: 1000 * (seconds[0] + seconds[1]), result: JSON.parse(lines.join('\n')) };
}

/**
 * Sends `request` as JSON to bench/peers/SCRIPT and reads the last line of its output as JSON; `wall` is the
 * time of the whole process. Gives undefined where the peers are not installed.
 */
export function peer<Reply>(
  script: string,
  request: unknown,
  { threads = 1, rounds = 1 } = {},
): (Reply & { wall: number }) | undefined {
  if (!existsSync(PYTHON)) return undefined;
  const { wall, stdout } = timeProcess([PYTHON, `bench/peers/${script}`], {
    rounds,
    threads,
    input: JSON.stringify(request),
  });
  return { wall, ...JSON.parse(stdout.trim().split('\n').at(-1) ?? '') };
}

/** A time counts only if both sides computed the same number. */
export function agree(label: string, ours: number, theirs: number, tolerance = 1e-8): void {
  if (!(Math.abs(ours - theirs) <= tolerance)) throw new Error(`${label}: ritz has ${ours}, the peer ${theirs}`);
}

export type Cell = string | number | undefined;

export function ratio(theirs: number | undefined, ours: number): Cell {
  return theirs === undefined ? undefined : `${show(theirs / ours)}x`;
}

function show(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '-';
  return cell.toLocaleString('en-US', cell >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

/** Prints the head of a Markdown table and returns the function that prints a row. */
export function table(title: string, ...columns: string[]): (...cells: Cell[]) => void {
  const row = (...cells: Cell[]): void => console.log(`| ${cells.map(show).join(' | ')} |`);
  console.log(`\n${title}\n`);
  row(...columns);
  console.log(`|${'---|'.repeat(columns.length)}`);
  return row;
}
