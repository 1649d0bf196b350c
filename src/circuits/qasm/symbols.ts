// The names that an OpenQASM program declares, and the numbers that are made of them.
import { type Angle, fixedAngle, isFiniteAngle, isFixed } from '../angle.js';
import { RealArithmetic } from '../expression.js';
import { type Dialect, parseExpression } from '../grammar.js';
import type { CircuitToken, Tokens } from '../tokens.js';
import type { Version } from './library.js';
import type { WarnAt } from './text.js';
import { integerValue, type NumberType, TypedArithmetic, type Value } from './values.js';

/** What a name stands for. */
export type Scope = (name: CircuitToken) => Value;

/** Something that may depend on a loop's variable, and so is worked out each time it is met. */
export type Deferred<Result> = (scope: Scope) => Result;

/** One qubit, or several over which a gate is repeated. */
export type Operand = number | readonly number[];

const MAX_WIDTH = 1024;

const CONSTANTS: Readonly<Record<string, number>> = {
  ...Object.fromEntries(['pi', 'π', 'Pi', 'PI'].map((name) => [name, Math.PI])),
  tau: 2 * Math.PI,
  τ: 2 * Math.PI,
  euler: Math.E,
  ℇ: Math.E,
};

/** A program may give the names of the other constants a meaning of its own, since version 2 lacks them. */
export const isReservedConstant = (name: string): boolean => name === 'pi' || name === 'π';

export class Symbols {
  private readonly values = new Map<string, Value>();
  readonly registers = new Map<string, Operand>();
  /** The size of each register of bits. */
  readonly bits = new Map<string, number>();
  /** The variables of the loops, or the angles of the gate, whose body is being parsed. */
  private locals: readonly string[] = [];
  readonly types: TypedArithmetic;
  private readonly dialect: Dialect<Value>;
  private isInWidth = false;

  constructor(
    private readonly tokens: Tokens,
    version: Version,
    private readonly warn: WarnAt,
  ) {
    this.types = new TypedArithmetic(tokens, () => this.width(), warn);
    this.dialect = version === 3 ? this.types : new RealArithmetic(tokens);
  }

  readonly scope: Scope = (name) => {
    const { text } = name;
    const value = this.values.get(text) ?? (Object.hasOwn(CONSTANTS, text) ? fixedAngle(CONSTANTS[text]) : undefined);
    const advice = `OpenQASM 3 declares a parameter as "input float ${text};"`;
    return value ?? this.tokens.fail(`${text} is not declared; ${advice}`, name);
  };

  isVariable(name: string): boolean {
    return this.values.has(name) || this.locals.includes(name);
  }

  declareValue(name: CircuitToken, value: Value): void {
    this.values.set(this.unused(name), value);
  }

  declareQubits(name: CircuitToken, wires: Operand): void {
    this.registers.set(this.unused(name), wires);
  }

  declareBits(name: CircuitToken, size: number): void {
    this.bits.set(this.unused(name), size);
  }

  withLocals<Parsed>(names: Iterable<string>, parse: () => Parsed): Parsed {
    const outer = this.locals;
    this.locals = [...outer, ...names];
    const parsed = parse();
    this.locals = outer;
    return parsed;
  }

  /** An expression as the angle of a gate. */
  angle(): Deferred<Angle> {
    const value = this.typed({ name: 'float' });
    return (scope) => {
      const { constant, terms } = value(scope);
      return { constant, terms };
    };
  }

  /** An expression, as a variable of this type holds it. */
  typed(type: NumberType): Deferred<Value> {
    const start = this.tokens.next;
    if (type.name.endsWith('int')) {
      const integer = this.integer();
      return (scope) => this.types.cast(integerValue(integer(scope)), type, start);
    }
    const expression = parseExpression(this.tokens, this.dialect);
    return (scope) => {
      const value = expression(scope);
      if (!isFiniteAngle(value)) this.tokens.fail('this angle is not a finite number', start);
      if (value.pitfall) this.warn(value.pitfall, explanationOf(value.pitfall));
      return this.types.cast(value, type, start);
    };
  }

  integer(): Deferred<number> {
    const start = this.tokens.next;
    const expression = parseExpression(this.tokens, this.dialect);
    return (scope) => this.wholeNumber(expression(scope), start);
  }

  /** A constant that came about with no rounding, since `pow(1/2) @` is written for a root, and never for `pow(0) @`. */
  exactInteger(): number {
    const start = this.tokens.next;
    const value = parseExpression(
      this.tokens,
      this.dialect,
    )((name) =>
      this.locals.includes(name.text)
        ? this.tokens.fail(`${name.text} varies, and this must be a constant`, name)
        : this.scope(name),
    );
    if (value.pitfall?.text === '/')
      this.tokens.fail('this must be a whole number, and the division leaves a rest', start);
    return this.wholeNumber(value, start);
  }

  /** The bits of a type, as in `angle[20]`, if they are given. */
  width(): number | undefined {
    const { tokens } = this;
    if (!tokens.accept('[')) return undefined;
    const start = tokens.next;
    if (this.isInWidth) tokens.fail('the size of a type cannot hold another sized type');
    this.isInWidth = true;
    const bits = this.exactInteger();
    this.isInWidth = false;
    tokens.expect(']');
    return bits >= 1 && bits <= MAX_WIDTH ? bits : tokens.fail(`a number has 1 to ${MAX_WIDTH} bits`, start);
  }

  private unused(name: CircuitToken): string {
    const { text } = name;
    const isTaken = this.values.has(text) || this.registers.has(text) || this.bits.has(text);
    return isTaken || isReservedConstant(text) ? this.tokens.fail(`the name ${text} is already taken`, name) : text;
  }

  private wholeNumber(value: Value, start: CircuitToken): number {
    if (isFixed(value) && Number.isSafeInteger(value.constant)) return value.constant;
    return this.tokens.fail('this must be a whole number that is known before the circuit runs', start);
  }
}

function explanationOf({ text }: CircuitToken): string {
  return text === '^'
    ? 'in OpenQASM 3 "^" is XOR, and is read so; a power is written **'
    : 'in OpenQASM 3 integers divide as integers, so 1/2 is 0, and is read so; write 1.0/2 for a fraction';
}
