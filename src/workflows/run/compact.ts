// A run of `ansatz: compact`. The search is exact and classical. Its circuit is then evaluated once, as the config says.

import type { Ansatz } from '../../circuits/ansatz.js';
import { byParameter } from '../../circuits/parameters.js';
import { ansatzData } from '../../config/gate-data.js';
import type { Warn } from '../../errors.js';
import { counted, formatEnergy } from '../../text/format.js';
import { ansatzOf } from '../../vqe/compact/circuit.js';
import { goalOf, missedGoal } from '../../vqe/compact/goal.js';
import type { CompactPlan } from '../../vqe/compact/plan.js';
import { TaperedRegister } from '../../vqe/compact/register.js';
import { type Candidate, type CompactProgress, searchCompact, shareDone } from '../../vqe/compact/search.js';
import { chainSpaceOf } from '../../vqe/compact/space.js';
import { leadingStateOutside } from '../../vqe/diagnostics/symmetry.js';
import type { VqeSolution } from '../../vqe/vqe-solver.js';
import type { HistoryRow } from '../folder/history.js';
import type { Journal } from '../folder/journal.js';
import type { RunPlan } from './plan.js';
import type { Watchers } from './record.js';
import type { RunResult } from './result.js';

/** Takes the search from the journal's checkpoint to its end. The plan that it gives back is that of the circuit found. */
export async function solveCompact(
  first: RunPlan,
  { compaction, subspace, start, seed, evaluationOf }: CompactPlan<RunPlan>,
  runJournal: Journal<unknown>,
  watchers: Watchers & { readonly warn: Warn },
): Promise<{ plan: RunPlan; solution: VqeSolution; fields: Partial<RunResult> }> {
  // A checkpoint belongs to its config, so under this ansatz it holds this search's progress.
  const journal = runJournal as Journal<CompactProgress>;
  const { hamiltonian } = first.problem;
  const { level, ones } = await exactStartOf(first, start);
  const space = await chainSpaceOf(subspace, ones);
  const goal = goalOf(hamiltonian, space, compaction, level);
  const settings = { goal: goal.sought, effort: compaction.effort, seed };
  const ansatzAt = ({ chain, order }: Candidate): Ansatz =>
    ansatzOf(chain, new TaperedRegister(space.moves, ones, order));
  function storedCircuit(best: Candidate) {
    const { circuit, start: values } = ansatzAt(best);
    const parameters = byParameter(circuit.parameters, values);
    return { parameters, gates: ansatzData(circuit, hamiltonian.labels).gates };
  }
  function record(best: Candidate, progress: CompactProgress, row?: HistoryRow): void {
    watchers.signal?.throwIfAborted();
    journal.record(() => ({ ...storedCircuit(best), progress }), row);
    if (row) watchers.onIteration?.(row);
    const note = `${counted(best.cnots, 'CNOT')}, energy ${formatEnergy(best.energy)}`;
    watchers.progress({
      stage: 'Compact',
      done: Math.floor(100 * shareDone(progress, space, settings)),
      total: 100,
      note,
    });
  }

  const { best, front, iterations } = await searchCompact(space, settings, {
    resumed: journal.resumed?.progress,
    onStep: (progress) => progress.best && record(progress.best, progress, rowOf(progress.best, progress)),
    onBest: record,
  });
  journal.save();

  const plan = await evaluationOf(ansatzAt(best));
  const evaluated = await plan.vqe.solve((solution) => solution);
  const missed = missedGoal(hamiltonian, goal, best);
  if (missed) watchers.warn(missed);
  const stop = missed ? 'error-missed' : 'within-error';
  return {
    plan,
    solution: { ...evaluated, iterations, states: [{ ...evaluated.states[0], stop }] },
    fields: {
      gates: storedCircuit(best).gates,
      optimizer: 'annealing',
      gradient_method: null,
      compact: { error: goal.error, measured_against: goal.kind, reference: goal.reference, reached: !missed },
      cnot_curve: front.map(({ cnots, energy }) => ({ cnots, energy })),
    },
  };
}

function rowOf({ energy, cnots }: Candidate, { iterations, moves, finished, attempt }: CompactProgress): HistoryRow {
  const restart = finished.attempts - (attempt ? 0 : 1);
  return {
    iteration: iterations - 1,
    energy,
    gradient_norm: null,
    evaluations: moves,
    state: 0,
    restart,
    operators: cnots,
  };
}

/** The exact energy, and the basis state to start from. Unless the config names one, it has the ground state's symmetry. */
async function exactStartOf(
  { problem: { hamiltonian }, exact }: RunPlan,
  { ones, isGiven }: CompactPlan<RunPlan>['start'],
): Promise<{ level?: number; ones: bigint }> {
  if (!exact) return { ones };
  const { electrons } = hamiltonian;
  return exact.solve(async ({ states: [ground] }) => {
    if (!electrons || isGiven) return { level: ground.energy, ones };
    const other = leadingStateOutside(
      await ground.determinants(),
      hamiltonian,
      electrons,
      electrons.encoding.decode(ones),
    );
    return { level: ground.energy, ones: other ?? ones };
  });
}
