import { quote } from '../catalog.js';
import { failAt, type Source } from '../text/source.js';

export type Token = { readonly offset: number; readonly text: string } & (
  | { readonly kind: 'number'; readonly value: number; readonly imaginary: boolean }
  | { readonly kind: 'factor'; readonly letter: string; readonly wire: string }
  | { readonly kind: 'letters' | 'sign' | 'times' | 'tensor' | 'over' | 'open' | 'close' | 'newline' | 'end' }
);

const MINUS = '\\-\u2010-\u2015\u2212';
const SKIPPED = /[^\S\n]*(?:#[^\n]*)?/y;
const NUMBER = new RegExp(`((?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][+${MINUS}]?\\d+)?)([jJ]|i(?![\\w(]))?`, 'y');
/** X0, X_0, X_{0}, X₀, X(0), X(aux), PauliX(wires=[0]). */
const FACTOR =
  /(?:pauli)?([ixyz])(?:_?(\d+)(?![.\d])|_\{(\d+)\}|([₀-₉]+)|\((?:wires=)?\[?['"]?([^()[\]'"\n]+)['"]?\]?\))/iy;
/** I(), I([0, 1]), Identity(0): whatever its wires, the identity. */
const WHOLE_IDENTITY = /identity(?:\([^()\n]*\))?|i\((?:\[[^()\n]*\])?\)/iy;
const LETTERS = /[ixyz]+(?![\p{L}\d_])/iuy;
const NEGATIVE = new RegExp(`[${MINUS}]`);

const SYMBOLS: Readonly<Record<string, 'times' | 'tensor' | 'over' | 'open' | 'close' | 'newline'>> = {
  '*': 'times',
  '·': 'times',
  '⋅': 'times',
  '×': 'times',
  '@': 'tensor',
  '⊗': 'tensor',
  '/': 'over',
  '(': 'open',
  '[': 'open',
  ')': 'close',
  ']': 'close',
  '\n': 'newline',
};

/** The first token at or after `from`. A sign's text is + or -, whichever dash was typed. */
export function tokenAt(source: Source, from: number): Token {
  const offset = from + (matchAt(SKIPPED, source, from)?.[0].length ?? 0);
  const character = source.text[offset];
  if (character === undefined) return { kind: 'end', offset, text: '' };
  if (character === '+') return { kind: 'sign', offset, text: '+' };
  if (NEGATIVE.test(character)) return { kind: 'sign', offset, text: '-' };
  if (character in SYMBOLS) return { kind: SYMBOLS[character], offset, text: character };

  const number = matchAt(NUMBER, source, offset);
  if (number) {
    const value = Number(number[1].replace(/d/i, 'e').replace(NEGATIVE, '-'));
    return { kind: 'number', offset, text: number[0], value, imaginary: number[2] !== undefined };
  }
  const identity = matchAt(WHOLE_IDENTITY, source, offset);
  if (identity) return { kind: 'number', offset, text: identity[0], value: 1, imaginary: false };
  const factor = matchAt(FACTOR, source, offset);
  if (factor) {
    const [text, letter, plain, braced, subscript, named] = factor;
    const wire = plain ?? braced ?? subscript?.normalize('NFKC') ?? named.trim();
    return { kind: 'factor', offset, text, letter: letter.toUpperCase(), wire };
  }
  const letters = matchAt(LETTERS, source, offset);
  if (letters) return { kind: 'letters', offset, text: letters[0].toUpperCase() };
  return failAt(source, offset, unreadable(matchAt(/\.?[\p{L}\d_.]+|./suy, source, offset)?.[0] ?? character));
}

function matchAt(pattern: RegExp, { text }: Source, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function unreadable(text: string): string {
  if (/^\.?(nan|inf(inity)?)j?$/i.test(text)) return `the coefficient ${text} is not a finite number`;
  if (text === ',') return 'unexpected comma; write decimals with a point, and join terms with + or -';
  const letter = text.match(/(?![ixyz])\p{L}/iu)?.[0];
  const reason = letter ? `${letter} is not a Pauli letter (I, X, Y or Z)` : 'it is neither a number nor a Pauli word';
  return `cannot read ${quote(text)}: ${reason}; write terms like 0.5 X0 Z2 or 0.5 XIZ`;
}
