// Exact energies of hydrogen chains beside PySCF: npm run bench -- exact [pyscf|threads]
import { range } from '../src/linalg/vectors.js';
import { agree, peer, ratio, type Timing, table, timeCommand } from './harness.js';
import { hydrogenChain } from './problems.js';

/** In STO-3G. */
const CHAINS = [10, 12].flatMap((length) =>
  (['even', 'uneven'] as const).map((spacing) => ({
    name: spacing === 'even' ? `H${length}` : `H${length}, uneven`,
    atoms: hydrogenChain(length, spacing),
    symmetry: spacing === 'even' ? 'D2h' : null,
    rounds: length < 12 ? 3 : 1,
  })),
);

function exact({ atoms, rounds }: (typeof CHAINS)[number], threads: number): Timing & { energy: number } {
  const config = { hamiltonian: { molecule: { atoms } } };
  const runs = range(rounds).map(() => timeCommand<{ energies: number[] }>('exact', config, '--threads', `${threads}`));
  const [{ wall, cpu, result }] = runs.sort((a, b) => a.cpu - b.cpu);
  return { wall, cpu, energy: result.energies[0] };
}

function pyscf(): void {
  const title =
    "CPU ms on one thread. ritz's whole process searches every irrep and spin; PySCF's faster solver, one irrep";
  const row = table(title, 'Molecule', 'ritz', "PySCF's solver", 'ratio', 'with its Hartree-Fock', 'ratio');
  for (const chain of CHAINS) {
    const { name, ...request } = chain;
    const { energy, cpu } = exact(chain, 1);
    const reply = peer<{ energy: number; solver: Timing; meanField: Timing }>('exact.py', request);
    if (reply) agree(name, energy, reply.energy);
    const both = reply && reply.solver.cpu + reply.meanField.cpu;
    row(name, cpu, reply?.solver.cpu, ratio(reply?.solver.cpu, cpu), both, ratio(both, cpu));
  }
}

function threads(): void {
  const row = table('The whole process, wall ms', 'Molecule', 'One thread', 'Two', 'ratio');
  for (const chain of CHAINS.slice(2)) {
    const [one, two] = [exact(chain, 1), exact(chain, 2)];
    agree(chain.name, one.energy, two.energy, 0);
    row(chain.name, one.wall, two.wall, ratio(one.wall, two.wall));
  }
}

const parts = { pyscf, threads };
const named = Object.entries(parts).filter(([name]) => process.argv.includes(name));
for (const [, part] of named.length > 0 ? named : Object.entries(parts)) part();
