// What the pennylane backend adds to the time that PennyLane takes by itself.
import { loadConfig } from '../src/config/load.js';
import { Landscape } from '../src/estimation/landscape.js';
import { planInstruments, withInstruments } from '../src/workflows/instruments.js';
import { loadProblem } from '../src/workflows/problem.js';
import { agree, fastest, PYTHON, peer, type Timing, table } from './harness.js';

const [qubits, layers] = [20, 4];
const warn = (): void => {};
const config = await loadConfig(undefined, [
  `hamiltonian.model={type: ising, sites: ${qubits}}`,
  `ansatz={type: hardware-efficient, layers: ${layers}}`,
  'parameters=random',
  'backend=pennylane',
]);
const { hamiltonian, free } = await loadProblem(config, warn);
const direct = peer<{ slope: number; timing: Timing }>('bridge.py', { qubits, layers, angles: [...free.start] });

if (direct) {
  Object.assign(process.env, { RITZ_PYTHON: PYTHON, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' });
  const plan = await planInstruments(config, {
    hamiltonian,
    circuit: free.circuit,
    needs: new Set(),
    evaluations: 1,
    differentiates: true,
    warn,
  });
  await withInstruments(config, plan, async (instruments) => {
    const landscape = await Landscape.compile(instruments, free.circuit);
    agree('first slope', (await landscape.slope(free.start)).gradient[0], direct.slope);
    const { wall } = await fastest(() => landscape.slope(free.start), { atLeast: 5 });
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
