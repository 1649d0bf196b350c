import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { PauliCircuit } from '../../../src/lie/circuit/pauli-circuit.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { KernelRunner } from '../../../src/sim/lie/kernel-runner.js';
import { plainRunner } from '../../../src/sim/lie/plain-runner.js';
import { Propagation } from '../../../src/sim/lie/propagation.js';
import { circuits, range, VALUES } from '../../circuits/unitary.js';

test('the kernel agrees with its twin, on one propagation after another', () => {
  const kernelRunner = new KernelRunner();
  onTestFinished(() => kernelRunner.close());
  const observable = parseSentence('0.3 I + 0.7 Z0 - 1.1 X1 Y2 + 0.4 Y0 Z1 X3');
  const tilted = range(4).map((wire) => operationOf('U3', [wire], [1 + wire, 0.4 * wire, 0.3]));
  const names = ['Hadamard', 'CNOT', 'RX', 'RY', 'CRZ', 'IsingXY', 'IsingZZ'];
  fc.assert(
    fc.property(circuits(4, { names }), ({ operations, parameters }) => {
      const form = new PauliCircuit(circuitOf(4, [...tilted, ...operations], parameters));
      const propagation = new Propagation(form, observable);
      const values = Float64Array.from(parameters, (name: string) => VALUES[name]);
      const [fast, plain] = [kernelRunner, plainRunner].map((runner) => {
        const { value, gradient } = runner.slope(propagation, values);
        return [runner.expectation(propagation, values), value, ...gradient];
      });
      expect(fast).toEqual(plain.map((value) => expect.closeTo(value, 12)));
    }),
  );
});
