import { expect, test } from 'vitest';
import { mp2 } from '../../src/chemistry/correlation/mp2.js';
import { determinantEnergy, lowestDeterminant } from '../../src/chemistry/determinant.js';
import { repulsionOf, restrictedIntegrals, SPINS } from '../../src/chemistry/electronic-structure.js';
import { Matrix, transformTensor } from '../../src/chemistry/matrix.js';
import { range } from '../../src/linalg/vectors.js';
import { Random } from '../../src/random.js';
import { solve, WATER } from './molecules.js';

function overOrbitals({ orbitals, constant, alpha }, basis) {
  return restrictedIntegrals(orbitals, constant, {
    oneBody: transformTensor(alpha.oneBody, [basis, basis]),
    twoBody: transformTensor(alpha.twoBody, [basis, basis, basis, basis]),
  });
}

test("an open shell has PySCF's UMP2 energy in semicanonical ROHF orbitals, plus the singles", async () => {
  const amidogen = await solve({ atoms: 'N 0 0 0; H 0 0.8 0.63; H 0 -0.8 0.63', basis: '6-31g' });
  expect(mp2(amidogen).energy).toBeCloseTo(-55.618804433, 7);
});

test('mixing filled orbitals, or empty ones, changes no energy, and the amplitudes follow', async () => {
  const water = await solve(WATER);
  const basis = Matrix.identity(7);
  for (const [p, q] of [
    [1, 3],
    [5, 6],
  ]) {
    basis.data[8 * p] = basis.data[8 * q] = 0.8;
    [basis.data[7 * p + q], basis.data[7 * q + p]] = [0.6, -0.6];
  }
  const integrals = overOrbitals(water.integrals, basis);
  const result = mp2({ integrals, reference: water.reference });
  expect(result.energy).toBeCloseTo(mp2(water).energy, 10);

  // E = E_HF + 1/4 sum of <ij||ab> t_ijab.
  const modes = (orbitals) => SPINS.flatMap((spin) => orbitals.map((orbital) => ({ orbital, spin })));
  const direct = (i, j, a, b) =>
    i.spin === a.spin && j.spin === b.spin
      ? repulsionOf(integrals, i.spin, j.spin)(i.orbital, a.orbital, j.orbital, b.orbital)
      : 0;
  const pairs = (list) => list.flatMap((p) => list.map((q) => [p, q]));
  let energy = water.energy;
  for (const [i, j] of pairs(modes(range(5)))) {
    for (const [a, b] of pairs(modes([5, 6])))
      energy += ((direct(i, j, a, b) - direct(i, j, b, a)) * result.double(i, j, a, b)) / 4;
  }
  expect(energy).toBeCloseTo(result.energy, 10);
});

test.each([
  ['N2', { atoms: 'N 0 0 0; N 0 0 1.1' }],
  ['triplet CH2', { atoms: 'C 0 0 0; H 0 1 0.42; H 0 -1 0.42', multiplicity: 3 }],
])('the Hartree-Fock state of %s is found among shuffled orbitals', async (_, molecule) => {
  const { integrals, reference, energy } = await solve(molecule);
  const random = new Random(1);
  for (let trial = 0; trial < 20; trial++) {
    const order = random.shuffle(range(integrals.orbitals));
    const shuffled = overOrbitals(integrals, Matrix.identity(integrals.orbitals).pickRows(order));
    const found = lowestDeterminant(shuffled, reference.alpha.length, reference.beta.length);
    expect(determinantEnergy(shuffled, found)).toBeCloseTo(energy, 9);
  }
});
