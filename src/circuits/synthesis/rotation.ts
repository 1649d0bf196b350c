// A rotation step as CNOTs and one-qubit gates. Clifford gates bring the word to one wire and each parity to one
// wire; what is left is a controlled RY or RZ.
import { bit, bitLength, hasBit, lowestBit, maskOf, popcount, positionsOf } from '../../pauli/bits.js';
import { BinarySpan } from '../../pauli/gf2.js';
import { fixedAngle, scaleAngle } from '../angle.js';
import type { Bit, Control, Operation, Parity } from '../circuit.js';
import { place } from '../gates/gate.js';
import type { Rotation } from '../steps.js';
import type { GateWriter } from './writer.js';

/** A parity whose wire `pivot` is in no other. */
interface Condition {
  readonly pivot: number;
  readonly wires: bigint;
  readonly value: Bit;
}

export function writeRotation(writer: GateWriter, { word, parities, angle }: Rotation): void {
  const change: Operation[] = [];
  let sign = 1;

  // An X or Y outside the parities is a Z in another basis.
  const free = word.x & ~maskOf(parities.flatMap(({ wires }) => wires));
  for (const wire of positionsOf(free))
    change.push(hasBit(word.z, wire) ? place('RX', [wire], fixedAngle(Math.PI / 2)) : place('Hadamard', [wire]));
  let zs = word.z | free;

  // CNOTs from one of the other flipped wires leave it the only one, and take it out of every parity.
  const [flipped, ...others] = positionsOf(word.x & ~free);
  const ys = popcount(word.x & ~free & word.z);
  const lead = flipped === undefined ? 0n : bit(flipped);
  for (const wire of others) change.push(place('CNOT', [flipped, wire]));
  if (lead && ys % 2 === 0) change.push(place('Hadamard', [flipped]));
  if (ys & 2) sign = -sign;
  zs &= ~lead;

  const conditions = reducedConditions(parities, lead);
  if (!conditions) return;
  for (const { pivot, wires, value } of conditions) {
    // Where a parity holds, the Zs on its wires are a sign.
    if (hasBit(zs, pivot)) [zs, sign] = [zs ^ wires, value ? -sign : sign];
    for (const wire of positionsOf(wires ^ bit(pivot))) change.push(place('CNOT', [wire, pivot]));
  }

  const ladder = [...positionsOf(zs), ...positionsOf(lead)];
  for (let i = 1; i < ladder.length; i++) change.push(place('CNOT', [ladder[i - 1], ladder[i]]));
  const target = ladder.at(-1);
  const controls = conditions.map(({ pivot, value }): Control => ({ wire: pivot, value }));
  writer.around(change, () => {
    if (target === undefined) writer.phase(scaleAngle(angle, -sign / 2), controls);
    else writer.rotate(ys % 2 ? 'RY' : 'RZ', target, scaleAngle(angle, sign), controls);
  });
}

/** The parities in reduced echelon form, without the wire `dropped`. Undefined if the parities cannot all hold. */
function reducedConditions(parities: readonly Parity[], dropped: bigint): Condition[] | undefined {
  // Each row carries its value in a bit above all wires, which is a pivot only in the row that says 0 = 1.
  const valueBit = bit(bitLength(maskOf(parities.flatMap(({ wires }) => wires))));
  const rows = parities.map(({ wires, value }) => (maskOf(wires) & ~dropped) | (value ? valueBit : 0n));
  const { basis, pivots } = new BinarySpan(rows, lowestBit);
  if (pivots.includes(valueBit)) return undefined;
  return basis.map((row, at) => ({
    pivot: bitLength(pivots[at]) - 1,
    wires: row & ~valueBit,
    value: row & valueBit ? 1 : 0,
  }));
}
