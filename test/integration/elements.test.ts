// Core potentials, ghosts, mixed bases and Z-matrices, together with runs, batches and their folders.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exact, run } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';

/** From PySCF 2.15's full CI: NaH at 1.9 angstrom in LANL2DZ. */
const SODIUM_HYDRIDE = -0.7298618059;

test.each([
  { mapping: 'jordan-wigner', taper: false, ansatz: 'uccsd' },
  { mapping: 'parity', taper: true, ansatz: 'adapt' },
])('VQE reaches the exact energy with a potential and a ghost under %j', async ({ ansatz, ...keys }) => {
  const molecule = { atoms: 'Na; H 1 1.9; @H 2 1.5 1 180', basis: { Na: 'lanl2dz', H: 'sto-3g' } };
  const found = await run({ hamiltonian: { molecule, active: { orbitals: 3 }, ...keys }, ansatz });
  expect(found.hartree_fock - found.exact).toBeGreaterThan(1e-4);
  expect(found.energy).toBeCloseTo(found.exact, 6);
});

test('a run folder holds its Z-matrix and its basis file, and a changed file is another experiment', () => {
  const folder = scratch();
  const basis = readFileSync('data/basis/lanl2dz.nw', 'utf8');
  const molecule = {
    xyz: folder.write('nah.zmat', 'Na\nH 1 r\n\nr 1.9\n'),
    basis: { Na: 'na.nw', default: 'lanl2dz' },
  };
  const config = { hamiltonian: { molecule } };
  folder.write('na.nw', basis);
  expect(folder.json('run', config).energy).toBeCloseTo(SODIUM_HYDRIDE, 7);
  const [first] = readdirSync(folder.path('runs'));
  folder.write('na.nw', basis.replace('175.5502590', '175.6'));
  folder.json('run', config);
  expect(readdirSync(folder.path('runs'))).toHaveLength(2);
  for (const file of ['na.nw', 'nah.zmat']) rmSync(folder.path(file));
  expect(folder.json('exact', `runs/${first}/config.yaml`).energies[0]).toBeCloseTo(SODIUM_HYDRIDE, 7);
});

test("one element's set can be laid over a bare name", async () => {
  const hamiltonian = { molecule: { atoms: 'Li 0 0 0; H 0 0 1.6', basis: 'sto-3g' } };
  const { energies } = await exact({ hamiltonian }, { set: ['hamiltonian.molecule.basis.H=6-31g'] });
  // From PySCF 2.15's full CI.
  expect(energies[0]).toBeCloseTo(-7.8947386383, 8);
});

test('a Z-matrix file has no frames, and the config overrides its charge', async () => {
  const folder = scratch();
  const file = folder.path(folder.write('h2.txt', '1 2\nH\nH 1 0.74\n'));
  const energy = async (more) => (await exact({ hamiltonian: { file, ...more } })).energies[0];
  const cartesian = async (charge) =>
    (await exact({ hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.74', charge } } })).energies[0];
  expect(await energy({})).toBeCloseTo(await cartesian(1), 12);
  expect(await energy({ molecule: { charge: 0, multiplicity: 1 } })).toBeCloseTo(await cartesian(0), 12);
  await expect(energy({ frame: 0 })).rejects.toThrow('frames are those of an XYZ file');
});
