// What all the forces cost beside the energy, and a relaxation: npm run bench -- forces [CASE|relax] [--full]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { exact } from '../src/index.js';
import { agree, fastest, peer, ratio, ritz, table, timeProcess } from './harness.js';

const WATER = 'O 0 0 0; H 0 0.75695033 0.58588228; H 0 -0.75695033 0.58588228';
const ethanol = (hydroxyl: string): string =>
  `C 1.1879 -0.3829 0; C 0 0.5526 0; O -1.1867 -0.2472 0; H ${hydroxyl}; H 2.0985 0.2306 0;
   H 1.1184 -1.0093 0.8869; H 1.1184 -1.0093 -0.8869; H -0.0227 1.1812 0.8852; H -0.0227 1.1812 -0.8852`;
const ring = (element: string, radius: number): string =>
  [0, 1, 2, 3, 4, 5]
    .map((k) => `${element} ${radius * Math.cos((k * Math.PI) / 3)} ${radius * Math.sin((k * Math.PI) / 3)} 0`)
    .join('; ');

/** Those that are `slow` are left out without --full. */
const CASES = [
  { name: 'water', atoms: WATER, basis: 'sto-3g', electrons: 10, orbitals: 7 },
  { name: 'water-tz', atoms: WATER, basis: 'cc-pvtz', electrons: 4, orbitals: 4 },
  { name: 'ethanol', atoms: ethanol('-1.9237 0.385 0'), basis: 'cc-pvdz', electrons: 6, orbitals: 6 },
  { name: 'gauche-ethanol', atoms: ethanol('-1.18 -0.8 0.78'), basis: 'cc-pvdz', electrons: 6, orbitals: 6 },
  {
    name: 'benzene',
    atoms: `${ring('C', 1.397)}; ${ring('H', 2.481)}`,
    basis: 'cc-pvdz',
    electrons: 4,
    orbitals: 4,
    slow: true,
  },
];

const wanted = process.argv.slice(2).find((word) => !word.startsWith('--'));
const row = table(
  'From a geometry to the CASCI energy, and what all its forces add to that: CPU time in ms, one thread.',
  ...['Case', 'Basis', 'Energy', 'Forces', 'In energies', "PySCF's energy", "PySCF's forces", 'Ratio'],
);

for (const { name, atoms, basis, slow, ...active } of CASES) {
  if (wanted ? name !== wanted : slow && !process.argv.includes('--full')) continue;
  const config = { hamiltonian: { molecule: { atoms, basis }, active } };
  const rounds = { atLeast: slow ? 1 : 2 };
  let force = Number.NaN;
  const { cpu: both } = await fastest(async () => {
    const { properties } = await exact({ ...config, properties: ['forces'] }, { threads: 1 });
    force = Math.hypot(...(properties?.forces?.[0] ?? []));
  }, rounds);
  // Second, so that the compiler's warming up counts against the forces.
  const { cpu: energy } = await fastest(() => exact(config, { threads: 1 }), rounds);
  const theirs = peer<{ energy: number; forces: number; force: number }>('forces.py', { atoms, basis, ...active });
  if (theirs) agree(`the force on the first atom of ${name}`, force, theirs.force, 1e-5);
  const forces = both - energy;
  row(name, basis, energy, forces, forces / energy, theirs?.energy, theirs?.forces, ratio(theirs?.forces, forces));
}

if (!wanted || wanted === 'relax') {
  const relaxRow = table('Relaxing water in STO-3G: wall time of the whole process in ms.', 'Solver', 'Steps', 'Time');
  const folder = mkdtempSync(join(tmpdir(), 'ritz-bench-'));
  for (const solver of ['vqe', 'exact']) {
    const molecule = { atoms: 'O 0 0 0; H 0.9 0 0; H -0.4 1 0' };
    const input = JSON.stringify({ hamiltonian: { molecule }, relax: { solver } });
    const { wall, stdout } = timeProcess(ritz('relax', '-', '--out', join(folder, solver), '--json'), { input });
    relaxRow(solver, JSON.parse(stdout).steps, wall);
  }
  rmSync(folder, { recursive: true });
}
