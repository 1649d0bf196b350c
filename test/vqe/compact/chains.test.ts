import fc from 'fast-check';
import { expect, test } from 'vitest';
import { referenceBits } from '../../../src/circuits/initial-state.js';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { referenceBackend } from '../../../src/sim/reference/backend.js';
import { anglesOf, reflectionOf } from '../../../src/sim/reflections/chain.js';
import { ansatzOf } from '../../../src/vqe/compact/circuit.js';
import { RegisterObjective } from '../../../src/vqe/compact/register-objective.js';
import { chainSpaceOf, subspaceOf } from '../../../src/vqe/compact/space.js';
import { stepsOfSums } from '../../../src/vqe/compact/sums.js';
import { moleculeOf } from '../../sim/sector/problems.js';

const cases = fc.record({
  seed: fc.nat(1000),
  mapping: fc.constantFrom('jordan-wigner', 'parity', 'bravyi-kitaev'),
  irreps: fc.constantFrom([0, 0, 0], [0, 1, 0], [0, 1, 0, 1]),
  beta: fc.constantFrom([0], [0, 1]),
});

/** A random chain on some wires of a random register. */
async function withChain({ seed, ...recipe }, use) {
  const hamiltonian = moleculeOf({ seed, alpha: [0, 1], ...recipe });
  const random = new Random(seed);
  const space = await chainSpaceOf(subspaceOf(hamiltonian), referenceBits(hamiltonian));
  const objective = await RegisterObjective.open(space, random.shuffle(range(hamiltonian.qubits)));
  const wires = random.shuffle(range(objective.wires)).slice(0, 2 + random.integer(objective.wires - 1));
  const angle = () => random.uniform(-3, 3);
  const chain = {
    used: wires.reduce((mask, wire) => mask | (1 << wire), 0),
    start: objective.empty.start.map((_, wire) => (wires.includes(wire) ? angle() : 0)),
    reflections: range(8).map(() => reflectionOf(random.shuffle(wires)[0], angle(), wires[1], angle())),
  };
  await use(objective, chain, hamiltonian);
  objective.close();
}

test("a chain's circuit has its CNOTs, and its energy on the reference backend", () =>
  fc.assert(
    fc.asyncProperty(cases, (recipe) =>
      withChain(recipe, async (objective, chain, hamiltonian) => {
        const { circuit, start } = ansatzOf(chain, objective.register);
        const program = await (await referenceBackend.open({ hamiltonian }, {})).compile(circuit);
        expect(await (await program.prepare(start)).expectation()).toBeCloseTo(objective.energyOf(chain), 10);
        expect(circuit.operations.filter(({ wires }) => wires.length > 1)).toHaveLength(objective.cnotsOf(chain));
      }),
    ),
    { numRuns: 15 },
  ));

test('the gradient is that of finite differences', () =>
  fc.assert(
    fc.asyncProperty(cases, (recipe) =>
      withChain(recipe, ({ simulator }, chain) => {
        const angles = anglesOf(chain);
        const gradient = new Float64Array(angles.length);
        simulator.load(chain);
        simulator.energy(angles);
        simulator.gradient(angles, gradient);
        for (const [i, angle] of angles.entries()) {
          const isHeld = i < chain.start.length && !((chain.used >> i) & 1);
          const rise = simulator.energy(angles.with(i, angle + 1e-5)) - simulator.energy(angles.with(i, angle - 1e-5));
          expect(gradient[i]).toBeCloseTo(isHeld ? 0 : rise / 2e-5, 6);
        }
      }),
    ),
    { numRuns: 8 },
  ));

test('the steps of any sums write them, and what the sums have in common only once', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(1023), { maxLength: 6 }), (sums) => {
      const written = sums.map(() => 0);
      for (const { kind, from, onto } of stepsOfSums(sums)) written[onto] ^= kind === 'sum' ? written[from] : 1 << from;
      expect(written).toEqual(sums);
    }),
  );
  expect(stepsOfSums([0b001111, 0b010111, 0b100111])).toHaveLength(3 + 2 + 3);
});
