import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AngleMap, fixedAngle, namedAngle } from '../../../src/circuits/angle.js';
import { lower } from '../../../src/circuits/lower.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { dot, range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { StateVector } from '../../../src/sim/reference/vector.js';
import { FusedCircuit } from '../../../src/sim/statevector/fused-circuit.js';
import { Runner } from '../../../src/sim/statevector/runner.js';
import { Heap } from '../../../src/wasm/heap.js';
import { Team } from '../../../src/wasm/team.js';
import { circuits } from '../../circuits/unitary.js';
import { expectClose, TILINGS, VALUES } from './twins.js';

const parameters = ['a', 'b', 'c'];

describe('a fused circuit that starts from any vector', () => {
  const qubits = 6;
  const random = new Random(1);
  const [state, costate] = range(2).map(() => new Float64Array(2 ** (qubits + 1)).map(() => random.normal()));

  function evolved(start, steps, values) {
    const angles = new AngleMap(
      steps.map(({ angle }) => angle ?? fixedAngle(0)),
      parameters,
    ).angles(values);
    const first = new StateVector(qubits);
    first.data.set(start);
    return steps.reduce((vector, step, k) => vector.after(step, angles[k]), first).data;
  }

  it.each([
    ['any gates', undefined],
    ['gates that mostly permute', ['X', 'CNOT', 'SWAP', 'CY', 'RY']],
  ])('runs %s forward, and takes both vectors back with their slopes', async (_, names) => {
    const heap = new Heap();
    const runner = new Runner(heap, await Team.start({ threads: 1 }));
    const [a, b] = [heap.store(state), heap.store(costate)];
    const [viewA, viewB] = [a, b].map((address) => heap.float64(address, state.length));
    const gates = circuits(qubits, { names, maxLength: 16, modified: !names });
    const property = fc.asyncProperty(gates, fc.constantFrom(...TILINGS), async ({ operations }, tiling) => {
      const steps = lower(operations);
      const fused = new FusedCircuit(steps, { qubits, parameters, start: 'any', tiling });
      const image = evolved(costate, steps, VALUES);
      viewA.set(state);
      viewB.set(image);
      await runner.forward(fused, VALUES, a);
      expectClose(viewA, evolved(state, steps, VALUES));

      const gradient = await runner.backward(fused, VALUES, a, b);
      expectClose([...viewA, ...viewB], [...state, ...costate]);
      const shifted = (k, shift) => 2 * dot(image, evolved(state, steps, VALUES.with(k, VALUES[k] + shift)));
      expectClose(
        gradient,
        range(3).map((k) => (shifted(k, 1e-5) - shifted(k, -1e-5)) / 2e-5),
        1e-5,
      );
    });
    await fc.assert(property, { numRuns: 25 });
  });
});

describe('the work that a fused circuit saves', () => {
  const planOf = (operations, qubits, start) => new FusedCircuit(lower(operations), { qubits, parameters, start });
  const stagesOf = ({ passes }) =>
    passes.flatMap(({ stages }) => stages.map(({ kind, moves }) => [kind, moves.length]));
  const onEach = (qubits, gate, ...params) => range(qubits).map((wire) => operationOf(gate, [wire], params));
  const chain = (qubits, gate, ...params) =>
    range(qubits - 1).map((wire) => operationOf(gate, [wire, wire + 1], params));

  it('spends no pass on X, CNOT and SWAP', () => {
    expect(planOf([...onEach(20, 'X'), ...chain(20, 'CNOT'), ...chain(20, 'SWAP')], 20, 'zero').passes).toEqual([]);
  });

  it('gathers interleaved gates into one layer and one stage of phases, and adds up rotations about one axis', () => {
    const operations = range(8).flatMap((wire) =>
      ['RY', 'RY', 'RZ', 'RZ'].map((gate) => operationOf(gate, [wire], [namedAngle('a')])),
    );
    expect(stagesOf(planOf([...operations, ...chain(8, 'IsingZZ', 0.3)], 8, 'any'))).toEqual([
      ['layer', 8],
      ['phases', 15],
    ]);
  });

  it('cancels the phases that turn RX into RY between layers', () => {
    const mixer = onEach(8, 'RX', namedAngle('b'));
    const stages = stagesOf(planOf([...mixer, ...chain(8, 'IsingZZ', 0.3), ...mixer], 8, 'any'));
    expect(stages.map(([, moves]) => moves)).toEqual([8, 8, 7, 8, 8]);
  });

  it('spends one turn and no phase on a Hadamard gate', () => {
    expect(stagesOf(planOf(onEach(8, 'H'), 8, 'zero'))).toEqual([['layer', 8]]);
  });

  it('takes a shallow circuit over the whole state once', () => {
    const layer = [...onEach(24, 'RY', namedAngle('a')), ...onEach(24, 'RZ', namedAngle('b')), ...chain(24, 'CNOT')];
    const { passes } = planOf(
      range(4).flatMap(() => layer),
      24,
      'zero',
    );
    expect(passes.filter(({ tile, outer }) => tile.rank + outer.length > 21)).toHaveLength(1);
  });
});
