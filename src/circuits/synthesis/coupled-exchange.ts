// A coupled exchange operator in 9 CNOTs, the count of Ramôa et al. (arXiv:2407.08696).
import { bit, maskOf, positionsOf } from '../../pauli/bits.js';
import { fixedAngle, scaleAngle } from '../angle.js';
import type { Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import type { Rotation } from '../steps.js';

/** The gates of a rotation about YXXX where the wires of two pairs each differ. Undefined for any other rotation. */
export function coupledExchangeCircuit({ word, parities, angle }: Rotation): Operation[] | undefined {
  if (parities.length !== 2 || parities.some(({ wires, value }) => wires.length !== 2 || value !== 1)) return undefined;
  const wires = parities.flatMap((parity) => parity.wires);
  const lead = wires.findIndex((wire) => bit(wire) === word.z);
  if (lead < 0 || word.x !== maskOf(wires) || positionsOf(word.x).length !== 4) return undefined;
  const [target, partner, first, second] = [0, 1, 2, 3].map((offset) => wires[lead ^ offset]);

  const cnot = (from: number, to: number): Operation => place('CNOT', [from, to]);
  const hadamard = place('Hadamard', [target]);
  const cz = (control: number): Operation[] => [hadamard, cnot(control, target), hadamard];
  const quarter = (sign: number): Operation => place('RY', [target], scaleAngle(angle, sign / 4));
  const phase = (wire: number, sign: number): Operation => place('RZ', [wire], fixedAngle((sign * Math.PI) / 2));
  return [
    ...[cnot(target, partner), cnot(first, second), cnot(target, first)],
    // What is left is an RY with two controls. Its last CZ and the CNOT after it make one controlled -iY.
    ...[quarter(1), ...cz(second), quarter(-1), ...cz(partner), quarter(1), ...cz(second), quarter(-1)],
    ...[phase(partner, -1), cnot(target, partner), phase(partner, 1), phase(target, -1)],
    ...[cnot(target, first), cnot(first, second)],
  ];
}
