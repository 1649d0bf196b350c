import { MAX_QUBITS } from '../../pauli/word.js';
import { counted, formatCount } from '../../text/format.js';
import { MAX_OPERATIONS } from '../ansatz.js';
import type { Operation } from '../circuit.js';
import type { CircuitToken, Tokens } from '../tokens.js';
import type { WarnAt } from './text.js';

/** What a program has done to its qubits so far. It refuses whatever would make that more than one unitary. */
export class Timeline {
  readonly operations: Operation[] = [];
  qubits = 0;
  private readonly touched = new Set<number>();
  private readonly measured = new Map<number, CircuitToken>();
  private calls = 0;
  private isReordered = false;

  constructor(
    private readonly tokens: Tokens,
    private readonly warn: WarnAt,
    private readonly usableQubits = MAX_QUBITS,
    private readonly prepared: readonly number[] = [],
  ) {}

  widen(qubits: number, at: CircuitToken): void {
    if (qubits > MAX_QUBITS)
      this.tokens.fail(`the program has more than the limit of ${formatCount(MAX_QUBITS)} qubits`, at);
    this.qubits = Math.max(this.qubits, qubits);
  }

  /** Counts calls before they are made. */
  spend(calls: number, at: CircuitToken): void {
    this.calls += calls;
    if (!(this.calls <= MAX_OPERATIONS))
      this.tokens.fail(
        `here the program expands to more than the limit of ${formatCount(MAX_OPERATIONS)} gate calls`,
        at,
      );
  }

  touch(wire: number, gate: CircuitToken): void {
    const { tokens, usableQubits } = this;
    this.widen(wire + 1, gate);
    if (wire >= usableQubits) {
      const problem = `${gate.text} acts on qubit ${wire}, but the Hamiltonian has ${counted(usableQubits, 'qubit')}`;
      tokens.fail(
        `${problem}; set hamiltonian.qubits to ${this.qubits} if the circuit is right, or leave out taper`,
        gate,
      );
    }
    const measurement = this.measured.get(wire);
    if (measurement) {
      const { line } = tokens.source.locate(measurement.offset);
      tokens.fail(
        `${gate.text} acts on a qubit that line ${line} measures; only final measurements can be simulated`,
        gate,
      );
    }
    this.touched.add(wire);
  }

  /** Routing for a device leaves the qubits in another order, of which only the bits that they go to tell. */
  measure(wire: number, at: CircuitToken, bit = wire): void {
    this.measured.set(wire, at);
    if (bit === wire || this.isReordered) return;
    this.isReordered = true;
    this.warn(
      at,
      `this measures qubit ${wire} into bit ${bit}, but measurements are dropped and it stays qubit ${wire}; if the circuit was routed for a device, give the one from before that`,
    );
  }

  /** Only a qubit that is still 0 can be reset, since that does nothing. */
  reset(wire: number, at: CircuitToken): void {
    if (this.touched.has(wire))
      this.tokens.fail('a reset after a gate cannot be simulated, since it is not unitary', at);
    if (this.prepared.includes(wire))
      this.tokens.fail(`this reset would undo initial_state on qubit ${wire}; remove one of the two`, at);
  }
}
