import type { Operation } from '../circuits/circuit.js';
import { bit, hasBit, popcount, positionsOf } from '../pauli/bits.js';
import type { PauliTerm } from '../pauli/sentence.js';
import { letterAt, type PauliLetter } from '../pauli/word.js';
import { type Fragment, turnToZ } from './fragment.js';

/** Terms that are conjugated by each gate as it is added to a circuit. */
class Tableau {
  readonly gates: Operation[] = [];
  readonly rows: { coefficient: number; x: bigint; z: bigint }[];

  constructor(terms: readonly PauliTerm[]) {
    this.rows = terms.map(({ coefficient, word }) => ({ coefficient, ...word }));
  }

  turnToZ(letter: PauliLetter, wire: number): void {
    if (letter !== 'X' && letter !== 'Y') return;
    this.gates.push(...turnToZ(letter, wire));
    const mask = bit(wire);
    for (const row of this.rows) {
      const [x, z] = [(row.x & mask) !== 0n, (row.z & mask) !== 0n];
      if (letter === 'X') {
        // Hadamard: X and Z swap, and Y becomes -Y.
        if (x && z) row.coefficient *= -1;
        if (x !== z) [row.x, row.z] = [row.x ^ mask, row.z ^ mask];
      } else if (z) {
        // RX(pi/2): Y becomes Z, and Z becomes -Y.
        if (!x) row.coefficient *= -1;
        row.x ^= mask;
      }
    }
  }

  cnot(control: number, target: number): void {
    this.gates.push({ gate: 'CNOT', wires: [control, target], params: [] });
    for (const row of this.rows) {
      const [flips, phases] = [hasBit(row.x, control), hasBit(row.z, target)];
      if (flips && phases && hasBit(row.x, target) === hasBit(row.z, control)) row.coefficient *= -1;
      if (flips) row.x ^= bit(target);
      if (phases) row.z ^= bit(control);
    }
  }

  get terms(): PauliTerm[] {
    return this.rows.map(({ coefficient, x, z }) => ({ coefficient, word: { x, z } }));
  }

  /** Turns to Z each qubit that holds only one kind of letter, and returns the qubits that hold more. */
  settle(): bigint {
    let [xs, ys, zs] = [0n, 0n, 0n];
    for (const { x, z } of this.rows) {
      xs |= x & ~z;
      ys |= x & z;
      zs |= z & ~x;
    }
    const mixed = (xs & ys) | (ys & zs) | (zs & xs);
    for (const wire of positionsOf((xs | ys) & ~mixed)) this.turnToZ(hasBit(xs, wire) ? 'X' : 'Y', wire);
    return mixed;
  }
}

/**
 * A Clifford circuit that makes commuting words diagonal. Each round takes the word with the fewest letters on the
 * unsettled qubits and folds them into one Z. The other words commute with it, so that qubit is settled.
 */
export function commutingFragment(group: readonly PauliTerm[]): Fragment {
  const tableau = new Tableau(group);
  for (let mixed = tableau.settle(); mixed !== 0n; mixed = tableau.settle()) {
    const weights = tableau.rows.map(({ x, z }) => popcount((x | z) & mixed) || Number.POSITIVE_INFINITY);
    const lightest = { ...tableau.rows[weights.indexOf(weights.reduce((a, b) => Math.min(a, b)))] };
    const wires = positionsOf((lightest.x | lightest.z) & mixed);
    if (wires.length === 1) throw new Error('the words of a group do not commute');
    for (const wire of wires) tableau.turnToZ(letterAt(lightest, wire), wire);
    // Folding in pairs keeps the depth logarithmic.
    for (let step = 1; step < wires.length; step *= 2) {
      for (let i = 0; i + step < wires.length; i += 2 * step) tableau.cnot(wires[i + step], wires[i]);
    }
  }
  return { basis: tableau.gates, diagonal: tableau.terms };
}

/** U P U* for each term P, where U is the `basis` of a qubit-wise or a commuting fragment. */
export function conjugated(terms: readonly PauliTerm[], basis: readonly Operation[]): PauliTerm[] {
  const tableau = new Tableau(terms);
  for (const { gate, wires } of basis) {
    if (gate === 'CNOT') tableau.cnot(wires[0], wires[1]);
    else tableau.turnToZ(gate === 'Hadamard' ? 'X' : 'Y', wires[0]);
  }
  return tableau.terms;
}
