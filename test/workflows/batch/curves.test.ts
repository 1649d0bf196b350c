import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../src/linalg/vectors.js';
import { aroundLowest, fitBondMinimum, fitMinimum } from '../../../src/workflows/batch/study/curve-fit.js';
import { batches } from './batch.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test('a quartic is found exactly, on an uneven grid', () => {
  fc.assert(
    fc.property(between(-0.4, 0.4), between(0.5, 50), (centre, k) => {
      const at = (x) => ({ x, y: -100 + k * (x - centre) ** 2 + 0.1 * (x - centre) ** 3 + (x - centre) ** 4 });
      const { x, y, curvature } = fitMinimum(aroundLowest([-2, -1, -0.3, 0.1, 0.9, 1.2, 3].map(at)));
      expect([x, y, curvature / k]).toEqual([centre, -100, 2].map((value) => expect.closeTo(value, 5)));
    }),
  );
});

test("a Morse curve's bond and force constant 2 D a^2 are found from steps of 0.2 bohr", () => {
  fc.assert(
    fc.property(between(1.4, 3.2), between(0.6, 1.4), (bond, a) => {
      const samples = range(20)
        .map((k) => 0.8 + 0.2 * k)
        .map((x) => ({ x, y: 0.2 * (1 - Math.exp(a * (bond - x))) ** 2 }));
      const { x, curvature } = fitBondMinimum(aroundLowest(samples));
      expect(Math.abs(x - bond)).toBeLessThan(1e-3);
      expect(Math.abs(Math.sqrt(curvature / (0.4 * a * a)) - 1)).toBeLessThan(5e-3);
    }),
  );
});

// PySCF 2.15: FCI and RHF of H2 in STO-3G, minimised, with the curvature from central differences.
const FCI = { bond_length: expect.closeTo(0.73487, 3), wavenumber: expect.closeTo(5002, -1) };
const RHF = { bond_length: expect.closeTo(0.71223, 3), wavenumber: expect.closeTo(5481, -1) };
const hydrogen = (atoms, sweep, molecule) => ({
  task: 'exact',
  hamiltonian: { molecule: { atoms, ...molecule } },
  sweep,
});

test('a wavenumber follows the bond, whatever the swept variable and its unit', async () => {
  const { batch, read } = batches();
  const config = hydrogen('H 0 0 -${z}; H 0 0 ${z}', { z: { from: 0.85, to: 0.55, steps: 7 } }, { unit: 'bohr' });
  const { curves, report } = await batch(config);
  const minimum = expect.closeTo(0.73487 / 0.529177 / 2, 3);
  expect(curves).toMatchObject([{ key: 'z', minimum, ...FCI, note: null, baselines: { hartree_fock: RHF } }]);
  expect(report).toMatch(/Curves along z\n.*bond \(angstrom\) +wavenumber \(cm-1\)\n.*\n +energy +0\.694/);
  expect(read('out/curves.csv').trim().split('\n')).toHaveLength(3);
});

test('the frames of a file make a curve in any order, and more frames cost only themselves', async () => {
  const { batch, write, path, performed, read } = batches();
  const frames = (lengths) => write('path.xyz', lengths.map((r) => `2\n\nH 0 0 0\nH 0 0 ${r}\n`).join('\r\n'));
  const config = {
    task: 'exact',
    hamiltonian: { file: path(frames([0.8, 0.6, 0.7])) },
    sweep: { 'hamiltonian.frame': 'all' },
  };
  await batch(config);
  frames([0.8, 0.6, 0.7, 0.9, 0.75]);
  const { curves, runs } = await batch(config);
  expect(curves).toMatchObject([{ minimum: 4, ...FCI }]);
  expect(performed).toHaveLength(5);
  expect(read(`out/${runs[1].folder}/inputs/frame-1-of-path.xyz`)).toBe('2\n\nH 0 0 0\nH 0 0 0.6\n');
});

test('steps of 0.2 angstrom give the wavenumber of H2 to 0.2%', async () => {
  const { curves } = await batches().batch(hydrogen('H 0 0 0; H 0 0 ${r}', { r: { from: 0.5, to: 1.5, steps: 6 } }));
  expect(Math.abs(curves[0].wavenumber / 5002 - 1)).toBeLessThan(2e-3);
});

test('a coarse curve gets no wavenumber, and the points that it asks for give one', async () => {
  const scan = async (r) => (await batches().batch(hydrogen('H 0 0 0; H 0 0 ${r}', { r }))).curves[0];
  const coarse = await scan([0.4, 0.9, 2]);
  expect(coarse).toMatchObject({ wavenumber: null, note: expect.stringMatching(/add some between r=0.4 and 2$/) });
  expect((await scan([0.6, 0.7, 0.8])).wavenumber).toBeNull();
  expect(await scan([0.73, 0.735, 0.74])).toMatchObject(FCI);
  expect(await scan([0.4, 0.6, 0.7, 0.8, 0.9, 1, 2])).toMatchObject(FCI);
});

test('the non-parallelity is the span of the error, and an end is no minimum', async () => {
  // With no gate that mixes, the run stays at h + 3, and the exact energy is h - hypot(3, h).
  const { curves } = await batches().batch({
    hamiltonian: { terms: '3 Z0 + ${h} X0 + ${h}' },
    ansatz: { gates: [{ gate: 'RZ', wires: [0], params: ['t'] }] },
    sweep: { h: [0, 4], seed: [1, 2] },
  });
  expect(curves).toMatchObject([{ point: {}, non_parallelity: expect.closeTo(2, 9), minimum: null, wavenumber: null }]);
});

test('eval has a curve along an angle, and a count of sites makes none', async () => {
  const { curves } = await batches().batch([
    {
      task: 'eval',
      hamiltonian: { terms: 'Z0' },
      ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['${t}'] }] },
      sweep: { t: { from: 2.5, to: 4, steps: 7 } },
    },
    { task: 'exact', hamiltonian: { model: { type: 'ising' } }, sweep: { 'hamiltonian.model.sites': [2, 3, 4] } },
  ]);
  expect(curves).toMatchObject([{ minimum: expect.closeTo(Math.PI, 3), minimum_energy: expect.closeTo(-1, 4) }]);
});
