// npm run bench -- optimizers [choice | lbfgs | cobyla | adapt]

import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { loadExperiment } from '../src/config/experiment.js';
import { CostFunction } from '../src/estimation/cost-function.js';
import { withEstimator } from '../src/estimation/estimator.js';
import { collectFeedback } from '../src/feedback.js';
import { optimizers } from '../src/optimizers/optimizers.js';
import { denseText } from '../src/pauli/word.js';
import { Random } from '../src/random.js';
import type { Experiment } from '../src/vqe/experiment.js';
import { buildProblem } from '../src/vqe/problem.js';
import type { HistoryRow } from '../src/workflows/folder/history.js';
import { blankJournal } from '../src/workflows/folder/journal.js';
import { planRun } from '../src/workflows/run/plan.js';
import { runVqe } from '../src/workflows/run/run.js';
import { agree, PYTHON, peer, ratio, table } from './harness.js';

const CHEMICAL_ACCURACY = 1.6e-3;
const H6 = 'hamiltonian.molecule.atoms=H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3; H 0 0 4; H 0 0 5';
const warn = (): void => {};
const experimentIn = (file: string | undefined, settings: string[]) => loadExperiment(file, settings, warn);

/** A run on one thread, with each row of its history and the CPU time that had passed by then. */
async function trace(experiment: Experiment) {
  const rows: (HistoryRow & { cpu: number })[] = [];
  const started = process.cpuUsage();
  function onIteration(row: HistoryRow): void {
    const { user, system } = process.cpuUsage(started);
    rows.push({ ...row, cpu: (user + system) / 1000 });
  }
  return {
    rows,
    result: await runVqe(experiment, { ...collectFeedback(), threads: 1, openJournal: blankJournal, onIteration }),
  };
}

async function choice(): Promise<void> {
  const exact: [string, string, string[]][] = [
    ['H2', 'configs/starter.yaml', ['optimizer=null']],
    ['LiH', 'configs/lih-sentence.yaml', ['parameters=zeros']],
    ['Ising chain', 'configs/ising-chain.yaml', []],
  ];
  const row = table(
    'Evaluations to come within 1.6e-3 of the best energy; with 1,000 shots on H2, the circuits run and the true error in mHa (median of 5 seeds)',
    'Optimizer',
    ...exact.map(([name]) => name),
    'Circuits',
    'Error',
  );
  const load = (file: string, settings: string[], type: string) =>
    experimentIn(file, ['parameters=null', ...settings, `optimizer=${type}`, 'optimizer.max_iterations=3000']);
  const best: number[] = [];
  for (const type of optimizers.names) {
    const counts: (number | undefined)[] = [];
    for (const [index, [, file, settings]] of exact.entries()) {
      const { rows, result } = await trace(await load(file, index === 0 ? ['parameters=zeros'] : settings, type));
      best[index] ??= result.energy;
      counts.push(rows.find(({ energy }) => energy <= best[index] + CHEMICAL_ACCURACY)?.evaluations);
    }
    const noisy = [];
    for (const seed of [1, 2, 3, 4, 5]) {
      const settings = ['parameters=zeros', 'shots=1000', `seed=${seed}`, `optimizer=${type}`];
      noisy.push((await trace(await experimentIn('configs/starter.yaml', settings))).result);
    }
    const median = (values: number[]): number => values.sort((a, b) => a - b)[2];
    const errors = noisy.map(({ noiseless_energy: energy }) => 1000 * ((energy ?? Number.NaN) - best[0]));
    row(type, ...counts, median(noisy.map(({ circuits }) => circuits ?? 0)), median(errors));
  }
}

/** The energies that SciPy asks for, in order, on the same landscape from the same start. */
async function scipyEnergies(experiment: Experiment, request: object): Promise<number[]> {
  const { settings, vqe } = await planRun(experiment, { warn, threads: 1 });
  return withEstimator(vqe.estimator, new Random(0), async (estimator) => {
    const cost = await CostFunction.compile(estimator, settings.free.circuit);
    const python = spawn(PYTHON, ['bench/peers/optimizers.py'], { stdio: ['pipe', 'pipe', 'inherit'] });
    const send = (data: object): boolean => python.stdin.write(`${JSON.stringify(data)}\n`);
    const energies: number[] = [];
    send({ ...request, start: [...settings.free.start] });
    for await (const line of createInterface({ input: python.stdout })) {
      const { value, gradient } = (await cost.valueAndGradient(Float64Array.from(JSON.parse(line).point))).value;
      energies.push(value);
      send({ value, gradient: [...gradient] });
    }
    return energies;
  });
}

async function lbfgs(): Promise<void> {
  const row = table(
    'Evaluations to come within 1e-6 of the higher of the two final energies',
    'Objective',
    'ritz',
    "SciPy's L-BFGS-B",
    'ritz over SciPy',
  );
  const cases: [string, string, ...string[]][] = [
    ['LiH, UCCSD', 'configs/lih.xyz'],
    ['H2O, UCCSD', 'configs/water.xyz'],
    ['H6, UCCSD', 'configs/starter.yaml', H6, 'optimizer=null'],
    ['Stretched BeH2, UCCSD', 'configs/adapt.yaml', 'ansatz=uccsd'],
    ...[1, 2, 3].map((seed): [string, string, ...string[]] => [
      `Ising chain, hardware-efficient, seed ${seed}`,
      'configs/ising-chain.yaml',
      `seed=${seed}`,
    ]),
    ['Ising chain, hva', 'configs/ising-chain.yaml', 'ansatz={type: hva, layers: 4}'],
  ];
  for (const [name, file, ...settings] of cases) {
    const experiment = await experimentIn(file, [...settings, 'optimizer={tolerance: 1e-12, max_iterations: 5000}']);
    const { rows, result } = await trace(experiment);
    const theirs = existsSync(PYTHON) ? await scipyEnergies(experiment, { job: 'lbfgs' }) : undefined;
    if (theirs) agree(`${name}, first energy`, rows[0].energy, theirs[0]);
    const level = Math.max(result.energy, theirs ? Math.min(...theirs) : result.energy) + 1e-6;
    const ours = rows.find(({ energy }) => energy <= level)?.evaluations ?? Number.NaN;
    const count = theirs && theirs.findIndex((energy) => energy <= level) + 1;
    row(name, ours, count, count && ours / count);
  }
}

const COBYLA_EVALUATIONS = 1000;

async function cobyla(): Promise<void> {
  const row = table(
    `Evaluations to come within 1e-3, and within 1e-5, of the higher of the two energies after ${COBYLA_EVALUATIONS}`,
    'Objective',
    ...['1e-3', '1e-5'].flatMap((margin) => [`ritz, ${margin}`, "SciPy's COBYLA", 'ritz over SciPy']),
  );
  const chain = ['configs/ising-chain.yaml', 'hamiltonian=null', 'hamiltonian.model={type: ising, sites: 4}'] as const;
  const cases: [string, string, ...string[]][] = [
    ['H2 in 6-31G, UCCSD', 'configs/starter.yaml', 'hamiltonian.molecule.basis=6-31g'],
    ['H4, UCCSD', 'configs/starter.yaml', 'hamiltonian.molecule.atoms=H 0 0 0; H 0 0 1.5; H 0 0 3; H 0 0 4.5'],
    ['LiH, UCCSD', 'configs/lih.xyz'],
    ['Ising chain, hva', ...chain, 'ansatz={type: hva, layers: 2}'],
    ...[1, 2, 3].map((seed): [string, string, ...string[]] => [
      `Ising chain, hardware-efficient, seed ${seed}`,
      ...chain,
      'ansatz={type: hardware-efficient, layers: 1}',
      `seed=${seed}`,
    ]),
  ];
  for (const [name, file, ...settings] of cases) {
    const optimizer = `optimizer={type: cobyla, tolerance: 0, max_iterations: ${COBYLA_EVALUATIONS}}`;
    const experiment = await experimentIn(file, [...settings, optimizer]);
    const rows = (await trace(experiment)).rows.filter(({ evaluations }) => evaluations <= COBYLA_EVALUATIONS);
    const request = { job: 'cobyla', evaluations: COBYLA_EVALUATIONS };
    const theirs = existsSync(PYTHON) ? await scipyEnergies(experiment, request) : undefined;
    const level = Math.max(rows[rows.length - 1].energy, theirs ? Math.min(...theirs) : Number.NEGATIVE_INFINITY);
    const counts = [1e-3, 1e-5].flatMap((margin) => {
      const ours = rows.find(({ energy }) => energy <= level + margin)?.evaluations ?? Number.NaN;
      const count = theirs && theirs.findIndex((energy) => energy <= level + margin) + 1;
      return [ours, count, count && ours / count];
    });
    row(name, ...counts);
  }
}

/** PennyLane gets this much CPU time; where it has not arrived by then, the ratio is a lower bound. */
const PEER_SECONDS = 60;

async function adapt(): Promise<void> {
  const row = table(
    'ADAPT to chemical accuracy: CPU ms on one thread; ritz from the geometry, PennyLane from its Hamiltonian',
    'Molecule',
    'ritz',
    'Operators',
    'PennyLane',
    'Operators',
    'Its error, mHa',
    'Ratio',
  );
  // PennyLane's default step of 0.5 diverges on the excitations of a core orbital.
  const cases: [string, number, ...string[]][] = [
    ['H6', 0.5, H6],
    ['Stretched BeH2', 0.15],
  ];
  for (const [name, stepsize, ...settings] of cases) {
    const experiment = await experimentIn('configs/adapt.yaml', [...settings, 'exact=true']);
    const { rows, result } = await trace(experiment);
    const target = (result.exact ?? Number.NaN) + CHEMICAL_ACCURACY;
    const ours = rows.find(({ energy }) => energy <= target);
    if (!ours) throw new Error(`${name}: ADAPT ended at ${result.energy}, above ${target}`);
    const { qubits, terms } = (await buildProblem(experiment, { warn })).hamiltonian.sentence();
    const request = {
      job: 'adapt',
      terms: terms.map(({ coefficient, word }) => [coefficient, denseText(word, qubits)]),
      qubits,
      electrons: 6,
      target,
      stepsize,
      seconds: PEER_SECONDS,
    };
    const theirs = peer<{ hartree_fock: number; energy: number; operators: number; cpu: number }>(
      'optimizers.py',
      request,
    );
    if (theirs) agree(`${name}, Hartree-Fock`, rows[0].energy, theirs.hartree_fock);
    const speedUp = theirs && `${theirs.energy > target ? 'over ' : ''}${ratio(theirs.cpu, ours.cpu)}`;
    row(
      name,
      ours.cpu,
      ours.operators,
      theirs?.cpu,
      theirs?.operators,
      theirs && 1000 * (theirs.energy - target + CHEMICAL_ACCURACY),
      speedUp,
    );
  }
}

for (const [name, part] of Object.entries({ choice, lbfgs, cobyla, adapt }))
  if ((process.argv[2] ?? name) === name) await part();
