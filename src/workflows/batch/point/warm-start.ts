// A warm start: a point of a sweep begins where its neighbour ended, with its parameters, its orbitals or both.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { families } from '../../../circuits/ansatz/families.js';
import type { Ansatz } from '../../../circuits/ansatz.js';
import { readExperiment } from '../../../config/experiment.js';
import { formatVersionOf } from '../../../config/format-version.js';
import { loadConfig, nameOf } from '../../../config/load.js';
import type { CheckedConfig } from '../../../config/schema/index.js';
import { savedResultOf } from '../../../config/sections/parameters.js';
import { snapshotOf, snapshotText } from '../../../config/snapshot.js';
import { CostFunction } from '../../../estimation/cost-function.js';
import { planEstimator, withEstimator } from '../../../estimation/estimator.js';
import { isSampled, settleEstimation } from '../../../estimation/settings.js';
import type { Hamiltonian } from '../../../hamiltonians/hamiltonian.js';
import { Random } from '../../../random.js';
import { writeTogether } from '../../../text/write.js';
import { buildAnsatz } from '../../../vqe/ansatz.js';
import type { Experiment } from '../../../vqe/experiment.js';
import { buildProblem } from '../../../vqe/problem.js';
import { FORMAT_VERSIONS, RUN_FILES } from '../../folder/stored.js';
import type { Point } from '../plan/series.js';

export const START_FILE = 'inputs/start.json';
export const ORBITALS_FILE = 'inputs/orbitals.json';

type Result = Readonly<Record<string, unknown>>;

/** The start becomes part of the point's config, so that its folder still runs again as it is. */
export async function startFrom(neighbour: Result, folder: string, takes?: Point['takes']): Promise<void> {
  if (existsSync(join(folder, RUN_FILES.checkpoint))) return;
  const config = await loadConfig(join(folder, RUN_FILES.config));
  const start = takes === 'orbitals' ? undefined : await carriedFrom(neighbour, config);
  const orbitals =
    takes && (neighbour.active_space || neighbour.optimized_orbitals) ? orbitalsIn(neighbour) : undefined;
  if (!start && !orbitals) return;
  const snapshot = snapshotOf(config);
  const data = {
    ...snapshot.data,
    ...(start && { parameters: START_FILE }),
    ...(orbitals && { hamiltonian: { ...(snapshot.data.hamiltonian as Result), orbitals_from: ORBITALS_FILE } }),
  };
  const stored = (file: string, fields?: Result): [string, string][] =>
    fields
      ? [[join(folder, file), `${JSON.stringify({ format_version: FORMAT_VERSIONS.warmStart, ...fields })}\n`]]
      : [];
  writeTogether(
    [
      ...stored(START_FILE, start),
      ...stored(ORBITALS_FILE, orbitals),
      [join(folder, RUN_FILES.config), snapshotText({ ...snapshot, data }, nameOf(config))],
    ],
    // Until a point has a checkpoint, each batch stores its config afresh.
    { deferSync: true, isRewritable: true },
  );
}

/** The fields of a result that `orbitals_from` reads. */
const ORBITAL_FIELDS = [
  'point_group',
  'hartree_fock',
  'active_space',
  'active_orbitals',
  'orbital_positions',
  'orbital_type',
  'orbital_optimization',
  'optimized_orbitals',
];

function orbitalsIn(result: Result): Result {
  return Object.fromEntries(ORBITAL_FIELDS.map((key) => [key, result[key]]));
}

const QUIET = { warn() {}, threads: 1 };

/**
 * What the point takes from its neighbour's result. It takes nothing where it calls for another initial state, as
 * past a field of zero, or where its own start has the lower energy. With shots that comparison would not be free.
 */
async function carriedFrom(neighbour: Result, config: CheckedConfig): Promise<Result | undefined> {
  const { parameters, gates, ansatz, qubits, initial_state, hartree_fock } = neighbour;
  const family = families.find(String(ansatz));
  // That search has no start but a basis state.
  if (family?.compaction) return undefined;
  const followsHamiltonian = family?.gatesFollowHamiltonian || family?.bestInitialState;
  if (formatVersionOf(config) === 1 || !followsHamiltonian || hartree_fock !== null)
    return {
      parameters,
      gates,
      // Angles mean nothing without the orbitals that were optimised with them.
      ...(neighbour.optimized_orbitals ? orbitalsIn(neighbour) : { neighbour_orbitals: neighbour.active_orbitals }),
    };
  const cold = await readExperiment(config, QUIET.warn);
  const { hamiltonian } = await buildProblem(cold, QUIET);
  const own = await buildAnsatz(cold, hamiltonian, QUIET.warn);
  if (own.initialState !== initial_state) return undefined;

  const carried = { parameters, gates, ansatz, qubits, initial_state };
  if (isSampled(cold.estimation)) return carried;
  const value = await savedResultOf(carried, START_FILE);
  const warm = { ...cold, ansatz: { ...cold.ansatz, parameters: { ...cold.ansatz.parameters, value } } };
  const energyOf = (built: { free: Ansatz }): Promise<number> => startingEnergy(cold, hamiltonian, built.free);
  return (await energyOf(await buildAnsatz(warm, hamiltonian, QUIET.warn))) <= (await energyOf(own))
    ? carried
    : undefined;
}

async function startingEnergy(
  { estimation, seed }: Experiment,
  hamiltonian: Hamiltonian,
  { circuit, start }: Ansatz,
): Promise<number> {
  const job = { ...QUIET, hamiltonian, circuit, needs: new Set([]), evaluations: 1, differentiates: false };
  const plan = await planEstimator(settleEstimation(estimation), job);
  return withEstimator(plan, new Random(seed, 'shots'), async (estimator) => {
    const cost = await CostFunction.compile(estimator, circuit);
    return (await cost.value(start)).value;
  });
}
