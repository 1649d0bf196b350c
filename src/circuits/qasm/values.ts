// The typed numbers of OpenQASM 3: integers divide as integers, ^ is XOR, and an `angle` wraps round.
import { type Angle, fixedAngle, isFixed } from '../angle.js';
import { RealArithmetic } from '../expression.js';
import type { Dialect, Link } from '../grammar.js';
import type { CircuitToken, Tokens } from '../tokens.js';
import type { WarnAt } from './text.js';

export interface NumberType {
  readonly name: 'int' | 'uint' | 'float' | 'angle';
  readonly bits?: number;
}

/** A number, or a sum that is linear in the inputs. With no type it is a float. */
export interface Value extends Angle {
  readonly type?: NumberType;
  /** An operator on the way to this value that did not do what it does on paper: a division that rounded, or ^. */
  readonly pitfall?: CircuitToken;
}

const TURN = 2 * Math.PI;
/** In turns. An angle this close to a whole turn is one but for rounding, and so wraps round to 0. */
const ROUNDING = 1e-13;
/** An angle of more bits is finer than a double. */
const MAX_ANGLE_BITS = 48;
const MAX_SHIFT = 64;

const INT: NumberType = { name: 'int' };

export const isNumberType = (word: string): word is NumberType['name'] => /^(float|angle|int|uint)$/.test(word);

export const integerValue = (value: number): Value => ({ ...fixedAngle(value + 0), type: INT });

const isInteger = ({ type }: Value): boolean => type?.name === 'int' || type?.name === 'uint';
const isAngle = ({ type }: Value): boolean => type?.name === 'angle';

const INTEGER_OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

/** Functions that are operators by another name. */
const AS_OPERATOR = new Map([
  ['pow', '**'],
  ['mod', '%'],
]);

/** Into [0, 2 pi), and to a multiple of 2 pi / 2^bits. */
function wrapped(radians: number, bits: number | undefined, round = roundToEven): number {
  const turns = radians / TURN;
  if (bits !== undefined && bits <= MAX_ANGLE_BITS) {
    const steps = 2 ** bits;
    return (TURN * (((round(turns * steps) % steps) + steps) % steps)) / steps;
  }
  return Math.abs(turns - Math.round(turns)) < ROUNDING ? 0 : radians - TURN * Math.floor(turns);
}

const roundToEven = (value: number): number =>
  Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);

export class TypedArithmetic implements Dialect<Value> {
  readonly levels = [['|'], ['^'], ['&'], ['<<', '>>'], ['+', '-'], ['*', '/', '%']];
  readonly prefixes = ['+', '-', '~'];
  readonly powers = ['**'];
  private readonly real: RealArithmetic;

  /** `width` reads the size in brackets after the name of a type, if there is one. */
  constructor(
    private readonly tokens: Tokens,
    private readonly width: () => number | undefined,
    private readonly warn: WarnAt,
  ) {
    this.real = new RealArithmetic(tokens);
  }

  number(token: CircuitToken): Value {
    const value = this.real.number(token);
    const isWhole = /^0[xob]|^[\d_]+$/i.test(token.text) && Number.isSafeInteger(value.constant);
    return isWhole ? integerValue(value.constant) : value;
  }

  prefix(operator: CircuitToken, operand: Value): Value {
    const { type, pitfall } = operand;
    if (operator.text !== '~') {
      const value = this.real.prefix(operator, operand);
      if (type?.name === 'angle') return this.cast(value, type, operator);
      return { ...(isInteger(operand) ? integerValue(value.constant) : value), pitfall };
    }
    this.expectIntegers(operator, operand);
    return this.cast(integerValue(-1 - operand.constant), type ?? INT, operator);
  }

  chain(first: Value, links: readonly Link<Value>[]): Value {
    const operands = [first, ...links.map(([, operand]) => operand)];
    const isRealSum = /^[+-]$/.test(links[0][0].text) && !operands.some(isAngle) && !operands.every(isInteger);
    if (!isRealSum) return links.reduce((left, [operator, right]) => this.binary(left, operator, right), first);
    return { ...this.real.chain(first, links), pitfall: operands.find(({ pitfall }) => pitfall)?.pitfall };
  }

  callee(name: CircuitToken): ((operands: readonly Value[]) => Value) | undefined {
    const { text } = name;
    const taking = (count: number, apply: (...operands: Value[]) => Value) => (operands: readonly Value[]) =>
      operands.length === count
        ? apply(...operands)
        : this.tokens.fail(`${text} takes ${count === 1 ? 'one number' : 'two numbers'}, not ${operands.length}`, name);
    if (isNumberType(text) && /^[[(]$/.test(this.tokens.next.text)) {
      const type = { name: text, bits: this.width() };
      return taking(1, (value) => this.cast(value, type, name));
    }
    const operator = this.tokens.next.text === '(' && AS_OPERATOR.get(text);
    if (operator) return taking(2, (left, right) => this.binary(left, { ...name, text: operator }, right));
    const apply = this.real.callee(name);
    return apply && taking(1, (value) => ({ ...apply([value]), pitfall: value.pitfall }));
  }

  cast(value: Value, type: NumberType, at: CircuitToken): Value {
    const { name, bits } = type;
    const { constant, terms, pitfall } = value;
    if (name === 'float')
      return { constant: bits === 32 && isFixed(value) ? Math.fround(constant) : constant, terms, pitfall };
    if (name === 'angle') {
      if (isFixed(value)) return { ...fixedAngle(wrapped(constant, bits)), type, pitfall };
      this.warnOfUnwrapped(at);
      return { constant, terms, pitfall };
    }
    const whole = Math.trunc(constant);
    if (!isFixed(value) || isAngle(value) || !Number.isSafeInteger(whole))
      this.tokens.fail(`this cannot be made ${name === 'int' ? 'an' : 'a'} ${name} before the circuit runs`, at);
    const [size, exact] = [bits ?? 64, BigInt(whole)];
    const stored = Number(name === 'uint' ? BigInt.asUintN(size, exact) : BigInt.asIntN(size, exact));
    // The standard has an unsigned integer wrap round, and leaves the rest to each machine.
    if (stored !== whole && (name === 'int' || bits === undefined || !Number.isSafeInteger(stored)))
      this.tokens.fail(`${whole} does not fit in ${name}${bits ? `[${bits}]` : ''}`, at);
    return { ...integerValue(stored), type };
  }

  /** Wrapping round is not linear, so it cannot be done to a parameter. */
  warnOfUnwrapped(at: CircuitToken): void {
    this.warn(
      at,
      'an angle that depends on an input is taken as a float, which does not wrap round at 2*pi; that matters once it is divided, or turns a controlled rotation',
    );
  }

  private binary(left: Value, operator: CircuitToken, right: Value): Value {
    const pitfall = left.pitfall ?? right.pitfall;
    if (/^[&|^<>]/.test(operator.text)) this.expectIntegers(operator, left, right);
    if (isInteger(left) && isInteger(right) && operator.text !== '**') {
      const value = this.onIntegers(left, operator, right);
      return { ...value, pitfall: pitfall ?? value.pitfall };
    }
    const value = { ...this.real.chain(left, [[operator, right]]), pitfall };
    if (isAngle(left) || isAngle(right)) return this.onAngles(left, operator, right, value);
    const isWholePower = isInteger(left) && isInteger(right) && Number.isSafeInteger(value.constant);
    return isWholePower ? { ...value, type: INT } : value;
  }

  private onIntegers(left: Value, operator: CircuitToken, right: Value): Value {
    const [{ text }, a, b] = [operator, left.constant, right.constant];
    if (/[/%]/.test(text) && b === 0) this.tokens.fail('this divides by zero', operator);
    if (/[<>]/.test(text) && (b < 0 || b > MAX_SHIFT))
      this.tokens.fail(`a shift takes 0 to ${MAX_SHIFT} bits`, operator);
    const result = Number(INTEGER_OPERATORS[text](BigInt(a), BigInt(b)));
    if (!Number.isSafeInteger(result)) this.tokens.fail('this integer is past the limit of 2^53', operator);
    const isUnsigned = left.type?.name === 'uint' && (/[<>]/.test(text) || right.type?.name === 'uint');
    const bits = /[<>]/.test(text) ? left.type?.bits : Math.max(left.type?.bits ?? 64, right.type?.bits ?? 64);
    const value = isUnsigned ? this.cast(integerValue(result), { name: 'uint', bits }, operator) : integerValue(result);
    return text === '^' || (text === '/' && a % b !== 0) ? { ...value, pitfall: operator } : value;
  }

  /** `real` is the result if nothing wrapped round. A float beside an angle gives an angle, as in Qiskit. */
  private onAngles(left: Value, operator: CircuitToken, right: Value, real: Value): Value {
    const { text } = operator;
    const areBoth = isAngle(left) && isAngle(right);
    const roundDown = (value: number): number => Math.floor(value + 1e-6);
    if (text === '/' && areBoth) return this.cast(fixedAngle(roundDown(real.constant)), { name: 'uint' }, operator);
    if (!(/^[+-]$/.test(text) || (text === '*' && !areBoth) || (text === '/' && isAngle(left))))
      this.tokens.fail(`"${text}" is not defined on an angle here; write float(...) round it`, operator);
    const bits = Math.max(...[left, right].filter(isAngle).map(({ type }) => type?.bits ?? MAX_ANGLE_BITS + 1));
    const quotient = text === '/' && isInteger(right) ? { constant: wrapped(real.constant, bits, roundDown) } : {};
    return this.cast({ ...real, ...quotient }, { name: 'angle', bits }, operator);
  }

  private expectIntegers(operator: CircuitToken, ...operands: Value[]): void {
    if (operands.every(isInteger)) return;
    const meaning = operator.text === '^' ? ': in OpenQASM 3 it is XOR, and a power is written **' : '';
    this.tokens.fail(`"${operator.text}" takes integers${meaning}`, operator);
  }
}
