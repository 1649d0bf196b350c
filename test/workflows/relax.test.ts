import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { collectFeedback } from '../../src/feedback.js';
import { exact, relax, run } from '../../src/index.js';
import { blankJournal } from '../../src/workflows/folder/journal.js';
import { relaxMolecule } from '../../src/workflows/relax/relax.js';
import { messagesOf } from '../advice/follow.js';
import { scratch } from '../cli/scratch.js';
import { experimentOf } from '../experiment.js';
import { batches } from './batch/batch.js';

const { minima } = JSON.parse(readFileSync('test/fixtures/chemistry/forces.json', 'utf8'));

const config = (molecule, hamiltonian = {}, more = {}) => ({
  hamiltonian: { molecule: typeof molecule === 'string' ? { atoms: molecule } : molecule, ...hamiltonian },
  ...more,
});
const active = (electrons, orbitals) => ({ active: { electrons, orbitals } });
const LOPSIDED = 'O 0.2 0 0; H 1.1 0.1 0; H -0.2 1 0.1';
const WATER = 'O 0 0 0; H 0 0.8 0.55; H 0 -0.8 0.55';
const TRIPLET = { atoms: 'C 0 0 0; H 0 0.95 0.55; H 0 -0.95 0.55', multiplicity: 3 };
const H2 = 'H 0 0 0; H 0 0 0.9';
const EXACT = { relax: { solver: 'exact' } };

test.each([
  ['full CI', 'water', config(LOPSIDED, {}, EXACT)],
  ['CASCI', 'smallWater', config(LOPSIDED, active(4, 4), EXACT)],
  ['tapered UCCSD', 'smallWater', config(WATER, { ...active(4, 4), mapping: 'parity', taper: true })],
  ['ADAPT', 'smallWater', config(WATER, { ...active(4, 4), mapping: 'bravyi-kitaev' }, { ansatz: 'adapt' })],
  ['an open shell', 'triplet', config(TRIPLET, { ...active(4, 4), spin_pure: true, irrep: 'B1' }, { ansatz: 'adapt' })],
  ['CASSCF', 'optimizedTriplet', config(TRIPLET, { ...active(2, 2), optimize_orbitals: true }, EXACT)],
  ['orbital-optimised VQE', 'optimizedTriplet', config(TRIPLET, { ...active(2, 2), optimize_orbitals: true })],
])("%s relaxes to PySCF's minimum", async (_, name, input) => {
  const { energy, bonds, angles, steps, converged, max_force: force, warnings } = await relax(input, { threads: 1 });
  expect({ converged, warnings }).toEqual({ converged: true, warnings: [] });
  expect(Math.abs(energy - minima[name].energy)).toBeLessThan(5e-6);
  expect(bonds.map(({ atoms }) => atoms)).toEqual([
    [1, 2],
    [1, 3],
  ]);
  for (const { length } of bonds) expect(length).toBeCloseTo(minima[name].length, 3);
  expect(Math.abs(angles[0].degrees - minima[name].angle)).toBeLessThan(0.1);
  expect(force).toBeLessThanOrEqual(1e-4);
  expect(steps).toBeLessThan(9);
});

test.each([
  ['the exact state', config('H 0 0 0; H 0 0 1.9', {}, EXACT)],
  [
    'ADAPT',
    config(
      'H 0 0 0; H 1.1 0.1 0; H 0.4 0.8 0; H 2 2 0',
      {},
      { ansatz: { type: 'adapt', max_operators: 3 }, relax: { max_steps: 2 } },
    ),
  ],
  ['optimised orbitals', config({ atoms: H2, basis: '6-31g' }, { ...active(2, 2), optimize_orbitals: true })],
])('a relaxation of %s goes on from a checkpoint bit for bit', async (_, input) => {
  const experiment = await experimentOf(input);
  async function relaxWith(journal) {
    const options = { ...collectFeedback(), threads: 1, openJournal: () => journal };
    const { seconds, resumed_from, ...result } = await relaxMolecule(experiment, options);
    return result;
  }
  const saved = [];
  const whole = await relaxWith({ ...blankJournal(), record: (state) => saved.push(JSON.stringify(state())) });
  for (const share of [0.1, 0.45, 0.8, 1]) {
    const checkpoint = JSON.parse(saved[Math.floor(share * (saved.length - 1))]);
    expect(await relaxWith(blankJournal(checkpoint))).toEqual(whole);
  }
});

describe('the folder', () => {
  const CATION = config({ atoms: 'H 0 0 0; H 2.1 0.2 0; H 0.8 1.5 0', charge: 1, unit: 'bohr' });

  test('holds geometries that read back as the same molecule, and gives a report', async () => {
    const { json, read, text } = scratch();
    const result = json('relax', CATION, '--exact', '--out', 'out');
    expect(result.bonds.map(({ length }) => length.toFixed(2))).toEqual(['1.86', '1.86', '1.86']);
    const again = json('exact', 'out/relaxed.xyz');
    expect(again.energies[0]).toBeCloseTo(result.energy, 8);
    expect(again.warnings).toEqual([]);
    const first = json('exact', 'out/trajectory.xyz', '--set', 'hamiltonian.frame=0');
    expect(first.energies[0]).toBeCloseTo(result.path[0].energy, 8);
    expect(read('out/trajectory.xyz').match(/step=/g)).toHaveLength(result.steps + 1);
    expect(text('report', 'out')).toMatch(/relax-energy.svg\s+.*relax-force.svg/);
    expect(read('out/report.html')).toMatch('H2-H1-H3');
  });

  test('is saved on an abort, and resumed to the same end', async () => {
    const { path, read } = scratch();
    const stop = new AbortController();
    const options = { out: path('broken'), signal: stop.signal, onStep: ({ step }) => step === 1 && stop.abort() };
    await expect(relax(CATION, options)).rejects.toMatchObject({ name: 'AbortError' });
    expect(existsSync(path('broken/relaxed.xyz'))).toBe(false);
    await expect(relax(CATION, { out: path('broken') })).rejects.toThrow('continue it with --resume');
    expect((await relax(CATION, { out: path('broken'), resume: true })).resumed_from).toBe(2);
    await relax(CATION, { out: path('whole') });
    for (const file of ['relaxed.xyz', 'trajectory.xyz', 'history.csv'])
      expect(read(`broken/${file}`)).toBe(read(`whole/${file}`));
  });

  test("is not a run's, and keeps the user's own files", async () => {
    const { path, read, write } = scratch();
    await run(config(H2), { out: path('run') });
    await expect(relax(config(H2), { out: path('run'), resume: true })).rejects.toThrow('the work of `ritz run`');
    await relax(config(H2), { out: path('relax') });
    await expect(run(config(H2), { out: path('relax'), resume: true })).rejects.toThrow('the work of `ritz relax`');
    await expect(relax(path('relax/relaxed.xyz'), { out: path('relax'), force: true })).rejects.toThrow('own input');
    write('mine/relaxed.xyz', 'notes');
    await expect(relax(config(H2), { out: path('mine'), force: true })).rejects.toThrow('not written by ritz');
    expect(read('mine/relaxed.xyz')).toBe('notes');
  });
});

test('a batch relaxes each case, and takes differences of the relaxed energies', async () => {
  const { runs, differences } = await batches().batch({
    ...config(WATER, {}, EXACT),
    task: 'relax',
    cases: { whole: {}, small: { 'hamiltonian.active': active(4, 4).active } },
    differences: { loss: 'small - whole' },
  });
  expect(runs[0]['O1-H2']).toBeCloseTo(minima.water.length, 3);
  expect(runs[1]['H2-O1-H3']).toBeCloseTo(minima.smallWater.angle, 0);
  expect(differences[0].energy).toBeCloseTo(minima.smallWater.energy - minima.water.energy, 6);
});

test('properties are those of the last geometry', async () => {
  const input = config('Li 0 0 0; H 0.5 1 1.5', active(2, 3), { properties: ['dipole', 'forces'] });
  const { atoms, properties } = await relax(input, { exact: true });
  const wanted = (await exact({ ...input, hamiltonian: { ...input.hamiltonian, molecule: { atoms } } })).properties;
  for (const name of ['dipole', 'forces'])
    for (const [k, value] of wanted[name].flat().entries()) expect(properties[name].flat()[k]).toBeCloseTo(value, 6);
});

describe('advice', () => {
  const NATURAL = { active: { electrons: 2, orbitals: 2, natural: true } };
  const SPLIT = { atoms: H2, basis: '6-31g' };
  test.each([
    [/relax needs atoms/, { hamiltonian: { terms: 'Z0' } }, config(H2)],
    [/cannot move ghost atoms/, config(`${H2}; ghost-He 0 0 3`), config(H2)],
    [
      /follows one state.*hamiltonian.irrep/,
      config(H2, {}, { states: 2 }),
      config(H2, { irrep: 'B1u', spin_pure: true }),
    ],
    [/cannot be combined with shots/, config(H2, {}, { shots: 100 }), config(H2)],
    [/cannot be combined with noise/, config(H2, {}, { noise: { two_qubit: 0.01 } }), config(H2)],
    [
      /cannot be combined with float32/,
      config(H2, {}, { backend: { type: 'statevector', dtype: 'float32' } }),
      config(H2, {}, { backend: { type: 'statevector', dtype: 'float64' } }),
    ],
    [
      /natural orbitals of MP2; set/,
      config(SPLIT, NATURAL),
      config(SPLIT, { ...NATURAL, optimize_orbitals: true }, EXACT),
    ],
    [/raise relax.max_steps/, config(H2, {}, { relax: { max_steps: 1 } }), config(H2, {}, { relax: { max_steps: 9 } })],
  ])('%s leads to a geometry', async (advice, faulty, mended) => {
    expect(await messagesOf(relax(faulty))).toMatch(advice);
    expect((await relax(mended)).converged).toBe(true);
  });

  test('forces that would break the point group are followed once the atoms are off it', async () => {
    // The circuit mixes an even orbital with an odd one.
    const turns = [0, 1].map((wire) => ({
      gate: 'SingleExcitation',
      wires: [wire, wire + 2],
      params: [0.8 - 1.6 * wire],
    }));
    const ansatz = { gates: [{ gate: 'PauliX', wires: [0] }, { gate: 'PauliX', wires: [1] }, ...turns] };
    const from = (z) => relax(config({ atoms: `H 0 0 0; H 0 0 ${z}; H 0 0 -0.9`, charge: 1 }, {}, { ansatz }));
    const [held, freed] = [await from(0.9), await from(0.95)];
    expect(held.warnings.join()).toMatch('would break the point group D2h, which relax keeps; move the atoms');
    expect([held.converged, freed.converged]).toEqual([false, true]);
    expect(freed.energy).toBeLessThan(held.energy);
  });

  const PLANAR = 'N 1 1 1; H 2 1 1; H 0.5 1.6123724 1.6123724; H 0.5 0.3876276 0.3876276';
  test.each([
    ['straight water', 'O 1 1 1; H 1.6 1.6 1.6; H 0.4 0.4 0.4', { freeze_core: true }, EXACT],
    ['planar ammonia', PLANAR, { ...active(2, 2), taper: true }, {}],
    ['planar ammonia in optimised orbitals', PLANAR, { ...active(2, 2), optimize_orbitals: true }, EXACT],
  ])(
    '%s is named a saddle point, and relaxes to a minimum from downhill_atoms',
    async (_, atoms, hamiltonian, more) => {
      const out = scratch().path('out');
      const top = await relax(config(atoms, hamiltonian, more), { out, threads: 1 });
      expect(top.warnings.join()).toMatch(/saddle point .* relax again from the result's downhill_atoms/);
      const [, ...firstAtom] = readFileSync(`${out}/downhill.xyz`, 'utf8').split('\n')[2].split(/ +/);
      for (const [axis, cell] of firstAtom.entries())
        expect(Number(cell)).toBeCloseTo(top.downhill_atoms[0][axis + 1], 8);

      const bottom = await relax(config({ atoms: top.downhill_atoms }, hamiltonian, more), { threads: 1 });
      expect(bottom).toMatchObject({ converged: true, downhill_atoms: null });
      expect(bottom.energy).toBeLessThan(top.energy - 5e-3);
      expect(bottom.angles[0].degrees).toBeLessThan(110);
    },
  );

  test('a straight molecule that is a minimum is not named a saddle point', async () => {
    const straight = await relax(config('Be 0 0 0; H 0 0 1.3; H 0 0 -1.3', active(4, 4), EXACT), { threads: 1 });
    expect(straight).toMatchObject({ converged: true, downhill_atoms: null, warnings: [] });
  });

  test('a second relaxation takes the active orbitals that a new run would', async () => {
    const first = await relax(config('O 0 0 0; H 0 1.1 1.2; H 0 -1.1 1.2', active(2, 2), EXACT));
    expect(first.warnings.join()).toMatch('would take other active orbitals');
    const second = await relax(config({ atoms: first.atoms }, active(2, 2), EXACT));
    expect(second.warnings).toEqual([]);
    expect((await exact(config({ atoms: second.atoms }, active(2, 2)))).energies[0]).toBeCloseTo(second.energy, 8);
  });
});
