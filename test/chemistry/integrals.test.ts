import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInBasis } from '../../src/chemistry/basis/built-in.js';
import { placeShells } from '../../src/chemistry/basis/shells.js';
import { basisIntegrals } from '../../src/chemistry/integrals/basis-integrals.js';
import { boys } from '../../src/chemistry/integrals/boys.js';
import { operateOnBasis } from '../../src/chemistry/symmetry/adapted-basis.js';
import { symmetricFrames } from '../../src/chemistry/symmetry/point-group.js';
import { largestDifference, repulsionOver } from './molecules.js';

test("the Boys function agrees with Simpson's rule", () => {
  const steps = 20_000;
  const simpson = (n, t) => {
    let sum = 0;
    for (let k = 0; k <= steps; k++)
      sum += (k % steps === 0 ? 1 : 2 + 2 * (k % 2)) * (k / steps) ** (2 * n) * Math.exp(-t * (k / steps) ** 2);
    return sum / (3 * steps);
  };
  const values = new Float64Array(17);
  const property = fc.property(fc.nat(16), fc.nat(15_000), (n, hundredths) => {
    boys(16, hundredths / 100, values);
    expect(values[n] / simpson(n, hundredths / 100)).toBeCloseTo(1, 11);
  });
  fc.assert(property, {
    examples: [
      [16, 3599],
      [16, 3600],
      [0, 0],
    ],
  });
});

test("H2 has the integrals of Szabo and Ostlund's section 3.5.2", async () => {
  const atoms = [0, 1.4].map((z) => ({ element: 1, position: [0, 0, z] }));
  const { overlap, core, repulsion } = await basisIntegrals(atoms, placeShells(atoms, builtInBasis('sto-3g')));
  const all = await repulsionOver({ overlap, repulsion });
  const at = (i, j, k, l) => all[8 * i + 4 * j + 2 * k + l];
  const ours = [
    overlap.get(0, 1),
    core.get(0, 0),
    core.get(0, 1),
    at(0, 0, 0, 0),
    at(0, 0, 1, 1),
    at(1, 0, 0, 0),
    at(1, 0, 1, 0),
  ];
  expect(largestDifference(ours, [0.6593, -1.1204, -0.9584, 0.7746, 0.5697, 0.4441, 0.297])).toBeLessThan(1e-4);
});

test('integrals copied by symmetry equal those computed', async () => {
  const rectangle = [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y]) => ({ element: 1, position: [0.8 * x, 1.3 * y, 0] }));
  const [{ atoms, operations }] = symmetricFrames(rectangle);
  const shells = placeShells(atoms, builtInBasis('cc-pvdz'));
  const copied = await basisIntegrals(
    atoms,
    shells,
    operations.map((operation) => operateOnBasis(operation, shells)),
  );
  const computed = await basisIntegrals(atoms, shells);
  expect(operations).toHaveLength(8);
  expect(largestDifference(await repulsionOver(copied), await repulsionOver(computed))).toBeLessThan(1e-12);
});
