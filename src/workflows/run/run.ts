import { termFigures } from '../../estimation/compression.js';
import { hardwareCircuits, ResourceTally } from '../../estimation/resources.js';
import type { Feedback } from '../../feedback.js';
import { hartreeFockEnergy } from '../../hamiltonians/reference.js';
import { counted } from '../../text/format.js';
import { compareWithExact } from '../../vqe/diagnostics/exact-comparison.js';
import type { Experiment } from '../../vqe/experiment.js';
import { isConverged } from '../../vqe/states.js';
import { type Journal, withJournal } from '../folder/journal.js';
import type { PropertyOptions } from '../properties/request.js';
import { activeOrbitalsOf } from '../shared/active-orbitals.js';
import { mitigationFields } from '../shared/mitigation.js';
import { subjectOf } from '../shared/subject.js';
import { cnotFields } from './cnots.js';
import { diagnoseRun } from './diagnose.js';
import { planRun, type RunPlan } from './plan.js';
import { solveRecorded, type Watchers } from './record.js';
import { type RunResult, stateResult } from './result.js';

export interface VqeRunOptions extends Feedback, PropertyOptions, Watchers {
  readonly threads?: number;
  /** Add `active_orbitals` to the result. */
  readonly keepsOrbitals?: boolean;
  /** Called once the experiment has proved sound, so that bad input leaves no folder behind. */
  openJournal(): Journal;
}

/** Minimises the energy, from the journal's checkpoint if it has one, and leaves the result there. */
export async function runVqe(experiment: Experiment, options: VqeRunOptions): Promise<RunResult> {
  const started = performance.now();
  const start = await planRun(experiment, options);
  const figuresOf = ({ vqe }: RunPlan) => termFigures(vqe.estimator, experiment.estimation.grouping.isGiven, options);
  const firstFigures = await figuresOf(start);

  return withJournal(options, async (journal) => {
    const { plan, solution, fields } = start.compact
      ? await (await import('./compact.js')).solveCompact(start, start.compact, journal, options)
      : { ...(await solveRecorded(start, journal, options)), fields: {} };
    const { problem, family, initialState, settings, vqe } = plan;
    const { hamiltonian } = problem;
    const figures = plan === start ? firstFigures : await figuresOf(plan);
    const optimizer = settings.minimiser.optimizer.entry;
    const comparison = await plan.exact?.solve((exact) => compareWithExact(exact, hamiltonian, solution.states[0]));
    const levels = comparison?.levels ?? null;
    const noise = await diagnoseRun(
      { problem, family, initialState, settings, solution, levels, comparison },
      vqe.estimator,
      options.warn,
    );
    const tally = new ResourceTally();
    tally.add(solution.resources);
    const measured = await plan.measure?.(solution.states, tally);
    const excited = (await plan.qeom?.(solution.states[0], levels, tally)) ?? [];
    const properties = await plan.properties?.(
      [...solution.states, ...excited],
      solution.states.every(({ stop }) => isConverged(stop)),
      tally,
    );
    const resources = tally.total;
    const measuredShots = resources.shots - solution.resources.shots;
    if (settings.maxShots && measuredShots > 0 && resources.shots > settings.maxShots.value) {
      const extra = counted(measuredShots, 'shot');
      options.warn(
        `total_shots passes optimizer.max_shots, which does not cover the ${extra} of the measurements and properties`,
      );
    }
    const states = [
      ...solution.states.map((state) => stateResult(state, solution.states[0], hamiltonian)),
      ...excited.map(({ result }) => result),
    ].map((state, k) => ({ ...state, ...measured?.[k], ...properties?.[k] }));
    const cut =
      hamiltonian.model === 'maxcut' &&
      (await (await import('./cut.js')).cutFields(vqe.estimator, solution.states[0], levels?.[0]));
    const { overlap: _, excitation_ev: __, oscillator_strength: ___, ...lowest } = states[0];
    const result = {
      ...subjectOf(experiment, hamiltonian),
      terms: figures.terms ?? null,
      groups: figures.groups ?? null,
      compression_ratio: figures.compressionRatio ?? null,
      hartree_fock: hartreeFockEnergy(hamiltonian),
      exact: levels?.[0] ?? null,
      ...(await plan.classical(options)),
      ...lowest,
      converged:
        lowest.converged && (!start.optimizeOrbitals || hamiltonian.orbitals?.data.optimization?.converged === true),
      ...noise,
      ...mitigationFields(vqe.estimator.mitigation?.recipe, solution.states[0].mitigated, options.warn),
      ...cut,
      energies: states.map(({ energy }) => energy),
      exact_energies: levels,
      ...(states.length > 1 && { states, excited: experiment.excited.value }),
      ansatz: family.name,
      ...cnotFields(solution.states[0]),
      initial_state: initialState ?? null,
      optimizer: optimizer.name,
      gradient_method: optimizer.uses.includes('gradient') ? vqe.estimator.gradient.entry.name : null,
      ...fields,
      backend: solution.backend,
      iterations: solution.iterations,
      evaluations: resources.evaluations,
      circuits: hardwareCircuits(resources, figures.groups),
      total_shots: vqe.estimator.measurement ? resources.shots : null,
      resumed_from: journal.resumed?.progress.iterations ?? null,
      seconds: Math.round(performance.now() - started) / 1000,
      folder: journal.folder ?? null,
      ...(await activeOrbitalsOf(hamiltonian, options.keepsOrbitals)),
      warnings: [...options.warnings],
    };
    options.signal?.throwIfAborted();
    journal.finish(result);
    return result;
  });
}
