// The wires on which `compact` searches. A Hamiltonian's terms lead from one basis state only to those of an affine
// subspace, so some qubits are sums of the others. The search leaves them out, and CNOTs at the end fill them in.
import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { bit, hasBit, parityOf, paritySign32, popcount } from '../../pauli/bits.js';
import { BinarySpan } from '../../pauli/gf2.js';
import { type PauliSentence, termsByFlips } from '../../pauli/sentence.js';
import { yieldToEventLoop } from '../../runtime.js';
import { stepsOfSums } from './sums.js';

/** Entries below this share of their terms' size are the rounding of zero. */
const CANCELLED = 1e-13;

export class TaperedRegister {
  /** For each wire, the qubit that holds it. */
  readonly holders: readonly number[];
  /** For each wire, the qubits that flip with it. */
  private readonly flips: readonly bigint[];
  /** The qubits that hold no wire, each with the wires that it sums. */
  private readonly sums: readonly { readonly qubit: number; readonly wires: number }[];

  /**
   * All wires at 0 stand for the basis state `reference`. `order` lists every qubit: the earlier ones become sums where
   * they can, and else the lower wires.
   */
  constructor(
    moves: readonly bigint[],
    readonly reference: bigint,
    readonly order: readonly number[],
  ) {
    const span = new BinarySpan(moves, (move) => bit(order.findLast((qubit) => hasBit(move, qubit)) ?? 0));
    this.holders = order.filter((qubit) => span.pivots.includes(bit(qubit)));
    this.flips = this.holders.map((qubit) => span.basis[span.pivots.indexOf(bit(qubit))]);
    this.sums = order
      .filter((qubit) => !this.holders.includes(qubit))
      .map((qubit) => ({ qubit, wires: this.wiresWhere((flips) => hasBit(flips, qubit)) }));
  }

  /** The qubits that are 1 in the basis state with this index. */
  onesOf(index: number): bigint {
    return this.flips.reduce((ones, flips, wire) => ((index >> wire) & 1 ? ones ^ flips : ones), this.reference);
  }

  /** The CNOTs, as control and target, that fill in the sums of the wires in use. */
  expansion(used: number): [number, number][] {
    const { holders, sums } = this;
    return stepsOfSums(sums.map(({ wires }) => wires & used)).map(({ kind, from, onto }) => [
      kind === 'wire' ? holders[from] : sums[from].qubit,
      sums[onto].qubit,
    ]);
  }

  /** The matrix of a real sentence whose terms are among the moves, on at least `minWires` wires. */
  async matrixOf({ terms }: PauliSentence, minWires = 0): Promise<SparseMatrix> {
    const groups = [...termsByFlips(terms).values()].map((group) => ({
      flipped: this.wiresWhere((_, wire) => hasBit(group[0].word.x, this.holders[wire])),
      masks: group.map(({ word }) => this.wiresWhere((flips) => parityOf(flips & word.z) === 1)),
      // A word is i^(its Ys) X^x Z^z.
      factors: group.map(
        ({ word: { x, z }, coefficient }) => coefficient * (-1) ** (popcount(x & z) / 2 + parityOf(z & this.reference)),
      ),
      rounding: CANCELLED * group.reduce((sum, { coefficient }) => sum + Math.abs(coefficient), 0),
    }));
    const qubits = Math.max(minWires, this.holders.length);
    const [indptr, indices, real] = [[0], [] as number[], [] as number[]];
    const row = new Float64Array(2 ** qubits);
    for (const index of range(row.length)) {
      const columns: number[] = [];
      for (const { flipped, masks, factors, rounding } of groups) {
        let entry = 0;
        for (let term = 0; term < masks.length; term++) entry += factors[term] * paritySign32(masks[term] & index);
        if (Math.abs(entry) <= rounding) continue;
        row[index ^ flipped] = entry;
        columns.push(index ^ flipped);
      }
      for (const column of Uint32Array.from(columns).sort()) {
        indices.push(column);
        real.push(row[column]);
      }
      indptr.push(indices.length);
      if (index % 64 === 0) await yieldToEventLoop();
    }
    return {
      qubits,
      indptr: Uint32Array.from(indptr),
      indices: Uint32Array.from(indices),
      real: Float64Array.from(real),
    };
  }

  private wiresWhere(holds: (flips: bigint, wire: number) => boolean): number {
    return this.flips.reduce((wires, flips, wire) => wires | (Number(holds(flips, wire)) << wire), 0);
  }
}
