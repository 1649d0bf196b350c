import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { evaluateCircuit } from '../../../src/workflows/eval/eval.js';
import { experimentOf } from '../../experiment.js';

const { config, state, cases } = JSON.parse(readFileSync('test/fixtures/measurements/pennylane.json', 'utf8'));
const measurements = cases.map(({ measurement }) => measurement);

const measure = async (more, options = {}) =>
  evaluateCircuit(await experimentOf({ ...config, backend: 'reference', ...more }), { warn() {}, ...options });

const numbersOf = (value) => (typeof value === 'number' ? [value] : Object.values(value).flatMap(numbersOf));

function expectNear(actual, expected, tolerance, label = '') {
  const [ours, theirs] = [actual, expected].map(numbersOf);
  expect(ours).toHaveLength(theirs.length);
  expect(Math.max(...ours.map((value, i) => Math.abs(value - theirs[i]))), JSON.stringify(label)).toBeLessThan(
    tolerance,
  );
}

const circuit = (terms, gates, more) => ({
  hamiltonian: { terms },
  ansatz: { type: 'circuit', gates },
  parameters: undefined,
  ...more,
});
const BELL = [
  { gate: 'H', wires: [0] },
  { gate: 'CNOT', wires: [0, 1] },
];

describe('beside PennyLane', () => {
  test.each([
    ['reference', 'adjoint', 1e-11],
    ['statevector', 'adjoint', 1e-11],
    ['reference', 'parameter-shift', 1e-11],
    ['reference', 'finite-difference', 1e-7],
  ])('values and Jacobians on %s by %s', async (backend, gradient, tolerance) => {
    const result = await measure({ backend, gradient, measurements }, { jacobian: true });
    for (const [i, { measurement, value, jacobian }] of cases.entries()) {
      expectNear(result.measurements[i], value, 1e-11, measurement);
      expectNear(result.jacobian[i], jacobian, tolerance, measurement);
    }
  });

  test('ten billion shots come close to them', async () => {
    const result = await measure({ shots: 1e10, measurements }, { jacobian: true });
    for (const [i, { measurement, value, jacobian }] of cases.entries()) {
      expectNear(
        result.measurements[i],
        value,
        'expval' in measurement ? 4 * result.measurement_errors[i] : 3e-3,
        measurement,
      );
      expectNear(result.jacobian[i], jacobian, 3e-3, measurement);
    }
  });

  test('the state, in its nesting', async () => {
    const result = await measure({ measurements: [[[{ state: true }]], []] }, { jacobian: true });
    expectNear(result.measurements[0][0][0], state, 1e-12);
    expect(result.jacobian).toEqual([[[null]], []]);
  });
});

describe('wide observables', () => {
  const angles = [0.3, 2.9, 1.1, 0.2, 2.5, 0.9, 1.7, 0.6, 2.2, 0.4];
  const product = circuit(
    'Z9',
    angles.map((angle, wire) => ({ gate: 'RY', wires: [wire], params: [angle] })),
  );

  test.each([undefined, 1e10])('a projector and an exponential on nine wires, with shots: %s', async (shots) => {
    const [wires, bits] = [[8, 1, 0, 2, 3, 4, 5, 7, 9], '110001000'];
    const diagonal = { indptr: [...Array(513).keys()], indices: [...Array(512).keys()], data: [...Array(512).keys()] };
    const measured = [
      { projector: bits, wires },
      { exp: wires.map((wire) => `0.1 Z${wire}`).join(' + ') },
      { sparse: diagonal, wires },
    ];
    const result = await measure({ ...product, shots, measurements: measured.map((expval) => ({ expval })) });
    const ones = wires.map((wire) => Math.sin(angles[wire] / 2) ** 2);
    const expected = [
      ones.reduce((chance, one, i) => chance * (bits[i] === '1' ? one : 1 - one), 1),
      ones.reduce((value, one) => value * (Math.cosh(0.1) + (1 - 2 * one) * Math.sinh(0.1)), 1),
      ones.reduce((index, one) => 2 * index + one),
    ];
    for (const [i, value] of expected.entries())
      expectNear(result.measurements[i], value, shots ? 4 * result.measurement_errors[i] : 1e-11);
  });

  test('a wide projector in a register too large for a matrix', async () => {
    const wires = [0, 1, 2, 3, 4, 5, 69];
    const gates = wires.map((wire, i) => ({ gate: 'RY', wires: [wire], params: [angles[i]] }));
    const list = [{ expval: { projector: '1111111', wires } }];
    const result = await measure(circuit('Z69', gates, { backend: 'auto', measurements: list }));
    const chance = wires.reduce((all, _, i) => all * Math.sin(angles[i] / 2) ** 2, 1);
    expectNear(result.measurements[0], chance, 1e-14);
  });
});

describe('Jacobians', () => {
  test('are zero where the passes leave no gate that varies', async () => {
    const gates = ['a', '-a'].map((angle) => ({ gate: 'RX', wires: [0], params: [angle] }));
    const job = circuit('Z0', gates, { passes: ['merge-rotations'], measurements: [{ probs: [0] }, { var: 'Z0' }] });
    expect((await measure(job, { jacobian: true })).jacobian).toEqual([{ a: [0, 0] }, { a: 0 }]);
  });

  test('are null for a variance that is too costly', async () => {
    const job = { hamiltonian: { model: { type: 'ising', sites: 160 } }, ansatz: { type: 'hva', layers: 1 } };
    const more = { backend: 'lie', parameters: 'random', measurements: [{ var: 'hamiltonian' }] };
    expect(await measure({ ...job, ...more }, { jacobian: true })).toMatchObject({
      measurements: [null],
      jacobian: [null],
    });
  });

  test('count toward the limit on results', async () => {
    const job = { hamiltonian: { terms: 'Z19' }, ansatz: 'hardware-efficient', parameters: 'zeros' };
    await expect(measure({ ...job, measurements: [{ probs: 'all' }] }, { jacobian: true })).rejects.toThrow(/limit of/);
  });
});

describe('shots', () => {
  test('of a constant are not drawn one by one', async () => {
    const result = await measure({ shots: 1e10, measurements: [{ counts: '2 I' }] });
    expect(result.measurements).toEqual([{ 2: 1e10 }]);
  });

  test('that outnumber the outcomes of many wires are not either', async () => {
    const job = circuit('Z'.repeat(23), [{ gate: 'RY', wires: [22], params: [1] }]);
    const result = await measure({ ...job, backend: 'statevector', shots: 1e10 });
    expectNear(result.energy, Math.cos(1), 4e-5);
    expectNear(result.standard_error, Math.sin(1) / 1e5, 1e-9);
  });

  test('counts, samples and probabilities of wires come from the same shots', async () => {
    const list = [{ sample: [2, 0] }, { counts: [0] }, { probs: [2] }, { expval: 'Z0' }];
    const result = await measure({ shots: 500, measurements: list });
    const [sample, counts, probabilities, mean] = result.measurements;
    const ones = (column) => sample.filter((bits) => bits[column] === 1).length;
    expect(counts).toEqual({ 0: 500 - ones(1), 1: ones(1) });
    expect(probabilities[1]).toBe(ones(0) / 500);
    expect(mean).toBeCloseTo(1 - ones(1) / 250, 12);
    expect(result).toMatchObject({ groups: 2, circuits: 3, total_shots: 1500 });
  });

  test("an observable's outcomes are its eigenvalues", async () => {
    const list = [
      { counts: '0.1 XX + 0.2 YY + 0.1 ZZ' },
      { sample: '3 X0 X1' },
      { counts: { projector: '01' } },
      { counts: '2 I' },
    ];
    const result = await measure(circuit('ZZ', BELL, { shots: 3, measurements: list }));
    expect(result.measurements).toEqual([{ 0: 3 }, [3, 3, 3], { 0: 3 }, { 2: 3 }]);
  });

  test('the bins of a shot vector add up to the whole', async () => {
    const list = [{ sample: [0] }, { expval: 'hamiltonian' }];
    const { shot_bins: bins, energy, measurements: whole } = await measure({ shots: [1, 10, 100], measurements: list });
    expect(bins.map(({ range }) => range)).toEqual([
      [0, 1],
      [1, 11],
      [11, 111],
    ]);
    expect(bins.flatMap((bin) => bin.measurements[0])).toEqual(whole[0]);
    expect(bins.reduce((sum, bin) => sum + bin.shots * bin.energy, 0) / 111).toBeCloseTo(energy, 12);
    expect(whole[1]).toBe(energy);
    expect(bins[0].standard_error).toBeNull();
  });
});

test('the circuits of hardware are counted alike with and without shots', async () => {
  const gates = [
    { gate: 'RY', wires: [0], params: ['a'] },
    { gate: 'CRX', wires: [0, 1], params: ['b'] },
  ];
  const list = [{ expval: 'hamiltonian' }, { expval: 'X0 + Y0 + Z0' }, { probs: [0] }, { expval: 'Z1' }];
  const [shifts, groups, others] = [2 + 4, 2, 3 + 1];
  for (const more of [{}, { gradient: 'parameter-shift' }, { shots: 10 }]) {
    const job = circuit('Z0 + X0 X1', gates, { measurements: list, ...more });
    expect((await measure(job, { gradient: true })).circuits).toBe(groups * (1 + shifts) + others);
    expect((await measure(job, { jacobian: true })).circuits).toBe((groups + others) * (1 + shifts));
  }
});

test.each([
  [{ exval: 'Z0' }, /did you mean "expval"/],
  [{ expval: 'Z0', var: 'Z0' }, /exactly one of/],
  ['probs', /exactly one of/],
  [{ expval: 'Z3' }, /out of range/],
  [{ expval: 1 }, /expected hamiltonian, a Pauli sentence/],
  [{ probs: [0, 0] }, /listed twice/],
  [{ probs: null }, /expected a list of wires/],
  [{ probs: '0 1' }, /expected a list of wires/],
  [{ probs: { wires: [0] } }, /expected a list of wires/],
  [{ counts: [0] }, /needs shots/],
  [{ state: false }, /state: true/],
  [
    {
      expval: {
        hermitian: [
          [0, 1],
          [0, 0],
        ],
        wires: [0],
      },
    },
    /not Hermitian/,
  ],
  [{ expval: { hermitian: [[1, 0], [0]], wires: [0] } }, /list of 2 entries/],
  [
    {
      expval: {
        hermitian: [
          [1, 0],
          [0, 'x'],
        ],
        wires: [0],
      },
    },
    /finite number/,
  ],
  [
    {
      expval: {
        hermitian: [
          [1, 0],
          [0, 1],
        ],
      },
    },
    /acts on 1 wire, not 3/,
  ],
  [{ expval: { projector: '2', wires: [0] } }, /takes bits/],
  [{ expval: { projector: [1, 1], wires: [0] } }, /add up to 1/],
  [{ expval: { sparse: { indptr: [0, 1, 2], indices: [0, 2], data: [1, 1] }, wires: [0] } }, /outside the matrix/],
  [{ expval: { product: ['X0', 'Y0'] } }, /not Hermitian/],
  [{ expval: { sum: [], wires: [0] } }, /takes no "wires"/],
  [{ expval: { exp: '1000 Z0' } }, /too large/],
])('%j is refused', async (measurement, message) => {
  await expect(measure({ measurements: [measurement] })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test('results too large to print are refused before the simulation', async () => {
  await expect(measure({ shots: 1e9, measurements: [{ sample: [0] }] })).rejects.toThrow(/limit of 16,777,216 numbers/);
});
