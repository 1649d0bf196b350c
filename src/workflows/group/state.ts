// The state in which a plan's true cost is found. It never reaches the plan.

import { existsSync } from 'node:fs';
import { unknownName } from '../../catalog.js';
import { withoutChannels } from '../../circuits/noise/channels.js';
import { loadCircuitExperiment } from '../../config/circuit-config.js';
import { InputError, type Warn } from '../../errors.js';
import { isNoisy, planEstimator, withEstimator } from '../../estimation/estimator.js';
import { withoutNoise } from '../../estimation/noise/ideal.js';
import { settleEstimation } from '../../estimation/settings.js';
import { groundState } from '../../grouping/proxy/ci-states.js';
import { PROXIES, proxyState } from '../../grouping/proxy/proxies.js';
import { SparseState } from '../../grouping/proxy/sparse-state.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { qubitsOfIndex } from '../../pauli/bits.js';
import { Random } from '../../random.js';
import { required } from '../../sim/required.js';
import { counted } from '../../text/format.js';
import { buildAnsatz } from '../../vqe/ansatz.js';
import { buildProblem } from '../../vqe/problem.js';

const EXACT = 'exact';
const MAX_RUN_QUBITS = 22;

/** Whether the state is defined for any Hamiltonian, as that of a run is not. */
export const isNamedState = (name: string): boolean => name.toLowerCase() === EXACT || PROXIES.find(name) !== undefined;

/** The ground state, a proxy or the state of a run's folder. Undefined is the maximally mixed state. */
export async function judgingState(
  name: string,
  hamiltonian: Hamiltonian,
  warn: Warn,
): Promise<SparseState | undefined> {
  if (name.toLowerCase() === EXACT) return groundState(hamiltonian);
  if (PROXIES.find(name)) return proxyState(name, hamiltonian);
  if (existsSync(name)) return stateOfRun(name, hamiltonian, warn);
  throw new InputError(
    `--state names no folder of a run, and is an ${unknownName('state', name, [EXACT, ...PROXIES.names])}`,
  );
}

function registerOf({ qubits, electrons }: Hamiltonian): string {
  const layout = electrons ? ` under ${electrons.encoding.mapping} with ${electrons.encoding.spinOrder} spins` : '';
  return counted(qubits, 'qubit') + layout;
}

/** Only optimised orbitals are told apart: a state of another geometry's Hartree-Fock orbitals is a fair judge. */
function haveSameOrbitals(run: Hamiltonian, judged: Hamiltonian): boolean {
  const energy = run.orbitals?.data.optimization?.energy;
  return energy === undefined || energy === judged.orbitals?.data.optimization?.energy;
}

async function stateOfRun(folder: string, judged: Hamiltonian, warn: Warn): Promise<SparseState> {
  const { experiment } = await loadCircuitExperiment(folder, undefined, warn);
  const { hamiltonian } = await buildProblem(experiment, { warn });
  const { qubits } = hamiltonian;
  const isComparable = hamiltonian.electrons && judged.electrons;
  if (isComparable ? registerOf(hamiltonian) !== registerOf(judged) : qubits !== judged.qubits) {
    throw new InputError(
      `the state of ${folder} is on ${registerOf(hamiltonian)}, but the Hamiltonian is on ${registerOf(judged)}`,
    );
  }
  if (!haveSameOrbitals(hamiltonian, judged))
    warn(
      `the state of ${folder} is over other orbitals than the Hamiltonian; to take the run's, add --set hamiltonian.orbitals_from=${folder}`,
    );
  if (qubits > MAX_RUN_QUBITS)
    throw new InputError(`a run's state can judge a plan on up to ${MAX_RUN_QUBITS} qubits, and this has ${qubits}`);

  const { circuit: written, start } = (await buildAnsatz(experiment, hamiltonian, warn)).free;
  const [circuit, given] = [withoutChannels(written), settleEstimation(experiment.estimation)];
  const hasNoise = isNoisy(written, given);
  if (hasNoise) warn(`the plan is judged in the ideal state of ${folder}, without that run's noise`);
  const settings = hasNoise ? withoutNoise(given) : { ...given, sampling: undefined };
  const needs = new Set(['amplitudes'] as const);
  const plan = await planEstimator(settings, {
    hamiltonian,
    circuit,
    needs,
    evaluations: 1,
    differentiates: false,
    warn,
  });
  return withEstimator(plan, new Random(0), async ({ engine }) => {
    const amplitudes = await required(await (await engine.compile(circuit)).prepare(start), 'amplitudes')();
    const indices = range(2 ** qubits).filter((i) => Math.hypot(amplitudes[2 * i], amplitudes[2 * i + 1]) > 1e-9);
    const ones = indices.map((i) => qubitsOfIndex(i, qubits));
    const [re, im] = [0, 1].map((part) => indices.map((i) => amplitudes[2 * i + part]));
    return new SparseState(ones, re, im);
  });
}
