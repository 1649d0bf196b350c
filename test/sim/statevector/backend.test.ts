import { expect, it } from 'vitest';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { statevectorBackend } from '../../../src/sim/statevector/backend.js';
import { costInHeap } from '../../../src/sim/statevector/cost.js';

const jobOf = (qubits, needs, more = {}) => ({
  hamiltonian: hamiltonianOf(parseSentence(`Z0 + X${qubits - 1}`)),
  circuit: circuitOf(qubits, [operationOf('RY', [0], [0.5])]),
  needs: new Set(needs),
  evaluations: 1,
  warn() {},
  ...more,
});

it('runs a small job on one thread, unless told otherwise', async () => {
  for (const [threads, expected] of [
    [undefined, 1],
    [2, 2],
  ]) {
    const job = jobOf(3, ['energy'], { threads });
    const engine = await statevectorBackend.open(job, {});
    expect(engine).toMatchObject({ kernel: 'wasm-simd', threads: expected });
    expect(await (await engine.compile(job.circuit)).energy(new Float64Array())).toBeCloseTo(Math.cos(0.5), 14);
    await engine.close();
  }
});

it('counts the co-state and the kept states against one WebAssembly memory', () => {
  const states = (job) => Math.round(costInHeap(job, 'float64').bytes / 2 ** 28);
  expect(states(jobOf(24, ['energy', 'samples', 'bases']))).toBe(1);
  expect(states(jobOf(24, ['gradient', 'overlaps'], { keptStates: 2 }))).toBe(4);
  expect(costInHeap(jobOf(27, ['gradient']), 'float64')).toBeUndefined();
  expect(costInHeap(jobOf(27, ['gradient']), 'float32').bytes / 2 ** 31).toBeCloseTo(1);
  expect(costInHeap(jobOf(28, ['energy']), 'float64')).toBeUndefined();
});

it.each([50, 2000])('refuses %i qubits, and says what they need', async (qubits) => {
  const { refusal } = await statevectorBackend.assess(jobOf(qubits, ['energy']), {});
  expect(refusal).toMatch(/qubits need .*iB of memory/);
});

it('weighs a molecule without mapping its integrals', async () => {
  const sentence = () => expect.unreachable('the sentence was built');
  const hamiltonian = { qubits: 20, sentence, electrons: { integrals: {}, encoding: { orbitals: 10 } } };
  expect((await statevectorBackend.assess(jobOf(20, ['gradient'], { hamiltonian }), {})).seconds).toBeGreaterThan(0.1);
});
