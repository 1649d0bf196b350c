import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mp2 } from '../../../src/chemistry/correlation/mp2.js';
import { namedAngle } from '../../../src/circuits/angle.js';
import { kupccgsd } from '../../../src/circuits/ansatz/kupccgsd.js';
import { pools } from '../../../src/circuits/ansatz/pools.js';
import { allSinglesDoubles, uccsd } from '../../../src/circuits/ansatz/uccsd.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { integralSentence } from '../../../src/hamiltonians/integrals.js';
import { dot, largestMagnitude, range } from '../../../src/linalg/vectors.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { referenceBackend } from '../../../src/sim/reference/backend.js';
import { anglesFor, contextOf, distance, moleculeOf, recipes } from '../../sim/sector/problems.js';

const programOf = async (hamiltonian, circuit) => (await referenceBackend.open({ hamiltonian }, {})).compile(circuit);

const closedShell = { seed: 1, irreps: [0, 0, 0, 0], alpha: [0, 1], beta: [0, 1] };

/** Integrals whose reference is a canonical Hartree-Fock state, with orbital energies `spacing` apart. */
function canonical(recipe, spacing) {
  const molecule = moleculeOf({ ...recipe, restricted: false });
  const { integrals, reference, encoding } = molecule.electrons;
  const n = integrals.orbitals;
  for (const spin of ['alpha', 'beta']) {
    const { oneBody, twoBody } = integrals[spin];
    for (const pq of range(n * n)) {
      const [p, q] = [Math.floor(pq / n), pq % n];
      oneBody[pq] = p === q ? spacing * (p + (reference[spin].includes(p) ? 0 : n)) : 0;
      for (const i of reference[spin])
        oneBody[pq] -= twoBody[(pq * n + i) * n + i] - twoBody[((p * n + i) * n + i) * n + q];
      for (const i of reference[spin === 'alpha' ? 'beta' : 'alpha'])
        oneBody[pq] -= integrals.mixed[spin === 'alpha' ? (pq * n + i) * n + i : (i * n + i) * n * n + pq];
    }
  }
  const sentence = integralSentence(integrals, encoding);
  return { ...molecule, sentence: () => sentence };
}

// PennyLane 0.45: the sum of amplitude k times cos(k^2), for 4 electrons on 8 wires and weight k = sin(k + 1).
test.each([
  [uccsd, { symmetry: false }, 26, 0.9334610256436395],
  [allSinglesDoubles, { symmetry: false }, 26, -0.13711317578544147],
  [kupccgsd, { layers: 2, delta_sz: 0, symmetry: false }, 72, -1.462076514682231],
  [kupccgsd, { layers: 1, delta_sz: 1, symmetry: false }, 28, 1.8265471829714226],
])("makes PennyLane's state from the same list of weights (%#)", async (family, settings, count, fingerprint) => {
  const hamiltonian = moleculeOf(closedShell);
  const { circuit } = family.build(contextOf(hamiltonian), settings);
  expect(circuit.parameters).toHaveLength(count);
  const state = await (await programOf(hamiltonian, circuit)).prepare(
    Float64Array.from(range(count), (k) => Math.sin(k + 1)),
  );
  const probe = range(512).map((at) => (at % 2 ? 0 : Math.cos((at / 2) ** 2)));
  expect(dot(await state.amplitudes(), probe)).toBeCloseTo(fingerprint, 10);
});

test('a parameter means the same under every mapping, spin order and tapering', () =>
  fc.assert(
    fc.asyncProperty(recipes(4), fc.constantFrom(uccsd, kupccgsd), async (recipe, family) => {
      const plain = { ...recipe, mapping: 'jordan-wigner', spinOrder: 'interleaved' as const, taper: false };
      const [ours, theirs] = [moleculeOf(recipe), moleculeOf(plain)].map((hamiltonian) => ({
        hamiltonian,
        ...family.build(contextOf(hamiltonian), { symmetry: true, layers: 1, delta_sz: 0 }),
      }));
      const angles = anglesFor(theirs.circuit.parameters.length, recipe.seed);
      const named = (name) => angles[theirs.circuit.parameters.indexOf(name)];
      const energyOf = async ({ hamiltonian, circuit }) =>
        (await programOf(hamiltonian, circuit)).energy(Float64Array.from(circuit.parameters, named));
      expect(await energyOf(ours)).toBeCloseTo(await energyOf(theirs), 9);
    }),
    { numRuns: 60 },
  ));

describe('uccsd', () => {
  test('names its excitations, and leaves out those between irreps', () => {
    const context = contextOf(moleculeOf({ seed: 1, irreps: [0, 1], alpha: [0], beta: [0] }));
    const namesWith = (symmetry) => uccsd.build(context, { symmetry }).circuit.parameters;
    expect(namesWith(false)).toEqual(['s_0a_1a', 's_0b_1b', 'd_0a_0b_1a_1b']);
    expect(namesWith(true)).toEqual(['d_0a_0b_1a_1b']);
  });

  test('leaves out only excitations along which the energy is flat', () =>
    fc.assert(
      fc.asyncProperty(recipes(4), async (recipe) => {
        const hamiltonian = moleculeOf(recipe);
        const [all, allowed] = [false, true].map(
          (symmetry) => uccsd.build(contextOf(hamiltonian), { symmetry }).circuit,
        );
        const isKept = all.parameters.map((name) => allowed.parameters.includes(name));
        const angles = anglesFor(isKept.length, recipe.seed).map((angle, at) => (isKept[at] ? angle : 0));
        const { gradient } = await (await programOf(hamiltonian, all)).gradient(angles);
        expect(largestMagnitude(gradient.filter((_, at) => !isKept[at]))).toBeLessThan(1e-12);
      }),
      { numRuns: 25 },
    ));

  test('excites from the determinant that the initial state gives', () => {
    const context = contextOf(moleculeOf({ seed: 1, irreps: [0, 0], alpha: [0], beta: [0] }));
    const preparation = [operationOf('BasisState', [0, 1, 2, 3], [], { bits: [0, 1, 1, 0] })];
    const { circuit } = uccsd.build({ ...context, preparation }, { symmetry: true });
    expect(circuit.parameters).toEqual(['s_0b_1b', 's_1a_0a', 'd_0b_1a_0a_1b']);
  });

  test('asks for the electrons', () => {
    const context = { hamiltonian: hamiltonianOf(parseSentence('Z0 Z1')), preparation: [] };
    expect(() => uccsd.build(context, { symmetry: true })).toThrow(/add hamiltonian.electrons/);
  });
});

describe('the MP2 start', () => {
  test('recovers the MP2 energy to first order, from integrals and from their sentence', () =>
    fc.assert(
      fc.asyncProperty(recipes(4, ['integrals']), fc.constantFrom(uccsd, allSinglesDoubles), async (recipe, family) => {
        const hamiltonian = canonical({ ...recipe, taper: false }, 20);
        const { circuit, start, curvature } = family.build(contextOf(hamiltonian), { symmetry: true });
        const { value, gradient } = await (await programOf(hamiltonian, circuit)).gradient(start.map(() => 0));
        // E(2) = <0|H|first order>, which is half the slope along the start, and the minimum of the quadratic model.
        const secondOrder = mp2(hamiltonian.electrons).energy - value;
        expect(dot(gradient, start) / 2).toBeCloseTo(secondOrder, 9);
        expect(
          dot(
            start,
            start.map((angle, at) => angle * curvature[at]),
          ) / 2,
        ).toBeCloseTo(-secondOrder, 9);

        const bare = { ...hamiltonian, electrons: { ...hamiltonian.electrons, integrals: undefined } };
        expect(distance(family.build(contextOf(bare), { symmetry: true }).start, start)).toBeLessThan(1e-9);
      }),
      { numRuns: 30 },
    ));

  test('gives way to zeros where the gaps are too small for it', () => {
    const { start, mp2: asked } = uccsd.build(contextOf(canonical(closedShell, 0.01)), { symmetry: true });
    expect(largestMagnitude(start)).toBe(0);
    expect(largestMagnitude(asked)).toBeGreaterThan(1);
  });
});

describe('pools', () => {
  const labelsOf = (name, hamiltonian) =>
    pools
      .get(name)
      .operators(hamiltonian, { symmetry: true })
      .map(({ label }) => label);

  test.each([
    // Singles: 2 C(4,2). Doubles: 3 pairings of each spin's four orbitals, and 2 of each two alpha with two beta.
    ['fermionic', 12 + 6 + 72],
    ['qubit-excitation', 90],
    // Each two of the doubles on four spin orbitals have a sum and a difference.
    ['ceo', 12 + 2 * 6 + 2 * 36],
    ['singles-doubles', 26],
    ['qubit', 12 * 2 + (2 + 36) * 8],
  ])('%s has %i distinct operators on 4 orbitals', (name, count) => {
    expect(new Set(labelsOf(name, moleculeOf(closedShell))).size).toBe(count);
  });

  test('without electrons, real Hamiltonians get the words with one Y', () => {
    expect(labelsOf('qubit', hamiltonianOf(parseSentence('Z0 Z1 + X0')))).toEqual([
      'Y0',
      'Y1',
      'X0 Y1',
      'Y0 X1',
      'Y0 Z1',
      'Z0 Y1',
    ]);
    expect(labelsOf('qubit', hamiltonianOf(parseSentence('Z0 Y1')))).toHaveLength(15);
    expect(() => labelsOf('fermionic', hamiltonianOf(parseSentence('Z0 Z1')))).toThrow(/fermionic pool needs/);
  });

  test.each(['fermionic', 'qubit-excitation', 'ceo', 'qubit'])(
    '%s reaches the same states under any mapping',
    async (name) => {
      const steepest = [];
      for (const mapping of ['jordan-wigner', 'bravyi-kitaev']) {
        const hamiltonian = moleculeOf({ ...closedShell, irreps: [0, 1, 0, 1], mapping });
        const pool = pools.get(name).operators(hamiltonian, { symmetry: true });
        const operations = pool.flatMap(({ label, operations }) => operations(namedAngle(label)));
        const circuit = circuitOf(8, [...contextOf(hamiltonian).preparation, ...operations]);
        steepest.push(
          (await (await programOf(hamiltonian, circuit)).gradient(new Float64Array(pool.length))).gradient.map(
            Math.abs,
          ),
        );
      }
      expect(largestMagnitude(steepest[0])).toBeGreaterThan(0.1);
      expect(distance(steepest[0], steepest[1])).toBeLessThan(1e-12);
    },
  );
});
