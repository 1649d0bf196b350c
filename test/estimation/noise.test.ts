import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { collectFeedback } from '../../src/feedback.js';
import { crossingOf } from '../../src/workflows/batch/study/noise-thresholds.js';
import { evaluateCircuit } from '../../src/workflows/eval/eval.js';
import { scratch } from '../cli/scratch.js';
import { experimentOf } from '../experiment.js';
import { H2, molecule, outcomeOf, resumeFrom, rotation, solve, solveWithCheckpoints } from '../vqe/runs.js';

// From Qiskit Aer, by scripts/references/noise.py.
const { terms, typed, native, devices } = JSON.parse(readFileSync('test/fixtures/noise/energies.json', 'utf8'));
const device = resolve('test/fixtures/noise/device.json');
const GATES = { one_qubit: 2e-4, two_qubit: 4e-3 };
const RELAXING = { t1: 2e-5, t2: 3e-5, one_qubit_time: 5e-7, two_qubit_time: 1e-6 };

async function evaluate(config, options) {
  const { warn, warnings } = collectFeedback();
  return { ...(await evaluateCircuit(await experimentOf(config, warn), { warn, threads: 1, ...options })), warnings };
}

const onDevice = (noise, gates = native) => ({
  hamiltonian: { terms },
  ansatz: { gates },
  noise: { device, ...noise },
});

describe('a noise model', () => {
  test.each(typed)("gives Aer's energy with t2 = $noise.t2", async ({ noise, gates, energy }) => {
    expect((await evaluate({ hamiltonian: { terms }, ansatz: { gates }, noise })).energy).toBeCloseTo(energy, 10);
  });

  test.each(devices)("gives Aer's energy on the qubits $qubits of a device", async ({ qubits, energy }) => {
    const result = await evaluate(onDevice(qubits && { qubits }));
    expect(result.energy).toBeCloseTo(energy, 9);
    expect(result.warnings).toEqual(qubits ? [expect.stringMatching(/qubit 2 .* T2 of 20 us.* capped at 16 us/)] : []);
  });

  test.each([
    [{ two_qubit: 1.5 }, /two_qubit/],
    [{ readout: [0.1, -0.1] }, /readout/],
    [{ ...RELAXING, t2: 5e-5 }, /t2 cannot be above twice t1/],
    [{ t1: 1e-5 }, /need one_qubit_time/],
    [{ two_qubit_time: 1e-7 }, /needs t1 or t2/],
    [{ qubits: [0] }, /noise.device/],
    [{ device, two_qubit: 0.1 }, /two_qubit cannot be given too/],
    [{ device, qubits: [0, 1] }, /lists 2 qubits, and the circuit has 3/],
    [{ device, qubits: [0, 1, 1] }, /listed twice/],
    [{ device, qubits: [0, 1, 4] }, /no qubit 4/],
    [{ device, qubits: [0, 1, 3] }, /coupler between qubits 3 and 1 .*qubit 3 has one to 2/],
  ])('%j is refused', (noise, message) => expect(evaluate({ ...onDevice(), noise })).rejects.toThrow(message));

  test('a measuring circuit that needs a missing coupler is refused, and qubit-wise groups need none', async () => {
    const config = { ...onDevice({ qubits: [0, 1, 2] }), hamiltonian: { terms: 'XIX + ZIZ' }, shots: 10 };
    await expect(evaluate({ ...config, grouping: { relation: 'commuting' } })).rejects.toThrow(/measuring.*qubit-wise/);
    expect((await evaluate({ ...config, grouping: { relation: 'qubit-wise' } })).total_shots).toBe(20);
  });

  test('shift rules stay exact on an excitation, and so does the Hessian', async () => {
    const at = (angle, more) => ({ hamiltonian: H2, parameters: [angle], noise: { ...GATES, ...RELAXING }, ...more });
    const slopeAt = async (...args) => Object.values((await evaluate(at(...args), { gradient: true })).gradient)[0];
    expect(await slopeAt(0.8, { gradient: 'parameter-shift' })).toBeCloseTo(await slopeAt(0.8), 11);
    const { hessian } = await evaluate(at(0.8), { hessian: true });
    expect(hessian[0][0]).toBeCloseTo(((await slopeAt(0.8001)) - (await slopeAt(0.7999))) / 2e-4, 7);
  });

  test.each(['density', { type: 'trajectories', count: 4000 }])(
    'fidelity and entropy are those of the mixed state on %j',
    async (backend) => {
      const digits = backend === 'density' ? 10 : 1;
      const measurements = [{ fidelity: 'exact' }, { entropy: [1, 0] }, { entropy: [1] }];
      const entropyOf = (...weights) => -weights.reduce((sum, p) => sum + p * Math.log(p), 0);
      // A Bell state with a complex phase, of which a fifth becomes maximally mixed.
      const gates = [
        { gate: 'H', wires: [0] },
        { gate: 'S', wires: [0] },
        { gate: 'CNOT', wires: [0, 1] },
      ];
      const bell = { ansatz: { gates }, noise: { two_qubit: 0.2 }, measurements, backend };
      for (const [terms, fidelity] of [
        ['-1 X0 Y1 - Z0 Z1', 0.85],
        ['-1 Z0 Z1', 0.9],
      ]) {
        expect((await evaluate({ hamiltonian: { terms }, ...bell })).measurements).toEqual(
          [fidelity, entropyOf(0.85, 0.05, 0.05, 0.05), Math.LN2].map((each) => expect.closeTo(each, digits)),
        );
      }
      // Without noise in effect, electrons have the fidelity that their pure state has.
      for (const more of [{}, { mapping: 'parity', taper: true }]) {
        const hamiltonian = molecule('H 0 0 0; H 0 0 1; H 0 0 2.3', more);
        hamiltonian.molecule.multiplicity = 2;
        const config = { hamiltonian, parameters: 'random', measurements: [{ fidelity: 'exact' }] };
        const mixed = await evaluate({ ...config, noise: { two_qubit: 1e-14 }, backend });
        expect(mixed.measurements[0]).toBeCloseTo((await evaluate(config)).measurements[0], 9);
      }
    },
  );

  test('the count that is advised for rare errors gives an error bar that holds', async () => {
    const at = (count) =>
      evaluate({ ...rotation('Z0', 0), noise: { one_qubit: 2e-3 }, backend: { type: 'trajectories', count } });
    const [, advised] = (await at(100)).warnings[0].match(/set backend.count to (\d+)$/);
    const { energy, standard_error, warnings } = await at(Number(advised));
    expect(warnings).toEqual([]);
    expect(Math.abs(energy - 0.998)).toBeLessThan(3 * standard_error);
  });

  test('auto takes trajectories past the largest density matrix', async () => {
    const config = { ...rotation('Z0 + Z15', 1), noise: { one_qubit: 0.05 } };
    const { backend, energy, standard_error } = await evaluate(config);
    expect(backend.name).toBe('trajectories');
    expect(Math.abs(energy - 1 - 0.95 * Math.cos(1))).toBeLessThan(4 * standard_error);
    await expect(evaluate({ ...config, backend: 'density' })).rejects.toThrow('density matrix of 16 qubits');
  });
});

describe('shots', () => {
  // RY leaves <X> = 0.9 sin a, the measuring Hadamard takes off another tenth, and readout makes z into 0.85 z + 0.05.
  const noise = { one_qubit: 0.1, readout: [0.05, 0.1] };
  const limit = 0.85 * 0.81 * Math.sin(1) + 0.05;

  test.each(['density', 'trajectories'])('on %s have noisy measuring circuits and readout errors', async (backend) => {
    const { energy, standard_error, ideal_energy } = await evaluate({
      ...rotation('X0', 1),
      noise,
      backend,
      shots: 20000,
    });
    expect(Math.abs(energy - limit)).toBeLessThan(4 * standard_error);
    expect(ideal_energy).toBeCloseTo(Math.sin(1), 12);
  });

  test('have a limit, which a run reports, and without them nothing is measured', async () => {
    const config = { ...rotation('X0', 1), noise, frozen: ['a'] };
    expect((await solve({ ...config, shots: 100 })).noiseless_energy).toBeCloseTo(limit, 12);
    expect(await evaluate(config)).toMatchObject({
      energy: expect.closeTo(0.9 * Math.sin(1), 12),
      warnings: [expect.stringContaining('readout errors play no part without shots')],
    });
  });

  test('are misread on any backend, each wire at its own rate', async () => {
    const hartreeFock = { hamiltonian: H2, parameters: 'zeros', shots: 1e6, measurements: [{ probs: [0, 3] }] };
    const { measurements } = await evaluate({ ...hartreeFock, noise: { readout: [0.05, 0.1] }, backend: 'sector' });
    expect(measurements[0]).toEqual([0.1 * 0.95, 0.1 * 0.05, 0.9 * 0.95, 0.9 * 0.05].map((p) => expect.closeTo(p, 2)));
    const idle = await evaluate({
      ...onDevice({ qubits: [3, 0] }, []),
      hamiltonian: { terms: 'Z0 + 10 Z1' },
      shots: 1e8,
    });
    expect(idle.energy).toBeCloseTo(1 - 2 * 0.015 + 10 * (1 - 2 * 0.01), 2);
  });
});

describe('a run under noise', () => {
  test.each([
    ['parity', H2.molecule, { mapping: 'parity', taper: true }],
    ['an open shell', { atoms: 'H 0 0 0; H 0 0 1; H 0 0 2', multiplicity: 2 }, { mapping: 'bravyi-kitaev' }],
  ])('blames the noise, and not the circuit, for %s', async (_, molecule, more) => {
    const hamiltonian = { molecule, ...more };
    const result = await solve({ hamiltonian, noise: { one_qubit: 0.005, two_qubit: 1e-4 } });
    expect(result).toMatchObject({
      converged: true,
      ideal_energy: expect.closeTo((await solve({ hamiltonian })).energy, 3),
    });
    expect(result.warnings[0]).toContain('the noise is to blame');
    expect(result.warnings.join()).not.toMatch(/sector|S²|restarts/);
  });

  test('ADAPT adds only what gains more than its gates cost', async () => {
    const hamiltonian = molecule('H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3', { taper: true });
    const grow = (two_qubit) => solve({ hamiltonian, ansatz: 'adapt', noise: { two_qubit } });
    const [weak, strong] = [await grow(1e-5), await grow(1e-3)];
    expect(strong).toMatchObject({ converged: true, stop_reason: 'gate-noise' });
    expect(strong.operators.length).toBeLessThan(weak.operators.length);
    const energies = [weak.hartree_fock, ...weak.operators.map(({ energy }) => energy)];
    expect(energies).toEqual(energies.toSorted((a, b) => b - a));
    // Without noise in the first state, the first gradient is that of plain ADAPT.
    const plain = await solve({ hamiltonian, ansatz: { type: 'adapt', max_operators: 1 } });
    expect(weak.operators[0].gradient).toBeCloseTo(plain.operators[0].gradient, 10);
  });

  test.each([
    { ansatz: 'adapt' },
    { ansatz: { type: 'adapt', pool: 'qubit' }, shots: 20000, optimizer: { max_iterations: 12 } },
    { backend: { type: 'trajectories', count: 50 } },
  ])('goes on from a checkpoint bit for bit, with %j', async (more) => {
    const config = {
      hamiltonian: H2,
      noise: { two_qubit: 2e-4, t1: 1e-3, one_qubit_time: 1e-8, two_qubit_time: 1e-7 },
      ...more,
    };
    const { result, checkpoints } = await solveWithCheckpoints(config);
    expect(result.ideal_energy - result.exact).toBeLessThan(5e-3);
    expect(outcomeOf(await resumeFrom(config, checkpoints[checkpoints.length >> 1]))).toEqual(outcomeOf(result));
  });

  test.each([[{ states: 2 }], [{ optimizer: 'qng' }], [{ measurements: [{ state: true }, { entropy: [0] }] }]])(
    'refuses %j by name',
    (more) =>
      expect(solve({ hamiltonian: H2, noise: GATES, ...more })).rejects.toThrow('under noise the state is mixed'),
  );
});

test('a threshold is found between the points, on either side', () => {
  const along = (values, errorOf) => crossingOf(values.map((value) => ({ value, error: errorOf(value) })));
  expect(along([1e-5, 1e-3], (rate) => 10 * rate)).toEqual({
    threshold: expect.closeTo(1.6e-4, 7),
    accurate: 'below',
  });
  expect(along([0, 1e-3], (rate) => 10 * rate)).toEqual({ threshold: expect.closeTo(1.6e-4, 7), accurate: 'below' });
  expect(along([1, 10], (t1) => 0.0032 / t1)).toEqual({ threshold: expect.closeTo(2, 3), accurate: 'above' });
  expect(along([1, 2], () => 1)).toEqual({ threshold: null, accurate: 'nowhere' });
});

describe('the command', () => {
  const plugin = (name) =>
    `export default { backends: [{ name: '${name}', summary: 'Ideal', assess: () => ({ seconds: 1 }), open: () => ({ kernel: 'mine', threads: 1, close() {}, compile: () => ({ energy: async () => 7, prepare: async () => ({}) }) }) }] };`;

  test('never gives noise to a plug-in that does not declare it, though one may be called density', () => {
    const { json, refusal, write } = scratch();
    const args = ['--plugin', write('mine.mjs', plugin('density'))];
    const [config, noise] = [rotation('Z0', 1), { one_qubit: 0.1 }];
    expect(json('eval', { ...config, backend: 'density' }, ...args).energy).toBe(7);
    expect(refusal('eval', { ...config, noise, backend: 'density' }, ...args)).toContain('cannot apply noise');
    expect(json('eval', { ...config, noise }, ...args).energy).toBeCloseTo(0.9 * Math.cos(1), 12);
  });

  test('copies a calibration file, however it was saved, into a folder that its content names', () => {
    const { json, write, read } = scratch();
    const text = readFileSync(device, 'utf8');
    const runOn = (content) => json('run', { ...rotation('Z0', 1), noise: { device: write('props.json', content) } });
    const plain = runOn(text);
    expect(read(`${plain.folder}/inputs/props.json`)).toBe(text);
    const resaved = JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n').replaceAll('"sx"', '"SX"');
    const other = runOn(Buffer.from(`\ufeff${resaved}`, 'utf16le'));
    expect(other.energy).toBe(plain.energy);
    expect(other.folder).not.toBe(plain.folder);
  });

  test.each(['exact', 'dla', 'compile', 'group'])('%s says that it does not use the noise', (command) => {
    const { warnings } = scratch().json(command, { ...rotation('Z0', 1), noise: GATES });
    expect(warnings).toContainEqual(expect.stringContaining('the noise section plays no part'));
  });

  test('landscape samples the noisy energy, and predicts nothing from perfect gates', () => {
    const { json } = scratch();
    const [ideal, noisy] = [undefined, { one_qubit: 0.5 }].map((noise) =>
      json('landscape', { ...rotation('Z0', 1), noise }),
    );
    expect(noisy).toMatchObject({
      energy_variance: expect.closeTo(ideal.energy_variance / 4, 10),
      predicted_variance: null,
    });
  });
});
