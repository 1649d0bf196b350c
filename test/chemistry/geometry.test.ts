import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bend, linearBend, stretch, torsion } from '../../src/chemistry/geometry/coordinates.js';
import { largestForce, nextPositions, standingOf } from '../../src/chemistry/geometry/step.js';

const shifts = (count, size) =>
  fc.array(fc.double({ min: -size, max: size, noNaN: true }), { minLength: count, maxLength: count });
const pointsOf = (positions, atoms) => atoms.map((i) => positions.slice(3 * i, 3 * i + 3));
const CHAIN = [1.5, 0, -1, 0, 0, 0, 0, 0, 2, 0, 1.5, 3];

test.each([
  ['stretch', stretch([1, 2]), 2],
  ['bend', bend([0, 1, 2]), Math.PI / 2 + Math.atan2(1, 1.5)],
  ['linear bend', linearBend([0, 1, 2], [1, 0, 0]), 1.5 / Math.hypot(1, 1.5)],
  // Seen along the middle bond, the far bond lies a quarter turn clockwise of the near one.
  ['torsion', torsion([0, 1, 2, 3]), Math.PI / 2],
])('a %s has its value, and slopes that are its central differences', (_, coordinate, value) => {
  const at = (positions) => coordinate.at(pointsOf(positions, coordinate.atoms));
  expect(at(CHAIN).value).toBeCloseTo(value, 12);
  const property = fc.property(shifts(12, 0.3), (moves) => {
    const positions = CHAIN.map((x, k) => x + moves[k]);
    for (const [m, i] of coordinate.atoms.entries()) {
      for (const axis of [0, 1, 2]) {
        const [up, down] = [1e-5, -1e-5].map(
          (h) => at(positions.with(3 * i + axis, positions[3 * i + axis] + h)).value,
        );
        expect(at(positions).slopes[m][axis]).toBeCloseTo((up - down) / 2e-5, 7);
      }
    }
  });
  fc.assert(property, { numRuns: 10 });
});

describe('steps lead to the minimum of a model surface', () => {
  const measure = (positions, coordinate) => coordinate.at(pointsOf(positions, coordinate.atoms)).value;
  const morse = (positions, atoms, depth, length, range = 1.1) =>
    depth * (1 - Math.exp(-range * (measure(positions, stretch(atoms)) - length))) ** 2;
  const cosine = (positions, atoms) => Math.cos(measure(positions, bend(atoms)));

  /** The least energy of each surface is zero. */
  const SURFACES = [
    [
      'a bent start for a linear molecule',
      [1, 6, 7],
      [1.3, 0, -1.6, 0, 0, 0, 0, 0, 2.4],
      (x) => morse(x, [0, 1], 0.17, 2) + morse(x, [1, 2], 0.5, 2.2) + 0.07 * (1 + cosine(x, [0, 1, 2])),
    ],
    [
      'a nearly straight start for a bent one',
      [1, 8, 1],
      [0.2, 0, -1.9, 0, 0, 0, 0, 0, 1.7],
      (x) => morse(x, [0, 1], 0.2, 1.8) + morse(x, [1, 2], 0.2, 1.8) + 0.08 * (cosine(x, [0, 1, 2]) + 0.25) ** 2,
    ],
    [
      'a soft torsion that must turn by a radian and more',
      [1, 8, 8, 1],
      [1.7, 0, -0.4, 0, 0, 0, 0, 0, 2.7, 0, 1.7, 3.1],
      (x) =>
        morse(x, [0, 1], 0.2, 1.8) +
        morse(x, [1, 2], 0.15, 2.7) +
        morse(x, [2, 3], 0.2, 1.8) +
        0.08 * ((cosine(x, [0, 1, 2]) + 0.2) ** 2 + (cosine(x, [1, 2, 3]) + 0.2) ** 2) +
        0.003 * (1 + Math.cos(measure(x, torsion([0, 1, 2, 3])))),
    ],
    [
      'three weakly bound atoms',
      [18, 18, 18],
      [0, 0, 0, 8.5, 0, 0, 3, 6, 0.5],
      (x) => morse(x, [0, 1], 5e-4, 7.1, 0.9) + morse(x, [1, 2], 5e-4, 7.1, 0.9) + morse(x, [0, 2], 5e-4, 7.1, 0.9),
    ],
  ];

  test.each(SURFACES)('from %s', (_, elements, start, energyAt) => {
    const atoms = elements.map((element) => ({ element, position: [0, 0, 0] }));
    const visit = (positions) => ({
      positions,
      energy: energyAt(positions),
      forces: positions.map(
        (x, k) => (energyAt(positions.with(k, x - 1e-5)) - energyAt(positions.with(k, x + 1e-5))) / 2e-5,
      ),
    });
    const property = fc.property(shifts(start.length, 0.05), (moves) => {
      const path = [visit(start.map((x, k) => x + moves[k]))];
      while (path.length <= 25 && largestForce(standingOf(path).best.forces) > 1e-6)
        path.push(visit(nextPositions(atoms, path)));
      expect(path.length).toBeLessThanOrEqual(25);
      expect(standingOf(path).best.energy).toBeLessThan(1e-8);
    });
    fc.assert(property, { numRuns: 4 });
  });
});
