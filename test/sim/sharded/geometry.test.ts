import { expect, test } from 'vitest';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { ComplexMatrix } from '../../../src/linalg/complex-matrix.js';
import { assessOn, geometryOf } from '../../../src/sim/sharded/geometry.js';
import { sentenceOf } from '../operators/slow.js';

const jobOf = (qubits, needs, { operations = [], keptStates = 0 } = {}) => ({
  hamiltonian: hamiltonianOf(sentenceOf(qubits, [[1, 'Z']])),
  circuit: circuitOf(qubits, operations),
  needs: new Set(needs),
  evaluations: 1,
  keptStates,
});

const on = (ranks, bufferBytes = 2 ** 20) => ({ ranks, ranksOnNode: 1, bufferBytes });

test('shards are as large as lets all their vectors share 4 GiB', () => {
  expect(geometryOf(jobOf(29, ['energy']), on(1))).toMatchObject({ globalQubits: 2, localQubits: 27, chunkQubits: 16 });
  expect(geometryOf(jobOf(29, ['gradient']), on(2))).toMatchObject({ globalQubits: 3, localQubits: 26 });
  expect(geometryOf(jobOf(29, ['gradient'], { keptStates: 2 }), on(1))).toMatchObject({ localQubits: 25 });
  expect(geometryOf(jobOf(29, ['gradient']), on(64, 3e5))).toMatchObject({ localQubits: 23, chunkQubits: 14 });
});

test('a small circuit is padded until its widest matrix fits in a shard', () => {
  const operations = [operationOf('QubitUnitary', [0, 1, 2], [], { matrix: ComplexMatrix.identity(8) })];
  expect(geometryOf(jobOf(3, ['energy'], { operations }), on(4))).toMatchObject({ globalQubits: 2, localQubits: 3 });
});

test('a state that cannot fit is refused with its size', () => {
  expect(assessOn(on(2), jobOf(40, ['gradient'])).refusal).toMatch(
    /40 qubits need 16 TiB of memory on each of 2 ranks/,
  );
  expect(assessOn(on(2 ** 20), jobOf(41, ['energy'])).refusal).toMatch(/limit of 40/);
  expect(assessOn(on(1), jobOf(5000, ['energy'])).refusal).toMatch(/more than 1,000 EiB/);
});
