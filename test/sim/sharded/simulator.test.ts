import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namedAngle } from '../../../src/circuits/angle.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { precisionOf } from '../../../src/sim/dtype.js';
import { referenceEngine } from '../../../src/sim/reference/engine.js';
import { SINGLE_PROCESS } from '../../../src/sim/sharded/communicator.js';
import { Shards } from '../../../src/sim/sharded/shards.js';
import { ShardedSimulator } from '../../../src/sim/sharded/simulator.js';
import { VectorEngine } from '../../../src/sim/vector-engine.js';
import { Team } from '../../../src/wasm/team.js';
import { circuits, randomOperation, randomUnitary, UNITARY_GATES } from '../../circuits/unitary.js';
import { sentences, slowSparse } from '../operators/slow.js';
import { angles, expectAgreement, expectClose, randomSentence, toleranceOf } from '../statevector/twins.js';

const VALUES = Float64Array.of(0.37, -1.21, 2.53);

async function openTwins(geometry, { threads = 1, communicator = SINGLE_PROCESS } = {}) {
  const hamiltonian = hamiltonianOf(randomSentence(geometry.qubits));
  const shards = new Shards(geometry, communicator, await Team.start({ threads }));
  return {
    fast: new VectorEngine(
      hamiltonian,
      new ShardedSimulator(shards),
      precisionOf({ circuit: { operations: [] } }, geometry.dtype),
    ),
    slow: referenceEngine(hamiltonian),
  };
}

const cut = (qubits, globalQubits, localQubits, chunkQubits) => ({ qubits, globalQubits, localQubits, chunkQubits });

function scrambled(qubits, operations = []) {
  const turns = range(qubits).map((wire) =>
    operationOf('Rot', [wire], [namedAngle('a'), wire, namedAngle('b', wire + 1)]),
  );
  const chain = range(qubits - 1).map((wire) => operationOf('CNOT', [wire, wire + 1]));
  return circuitOf(qubits, [...turns, ...chain, ...operations], ['a', 'b', 'c']);
}

/** Runs `measure` on the program of each engine, and compares the numbers. */
async function expectSame({ fast, slow }, circuit, measure) {
  expectClose(
    await measure(fast.compile(circuit), fast),
    await measure(slow.compile(circuit), slow),
    toleranceOf(fast),
  );
}

describe.each([
  ['two shards', cut(6, 1, 5, 5)],
  ['four shards and short messages', cut(6, 2, 4, 1)],
  ['four shards in single precision', { ...cut(6, 2, 4, 2), dtype: 'float32' }],
  ['eight shards', cut(7, 3, 4, 2)],
  ['more shards than the circuit fills', cut(6, 4, 4, 3)],
])('on %s', (_, geometry) => {
  const { qubits } = geometry;

  test('every gate acts as on the reference backend', async () => {
    const twins = await openTwins(geometry);
    const random = new Random(geometry.globalQubits);
    for (const gate of UNITARY_GATES) {
      const operations = [false, true].map((modified) => randomOperation(gate, qubits, random, modified));
      await expectAgreement(twins, scrambled(qubits, operations), VALUES);
    }
  });

  test('so do random circuits', async () => {
    const twins = await openTwins(geometry);
    const agrees = (circuit, values) => expectAgreement(twins, circuit, values);
    await fc.assert(fc.asyncProperty(circuits(qubits, { maxLength: 20 }), angles(3), agrees), { numRuns: 15 });
  });

  test('so do prepared states', async () => {
    const random = new Random(5);
    const prepare = (wires) =>
      operationOf('StatePrep', wires, [], { vector: randomUnitary(wires.length, random).toRows()[0] });
    const operations = [prepare([0]), prepare([5, 1, 3]), operationOf('CNOT', [3, 4]), prepare([2])];
    const twins = await openTwins(geometry);
    await expectAgreement(twins, circuitOf(qubits, operations));
    await expectAgreement(
      twins,
      circuitOf(qubits, [...operations, ...scrambled(qubits).operations]),
      VALUES.slice(0, 2),
    );
  });

  test('sentences and sparse matrices have the same mean, variance and gradient', async () => {
    const twins = await openTwins(geometry);
    const property = fc.asyncProperty(sentences(qubits), fc.boolean(), (sentence, sparse) =>
      expectSame(twins, scrambled(qubits), async (program) => {
        const operator = sparse ? slowSparse(sentence) : sentence;
        const { value, gradient } = await program.gradient(VALUES, { operator });
        const state = await program.prepare(VALUES);
        return [value, ...gradient, await state.expectation(operator), await state.variance(operator)];
      }),
    );
    await fc.assert(property, { numRuns: 15 });
  });

  test('probabilities in any basis are the same, and leave the state as it was', async () => {
    const twins = await openTwins(geometry);
    const bases = circuits(qubits, { names: ['H', 'S', 'CNOT', 'CZ', 'SWAP'], modified: false });
    const wireLists = fc.shuffledSubarray(range(qubits), { minLength: 1 });
    const property = fc.asyncProperty(bases, wireLists, ({ operations }, wires) =>
      expectSame(twins, scrambled(qubits), async (program) => {
        const state = await program.prepare(VALUES);
        return [...(await state.probabilities(wires, operations)), ...(await state.amplitudes())];
      }),
    );
    await fc.assert(property, { numRuns: 15 });
  });

  test('samples follow the probabilities, from the first shot to the last', async () => {
    const { fast } = await openTwins(geometry);
    const state = await fast.compile(scrambled(qubits)).prepare(VALUES);
    const [wires, basis] = [[4, 0, 1], [operationOf('H', [0])]];
    const samples = await state.sample(40_000, new Random(1), wires, basis);
    const shares = new Float64Array(8);
    for (const outcome of samples.subarray(0, 20_000)) shares[outcome] += 1 / 20_000;
    expectClose(shares, await state.probabilities(wires, basis), 0.015);
  });

  test('kept states give the same overlaps and penalties', async () => {
    await expectSame(await openTwins(geometry), scrambled(qubits), async (program, engine) => {
      const other = engine.compile(scrambled(qubits, [operationOf('RX', [0], [namedAngle('c')])]));
      const kept = await (await other.prepare(Float64Array.of(0.4, -1.2, 0.3))).keep();
      const { value, gradient } = await program.gradient(VALUES, { penalties: [{ state: kept, weight: 3 }] });
      const overlap = await (await program.prepare(VALUES)).overlap(kept);
      kept.release();
      return [value, ...gradient, overlap];
    });
  });
});

test('a rotation may flip more wires than a shard has', async () => {
  const twins = await openTwins(cut(6, 4, 2, 2));
  const words = fc.string({ unit: fc.constantFrom(...'XXYYZ'), minLength: 5, maxLength: 5 });
  const property = fc.asyncProperty(
    words,
    fc.shuffledSubarray(range(6), { minLength: 6 }),
    (word, [control, ...wires]) => {
      const operations = [
        operationOf('PauliRot', wires, [namedAngle('c')], { word, controls: [{ wire: control, value: 0 }] }),
        operationOf('DoubleExcitation', wires.slice(1), [namedAngle('c')]),
      ];
      return expectAgreement(twins, scrambled(6, operations), VALUES);
    },
  );
  await fc.assert(property, { numRuns: 15 });
});

test('two threads give the bits of one', async () => {
  const slopes = [];
  for (const threads of [1, 2]) {
    const { fast } = await openTwins(cut(17, 2, 15, 12), { threads });
    slopes.push(await fast.compile(scrambled(17)).gradient(VALUES));
    await fast.close();
  }
  expect(slopes[1]).toEqual(slopes[0]);
});

test.each([
  ['circuits', scrambled(3, [operationOf('X', [1])]), VALUES, randomSentence(3)],
  ['parameters', scrambled(3), VALUES.map((value) => -value), randomSentence(3)],
  ['operators', scrambled(3), VALUES, randomSentence(3, 1)],
])('ranks that hold different %s stop', async (what, ...other) => {
  async function energy(sum, circuit, values, operator) {
    const { fast } = await openTwins(cut(3, 1, 2, 2), { communicator: { rank: 0, ranks: 2, exchange() {}, sum } });
    return fast.compile(circuit).energy(values, { operator });
  }
  const partner = [];
  const record = (sums) => {
    partner.push(sums[0]);
    sums[0] *= 2;
  };
  const replay = (sums) => sums.set([sums[0] + partner.shift()]);
  await energy(record, scrambled(3), VALUES, randomSentence(3));
  await expect(energy(replay, ...other)).rejects.toThrow(`different ${what}`);
});
