// The one- and two-particle density matrices of an exact state, beside PySCF: npm run bench -- densities [ATOMS]
import { ExactSolver } from '../src/vqe/exact-solver.js';
import { problemOf } from '../src/vqe/problem.js';
import { agree, fastest, peer, ratio, table } from './harness.js';
import { hamiltonianFor, hydrogenChain } from './problems.js';

const wanted = process.argv.slice(2).find((word) => !word.startsWith('--'));
const row = table(
  'Density matrices of a hydrogen chain in STO-3G: CPU time in ms, one thread.',
  ...['Atoms', 'Determinants', 'ritz', 'PySCF', 'Ratio'],
);

for (const count of wanted ? [Number(wanted)] : [6, 8, 10]) {
  const atoms = hydrogenChain(count);
  const problem = problemOf(await hamiltonianFor({ hamiltonian: { molecule: { atoms } } }));
  const plan = await new ExactSolver({ warn: console.warn, threads: 1 }).plan(problem);
  await plan.solve(async ({ states: [state] }) => {
    const { cpu } = await fastest(() => Promise.all([state.oneParticleDensity(), state.twoParticleDensity()]));
    const theirs = peer<{ cpu: number; pairs: number }>('densities.py', { atoms });
    if (theirs) agree('pairs in the lowest orbital', (await state.twoParticleDensity())[0], theirs.pairs, 1e-5);
    row(count, plan.dimension, cpu, theirs?.cpu, ratio(theirs?.cpu, cpu));
  });
}
