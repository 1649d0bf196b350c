import type { Circuit } from './circuit.js';
import { wiresOf } from './operation.js';

export interface CircuitCost {
  readonly gates: number;
  /** The gates named CNOT. Other gates on several wires hide more, until they are decomposed. */
  readonly cnots: number;
  /** Gates on two wires or more, CNOTs included. */
  readonly multi_qubit: number;
  /** The longest chain of gates of which each shares a wire with the next. */
  readonly depth: number;
  /** By gate name, the commonest first. */
  readonly counts: Readonly<Record<string, number>>;
}

export const isDecomposed = ({ cnots, multi_qubit }: CircuitCost): boolean => cnots === multi_qubit;

export function costOf({ qubits, operations }: Circuit): CircuitCost {
  const depths = new Array<number>(qubits).fill(0);
  const counts = new Map<string, number>();
  let multiQubit = 0;
  for (const operation of operations) {
    const wires = wiresOf(operation);
    const depth = 1 + wires.reduce((deepest, wire) => Math.max(deepest, depths[wire]), 0);
    for (const wire of wires) depths[wire] = depth;
    if (wires.length > 1) multiQubit++;
    const name = operation.controls ? `C(${operation.gate})` : operation.gate;
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return {
    gates: operations.length,
    cnots: counts.get('CNOT') ?? 0,
    multi_qubit: multiQubit,
    depth: Math.max(0, ...depths),
    counts: Object.fromEntries([...counts].sort(([, a], [, b]) => b - a)),
  };
}
