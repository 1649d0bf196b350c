// The names that an OpenQASM program declares, and the operands and whole numbers that are made of them.
import { unknownName } from '../../catalog.js';
import { range } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import { type Angle, fixedAngle, isFixed } from '../angle.js';
import { isPi, parseExpression, type Scope } from '../expression.js';
import type { Token, Tokens } from '../tokens.js';

/** Something that may depend on a loop's variable, and so is worked out each time it is met. */
export type Deferred<Value> = (scope: Scope) => Value;

/** One qubit, or several over which a gate is repeated. */
export type Operand = number | readonly number[];

/** Whole numbers, counted before they are listed. */
interface Sequence {
  readonly length: number;
  at(index: number): number | undefined;
}

const CONSTANTS: Readonly<Record<string, number>> = { tau: 2 * Math.PI, τ: 2 * Math.PI, euler: Math.E, ℇ: Math.E };

export class Symbols {
  private readonly values = new Map(Object.entries(CONSTANTS).map(([name, value]) => [name, fixedAngle(value)]));
  private readonly registers = new Map<string, Operand>();
  /** The size of each register of bits. */
  private readonly bits = new Map<string, number>();
  /** The variables of the loops, or the angles of the gate, whose body is being parsed. */
  private locals: readonly string[] = [];

  constructor(private readonly tokens: Tokens) {}

  readonly scope: Scope = (name) =>
    this.values.get(name.text) ??
    this.tokens.fail(
      `${name.text} is not declared; OpenQASM 3 declares a parameter as "input float ${name.text};"`,
      name,
    );

  isBits(name: string): boolean {
    return this.bits.has(name);
  }

  declareValue(name: Token, value: Angle): void {
    this.values.set(this.unused(name), value);
  }

  declareQubits(name: Token, wires: Operand): void {
    this.registers.set(this.unused(name), wires);
  }

  declareBits(name: Token, size: number): void {
    this.bits.set(this.unused(name), size);
  }

  /** Whether the indices of this register can be expected to follow the numbers of the qubits. */
  followsQubits(bits: string): boolean {
    return this.registers.size <= 1 && (this.bits.get(bits) ?? 0) > 1;
  }

  private unused(name: Token): string {
    const { text } = name;
    const isTaken =
      (this.values.has(text) && !Object.hasOwn(CONSTANTS, text)) || this.registers.has(text) || this.bits.has(text);
    return isTaken || isPi(text) ? this.tokens.fail(`the name ${text} is already taken`, name) : text;
  }

  integer(): Deferred<number> {
    const start = this.tokens.next;
    const expression = parseExpression(this.tokens);
    return (scope) => {
      const value = expression(scope);
      if (isFixed(value) && Number.isSafeInteger(value.constant)) return value.constant;
      return this.tokens.fail('this must be a whole number that is known before the circuit runs', start);
    };
  }

  /** A whole number that is needed while parsing, and so cannot wait for a local's value. */
  constantInteger(): number {
    return this.integer()((name) =>
      this.locals.includes(name.text)
        ? this.tokens.fail(`${name.text} varies, and this must be a constant`, name)
        : this.scope(name),
    );
  }

  withLocals<Parsed>(names: Iterable<string>, parse: () => Parsed): Parsed {
    const outer = this.locals;
    this.locals = [...outer, ...names];
    const parsed = parse();
    this.locals = outer;
    return parsed;
  }

  /** {1, 4, 5}. */
  set(): Deferred<Sequence> {
    this.tokens.expect('{');
    const members = this.tokens.list(() => this.integer());
    this.tokens.expect('}');
    return (scope) => members.map((member) => member(scope));
  }

  /** The rest of first:last or first:step:last, both ends included. */
  span(first: Deferred<number>): Deferred<Sequence> {
    const { tokens } = this;
    tokens.expect(':');
    const [start, second] = [tokens.next, this.integer()];
    const [step, last] = tokens.accept(':') ? [second, this.integer()] : [() => 1, second];
    return (scope) => {
      const [from, by, to] = [first(scope), step(scope), last(scope)];
      if (by === 0) tokens.fail('the step of a range cannot be 0', start);
      return { length: Math.max(0, Math.floor((to - from) / by) + 1), at: (index) => from + by * index };
    };
  }

  /** q, q[1], q[0:2], q[{0, 2}], or the physical qubit $3. */
  operand(): Deferred<Operand> {
    const { tokens } = this;
    if (tokens.accept('$')) {
      const number = tokens.expectA('number', 'the number of a qubit');
      if (!/^\d+$/.test(number.text) || this.registers.size > 0)
        tokens.fail('a physical qubit is a whole number, in a program that declares no qubits', number);
      return () => Number(number.text);
    }
    const name = tokens.expectA('name', 'a qubit');
    const register =
      this.registers.get(name.text) ??
      tokens.fail(unknownName('qubit register', name.text, [...this.registers.keys()]), name);
    if (!tokens.accept('[')) return () => register;

    const wires = typeof register === 'number' ? [register] : register;
    const pick = (index = 0): number =>
      wires.at(index) ??
      tokens.fail(`${name.text}[${index}] is out of range: ${name.text} has ${counted(wires.length, 'qubit')}`, name);
    const first = tokens.next.text === '{' ? undefined : this.integer();
    const indices = !first ? this.set() : tokens.next.text === ':' ? this.span(first) : undefined;
    tokens.expect(']');
    return (scope) => {
      if (!indices) return pick(first?.(scope));
      const picked = indices(scope);
      if (picked.length === 0)
        tokens.fail(`this range of ${name.text} is empty; count both its ends from the same side`, name);
      return range(Math.min(picked.length, 2 * wires.length + 1)).map((i) => pick(picked.at(i)));
    };
  }
}
