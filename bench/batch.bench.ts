// npm run bench -- batch [curve | scaling]
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BatchResult } from '../src/workflows/batch/results/results.js';
import { agree, peer, ratio, ritz, table, timeProcess } from './harness.js';

const scratch = mkdtempSync(join(tmpdir(), 'ritz-bench-'));
const [reporter, peakFile] = [join(scratch, 'peak.cjs'), join(scratch, 'peak')];

/** The whole process, in a new folder. */
function batch(...args: string[]): { wall: number; mebibytes: number; runs: BatchResult['runs'] } {
  const [node, ...rest] = ritz('batch', ...args, '--json', '--out', mkdtempSync(join(scratch, 'out-')));
  const { wall, stdout } = timeProcess([node, '--require', reporter, ...rest], { rounds: 1 });
  return { wall, mebibytes: Number(readFileSync(peakFile, 'utf8')) / 1024, runs: JSON.parse(stdout).runs };
}

function curve(): void {
  const row = table(
    'A 50-point LiH curve from geometries, in seconds',
    'Jobs',
    'ritz',
    'PennyLane, without its import',
    'Ratio',
  );
  const settings = ['sweep.r={from: 1, to: 3, steps: 50}', 'warm_start=false'].flatMap((setting) => ['--set', setting]);
  const ours = ['1', '2'].map((jobs) => batch('configs/lih-curve.yaml', ...settings, '--jobs', jobs, '--threads', '1'));
  const theirs = peer<{ energies: number[]; cpu: number }>('batch.py', {
    lengths: ours[0].runs.map(({ point }) => point.r),
  });
  // The two ansatzes differ in their signs and order, and so in their last 0.1 mHa.
  for (const [k, energy] of theirs?.energies.entries() ?? [])
    agree(`point ${k}`, Number(ours[0].runs[k].energy), energy, 2e-4);
  for (const [k, { wall }] of ours.entries())
    row(k + 1, wall / 1000, theirs && theirs.cpu / 1000, ratio(theirs?.cpu, wall));
}

function scaling(): void {
  const row = table('Tiny points on two workers', 'Points', 'Seconds', 'Peak MiB');
  for (const points of [200, 2000]) {
    const { wall, mebibytes, runs } = batch('configs/h2-curve.yaml', '--set', `sweep.r.steps=${points}`, '--jobs', '2');
    agree('points done', runs.filter(({ status }) => status === 'done').length, points);
    row(points, wall / 1000, mebibytes);
  }
}

try {
  writeFileSync(
    reporter,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(peakFile)}, String(process.resourceUsage().maxRSS)));`,
  );
  for (const [name, part] of Object.entries({ curve, scaling })) if ((process.argv[2] ?? name) === name) part();
} finally {
  rmSync(scratch, { recursive: true });
}
