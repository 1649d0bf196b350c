import { nameOf } from '../config/load.js';
import type { Config } from '../config/schema/index.js';
import type { Warn } from '../errors.js';
import type { Instruments } from '../estimation/landscape.js';
import { hartreeFockEnergy } from '../hamiltonians/reference.js';
import { planComparison } from './exact.js';
import type { Journal } from './folder/journal.js';
import { withInstruments } from './instruments.js';
import { loadProblem } from './problem.js';
import { planRun, readGoal } from './vqe/goal.js';
import { pursue, type Watcher } from './vqe/pursue.js';
import type { RunResult } from './vqe/result.js';
import { Search } from './vqe/search.js';
import { explainShortfall } from './vqe/shortfall.js';
import { measureStates } from './vqe/states.js';
import { raiseDoubts, termFigures } from './vqe/summary.js';

export interface RunOptions extends Watcher {
  readonly warn: Warn;
  readonly threads?: number;
  /** Called once the config has proved sound, so that bad input leaves no folder behind. */
  openJournal(): Journal;
}

export async function runVqe(config: Config, options: RunOptions): Promise<RunResult> {
  const started = performance.now();
  const warnings = new Set<string>();
  const warn: Warn = (message) => {
    warnings.add(message);
    options.warn(message);
  };
  const problem = await loadProblem(config, warn, 'search');
  const { hamiltonian } = problem;
  const goal = readGoal(config, problem);
  const plan = await planRun(config, hamiltonian, goal, { threads: options.threads, warn });
  const compare = await planComparison(config, hamiltonian, goal.states, { threads: options.threads, warn });
  const figures = termFigures(config, hamiltonian);
  const optimizer = goal.minimiser.optimizer.entry;
  const electrons = plan.job.needs.has('observables') ? hamiltonian.electrons : undefined;

  return withJournal(options, async (journal) => {
    const { states, ...effort } = await withInstruments(config, plan, async (instruments, backendReport) => {
      const search = new Search(goal, instruments);
      const { found, iterations } = await pursue(search, problem, journal, options);
      const states = await measureStates(search, found, problem, electrons, warn);
      return { states, backend: backendReport(), iterations, ...costOf(instruments, figures.groups) };
    });
    const levels = await compare();
    const { overlap: _, ...lowest } = states[0];
    const facts = {
      name: nameOf(config),
      description: hamiltonian.description ?? null,
      unit: hamiltonian.unit ?? null,
      qubits: hamiltonian.qubits,
      ...figures,
      hartree_fock: hartreeFockEnergy(hamiltonian),
      exact: levels?.[0] ?? null,
      ...lowest,
      energies: states.map(({ energy }) => energy),
      exact_energies: levels,
      ...(states.length > 1 && { states }),
      ansatz: problem.family.entry.name,
      optimizer: optimizer.name,
      gradient_method: optimizer.uses.includes('gradient') ? plan.gradient.entry.name : null,
      ...effort,
      resumed_from: journal.resumed?.progress.iterations ?? null,
      seconds: Math.round(performance.now() - started) / 1000,
      folder: journal.folder ?? null,
    };
    raiseDoubts(facts, warn);
    await explainShortfall(problem, facts, warn);
    const result = { ...facts, warnings: [...warnings] };
    options.signal?.throwIfAborted();
    journal.finish(result);
    return result;
  });
}

/** On hardware an exact energy would have taken a circuit for each group. */
function costOf(
  { spending, sampling }: Instruments,
  groups: number | null,
): Pick<RunResult, 'evaluations' | 'circuits' | 'total_shots'> {
  const { evaluations, energies, circuits, shots } = spending;
  if (sampling) return { evaluations, circuits, total_shots: shots };
  return { evaluations, circuits: groups === null ? null : circuits + energies * groups, total_shots: null };
}

/** However the work ends, its last finished step is saved and the folder is freed. */
async function withJournal<Result>(
  { openJournal, signal }: RunOptions,
  work: (journal: Journal) => Promise<Result>,
): Promise<Result> {
  const journal = openJournal();
  const close = (): void => journal.close();
  signal?.addEventListener('abort', close);
  try {
    return await work(journal);
  } finally {
    signal?.removeEventListener('abort', close);
    close();
  }
}
