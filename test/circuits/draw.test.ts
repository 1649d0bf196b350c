import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circuitOf } from '../../src/circuits/circuit.js';
import { drawCircuit } from '../../src/circuits/draw.js';
import { operationOf } from '../../src/circuits/operation.js';
import { circuits, parseCircuit } from './unitary.js';

test('gates, links, labels and measurements', () => {
  const circuit = parseCircuit('H 0; RY 1 2*a; CNOT 0,2; SingleExcitation 2,1 pi/2; S* 0; CSWAP 0,1,2', 3);
  const measurements = [{ label: 'probs', wires: [0, 2] }];
  expect(`\n${drawCircuit(circuit, { labels: ['a', 'b', 'aux'], measurements })}`).toBe(`
a:   ────H─────●──────S†──────●──┤ probs
               │              │      │
b:   ─RY(2*a)──┼─────G[1]─────×──┤   │
               │      │       │      │
aux: ──────────X──G[0](pi/2)──×──┤ probs`);
});

test('open controls and words in ASCII', () => {
  const controls = [{ wire: 0, value: 0 }];
  const circuit = circuitOf(3, [
    operationOf('PauliRot', [1, 2], [{ constant: 0, terms: [['θ', 1]] }], { word: 'XY', controls }),
  ]);
  expect(`\n${drawCircuit(circuit, { ascii: true })}`).toBe(`
0: ------o--------|
         |
1: -R[X](\\u03b8)--|
         |
2: -----R[Y]------|`);
});

test('a Jordan-Wigner string is told from the modes that move', () => {
  const lines = drawCircuit(parseCircuit('FermionicSingleExcitation 0,1,2 a', 3), { ascii: true }).split('\n');
  expect([lines[0], lines[2], lines[4]]).toEqual(['0: -F(a)--|', '1: --z----|', '2: --F----|']);
});

test('every panel fits the width and names every wire', () =>
  fc.assert(
    fc.property(circuits(4, { maxLength: 30 }), fc.integer({ min: 24, max: 100 }), (circuit, width) => {
      const drawing = drawCircuit(circuit, { ascii: true, width });
      expect(drawing).toMatch(/^[\n -~]+$/);
      expect(Math.max(...drawing.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(width);
      for (const panel of drawing.split('\n\n\n')) expect(panel.match(/^\d:/gm)).toEqual(['0:', '1:', '2:', '3:']);
    }),
  ));
