// From a geometry to the CCSD(T) energy, beside PySCF: npm run bench -- correlation [CASE] [--full]
import { agree, peer, ratio, table, timeCommand } from './harness.js';

const WATER = 'O 0 0 0; H 0 0.759 0.588; H 0 -0.759 0.588';

const CASES = [
  { name: 'water', atoms: WATER, basis: 'cc-pvdz', multiplicity: 1 },
  { name: 'nitrogen', atoms: 'N 0 0 0; N 0 0 1.0977', basis: 'cc-pvdz', multiplicity: 1 },
  { name: 'methylene', atoms: 'C 0 0 0; H 0 0.99 0.42; H 0 -0.99 0.42', basis: 'cc-pvdz', multiplicity: 3 },
  { name: 'water-triple-zeta', atoms: WATER, basis: 'cc-pvtz', multiplicity: 1, slow: true },
];

interface Summary {
  readonly orbitals: number;
  readonly compare: Record<string, number>;
}

/** PySCF stops at its default tolerances, which are looser than those of ritz. */
const TOLERANCE = 1e-6;

const wanted = process.argv.slice(2).find((word) => !word.startsWith('--'));
const full = process.argv.includes('--full');
const row = table(
  'Geometry to CCSD(T), all orbitals: CPU time in ms, one thread. ritz is timed as a whole process, PySCF without its imports.',
  ...['Case', 'Basis', 'Orbitals', 'ritz', 'PySCF', 'Ratio'],
);

for (const { name, slow, ...molecule } of CASES) {
  if (wanted ? name !== wanted : slow && !full) continue;
  const config = { hamiltonian: { molecule }, compare: ['ccsd(t)'] };
  let [ours, theirs, orbitals] = [Number.POSITIVE_INFINITY, undefined as number | undefined, 0];
  for (let round = 0; round < (slow ? 1 : 3); round++) {
    const { cpu, result: summary } = timeCommand<Summary>('hamiltonian', config, '--threads', '1');
    ours = Math.min(ours, cpu);
    orbitals = summary.orbitals;
    const reply = peer<{ energy: number; cpu: number }>('correlation.py', molecule);
    if (!reply) continue;
    agree(name, summary.compare['ccsd(t)'], reply.energy, TOLERANCE);
    theirs = Math.min(theirs ?? reply.cpu, reply.cpu);
  }
  row(name, molecule.basis, orbitals, ours, theirs, ratio(theirs, ours));
}
