import { namedAngle } from '../../circuits/angle.js';
import type { Ansatz } from '../../circuits/ansatz.js';
import { circuitOf, type Operation } from '../../circuits/circuit.js';
import { place } from '../../circuits/gates/gate.js';
import { positionsOf } from '../../pauli/bits.js';
import { type Chain, reflectionOf } from '../../sim/reflections/chain.js';
import type { TaperedRegister } from './register.js';

/** The angles of |1> and of |->, the two states that a CNOT reflects. */
const CNOT_STATES = [Math.PI / 2, -Math.PI / 4];

/** A chain as RYs and CNOTs on the Hamiltonian's qubits, with the parameters t1, t2 and so on. */
export function ansatzOf({ used, start, reflections }: Chain, register: TaperedRegister): Ansatz {
  const { holders, reference, order } = register;
  const operations: Operation[] = [];
  const values: number[] = [];
  /** The turn that each wire still owes. */
  const owed = [...start];
  function turn(wire: number, angle: number): void {
    // A whole turn of RY is a global sign.
    values.push(2 * (angle - Math.PI * Math.round(angle / Math.PI)));
    operations.push(place('RY', [holders[wire]], namedAngle(`t${values.length}`)));
  }
  for (const { wires, angles } of reflections) {
    for (const [side, wire] of wires.entries()) {
      const frame = angles[side] - CNOT_STATES[side];
      turn(wire, owed[wire] - frame);
      owed[wire] = frame;
    }
    operations.push(place('CNOT', [holders[wires[0]], holders[wires[1]]]));
  }
  for (const wire of positionsOf(BigInt(used))) turn(wire, owed[wire]);
  for (const wires of register.expansion(used)) operations.push(place('CNOT', wires));
  for (const qubit of positionsOf(reference)) operations.push(place('PauliX', [qubit]));
  return { circuit: circuitOf(order.length, operations), start: Float64Array.from(values) };
}

/** A circuit with the kinds of gate that the search gives, on all wires of a register. */
export function typicalAnsatz(register: TaperedRegister): Ansatz {
  const start = register.holders.map(() => 1);
  const reflections = start.slice(1).map((angle, wire) => reflectionOf(wire, angle, wire + 1, 2 * angle));
  return ansatzOf({ used: 2 ** start.length - 1, start, reflections }, register);
}
