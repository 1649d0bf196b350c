import { largestForce, standingOf } from '../../chemistry/geometry/step.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import type { Feedback } from '../../feedback.js';
import { norm, range, totalOf } from '../../linalg/vectors.js';
import type { Experiment } from '../../vqe/experiment.js';
import { type Relaxed, relaxGeometry, type Visit } from '../../vqe/loops/geometry.js';
import { listsForces } from '../../vqe/properties/catalog.js';
import type { VqeGuess } from '../../vqe/search.js';
import type { FolderOptions } from '../folder/check-folder.js';
import type { HistoryRow } from '../folder/history.js';
import { type Journal, withJournal } from '../folder/journal.js';
import { activeOrbitalsOf } from '../shared/active-orbitals.js';
import { subjectOf } from '../shared/subject.js';
import { atomRows, geometryFields } from './geometry-fields.js';
import { planRelaxation, type RelaxPlan } from './plan.js';
import type { RelaxResult, RelaxStep } from './result.js';
import type { StoredPath } from './stored-path.js';
import { checkCurvature, stopWarnings, warnOfOtherOrbitals } from './warnings.js';
import { checkXyzFiles, XyzFiles } from './xyz-files.js';

export interface RelaxRunOptions extends Feedback {
  readonly threads?: number;
  /** Aborting saves a checkpoint and frees the folder at once. */
  readonly signal?: AbortSignal;
  onStep?(step: RelaxStep): void;
  /** Called once the experiment has proved sound, so that bad input leaves no folder behind. */
  openJournal(): Journal<StoredPath>;
}

export const relaxFolderOptions = ({ resume, force }: FolderOptions): FolderOptions => ({
  resume,
  force,
  command: 'relax',
  checkOtherFiles: checkXyzFiles,
});

/** Optimises the geometry, from the journal's checkpoint if it has one, and leaves the result there. */
export async function relaxMolecule(experiment: Experiment, options: RelaxRunOptions): Promise<RelaxResult> {
  const started = performance.now();
  const plan = await planRelaxation(experiment, options);
  const { method, molecule, unit } = plan;
  const { solver, maxForce } = experiment.relax;

  return withJournal(options, async (journal) => {
    const files = journal.folder === undefined ? undefined : new XyzFiles(journal.folder, molecule);
    if (!journal.resumed) files?.clear();
    const relaxed = await relaxRecorded(experiment, plan, journal, files, options);
    const { problem, path, stop, guess } = relaxed;
    for (const warning of [...relaxed.warnings, ...stopWarnings(relaxed, maxForce)]) options.warn(warning);
    const { isConverged, densities, ...state } = await method.conclude(problem, guess, await plan.properties(problem));
    if (path.length > 1) await warnOfOtherOrbitals(experiment, problem, options);
    const orbitals = problem.hamiltonian.orbitals as OrbitalSpace;
    const downhill = stop === 'max-force' ? await checkCurvature(orbitals, densities, options) : undefined;

    const { best } = standingOf(path);
    const { atoms } = orbitals;
    const forces = range(atoms.length).map((i) => relaxed.forces.slice(3 * i, 3 * i + 3));
    const result: RelaxResult = {
      command: 'relax',
      ...subjectOf(experiment, problem.hamiltonian),
      solver,
      ansatz: method.ansatz ?? null,
      ...geometryFields(atoms, unit),
      ...state,
      ...(listsForces(experiment) && { properties: { ...state.properties, forces } }),
      forces,
      max_force: largestForce(relaxed.forces),
      force_tolerance: maxForce,
      converged: stop === 'max-force' && isConverged,
      stop_reason: stop,
      downhill_atoms: downhill ? atomRows(downhill, unit) : null,
      steps: path.length - 1,
      path: path.map(stepOf),
      evaluations: solver === 'vqe' ? totalOf(path.map(({ evaluations }) => evaluations)) : null,
      resumed_from: journal.resumed?.progress.path.length ?? null,
      seconds: Math.round(performance.now() - started) / 1000,
      folder: journal.folder ?? null,
      ...(await activeOrbitalsOf(problem.hamiltonian)),
      warnings: [...options.warnings],
    };
    options.signal?.throwIfAborted();
    files?.writeTrajectory(path);
    files?.writeRelaxed(best, path.indexOf(best));
    files?.writeDownhill(downhill);
    journal.finish(result);
    return result;
  });
}

/** Each step of the search at a geometry goes into the checkpoint, and each geometry into the history and the trajectory. */
function relaxRecorded(
  { relax: settings }: Experiment,
  { problem, method }: RelaxPlan,
  journal: Journal<StoredPath>,
  files: XyzFiles | undefined,
  { signal, progress, threads, onStep }: RelaxRunOptions,
): Promise<Relaxed<VqeGuess>> {
  const resumed = journal.resumed?.progress;
  let latest: readonly Visit[] = resumed?.path ?? [];
  function show(doing?: string): void {
    const point = latest.at(-1);
    const note = [point && `force ${largestForce(point.forces).toExponential(1)}`, doing].filter(Boolean).join('; ');
    progress({ stage: 'Geometry', done: latest.length, total: settings.maxSteps + 1, note });
  }
  const inner: Feedback['progress'] = ({ stage, done, total }) => show(`${stage} ${done}/${total}`);

  function record(now: StoredPath): void {
    signal?.throwIfAborted();
    const { path } = now;
    const isNewGeometry = path.length > latest.length;
    journal.record(() => ({ parameters: {}, progress: now }), isNewGeometry ? rowOf(path) : undefined);
    latest = path;
    if (!isNewGeometry) return;
    files?.writeTrajectory(path);
    onStep?.(stepOf(path[path.length - 1], path.length - 1));
    show();
  }
  const find = method.finder(inner);
  return relaxGeometry(problem, find, settings, { resumed, onStep: record }, { progress: inner, threads });
}

const stepOf = ({ energy, forces }: Visit, step: number): RelaxStep => ({
  step,
  energy,
  max_force: largestForce(forces),
});

function rowOf(path: readonly Visit[]): HistoryRow {
  const { energy, forces } = path[path.length - 1];
  const evaluations = totalOf(path.map((visit) => visit.evaluations));
  return {
    iteration: path.length - 1,
    energy,
    gradient_norm: norm(forces),
    evaluations,
    state: 0,
    restart: 0,
    operators: 0,
  };
}
