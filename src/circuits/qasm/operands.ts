// The qubits and bits that a statement acts on, and the values that a loop runs over.
import { unknownName } from '../../catalog.js';
import { range } from '../../linalg/vectors.js';
import { MAX_QUBITS } from '../../pauli/word.js';
import { counted } from '../../text/format.js';
import type { CircuitToken, Tokens } from '../tokens.js';
import type { Deferred, Operand, Symbols } from './symbols.js';
import { integerValue, type NumberType, type Value } from './values.js';

/** Items that are counted before they are listed. */
interface Sequence<Item> {
  readonly length: number;
  at(index: number): Item;
}

export class Operands {
  constructor(
    private readonly tokens: Tokens,
    private readonly symbols: Symbols,
  ) {}

  /** [first:last] or [first:step:last], both ends included, or a set such as {1, 4, 5}. */
  loopValues(type: NumberType): Deferred<Sequence<Value>> {
    const { tokens } = this;
    const start = tokens.next;
    if (!tokens.accept('[')) {
      const members = this.set(() => this.symbols.typed(type));
      return (scope) => ({ length: members.length, at: (i) => members[i](scope) });
    }
    const span = this.span(this.symbols.integer());
    tokens.expect(']');
    return (scope) => {
      const { length, at } = span(scope);
      return { length, at: (i) => this.symbols.types.cast(integerValue(at(i)), type, start) };
    };
  }

  /** q, q[1], q[0:2], q[{0, 2}], or the physical qubit $3. */
  qubits(): Deferred<Operand> {
    const { tokens } = this;
    if (tokens.accept('$')) {
      const number = tokens.expectA('number', 'the number of a qubit');
      if (!/^\d+$/.test(number.text) || this.symbols.registers.size > 0)
        tokens.fail('a physical qubit is a whole number, in a program that declares no qubits', number);
      return () => Number(number.text);
    }
    const name = tokens.expectA('name', 'a qubit');
    const register =
      this.symbols.registers.get(name.text) ??
      tokens.fail(unknownName('qubit register', name.text, [...this.symbols.registers.keys()]), name);
    if (tokens.next.text !== '[') return () => register;
    const wires = typeof register === 'number' ? [register] : register;
    const selection = this.selection(name, wires.length, 'qubit');
    return (scope) => {
      const picked = selection(scope);
      return typeof picked === 'number' ? wires[picked] : picked.map((index) => wires[index]);
    };
  }

  /** Where outcomes are stored: the indices, if they can be expected to follow the numbers of the qubits. */
  bits(): Deferred<readonly number[]> {
    const { tokens } = this;
    const name = tokens.expectA('name', 'a register of bits');
    const size =
      this.symbols.bits.get(name.text) ?? tokens.fail(`${name.text} is not declared as a register of bits`, name);
    if (tokens.next.text !== '[') return () => [];
    const selection = this.selection(name, size, 'bit');
    const followsQubits = this.symbols.registers.size <= 1 && size > 1;
    return (scope) => {
      const picked = selection(scope);
      return followsQubits ? [picked].flat() : [];
    };
  }

  /** The indices in brackets after a register's name. A negative one counts from the end. */
  private selection(name: CircuitToken, size: number, noun: string): Deferred<Operand> {
    const { tokens } = this;
    const position = (index: number): number =>
      index >= -size && index < size
        ? (index + size) % size
        : tokens.fail(`${name.text}[${index}] is out of range: ${name.text} has ${counted(size, noun)}`, name);
    const closed = (selection: Deferred<Operand>): Deferred<Operand> => {
      tokens.expect(']');
      return selection;
    };
    tokens.expect('[');
    if (tokens.next.text === '{') {
      const members = this.set(() => this.symbols.integer());
      return closed((scope) => members.map((member) => position(member(scope))));
    }
    const first = tokens.next.text === ':' ? undefined : this.symbols.integer();
    if (first && tokens.next.text !== ':') return closed((scope) => position(first(scope)));
    const span = this.span(first, size);
    return closed((scope) => {
      const { length, at } = span(scope);
      if (length === 0) tokens.fail(`this range of ${name.text} is empty`, name);
      if (length > MAX_QUBITS) tokens.fail(`this range is past the limit of ${counted(MAX_QUBITS, noun)}`, name);
      return range(length).map((i) => position(at(i)));
    });
  }

  private set<Member>(member: () => Member): Member[] {
    this.tokens.expect('{');
    const members = this.tokens.list(member);
    this.tokens.expect('}');
    return members;
  }

  /** The rest of first:last or first:step:last. Within a register of `size`, an end may be negative or left out. */
  private span(first: Deferred<number> | undefined, size?: number): Deferred<Sequence<number>> {
    const { tokens } = this;
    const end = (): Deferred<number> | undefined =>
      size !== undefined && tokens.next.text === ']' ? undefined : this.symbols.integer();
    tokens.expect(':');
    const [start, second] = [tokens.next, end()];
    const [step, last] = second && tokens.accept(':') ? [second, end()] : [() => 1, second];
    const fromStart = (index: number): number =>
      size !== undefined && index < 0 && index >= -size ? index + size : index;
    return (scope) => {
      const by = step(scope);
      if (by === 0) tokens.fail('the step of a range cannot be 0', start);
      const [from, to] = [first?.(scope) ?? (by > 0 ? 0 : -1), last?.(scope) ?? (by > 0 ? -1 : 0)].map(fromStart);
      return { length: Math.max(0, Math.floor((to - from) / by) + 1), at: (index) => from + by * index };
    };
  }
}
