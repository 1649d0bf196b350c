// The syntax of expressions. What the operators are, and what they mean, is up to a dialect.
import type { CircuitToken, Tokens } from './tokens.js';

/** Parsed once, and evaluated wherever it is used, with a scope that says what each name stands for. */
export type ParsedFormula<Value> = (scope: (name: CircuitToken) => Value) => Value;

/** An operator and the operand on its right. */
export type Link<Value> = readonly [operator: CircuitToken, operand: Value];

export interface Dialect<Value> {
  /** The operators that group from the left, the loosest first. */
  readonly levels: readonly (readonly string[])[];
  readonly prefixes: readonly string[];
  /** The operators that bind tighter than a prefix, and group from the right. */
  readonly powers: readonly string[];
  number(token: CircuitToken): Value;
  prefix(operator: CircuitToken, operand: Value): Value;
  /** Operators of one level, all at once, so that a long sum takes linear time. */
  chain(first: Value, links: readonly Link<Value>[]): Value;
  /** The function of the name just taken, or undefined if it is a variable's. Its "(" comes next. */
  callee(name: CircuitToken): ((operands: readonly Value[]) => Value) | undefined;
}

const MAX_DEPTH = 100;

export function parseExpression<Value>(tokens: Tokens, dialect: Dialect<Value>): ParsedFormula<Value> {
  function chain(level: number, depth: number): ParsedFormula<Value> {
    const operators = dialect.levels.at(level);
    if (!operators) return factor(depth);
    const first = chain(level + 1, depth);
    const links: Link<ParsedFormula<Value>>[] = [];
    while (operators.includes(tokens.next.text)) links.push([tokens.take(), chain(level + 1, depth)]);
    if (links.length === 0) return first;
    return (scope) =>
      dialect.chain(
        first(scope),
        links.map(([operator, operand]) => [operator, operand(scope)]),
      );
  }

  function factor(depth: number): ParsedFormula<Value> {
    if (depth > MAX_DEPTH) tokens.fail(`this expression is nested deeper than the limit of ${MAX_DEPTH}`);
    if (dialect.prefixes.includes(tokens.next.text)) {
      const [operator, operand] = [tokens.take(), factor(depth + 1)];
      return (scope) => dialect.prefix(operator, operand(scope));
    }
    const base = atom(depth);
    if (!dialect.powers.includes(tokens.next.text)) return base;
    const [operator, exponent] = [tokens.take(), factor(depth + 1)];
    return (scope) => dialect.chain(base(scope), [[operator, exponent(scope)]]);
  }

  function atom(depth: number): ParsedFormula<Value> {
    if (tokens.accept('(')) {
      const inner = chain(0, depth + 1);
      tokens.expect(')');
      return inner;
    }
    if (tokens.next.kind === 'number') {
      const value = dialect.number(tokens.take());
      return () => value;
    }
    const name = tokens.expectA('name', 'a number, a name or "("');
    const apply = dialect.callee(name);
    if (!apply) return (scope) => scope(name);
    tokens.expect('(');
    const operands = tokens.list(() => chain(0, depth + 1));
    tokens.expect(')');
    return (scope) => apply(operands.map((operand) => operand(scope)));
  }

  return chain(0, 0);
}
