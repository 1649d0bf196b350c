// What the pennylane backend adds to the time that PennyLane takes by itself.

import { loadExperiment } from '../src/config/experiment.js';
import { CostFunction } from '../src/estimation/cost-function.js';
import { withEstimator } from '../src/estimation/estimator.js';
import { Random } from '../src/random.js';
import { buildAnsatz } from '../src/vqe/ansatz.js';
import { buildProblem } from '../src/vqe/problem.js';
import { planRun } from '../src/workflows/run/plan.js';
import { agree, fastest, PYTHON, peer, type Timing, table } from './harness.js';

const [qubits, layers] = [20, 4];
const warn = (): void => {};
const settings = [
  `hamiltonian.model={type: ising, sites: ${qubits}}`,
  `ansatz={type: hardware-efficient, layers: ${layers}}`,
  'parameters=random',
  'backend=pennylane',
  'exact=false',
];
const experiment = await loadExperiment(undefined, settings, warn);
const { free } = await buildAnsatz(experiment, (await buildProblem(experiment, { warn })).hamiltonian, warn);
const direct = peer<{ slope: number; timing: Timing }>('bridge.py', { qubits, layers, angles: [...free.start] });

if (direct) {
  Object.assign(process.env, { RITZ_PYTHON: PYTHON, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' });
  const { vqe } = await planRun(experiment, { warn });
  await withEstimator(vqe.estimator, new Random(0), async (estimator) => {
    const cost = await CostFunction.compile(estimator, free.circuit);
    agree('first slope', (await cost.gradient(free.start)).value[0], direct.slope);
    const { wall } = await fastest(() => cost.valueAndGradient(free.start), { atLeast: 5 });
    const row = table(
      'Energy and gradient on lightning.qubit, in ms',
      'Qubits',
      'Through ritz',
      'PennyLane alone',
      'Added',
    );
    row(qubits, wall, direct.timing.wall, `${(100 * (wall / direct.timing.wall - 1)).toFixed(1)}%`);
  });
}
