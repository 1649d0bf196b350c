import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namedAngle } from '../../../src/circuits/angle.js';
import { appended, circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { averageOf, range } from '../../../src/linalg/vectors.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { Random } from '../../../src/random.js';
import { densityBackend } from '../../../src/sim/density/backend.js';
import { DensityEngine } from '../../../src/sim/density/engine.js';
import { DensitySpace } from '../../../src/sim/density/space.js';
import { trajectoriesBackend } from '../../../src/sim/trajectories/backend.js';
import { Team } from '../../../src/wasm/team.js';
import { densityOf, gradientOf, matrixOfTerms, meanOf, noisyCircuits, probabilitiesOf } from './slow.js';

const sentence = parseSentence('0.7 XZIY - 1.1 ZZXI + 0.4 IYYX + IIZI - 0.6 XIIZ + 0.5 ZIII + 0.3 IXII - 2');
const [hamiltonian, matrix] = [hamiltonianOf(sentence), matrixOfTerms(sentence)];
const values = Float64Array.of(0.7, -1.9);
const close = (numbers, digits) => Array.from(numbers, (each) => expect.closeTo(each, digits));
const jobOf = (circuit, more) => ({
  hamiltonian,
  circuit,
  needs: new Set(),
  evaluations: 1,
  threads: 1,
  warn() {},
  ...more,
});

async function using(opening, circuit, work) {
  const engine = await opening;
  return work(await engine.compile(circuit)).finally(() => engine.close());
}

/** Layers of rotations and a chain of CNOTs, each followed by damping. */
function layered(qubits, layers, gamma) {
  const layer = range(qubits).flatMap((wire) => [
    operationOf('RY', [wire], [namedAngle(wire % 2 ? 'a' : 'b', 1 + wire / 5)]),
    operationOf('CNOT', [wire, (wire + 1) % qubits]),
    operationOf('AmplitudeDamping', [wire], [gamma]),
  ]);
  return circuitOf(qubits, Array(layers).fill(layer).flat(), ['a', 'b']);
}

describe('density', () => {
  const tilings = fc.constantFrom(undefined, { wires: 2, shared: 0 }, { wires: 3, shared: 1 });
  const rooms = fc.record({ hasSecond: fc.boolean(), checkpoints: fc.constantFrom(0, 1, 2, 100) });
  const engineOf = async (room, tiling) =>
    new DensityEngine(hamiltonian, new DensitySpace(4, await Team.start({ threads: 1 }), tiling), room);

  test('agrees with its slow twin, however it is tiled and whatever room it has', () =>
    fc.assert(
      fc.asyncProperty(noisyCircuits(4, 20), tilings, rooms, (circuit, tiling, room) =>
        using(engineOf(room, tiling), circuit, async (program) => {
          const rho = densityOf(circuit, values);
          const energy = meanOf(rho, matrix);
          const { value, gradient } = await program.gradient(values);
          expect([value, await program.energy(values)]).toEqual(close([energy, energy], 11));
          expect([...gradient]).toEqual(close(gradientOf(circuit, values, matrix), 6));

          const state = await program.prepare(values);
          const basis = [
            operationOf('CNOT', [3, 1]),
            operationOf('RX', [1], [0.4]),
            operationOf('AmplitudeDamping', [1], [0.2]),
          ];
          const changed = probabilitiesOf(densityOf(appended(circuit, basis), values), [3, 0, 1]);
          expect([...(await state.probabilities([3, 0, 1], basis))]).toEqual(close(changed, 11));
          expect([...(await state.probabilities([2, 1]))]).toEqual(close(probabilitiesOf(rho, [2, 1]), 11));
          expect([...(await state.mixed.reducedDensity([0, 1, 2, 3]))]).toEqual(close(rho.data, 11));
          expect(await state.variance()).toBeCloseTo(meanOf(rho, matrix.times(matrix)) - energy ** 2, 10);
        }),
      ),
      { numRuns: 30 },
    ));

  test('keeps its gradient through more damping than an inverse could undo', async () => {
    const circuit = layered(4, 40, 0.3);
    const expected = close(gradientOf(circuit, values, matrix), 7);
    for (const checkpoints of [0, 2])
      await using(engineOf({ hasSecond: true, checkpoints }), circuit, async (program) =>
        expect([...(await program.gradient(values)).gradient]).toEqual(expected),
      );
  });

  test('refuses a matrix that is too large, and offers trajectories', async () => {
    const { refusal } = await densityBackend.assess(jobOf(circuitOf(20, [])), {});
    expect(refusal).toMatch(/density matrix of 20 qubits takes 8\S* TiB.*trajectories/);
  });
});

describe('trajectories', () => {
  const open = (circuit, count, more) => trajectoriesBackend.open(jobOf(circuit, more), { count });

  test('agree with the slow twin within their standard error, and in their shots', () =>
    fc.assert(
      fc.asyncProperty(noisyCircuits(4, 10), (circuit) =>
        using(open(circuit, 500), circuit, async (program) => {
          const [rho, state] = [densityOf(circuit, values), await program.prepare(values)];
          // A jump too rare to have been drawn leaves no spread, and moves the mean by little.
          const allowed = 4.5 * (await state.standardError()) + 0.005;
          expect(Math.abs((await state.expectation()) - meanOf(rho, matrix))).toBeLessThan(allowed);
          const ones = averageOf(await state.sample(500, new Random(1), [2]));
          expect(Math.abs(ones - probabilitiesOf(rho, [2])[1])).toBeLessThan(0.1);
        }),
      ),
      { numRuns: 10 },
    ));

  test('have a gradient without bias where the angle decides how likely a jump is', async () => {
    // <Z> is 1 - (1 - gamma) (1 - cos a). At gamma 1 that is flat, though each course has a slope of its own.
    for (const gamma of [0.6, 1]) {
      const circuit = circuitOf(4, [
        operationOf('RY', [0], [namedAngle('a')]),
        operationOf('AmplitudeDamping', [0], [gamma]),
      ]);
      const operator = parseSentence('Z0', { qubits: 4 });
      const { gradient } = await using(open(circuit, 4000), circuit, (program) =>
        program.gradient(Float64Array.of(2), { operator }),
      );
      expect(gradient[0]).toBeCloseTo(-(1 - gamma) * Math.sin(2), 1);
    }
    const circuit = layered(4, 2, 0.1);
    const { gradient } = await using(open(circuit, 3000), circuit, (program) => program.gradient(values));
    expect([...gradient]).toEqual(close(gradientOf(circuit, values, matrix), 1));
  });

  test('have an honest standard error', async () => {
    const circuit = layered(4, 1, 0.2);
    const exact = meanOf(densityOf(circuit, values), matrix);
    const squares = [];
    for (const seed of range(40)) {
      await using(open(circuit, 100, { seed }), circuit, async (program) => {
        const state = await program.prepare(values);
        squares.push((((await state.expectation()) - exact) / (await state.standardError())) ** 2);
      });
    }
    expect(averageOf(squares)).toBeGreaterThan(0.5);
    expect(averageOf(squares)).toBeLessThan(1.8);
  });
});

test.each([
  [densityBackend, 9],
  [trajectoriesBackend, 15],
])('threads change no bit of $name', async (backend, qubits) => {
  const circuit = layered(qubits, 1, 0.1);
  const wide = hamiltonianOf(parseSentence(`Z0 X3 + Z${qubits - 1}`));
  const slopeOn = (threads) =>
    using(backend.open(jobOf(circuit, { hamiltonian: wide, threads }), { count: 3 }), circuit, (program) =>
      program.gradient(values),
    );
  expect(await slopeOn(2)).toEqual(await slopeOn(1));
});
