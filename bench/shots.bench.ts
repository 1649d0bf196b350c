// A step of UCCSD with 1,000 shots a circuit: npm run bench -- shots [--full]

import type { Circuit } from '../src/circuits/circuit.js';
import { CostFunction } from '../src/estimation/cost-function.js';
import { type Estimator, planEstimator, withEstimator } from '../src/estimation/estimator.js';
import { settleEstimation } from '../src/estimation/settings.js';
import { groupTerms } from '../src/grouping/grouping.js';
import { writeFcidump } from '../src/hamiltonians/formats/fcidump/writer.js';
import type { Electrons, Hamiltonian } from '../src/hamiltonians/hamiltonian.js';
import { letterAt, supportOf } from '../src/pauli/word.js';
import { Random } from '../src/random.js';
import type { Engine } from '../src/sim/backend.js';
import { buildAnsatz } from '../src/vqe/ansatz.js';
import { buildProblem } from '../src/vqe/problem.js';
import { agree, fastest, peer, ratio, type Timing, table } from './harness.js';
import { experimentOf } from './problems.js';

const SHOTS = 1000;
/** In angstrom, in STO-3G. */
const ATOMS = {
  LiH: 'Li 0 0 0; H 0 0 1.5949',
  H2O: 'O 0 0 0; H 0 0.75695 0.585882; H 0 -0.75695 0.585882',
};
const full = process.argv.includes('--full');
const { warn } = console;

/** The same engine with states that do not list their amplitudes, so that each circuit is read from the whole state. */
const twinOf = (engine: Engine): Engine => ({
  ...engine,
  close: () => {},
  async compile(circuit) {
    const program = await engine.compile(circuit);
    return {
      prepare: async (parameters) => ({ ...(await program.prepare(parameters)), sparseAmplitudes: undefined }),
    };
  },
});

async function problemOf(atoms: string, relation: string, backend: string) {
  const experiment = await experimentOf({
    hamiltonian: { molecule: { atoms } },
    ansatz: 'uccsd',
    shots: SHOTS,
    grouping: { relation },
    backend,
  });
  const { hamiltonian } = await buildProblem(experiment, { warn });
  const { circuit, start } = (await buildAnsatz(experiment, hamiltonian, warn)).free;
  const request = {
    hamiltonian,
    circuit,
    needs: new Set([]),
    evaluations: 100,
    differentiates: true,
    threads: 1,
    warn,
  };
  const plan = await planEstimator(settleEstimation(experiment.estimation), request);
  return {
    hamiltonian,
    circuit,
    // No angle is zero, as after the first step.
    angles: start.map((angle, at) => angle + 0.01 * Math.sin(at + 1)),
    open: <Result>(work: (estimator: Estimator) => Promise<Result>) => withEstimator(plan, new Random(1), work),
  };
}

type Problem = Awaited<ReturnType<typeof problemOf>>;

/** One energy, and the CPU ms of a step: of a whole one, or of one energy times the energies in a step. */
function timeStep({ circuit, angles, open }: Problem, { twin = false, whole = true } = {}) {
  return open(async (estimator) => {
    const engine = twin ? twinOf(estimator.engine) : estimator.engine;
    const cost = await CostFunction.compile({ ...estimator, engine }, circuit);
    const { value } = await cost.value(angles);
    const error = cost.takeStandardError() ?? 0;
    const energies = 1 + estimator.gradient.entry.runs(circuit);
    const cpu = whole
      ? (await fastest(() => cost.valueAndGradient(angles), { seconds: 0.5, atLeast: twin ? 1 : 3 })).cpu
      : (await fastest(() => cost.value(angles))).cpu * energies;
    return { value, error, cpu, energies, groups: estimator.sampling?.estimator.plan.circuits.length };
  });
}

/** One energy in PennyLane, from the same qubit-wise groups. */
function pennylane(hamiltonian: Hamiltonian, { parameters, operations }: Circuit, angles: Float64Array) {
  const { constant, groups } = groupTerms(hamiltonian.sentence(), {});
  return peer<{ value: number; timing: Timing }>('shots.py', {
    fcidump: writeFcidump(hamiltonian.electrons as Required<Electrons>),
    parameters,
    applied: operations.flatMap(({ params }) => params[0]?.terms[0][0] ?? []),
    angles: [...angles],
    shots: SHOTS,
    constant,
    groups: groups.map((terms) =>
      terms.map(({ coefficient, word }) => [coefficient, supportOf(word).map((wire) => [wire, letterAt(word, wire)])]),
    ),
  });
}

const scaled = full ? 'Lightning' : 'Lightning and the twin';
const row = table(
  `An energy and its parameter-shift gradient, CPU ms on one thread (${scaled}: one energy's, times the energies)`,
  ...['Molecule', 'Relation', 'Groups', 'Energies', 'sector', 'statevector', 'Twin', 'ratio', 'Lightning', 'ratio'],
);
for (const [name, atoms] of Object.entries(ATOMS)) {
  for (const relation of ['qubit-wise', 'commuting']) {
    const problem = await problemOf(atoms, relation, 'statevector');
    const ours = await timeStep(await problemOf(atoms, relation, 'sector'));
    const statevector = await timeStep(problem);
    const twin = await timeStep(problem, { twin: true, whole: full });
    const reply =
      relation === 'qubit-wise' ? pennylane(problem.hamiltonian, problem.circuit, problem.angles) : undefined;
    for (const other of [statevector, twin, reply ?? ours]) agree(name, ours.value, other.value, 7 * ours.error);
    const theirs = reply && reply.timing.cpu * ours.energies;
    const { groups, energies, cpu } = ours;
    row(
      name,
      relation,
      groups,
      energies,
      cpu,
      statevector.cpu,
      twin.cpu,
      ratio(twin.cpu, cpu),
      theirs,
      ratio(theirs, cpu),
    );
  }
}
