// The true cost of each plan, and the time to make it: npm run bench -- plans [MOLECULE...]

import { groupHamiltonian } from '../src/workflows/group/group.js';
import { table } from './harness.js';
import { experimentOf } from './problems.js';

const MOLECULES: Readonly<Record<string, string>> = {
  H4: 'H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3',
  LiH: 'Li 0 0 0; H 0 0 1.5949',
  BeH2: 'Be 0 0 0; H 0 0 1.3264; H 0 0 -1.3264',
  H2O: 'O 0 0 0; H 0 0.7569503 0.5858823; H 0 -0.7569503 0.5858823',
  N2: 'N 0 0 0; N 0 0 1.0977',
};

const GROUPINGS = [
  { method: 'sorted-insertion', relation: 'qubit-wise' },
  { method: 'overlapping', relation: 'qubit-wise' },
  { method: 'sorted-insertion', relation: 'commuting' },
  { method: 'overlapping', relation: 'commuting' },
  { method: 'basis-rotation' },
];

const wanted = process.argv.slice(2);
const row = table(
  'Plans for the CISD proxy, judged in the ground state',
  ...['Molecule', 'Method', 'Relation', 'Groups', 'True shot cost', 'Depth', 'Planning seconds', 'CPU seconds in all'],
);
for (const [name, atoms] of Object.entries(MOLECULES)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  for (const grouping of GROUPINGS) {
    const config = { hamiltonian: { molecule: { atoms } }, grouping: { ...grouping, allocation: 'planned' } };
    const before = process.cpuUsage();
    const result = await groupHamiltonian(await experimentOf(config), { warn: console.warn, state: 'exact' });
    const { method, relation, groups, state_shot_cost: cost, depth, seconds } = result;
    row(
      name,
      method,
      relation,
      groups.length,
      cost?.toPrecision(3),
      depth ?? undefined,
      seconds,
      process.cpuUsage(before).user / 1e6,
    );
  }
}
