import { quote } from '../../catalog.js';
import { locating } from '../../errors.js';
import { counted } from '../../text/format.js';
import { failAt, type Source } from '../../text/source.js';
import { qubitOf, type Register } from '../register.js';
import { checkLimit, type DenseWord, refuseLength, sameLength } from './expression.js';
import type { TextWarnings } from './scan.js';

/** The width of a register, as it is declared or as the words that are read show it to be. */
export class RegisterWidth {
  private readonly declared?: number;
  private dense?: DenseWord;
  private widest = 0;
  private lowest?: { readonly qubit: number; readonly source: Source; readonly offset: number };

  constructor(private readonly register: Register) {
    this.declared = register.qubits ?? register.labels?.length;
  }

  get qubits(): number {
    return this.declared ?? Math.max(1, this.widest, this.dense?.letters.length ?? 0);
  }

  /** The qubit that an index or a label names. */
  addWire(wire: string, source: Source, offset: number): number {
    const qubit = locating(
      () => source.locate(offset),
      () => qubitOf(wire, this.register),
    );
    this.widest = Math.max(this.widest, qubit + 1);
    if (!this.lowest || qubit < this.lowest.qubit) this.lowest = { qubit, source, offset };
    this.checkIndices(source, offset);
    return qubit;
  }

  /** The wires of PennyLane's I([0, 1, 2]) widen a register, but need not lie in one that is declared. */
  addIdleWires(wires: readonly string[], source: Source, offset: number): void {
    if (this.declared !== undefined) return;
    for (const wire of wires) if (!/^(['"]).*\1$/.test(wire)) this.addWire(wire, source, offset);
  }

  addDense(word: DenseWord, source: Source): void {
    checkLimit(source, word);
    if (this.declared !== undefined && word.letters.length > this.declared)
      refuseLength(source, word, `but the register has ${counted(this.declared, 'qubit')}`);
    this.dense = sameLength(source, this.dense, word);
    this.checkIndices(source, word.offset);
  }

  warnIfCountedFromOne(warnings: TextWarnings): void {
    if (this.declared !== undefined || this.dense || this.lowest?.qubit !== 1) return;
    const { source, offset } = this.lowest;
    const problem = `no term names qubit 0, so it is idle and the register has ${this.qubits} qubits`;
    warnings.add('from 1', source, offset, `${problem}; if you count qubits from 1, lower each index by one`);
  }

  /** An index past the dense words' end is more often counted from 1 than meant. */
  private checkIndices(source: Source, offset: number): void {
    const letters = this.dense?.letters;
    if (this.declared !== undefined || !letters || this.widest <= letters.length) return;
    const clash = `the dense word ${quote(letters)} ends at qubit ${letters.length - 1}, but qubit ${this.widest - 1} is used too`;
    failAt(source, offset, `${clash}; qubits count from 0, and dense words cover them all`);
  }
}
