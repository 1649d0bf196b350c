import { MAX_QUBITS } from '../../pauli/word.js';
import { counted, formatCount } from '../../text/format.js';
import { MAX_OPERATIONS } from '../ansatz.js';
import type { Operation } from '../circuit.js';
import type { Token, Tokens } from '../tokens.js';

/** What a program has done to its qubits so far. It refuses whatever would make that more than one unitary. */
export class Timeline {
  readonly operations: Operation[] = [];
  qubits = 0;
  private readonly touched = new Set<number>();
  private readonly measured = new Map<number, Token>();
  private calls = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly usableQubits = MAX_QUBITS,
  ) {}

  widen(qubits: number, at: Token): void {
    if (qubits > MAX_QUBITS)
      this.tokens.fail(`the program has more than the limit of ${formatCount(MAX_QUBITS)} qubits`, at);
    this.qubits = Math.max(this.qubits, qubits);
  }

  /** Counts calls before they are made. */
  spend(calls: number, at: Token): void {
    this.calls += calls;
    if (!(this.calls <= MAX_OPERATIONS))
      this.tokens.fail(
        `here the program expands to more than the limit of ${formatCount(MAX_OPERATIONS)} gate calls`,
        at,
      );
  }

  touch(wire: number, gate: Token): void {
    const { tokens, usableQubits } = this;
    this.widen(wire + 1, gate);
    if (wire >= usableQubits) {
      const problem = `${gate.text} acts on qubit ${wire}, but the Hamiltonian has ${counted(usableQubits, 'qubit')}`;
      tokens.fail(`${problem}; set hamiltonian.qubits to ${this.qubits} if the circuit is right`, gate);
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

  measure(wire: number, at: Token): void {
    this.measured.set(wire, at);
  }

  /** Before any gate, a reset does nothing. */
  reset(wire: number, at: Token): void {
    if (this.touched.has(wire))
      this.tokens.fail('a reset after a gate cannot be simulated, since it is not unitary', at);
  }
}
