// Angles as text: arithmetic on numbers that is linear in the parameters, such as 2*a + pi/4.
import { unknownName } from '../catalog.js';
import { InputError } from '../errors.js';
import type { Source } from '../text/source.js';
import { type Angle, AngleSum, fixedAngle, isFiniteAngle, isFixed, namedAngle, scaleAngle } from './angle.js';
import { type Dialect, type Link, parseExpression } from './grammar.js';
import { type CircuitToken, isName, Tokens } from './tokens.js';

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
    floor: Math.floor,
    ceiling: Math.ceil,
  }),
);

const LINEAR = 'an angle must be linear in the parameters, like 2*a + pi/4';

export const isPi = (name: string): boolean => /^(pi|Pi|PI|π)$/.test(name);

export function checkParameterName(name: string): void {
  if (isName(name) && !isPi(name)) return;
  throw new InputError(
    `"${name}" cannot name a parameter: use letters, digits and _, start with a letter, and avoid pi`,
  );
}

/** A whole text as an angle. Unless `scope` says otherwise, every name is a parameter. */
export function parseAngle(source: Source, scope = ({ text }: CircuitToken): Angle => namedAngle(text)): Angle {
  const tokens = new Tokens(source);
  const start = tokens.next;
  const expression = parseExpression(tokens, new RealArithmetic(tokens));
  if (tokens.last.kind === 'name' && /^[[.]/.test(tokens.next.text))
    tokens.fail('a name holds only letters, digits and _; write theta_0 for theta[0], and pi for np.pi');
  if (tokens.next.kind !== 'end') tokens.unexpected('an operator such as * or +');
  const angle = expression((name) => (isPi(name.text) ? fixedAngle(Math.PI) : scope(name)));
  return isFiniteAngle(angle) ? angle : tokens.fail('this angle is not a finite number', start);
}

/** The dialect of configs and of OpenQASM 2: every number is real, and ^ is a power. */
export class RealArithmetic implements Dialect<Angle> {
  readonly levels = [
    ['+', '-'],
    ['*', '/', '%'],
  ];
  readonly prefixes = ['+', '-'];
  readonly powers = ['^', '**'];

  constructor(private readonly tokens: Tokens) {}

  number({ text }: CircuitToken): Angle {
    return fixedAngle(Number(text.replaceAll('_', '')));
  }

  prefix({ text }: CircuitToken, operand: Angle): Angle {
    return scaleAngle(operand, text === '-' ? -1 : 1);
  }

  chain(first: Angle, links: readonly Link<Angle>[]): Angle {
    if (this.prefixes.includes(links[0][0].text))
      return new AngleSum([first, ...links.map(([sign, term]) => this.prefix(sign, term))]).angle;
    return links.reduce((left, [operator, right]) => {
      const constant = (angle: Angle): number => this.constantOf(angle, operator);
      if (operator.text === '/') return divided(left, constant(right));
      if (operator.text === '*')
        return isFixed(right) ? scaleAngle(left, right.constant) : scaleAngle(right, constant(left));
      return fixedAngle(operator.text === '%' ? constant(left) % constant(right) : constant(left) ** constant(right));
    }, first);
  }

  callee(name: CircuitToken): ((operands: readonly Angle[]) => Angle) | undefined {
    const { tokens } = this;
    if (tokens.next.text !== '(' || isPi(name.text)) return undefined;
    const apply =
      FUNCTIONS.get(name.text) ?? tokens.fail(unknownName('function', name.text, [...FUNCTIONS.keys()]), name);
    return (operands) => {
      if (operands.length > 1) tokens.fail(`${name.text} takes one number, not ${operands.length}`, name);
      return fixedAngle(apply(this.constantOf(operands[0], name)));
    };
  }

  private constantOf(angle: Angle, operator: CircuitToken): number {
    if (isFixed(angle)) return angle.constant;
    const problem = `"${operator.text}" cannot take the parameter ${angle.terms[0][0]} here`;
    return this.tokens.fail(`${problem}: ${LINEAR}`, operator);
  }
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
