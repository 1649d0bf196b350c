import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gramRank } from '../../src/linalg/cholesky.js';
import { dot, range } from '../../src/linalg/vectors.js';
import { Random } from '../../src/random.js';
import { landscapeReport } from '../../src/reports/commands/landscape.js';
import { evaluateCircuit } from '../../src/workflows/eval/eval.js';
import { measureLandscape } from '../../src/workflows/landscape/landscape.js';
import { experimentOf } from '../experiment.js';

const gate = (name, wires, angle) => ({ gate: name, wires, ...(angle && { params: [angle] }) });

async function landscape(config, samples = 1500) {
  const warnings = [];
  const result = await measureLandscape(await experimentOf(config), { warn: (each) => warnings.push(each), samples });
  return { ...result, warnings };
}

const expectWithinErrors = (result, field, expected) =>
  expect(Math.abs(result[field] - expected), field).toBeLessThan(4 * result[`${field}_error`]);

describe('the landscape', () => {
  test.each([1, 3, 5])('of a product of %i cosines has the variance 2^-n, and so has each derivative', async (n) => {
    const gates = range(n).map((wire) => gate('RY', [wire], `t${wire}`));
    const result = await landscape({
      hamiltonian: { terms: `2 ${'I'.repeat(n)} + ${'Z'.repeat(n)}` },
      ansatz: { gates },
    });
    expectWithinErrors(result, 'energy_mean', 2);
    expectWithinErrors(result, 'energy_variance', 2 ** -n);
    expectWithinErrors(result, 'gradient_variance', 2 ** -n);
    expect(result.fisher_rank).toBe(n);
  });

  test.each([1e-4, 0.3, 1e4])('takes the whole period of a parameter that has the factor %d', async (factor) => {
    const result = await landscape({
      hamiltonian: { terms: 'Z0' },
      ansatz: { gates: [gate('RY', [0], `${factor}*t`)] },
    });
    expectWithinErrors(result, 'energy_mean', 0);
    expectWithinErrors(result, 'gradient_variance', factor ** 2 / 2);
    expect(result.fisher_rank).toBe(1);
  });

  test('averages over both angles where a parameter has no period', async () => {
    const gates = [gate('RY', [0], 't'), gate('RY', [1], 'sqrt(2)*t')];
    expectWithinErrors(await landscape({ hamiltonian: { terms: 'ZZ' }, ansatz: { gates } }), 'energy_variance', 1 / 4);
  });

  test('has honest error bars', async () => {
    const config = { hamiltonian: { terms: 'ZZ' }, ansatz: { gates: [gate('RY', [0], 'a'), gate('RY', [1], 'b')] } };
    const scores = [];
    for (const seed of range(40)) {
      const result = await landscape({ ...config, seed }, 100);
      scores.push(
        ...['energy_variance', 'gradient_variance'].map((key) => (result[key] - 1 / 4) / result[`${key}_error`]),
      );
    }
    expect(Math.sqrt(dot(scores, scores) / scores.length)).toBeCloseTo(1, 0.25);
  });

  test('of a deep circuit on one qubit is that of a random state, as its algebra predicts', async () => {
    const gates = range(12).flatMap((k) => [gate('RY', [0], `y${k}`), gate('RZ', [0], `z${k}`)]);
    const result = await landscape({ hamiltonian: { terms: 'Z0' }, ansatz: { gates } });
    expect(result).toMatchObject({ predicted_variance: expect.closeTo(1 / 3, 12), fisher_rank: 2 });
    expectWithinErrors(result, 'energy_variance', 1 / 3);
    expect(landscapeReport(result)).toMatch(/agrees with the prediction.*24 parameters can move the state in only 2/s);
  });

  test.each([{}, { mapping: 'parity', taper: true }, { mapping: 'bravyi-kitaev' }])(
    "of H2's one excitation spans the two levels that it mixes, under %j",
    async (layout) => {
      const hamiltonian = { molecule: { atoms: 'H 0 0 0; H 0 0 0.7414' }, ...layout };
      const result = await landscape({ hamiltonian, shots: 100 });
      // PySCF's lowest and highest FCI levels; the energy is their mean plus half their gap times a cosine.
      const [low, high] = [-1.1372701747, 0.4798361182];
      expectWithinErrors(result, 'energy_mean', (low + high) / 2);
      expectWithinErrors(result, 'energy_variance', (high - low) ** 2 / 8);
      expect(result).toMatchObject({ fisher_rank: 1, warnings: [expect.stringContaining('no shots')] });
      expect(result).toMatchObject({
        predicted_variance: expect.closeTo((high - low) ** 2 / 8, 6),
        orbit_dimension: 1,
      });
      expect(landscapeReport(result)).toContain('The rank equals the dimension of the orbit');
    },
  );

  test('of UCCSD has full rank, since each excitation takes the reference to a determinant of its own', async () => {
    const result = await landscape({ hamiltonian: { molecule: { atoms: 'Li 0 0 0; H 0 0 1.6' } } }, 10);
    expect(result.fisher_rank).toBe(result.parameter_count);
    // Two electrons in 4 sigma and 2 pi orbitals have 6, 4, 4 and 1 fillings of each symmetry, whose squares sum to 69.
    expect(result).toMatchObject({ subspace_dimension: 69, orbit_dimension: 68, predicted_variance_note: null });
    expect(landscapeReport(result)).toMatch(/so\(69\) on a subspace of 69 dimensions.*rank is below/s);
  });

  test('has no rank where no state can be held, and is refused without parameters', async () => {
    const hamiltonian = { model: { type: 'ising', sites: 40 } };
    expect(await landscape({ hamiltonian, ansatz: { type: 'hva', layers: 1 } }, 10)).toMatchObject({
      fisher_rank: null,
      fisher_rank_note: expect.stringContaining('overlaps'),
    });
    await expect(landscape({ hamiltonian: { terms: 'Z0' }, ansatz: 'adapt' })).rejects.toThrow('no free parameters');
  });
});

test('the rank of a Gram matrix is the number of vectors that it was made of', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(12), fc.nat(), (size, count, seed) => {
      const random = new Random(seed);
      const rows = range(size).map(() => range(count).map(() => random.normal()));
      const gram = Float64Array.from(rows.flatMap((a) => rows.map((b) => dot(a, b))));
      expect(gramRank(gram, size, 1e-11)).toBe(Math.min(size, count));
    }),
  );
});

describe('the tensors at a point', () => {
  const at = async (config, options = { metric: true, hessian: true }) =>
    evaluateCircuit(await experimentOf(config), { warn() {}, ...options });
  const closeTo = (rows, digits) => rows.map((row) => row.map((entry) => expect.closeTo(entry, digits)));
  const [a, b] = [0.7, 0.4];
  const sphere = {
    hamiltonian: { terms: 'X0' },
    ansatz: { gates: [gate('RY', [0], 'a'), gate('RZ', [0], 'b')] },
    parameters: [a, b],
  };
  const [same, mixed] = [-Math.sin(a) * Math.cos(b), -Math.cos(a) * Math.sin(b)];
  const hessian = [
    [same, mixed],
    [mixed, same],
  ];

  test.each(['adjoint', 'parameter-shift'])('are those of the Bloch sphere, to rounding, by %s', async (gradient) => {
    const metric = [
      [1 / 4, 0],
      [0, Math.sin(a) ** 2 / 4],
    ];
    expect(await at({ ...sphere, gradient })).toMatchObject({
      parameter_names: ['a', 'b'],
      metric: closeTo(metric, 13),
      hessian: closeTo(hessian, 13),
    });
  });

  test('include a Hessian from shots, which are counted', async () => {
    const result = await at({ ...sphere, shots: 1e6 }, { hessian: true });
    // The energy, and a gradient of four runs at each of four shifted points.
    expect(result).toMatchObject({ hessian: closeTo(hessian, 2), total_shots: 17e6 });
  });

  test.each([
    { hamiltonian: { model: { type: 'heisenberg', sites: 4 } }, ansatz: { type: 'hva', layers: 2 } },
    { hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 1; H 0 0 2.1', multiplicity: 2 }, taper: true } },
  ])('agree with differences of gradients and of overlaps, on %j', async (config) => {
    const { parameter_names: names } = await at(config, { metric: true });
    const random = new Random(1);
    const [point, direction] = [0, 1].map(() => names.map(() => random.uniform(-1, 1)));
    const moved = (step) => ({ ...config, parameters: point.map((x, i) => x + step * direction[i]) });
    const { metric, hessian } = await at(moved(0));
    const h = 1e-4;
    const [ahead, behind] = await Promise.all(
      [h, -h].map((step) => at({ ...moved(step), measurements: [{ state: true }] }, { gradient: true })),
    );
    for (const [i, name] of names.entries())
      expect(dot(hessian[i], direction)).toBeCloseTo((ahead.gradient[name] - behind.gradient[name]) / (2 * h), 4);
    const [[u], [v]] = [ahead.measurements, behind.measurements];
    const real = dot(u.flat(), v.flat());
    const imaginary = dot(
      u.flat(),
      v.flatMap(([re, im]) => [im, -re]),
    );
    const length = dot(
      direction,
      metric.map((row) => dot(row, direction)),
    );
    expect(length).toBeCloseTo((1 - real ** 2 - imaginary ** 2) / (2 * h) ** 2, 4);
  });
});
