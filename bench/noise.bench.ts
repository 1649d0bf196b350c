// Noisy circuits beside Qiskit Aer, on one thread: npm run bench -- noise [density|memory|trajectories]

import { AngleMap } from '../src/circuits/angle.js';
import { decomposed } from '../src/circuits/synthesis/decompose.js';
import { planEstimator, withEstimator } from '../src/estimation/estimator.js';
import { settleEstimation } from '../src/estimation/settings.js';
import { denseText } from '../src/pauli/word.js';
import { Random } from '../src/random.js';
import { required } from '../src/sim/required.js';
import { buildAnsatz } from '../src/vqe/ansatz.js';
import { buildProblem } from '../src/vqe/problem.js';
import { agree, fastest, peer, ratio, type Timing, table } from './harness.js';
import { experimentOf } from './problems.js';

const DEPOLARIZING = { one_qubit: 2e-4, two_qubit: 4e-3 };
const RELAXING = { ...DEPOLARIZING, t1: 60e-6, t2: 40e-6, one_qubit_time: 50e-9, two_qubit_time: 400e-9 };
const NOISES = { depolarizing: DEPOLARIZING, 'with T1 and T2': RELAXING };
const LAYERS = 8;
const ONCE = { seconds: 0, atLeast: 1 };
const { warn } = console;

/** Layers of RY, RZ and a chain of CNOTs at random angles, under an Ising chain's Hamiltonian. */
async function measure(qubits: number, noise: object, backend: unknown, { gradient = true, rounds = {} } = {}) {
  const experiment = await experimentOf({
    hamiltonian: { model: { type: 'ising', sites: qubits } },
    ansatz: { type: 'hardware-efficient', layers: LAYERS },
    parameters: 'random',
    noise,
    backend,
  });
  const { hamiltonian } = await buildProblem(experiment, { warn });
  const { circuit, start } = (await buildAnsatz(experiment, hamiltonian, warn)).free;
  const job = { hamiltonian, circuit, needs: new Set([]), evaluations: 1, differentiates: gradient, threads: 1, warn };
  const plan = await planEstimator(settleEstimation(experiment.estimation), job);
  const operations = decomposed(circuit.operations);
  const request = {
    qubits,
    noise,
    gates: operations.map(({ gate, wires, params }) => [
      gate,
      wires,
      [...new AngleMap(params, circuit.parameters).angles(start)],
    ]),
    terms: hamiltonian.sentence().terms.map(({ coefficient, word }) => [coefficient, denseText(word, qubits)]),
  };
  return withEstimator(plan, new Random(0), async ({ engine }) => {
    const program = await engine.compile(circuit);
    let [value, error] = [0, 0];
    const energy = await fastest(async () => {
      const state = await program.prepare(start);
      [value, error] = [await required(state, 'expectation')(), (await state.standardError?.()) ?? 0];
    }, rounds);
    const slope = gradient ? await fastest(() => required(program, 'gradient')(start), rounds) : undefined;
    return { value, error, energy: energy.cpu, gradient: slope?.cpu, request };
  });
}

type Reply = { value: number; timing: Timing };

async function density(): Promise<void> {
  const row = table(
    `The density matrix of ${LAYERS} layers in double precision, CPU ms on one thread`,
    ...['Qubits', 'Noise', 'Energy', 'Aer', 'ratio', 'Energy and gradient', 'in energies'],
  );
  for (const qubits of [8, 12]) {
    for (const [name, noise] of Object.entries(NOISES)) {
      const {
        value,
        energy,
        gradient = 0,
        request,
      } = await measure(qubits, noise, 'density', { rounds: { atLeast: 2 } });
      const reply = peer<Reply>('noise.py', request);
      if (reply) agree(name, value, reply.value);
      row(qubits, name, energy, reply?.timing.cpu, ratio(reply?.timing.cpu, energy), gradient, gradient / energy);
    }
  }
}

async function memory(): Promise<void> {
  const row = table('The largest density matrix', 'Qubits', 'Energy, CPU ms', 'Peak memory of the process, GB');
  const { energy } = await measure(14, DEPOLARIZING, 'density', { gradient: false, rounds: ONCE });
  row(14, energy, (1024 * process.resourceUsage().maxRSS) / 1e9);
}

async function trajectories(): Promise<void> {
  const [qubits, count] = [16, 200];
  const row = table(
    `${count} trajectories of ${LAYERS} layers on ${qubits} qubits, CPU ms on one thread`,
    ...['Noise', 'Energy', 'Aer', 'ratio'],
  );
  for (const [name, noise] of Object.entries(NOISES)) {
    const backend = { type: 'trajectories', count };
    const { value, error, energy, request } = await measure(qubits, noise, backend, { gradient: false, rounds: ONCE });
    const reply = peer<Reply>('noise.py', { ...request, trajectories: count });
    if (reply) agree(name, value, reply.value, 7 * error);
    row(name, energy, reply?.timing.cpu, ratio(reply?.timing.cpu, energy));
  }
}

const asked = process.argv.slice(2);
for (const part of [density, memory, trajectories]) if (asked.length === 0 || asked.includes(part.name)) await part();
