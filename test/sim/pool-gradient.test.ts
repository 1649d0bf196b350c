// `Program.poolGradient` beside its slow twin: the reference backend's gradient of the circuit with the pool appended.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namedAngle } from '../../src/circuits/angle.js';
import { pools } from '../../src/circuits/ansatz/pools.js';
import { appended, circuitOf } from '../../src/circuits/circuit.js';
import { operationOf } from '../../src/circuits/operation.js';
import { Random } from '../../src/random.js';
import { referenceBackend } from '../../src/sim/reference/backend.js';
import { openEngine } from '../../src/sim/sector/job.js';
import { HeapSimulator } from '../../src/sim/statevector/simulator.js';
import { VectorEngine } from '../../src/sim/vector-engine.js';
import { Team } from '../../src/wasm/team.js';
import { anglesFor, contextOf, distance, moleculeOf, recipes } from './sector/problems.js';

const sector = (job) => openEngine(job, { tileBits: job.circuit.qubits > 6 ? 1 : 0 });

async function statevector({ hamiltonian }) {
  const team = await Team.start({ threads: 1, seconds: 0 });
  return new VectorEngine(hamiltonian, new HeapSimulator(hamiltonian.qubits, team, { minTaperedQubits: 1 }));
}

/** Grows a circuit from the pool on one engine, as ADAPT does, and compares after each operator. */
async function compare(open, hamiltonian, operators, seed) {
  const placed = (list, prefix) => list.flatMap(({ operations }, at) => operations(namedAngle(`${prefix}${at}`)));
  const pool = circuitOf(hamiltonian.qubits, placed(operators, 'p'));
  const base = circuitOf(hamiltonian.qubits, contextOf(hamiltonian).preparation);
  const whole = appended(base, pool.operations);
  const job = { hamiltonian, circuit: whole, needs: new Set(['gradient', 'overlaps']), evaluations: 1, warn() {} };
  const [ours, theirs] = [await open(job), await referenceBackend.open(job, {})];
  async function costOn(engine) {
    if (seed % 3 > 0) return undefined;
    const lower = await (await engine.compile(whole)).prepare(anglesFor(whole.parameters.length, seed + 1));
    return { penalties: [{ state: await lower.keep(), weight: 1.7 }] };
  }
  const costs = [await costOn(ours), await costOn(theirs)];
  const chosen = new Random(seed).shuffle([...operators]);
  for (const count of [0, 1, 2, 6]) {
    const circuit = appended(base, placed(chosen.slice(0, count), 't'));
    const angles = anglesFor(circuit.parameters.length, seed);
    const slow = await theirs.compile(appended(circuit, pool.operations));
    const { gradient } = await slow.gradient(Float64Array.of(...angles, ...pool.parameters.map(() => 0)), costs[1]);
    const found = await (await ours.compile(circuit)).poolGradient(angles, pool, costs[0]);
    expect(distance(found, gradient.slice(angles.length))).toBeLessThan(1e-9);
  }
  for (const engine of [ours, theirs]) await engine.close();
}

const EXCITATIONS = ['fermionic', 'singles-doubles', 'qubit-excitation', 'ceo'];

test.each([
  ['sector', sector, EXCITATIONS],
  ['statevector', statevector, [...EXCITATIONS, 'qubit']],
])('%s gives the gradients of any pool, in any encoding', async (_, open, names) => {
  const cases = [recipes(4), fc.constantFrom(...names), fc.boolean()] as const;
  const property = fc.asyncProperty(...cases, async (recipe, name, symmetry) => {
    const hamiltonian = moleculeOf(recipe);
    fc.pre(hamiltonian.qubits > 0);
    const operators = new Random(recipe.seed).shuffle(pools.get(name).operators(hamiltonian, { symmetry }));
    await compare(open, hamiltonian, operators.slice(0, 30), recipe.seed);
  });
  await fc.assert(property, { numRuns: 40 });
});

test("a plug-in's operator may stand between fixed gates", async () => {
  const hamiltonian = moleculeOf({ seed: 2, irreps: [0, 0], alpha: [0], beta: [0] });
  const operators = [0, 1, 2].map((wire) => {
    const around = [operationOf('Hadamard', [wire]), operationOf('CNOT', [wire, wire + 1])];
    return { operations: (angle) => [...around, operationOf('RY', [wire + 1], [angle]), ...around.toReversed()] };
  });
  for (const seed of [1, 3]) await compare(statevector, hamiltonian, operators, seed);
});
