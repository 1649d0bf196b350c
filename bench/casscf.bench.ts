// CASSCF from a geometry, beside PySCF's: npm run bench -- casscf [CASE]
import { exact } from '../src/index.js';
import { agree, fastest, peer, ratio, ritz, table, timeProcess } from './harness.js';

const CASES = [
  { name: 'nitrogen', atoms: 'N 0 0 0; N 0 0 1.1', basis: 'cc-pvdz', electrons: 6, orbitals: 6 },
  { name: 'nitrogen-valence', atoms: 'N 0 0 0; N 0 0 1.1', basis: 'cc-pvdz', electrons: 10, orbitals: 8 },
  { name: 'water', atoms: 'O 0 0 0; H 0 0.76 0.59; H 0 -0.76 0.59', basis: 'cc-pvtz', electrons: 8, orbitals: 6 },
];

const wanted = process.argv.slice(2).find((word) => !word.startsWith('--'));
const row = table(
  'From a geometry to the CASSCF energy, in ms on one thread: the CPU time of the work in a warm process, and the wall time of a whole process.',
  ...['Case', 'Basis', 'Steps', 'ritz', 'PySCF', 'Ratio', 'ritz, whole', 'PySCF, whole', 'Ratio'],
);

for (const { name, atoms, basis, ...active } of CASES) {
  if (wanted && name !== wanted) continue;
  const config = { hamiltonian: { molecule: { atoms, basis }, active, optimize_orbitals: true } };
  const whole = timeProcess(ritz('exact', '-', '--json', '--threads', '1'), { input: JSON.stringify(config) });
  const { energies, orbital_optimization: optimization } = JSON.parse(whole.stdout);
  const { cpu } = await fastest(() => exact(config, { threads: 1 }), { atLeast: 4 });
  const job = { atoms, basis, ...active };
  const warm = peer<{ energy: number; cpu: number }>('casscf.py', { ...job, rounds: 3 });
  const cold = peer('casscf.py', { ...job, rounds: 1 }, { rounds: 2 });
  if (warm) agree(name, energies[0], warm.energy, 1e-6);
  const steps = String(optimization.iterations);
  row(name, basis, steps, cpu, warm?.cpu, ratio(warm?.cpu, cpu), whole.wall, cold?.wall, ratio(cold?.wall, whole.wall));
}
