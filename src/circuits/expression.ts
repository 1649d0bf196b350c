// Angles as text: arithmetic on numbers that is linear in the parameters, such as 2*a + pi/4.
import { unknownName } from '../catalog.js';
import { InputError } from '../errors.js';
import type { Source } from '../text/source.js';
import { type Angle, AngleSum, fixedAngle, isFiniteAngle, isFixed, namedAngle, scaleAngle } from './angle.js';
import { NAME, type Token, Tokens } from './tokens.js';

/** What a name stands for. */
export type Scope = (name: Token) => Angle;

/** Parsed once, and evaluated wherever the gate that holds it is used. */
export type Expression = (scope: Scope) => Angle;

const MAX_DEPTH = 100;

const FUNCTIONS = new Map<string, (value: number) => number>(
  Object.entries({
    sin: Math.sin,
    cos: Math.cos,
    tan: Math.tan,
    arcsin: Math.asin,
    arccos: Math.acos,
    arctan: Math.atan,
    asin: Math.asin,
    acos: Math.acos,
    atan: Math.atan,
    exp: Math.exp,
    ln: Math.log,
    log: Math.log,
    sqrt: Math.sqrt,
  }),
);

const LINEAR = 'an angle must be linear in the parameters, like 2*a + pi/4';

export const isPi = (name: string): boolean => /^(pi|Pi|PI|π)$/.test(name);

export function checkParameterName(name: string): void {
  if (NAME.exec(name)?.[0] === name && !isPi(name)) return;
  throw new InputError(
    `"${name}" cannot name a parameter: use letters, digits and _, start with a letter, and avoid pi`,
  );
}

/** A whole text as an angle. Unless `scope` says otherwise, every name is a parameter. */
export function parseAngle(source: Source, scope: Scope = ({ text }) => namedAngle(text)): Angle {
  const tokens = new Tokens(source);
  const expression = parseExpression(tokens);
  if (tokens.last.kind === 'name' && /^[[.]/.test(tokens.next.text))
    tokens.fail('a name holds only letters, digits and _; write theta_0 for theta[0], and pi for np.pi');
  if (tokens.next.kind !== 'end') tokens.unexpected('an operator such as * or +');
  return expression(scope);
}

export function parseExpression(tokens: Tokens): Expression {
  const start = tokens.next;
  const expression = parseSum(tokens, 0);
  return (scope) => {
    const angle = expression(scope);
    return isFiniteAngle(angle) ? angle : tokens.fail('this angle is not a finite number', start);
  };
}

function parseSum(tokens: Tokens, depth: number): Expression {
  // The sign between two terms is read as part of the second.
  const terms = [parseProduct(tokens, depth)];
  while (tokens.next.text === '+' || tokens.next.text === '-') terms.push(parseProduct(tokens, depth));
  return terms.length === 1 ? terms[0] : (scope) => new AngleSum(terms.map((term) => term(scope))).angle;
}

function parseProduct(tokens: Tokens, depth: number): Expression {
  const first = parseFactor(tokens, depth);
  const others: [operator: Token, factor: Expression][] = [];
  while (/^[*/%]$/.test(tokens.next.text)) others.push([tokens.take(), parseFactor(tokens, depth)]);
  if (others.length === 0) return first;
  return (scope) =>
    others.reduce((left, [operator, factor]) => {
      const right = factor(scope);
      if (operator.text === '/') return divided(left, constantOf(right, tokens, operator));
      if (operator.text === '%')
        return fixedAngle(constantOf(left, tokens, operator) % constantOf(right, tokens, operator));
      return isFixed(right) ? scaleAngle(left, right.constant) : scaleAngle(right, constantOf(left, tokens, operator));
    }, first(scope));
}

function parseFactor(tokens: Tokens, depth: number): Expression {
  if (depth > MAX_DEPTH) tokens.fail(`this angle is nested deeper than the limit of ${MAX_DEPTH}`);
  if (tokens.accept('+')) return parseFactor(tokens, depth + 1);
  if (tokens.accept('-')) {
    const negated = parseFactor(tokens, depth + 1);
    return (scope) => scaleAngle(negated(scope), -1);
  }
  const base = parseAtom(tokens, depth);
  if (!tokens.accept('^') && !tokens.accept('**')) return base;
  const operator = tokens.last;
  const exponent = parseFactor(tokens, depth + 1);
  return (scope) =>
    fixedAngle(constantOf(base(scope), tokens, operator) ** constantOf(exponent(scope), tokens, operator));
}

function parseAtom(tokens: Tokens, depth: number): Expression {
  const bracketed = (): Expression => {
    const inner = parseSum(tokens, depth + 1);
    tokens.expect(')');
    return inner;
  };
  if (tokens.accept('(')) return bracketed();
  if (tokens.next.kind === 'number' || isPi(tokens.next.text)) {
    const { kind, text } = tokens.take();
    const angle = fixedAngle(kind === 'number' ? Number(text) : Math.PI);
    return () => angle;
  }
  const name = tokens.expectA('name', 'a number, a name or "("');
  if (!tokens.accept('(')) return (scope) => scope(name);
  const apply =
    FUNCTIONS.get(name.text) ?? tokens.fail(unknownName('function', name.text, [...FUNCTIONS.keys()]), name);
  const argument = bracketed();
  return (scope) => fixedAngle(apply(constantOf(argument(scope), tokens, name)));
}

function constantOf(angle: Angle, tokens: Tokens, operator: Token): number {
  if (isFixed(angle)) return angle.constant;
  return tokens.fail(`"${operator.text}" cannot take the parameter ${angle.terms[0][0]} here: ${LINEAR}`, operator);
}

function divided({ constant, terms }: Angle, divisor: number): Angle {
  return {
    constant: constant / divisor,
    terms: terms.map(([name, scale]) => [name, scale / divisor] as const).filter(([, scale]) => scale !== 0),
  };
}

/** How to write the numbers and names of an angle. The default reads back to the same bits. */
interface AngleStyle {
  readonly number?: (value: number) => string;
  readonly name?: (name: string) => string;
}

export function angleText({ constant, terms }: Angle, { number = String, name = String }: AngleStyle = {}): string {
  const parts = terms.map(([parameter, scale]): [number, string] => {
    const size = Math.abs(scale);
    if (size === 1) return [scale, name(parameter)];
    const halving = size < 1 && size >= 2 ** -20 && Number.isInteger(Math.log2(size)) && Number.isInteger(1 / size);
    return [scale, halving ? `${name(parameter)}/${1 / size}` : `${number(size)}*${name(parameter)}`];
  });
  if (constant !== 0 || parts.length === 0)
    parts.push([constant, fractionOfPi(Math.abs(constant)) ?? number(Math.abs(constant))]);
  return parts.map(([sign, text], i) => (i > 0 ? (sign < 0 ? ' - ' : ' + ') : sign < 0 ? '-' : '') + text).join('');
}

function fractionOfPi(size: number): string | undefined {
  for (const below of [1, 2, 3, 4, 6, 8, 16, 32]) {
    const above = Math.round((size * below) / Math.PI);
    if (above > 0 && above <= 64 && (above * Math.PI) / below === size)
      return `${above === 1 ? '' : `${above}*`}pi${below === 1 ? '' : `/${below}`}`;
  }
  return undefined;
}
