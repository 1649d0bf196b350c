// Arithmetic on names that the user chose: variables inside `${...}`, and cases in a difference. It has the syntax of
// angles, and nothing in it is run as code.
import { quote } from '../../catalog.js';
import { type Angle, fixedAngle, isFixed, namedAngle } from '../../circuits/angle.js';
import { isPi, RealArithmetic } from '../../circuits/expression.js';
import { parseExpression } from '../../circuits/grammar.js';
import { type CircuitToken, isName, Tokens } from '../../circuits/tokens.js';
import { InputError, unlessRefused } from '../../errors.js';
import { significant } from '../../text/format.js';
import { type Source, sourceOf } from '../../text/source.js';

export interface Formula {
  /** Each name that it uses, where it stands. Functions and pi are not among them. */
  readonly names: readonly CircuitToken[];
  /** The result is linear in any named angle that `valueFor` gives. */
  evaluate(valueFor: (name: string) => Angle): Angle;
}

/** One of the `known` names may be any text, such as `bond-length` or `pi`. */
export function parseFormula(source: Source, known: readonly string[]): Formula {
  const masked = { ...source, text: withPlainNames(source.text, known) };
  const tokens = new Tokens(masked);
  const expression = parseExpression(tokens, new RealArithmetic(tokens));
  if (tokens.next.kind !== 'end') tokens.unexpected('an operator such as * or +');

  const written = ({ offset, text }: CircuitToken): string => source.text.slice(offset, offset + text.length);
  const names: CircuitToken[] = [];
  for (const rest = new Tokens(masked); rest.next.kind !== 'end'; ) {
    const token = rest.take();
    if (token.kind === 'name' && rest.next.text !== '(' && !isPi(token.text))
      names.push({ ...token, text: written(token) });
  }
  return {
    names,
    evaluate: (valueFor) => expression((name) => (isPi(name.text) ? fixedAngle(Math.PI) : valueFor(written(name)))),
  };
}

/** The value of a formula, to 15 digits, so that 3 * 0.1 is the 0.3 that one would have written. */
export function calculate(text: string, values: ReadonlyMap<string, number>): number {
  try {
    const formula = parseFormula(sourceOf(text, 'formula'), [...values.keys()]);
    const { constant } = formula.evaluate((name) => fixedAngle(values.get(name) ?? Number.NaN));
    if (!Number.isFinite(constant)) throw new InputError('it is not a finite number');
    return (Number.isSafeInteger(constant) ? constant : significant(constant, 15)) || 0;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`cannot work out ${quote(text)}: ${error.problem}`) : error;
  }
}

/** The names that a text uses, or undefined if it is no formula. */
export function namesIn(text: string, known: readonly string[]): string[] | undefined {
  return unlessRefused(() => parseFormula(sourceOf(text, 'formula'), known).names.map((name) => name.text));
}

/** Whether a formula is a multiple of one name, plus a constant. */
export function isLinearIn(text: string, name: string, known: readonly string[]): boolean {
  const valueFor = (each: string): Angle => (each === name ? namedAngle(name) : fixedAngle(1));
  const value = unlessRefused(() => parseFormula(sourceOf(text, 'formula'), known).evaluate(valueFor));
  return value !== undefined && !isFixed(value);
}

/**
 * Writes underscores over each known name that would not be read as one name, so that offsets stay as they are.
 * `a-b` is left to be a difference where `a` and `b` are known too.
 */
function withPlainNames(text: string, known: readonly string[]): string {
  const isArithmetic = (name: string): boolean => namesIn(name, [])?.every((part) => known.includes(part)) ?? false;
  const irregular = known
    .filter((name) => name !== '' && text.includes(name))
    .filter((name) => isPi(name) || (!isName(name) && !isArithmetic(name)))
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  if (irregular.length === 0) return text;
  const whole = new RegExp(String.raw`(?<![\p{L}\p{N}_.])(?:${irregular.join('|')})(?![\p{L}\p{N}_.])`, 'gu');
  return text.replace(whole, (name) => '_'.repeat(name.length));
}
