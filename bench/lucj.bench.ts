// Two layers of LUCJ on hydrogen chains beside ffsim, on one thread: npm run bench -- lucj
import { sectorBackend } from '../src/sim/sector/backend.js';
import { buildAnsatz } from '../src/vqe/ansatz.js';
import { agree, fastest, peer, ratio, type Timing, table } from './harness.js';
import { experimentOf, hamiltonianFor, hydrogenChain } from './problems.js';

// ffsim's kernels take their threads from here.
process.env.RAYON_NUM_THREADS = '1';

const title = 'CPU ms. Each side starts from its own CCSD, and the energies must agree. ffsim has no gradient of this';
const row = table(title, 'Molecule', 'State', 'ffsim', 'ratio', 'With its energy', 'ffsim', 'ratio', 'With a gradient');
for (const length of [10, 12]) {
  const atoms = hydrogenChain(length);
  const config = { hamiltonian: { molecule: { atoms } }, ansatz: { type: 'lucj', layers: 2 } };
  const hamiltonian = await hamiltonianFor(config);
  const { circuit, start } = (await buildAnsatz(await experimentOf(config), hamiltonian, console.warn)).ansatz;
  const needs = new Set(['energy', 'gradient'] as const);
  const job = { hamiltonian, circuit, needs, evaluations: 1, threads: 1, warn: console.warn };
  const engine = await sectorBackend.open(job, {});
  const program = await engine.compile(circuit);
  const rounds = length < 12 ? 3 : 2;
  const value = await program.energy?.(start);
  const state = await fastest(() => program.prepare(start));
  const energy = await fastest(() => program.energy?.(start), { atLeast: rounds });
  const gradient = await fastest(() => program.gradient?.(start), { atLeast: rounds });
  await engine.close();

  const reply = peer<{ value: number; state: Timing; energy: Timing }>('lucj.py', { atoms, rounds });
  if (reply) agree(`H${length}`, value ?? Number.NaN, reply.value, 1e-7);
  const beside = (ours: Timing, theirs?: Timing) => [ours.cpu, theirs?.cpu, ratio(theirs?.cpu, ours.cpu)];
  row(`H${length}`, ...beside(state, reply?.state), ...beside(energy, reply?.energy), gradient.cpu);
}
