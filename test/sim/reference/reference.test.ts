import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { referenceEngine } from '../../../src/sim/reference/engine.js';
import { circuits, range, unitaryOf, VALUES } from '../../circuits/unitary.js';

test("the state is the first column of the product of the gates' matrices", async () => {
  const engine = referenceEngine(hamiltonianOf(parseSentence('Z3')));
  await fc.assert(
    fc.asyncProperty(circuits(4), async (circuit) => {
      const state = await engine
        .compile(circuit)
        .prepare(Float64Array.from(circuit.parameters, (name) => VALUES[name]));
      const unitary = unitaryOf(circuit.operations, 4);
      const column = range(16).flatMap((row) => unitary.get(row, 0));
      expect([...(await state.amplitudes())]).toEqual(column.map((part) => expect.closeTo(part, 11)));
    }),
  );
});
