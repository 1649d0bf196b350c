import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixedAngle } from '../../../src/circuits/angle.js';
import { coupledExchangeRotor } from '../../../src/circuits/ansatz/excitation-gates.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { decomposed } from '../../../src/circuits/synthesis/decompose.js';
import { createEncoding } from '../../../src/hamiltonians/encoding.js';
import { distanceUpToPhase, unitaryOf } from '../unitary.js';

test('a coupled exchange operator is two double excitations, and takes 9 CNOTs', () => {
  const modes = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  fc.assert(
    fc.property(modes, fc.double({ min: 0.1, max: 3, noNaN: true }), ([i, a, j, b], angle) => {
      const rotor = coupledExchangeRotor(
        { from: [i], to: [a] },
        { from: [j], to: [b] },
        createEncoding({ orbitals: 2 }),
      );
      const gates = decomposed([rotor(fixedAngle(angle))]);
      const doubles = [
        [i, j, a, b],
        [i, b, a, j],
      ].map((wires) => operationOf('DoubleExcitation', wires, [angle]));
      expect(distanceUpToPhase(unitaryOf(gates, 4), unitaryOf(doubles, 4))).toBeLessThan(1e-12);
      expect(gates.filter(({ wires }) => wires.length > 1).map(({ gate }) => gate)).toEqual(Array(9).fill('CNOT'));
    }),
    { numRuns: 30 },
  );
});
