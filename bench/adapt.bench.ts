// npm run bench -- adapt
//
// Whole runs of ADAPT, beside the build of ritz in the folder RITZ_BASELINE. To build release 1:
//   git worktree add ../ritz-1 693e9f4 && (cd ../ritz-1 && npm ci)
//   RITZ_BASELINE=../ritz-1 npm run bench -- adapt

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { agree, ratio, table, timeBuild } from './harness.js';
import { hydrogenChain } from './problems.js';

const BASELINE = process.env.RITZ_BASELINE;

/** Both stop at the same pool gradient, by different operators. In hartree. */
const SAME_ENERGY = 2e-5;

const chain = (atoms: number) => ({ molecule: { atoms: hydrogenChain(atoms) } });

function timeRun(root: string, config: object) {
  const folder = mkdtempSync(join(tmpdir(), 'ritz-bench-'));
  try {
    return timeBuild<{ energy: number; evaluations: number }>(root, 'run', config, '--threads', '1', '--out', folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const row = table(
  'ADAPT to its threshold, from the geometry: CPU ms of the whole process, on one thread',
  'Molecule',
  'ritz',
  'Evaluations',
  'Baseline',
  'Evaluations',
  'Energy above the baseline, µHa',
  'Ratio',
);
const cases: [string, object][] = [
  ['H6', { hamiltonian: chain(6), ansatz: 'adapt' }],
  ['H6 on statevector', { hamiltonian: chain(6), ansatz: 'adapt', backend: 'statevector' }],
  ['H8', { hamiltonian: chain(8), ansatz: 'adapt' }],
];
for (const [name, config] of cases) {
  const ours = timeRun('.', config);
  const theirs = BASELINE ? timeRun(BASELINE, config) : undefined;
  if (theirs) agree(name, ours.result.energy, theirs.result.energy, SAME_ENERGY);
  row(
    name,
    ours.cpu,
    ours.result.evaluations,
    theirs?.cpu,
    theirs?.result.evaluations,
    theirs && 1e6 * (ours.result.energy - theirs.result.energy),
    ratio(theirs?.cpu, ours.cpu),
  );
}
