// The CNOTs that `compact` needs for chemical accuracy, beside ADAPT's: npm run bench -- compact [MOLECULE...]
// The larger molecules take about a minute each, so they run only when they are named.
import { collectFeedback } from '../src/feedback.js';
import { range } from '../src/linalg/vectors.js';
import { blankJournal } from '../src/workflows/folder/journal.js';
import { runVqe } from '../src/workflows/run/run.js';
import { table } from './harness.js';
import { experimentOf } from './problems.js';

const chain = (atoms: number): string =>
  range(atoms)
    .map((k) => `H 0 0 ${1.5 * k}`)
    .join('; ');
const MOLECULES: Readonly<Record<string, string>> = {
  H4: chain(4),
  LiH: 'Li 0 0 0; H 0 0 3',
  BeH2: 'Be 0 0 0; H 0 0 3; H 0 0 -3',
  H2O: 'O 0 0 0; H 0 0.757 0.587; H 0 -0.757 0.587',
  H6: chain(6),
};

const named = process.argv.slice(2).filter((word) => word in MOLECULES);
const row = table(
  'CNOTs within chemical accuracy, in STO-3G under Jordan-Wigner. ADAPT is stopped at the first operator that gets there.',
  ...['Molecule', 'Qubits', 'ADAPT, ceo', 'compact', 'CNOT depth', 'Error, mHa', 'CPU time, s'],
);

for (const name of named.length > 0 ? named : ['H4', 'LiH']) {
  const run = async (ansatz: unknown) =>
    runVqe(await experimentOf({ hamiltonian: { molecule: { atoms: MOLECULES[name] } }, ansatz }), {
      ...collectFeedback(),
      threads: 1,
      openJournal: blankJournal,
    });
  const before = process.cpuUsage();
  const { qubits, cnots, cnot_depth: depth, energy, exact, compact } = await run('compact');
  const seconds = process.cpuUsage(before).user / 1e6;
  const grown = await run({ type: 'adapt', pool: 'ceo', max_operators: 200 });
  const first = grown.cnot_curve?.find((point) => point.energy - Number(exact) <= Number(compact?.error));
  row(name, ...[qubits, first?.cnots ?? '-', cnots, depth].map(String), 1000 * (energy - Number(exact)), seconds);
}
