import { ansatzData } from '../config/gate-data.js';
import { nameOf } from '../config/load.js';
import type { Config } from '../config/schema/index.js';
import { RunError, type Warn } from '../errors.js';
import { hartreeFockEnergy } from '../hamiltonians/reference.js';
import { norm } from '../linalg/vectors.js';
import { NonFiniteError } from '../optimizers/descent.js';
import { breathe } from '../runtime.js';
import { planComparison } from './exact.js';
import type { HistoryRow } from './folder/history.js';
import type { Journal } from './folder/journal.js';
import { withInstruments } from './instruments.js';
import { loadProblem, type Problem } from './problem.js';
import { planRun, readGoal } from './vqe/goal.js';
import { isConverged, type Parameters, type RunResult, type StateResult } from './vqe/result.js';
import { type Goal, type Progress, Search, type Solution } from './vqe/search.js';
import { explainShortfall } from './vqe/shortfall.js';
import { type Measured, measureStates } from './vqe/states.js';
import { raiseDoubts, termFigures } from './vqe/summary.js';

export interface RunOptions {
  readonly warn: Warn;
  readonly threads?: number;
  /** Called once the config has proved sound, so that bad input leaves no folder behind. */
  openJournal(): Journal;
  /** `limit` is the iteration at which the optimizer now at work will give up. */
  onIteration?(row: HistoryRow, limit: number): void;
  /** Aborting saves a checkpoint and frees the folder at once, even in the middle of an evaluation. */
  readonly signal?: AbortSignal;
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

  return withJournal(options, async (journal) => {
    const { states, iterations, backend, spending } = await withInstruments(
      config,
      plan,
      async (instruments, backendReport) => {
        const search = new Search(goal, instruments);
        const { found, iterations } = await pursue(search, goal, problem, journal, options);
        const measured = await measureStates(
          search,
          found,
          instruments,
          plan.job.needs.has('observables') ? hamiltonian.electrons : undefined,
          warn,
        );
        const states = measured.map((each) => ({ ...stateResult(each, search, goal, problem), overlap: each.overlap }));
        return { states, iterations, backend: backendReport(), spending: instruments.spending };
      },
    );
    const levels = await compare();
    const { overlap: _, ...lowest } = states[0];
    const sampled = config.value.shots !== undefined;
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
      optimizer: goal.minimiser.optimizer.entry.name,
      gradient_method: goal.minimiser.optimizer.entry.uses.includes('gradient') ? plan.gradient.entry.name : null,
      backend,
      iterations,
      evaluations: spending.evaluations,
      circuits:
        sampled || figures.groups !== null ? spending.circuits + spending.energies * (figures.groups ?? 0) : null,
      total_shots: sampled ? spending.shots : null,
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

async function pursue(
  search: Search,
  goal: Goal,
  problem: Problem,
  journal: Journal,
  { onIteration, signal }: RunOptions,
): Promise<Progress> {
  let progress = search.begin(journal.resumed?.progress);
  while (!search.isOver(progress)) {
    const before = progress;
    const next = await search.advance(before).catch((error: unknown) => {
      throw error instanceof NonFiniteError
        ? new RunError(`${error.message}; ${lastGoodPoint(before, journal)}`)
        : error;
    });
    signal?.throwIfAborted();
    const row = rowOf(before, next);
    journal.record(() => ({ parameters: namedValues(standingOf(next), search, problem), progress: next }), row);
    if (row) onIteration?.(row, next.iterations - (next.trial?.descent.iterations ?? 0) + goal.minimiser.maxIterations);
    progress = next;
    await breathe();
  }
  journal.save();
  return progress;
}

function lastGoodPoint({ trial, iterations }: Progress, { folder }: Journal): string {
  if (!trial) return 'check the size of the coefficients and of the parameters';
  const kept = folder ? `, and the checkpoint in ${folder} keeps its parameters` : '';
  return `iteration ${iterations} was the last good one, with energy ${trial.descent.iterate.value}${kept}. Try a smaller stepsize`;
}

/** A row for each step of an optimizer, and one for the very first energy. */
function rowOf(before: Progress, { trial, iterations, found, tries, spending }: Progress): HistoryRow | undefined {
  if (!trial || (iterations === before.iterations && before.spending.evaluations > 0)) return undefined;
  const { value, gradient } = trial.descent.iterate;
  return {
    iteration: iterations,
    energy: value,
    gradient_norm: gradient ? norm(gradient) : null,
    evaluations: spending.evaluations,
    state: found.length,
    restart: tries,
    operators: trial.additions.length,
  };
}

type Standing = Pick<Solution, 'additions' | 'point'>;

function standingOf({ found, trial, best }: Progress): Standing {
  return found[0] ?? (trial ? { additions: trial.additions, point: trial.descent.iterate.point } : best);
}

/** Frozen parameters included. */
function namedValues({ additions, point }: Standing, search: Search, { ansatz }: Problem): Parameters {
  const starting = ansatz.circuit.parameters.map((name, i) => [name, ansatz.start[i]] as const);
  return Object.fromEntries([
    ...starting,
    ...search.circuitOf(additions).parameters.map((name, i) => [name, point[i]] as const),
  ]);
}

function stateResult(
  { solution, ...measured }: Measured,
  search: Search,
  { growth }: Goal,
  problem: Problem,
): StateResult {
  const { additions, stop, value } = solution;
  const circuit = search.circuitOf(additions, problem.ansatz.circuit);
  return {
    energy: measured.energy,
    standard_error: measured.standardError,
    noiseless_energy: measured.noiseless,
    converged: isConverged(stop),
    stop_reason: stop,
    electrons: measured.electrons,
    spin_squared: measured.spinSquared,
    parameters: namedValues(solution, search, problem),
    ...(growth && {
      operators: additions.map(({ index, gradient }, k) => ({
        operator: growth.pool[index].label,
        parameter: circuit.parameters[problem.ansatz.circuit.parameters.length + k],
        gradient,
        energy: k + 1 < additions.length ? additions[k + 1].energy : value,
      })),
      gates: ansatzData(circuit, problem.hamiltonian.labels).gates,
    }),
  };
}
