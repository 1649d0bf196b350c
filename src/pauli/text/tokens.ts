import { quote } from '../../catalog.js';
import { failAt } from '../../text/source.js';
import { refuseErrorCell } from './error-cells.js';
import { type NumberToken, numberAt, pairAt } from './numbers.js';
import { MINUS, matchAt, type PauliText } from './scan.js';

type Mark = 'sign' | 'times' | 'tensor' | 'over' | 'open' | 'close' | 'newline';

export type Token =
  | NumberToken
  | ({ readonly offset: number; readonly text: string } & (
      | { readonly kind: 'factor'; readonly letter: string; readonly wire: string }
      | { readonly kind: 'identity'; readonly wires: readonly string[] }
      | { readonly kind: 'letters' | 'end' | Mark }
    ));

/** White space, and a backslash that continues a line. */
const SPACE = /[^\S\n]*(?:\\\r?\n[^\S\n]*)?/y;
const COMMENT = /#[^\n]*/y;
const NEGATIVE = new RegExp(`[${MINUS}]`);

const NUMPY_INTEGER = /(?:np\.u?int\d+)?\((\d+)\)/g;
const WIRE = String.raw`['"]?([^()[\]'"\n]+)['"]?`;
const INDICES = [
  String.raw`_?(\d+)(?![.\d])`, // X0, X_0
  String.raw`_?\{ *(\d+) *\}`, // X_{0}
  '([₀-₉]+)',
  String.raw`_?\((?:wires=)?\[?${WIRE}\]?\)`, // X(0), X(aux), PauliX(wires=[0])
  String.raw`\((?:wires=)?\[? *${NUMPY_INTEGER.source}\]?\)`, // X(np.int64(0))
  String.raw`\[(?![ixyz]+[\d\]]|[^\]\n]{0,80}[-+*])${WIRE}\]`, // X[0], X[aux]
  String.raw` [([] *(\d+) *[)\]]`, // X (0)
  String.raw` +(\d+)(?![.\dj]|[ed][-+]?\d| *[⊗/])`, // X 0, as Qulacs writes it
];
const FACTOR = new RegExp(`(?:pauli)?([ixyz])(?:${INDICES.join('|')})`, 'iy');
/** I(), I([0, 1]), Identity(0). */
const IDENTITY = /identity\b(?:\(((?:[^()\n]|\(\d+\)){0,100000})\))?|i\(((?:wires=)?\[[^\]\n]*\])?\)/iy;
/** Only beside words such as Z (0) is I (3) a factor, and not the end of equation 3. */
const SPACED_PAULI = /[XYZ] \(\d/;
const X_BETWEEN_NUMBERS = /(?<=[\d.)] )x \d|(?<=(?<![\w.])[\d.]+|\))x\d/y;
const CAPITAL = /[XYZ]/;
/** The words that programs write, which need none of the checks below. */
const PLAIN_WORD = /[IXYZ](?:\d+(?![.\d])|\(\d+\)|[IXYZ]+(?=[ \n]|$)|(?=[⊗\n]| ⊗))/y;
const LETTERS = /[ixyz]+(?![\p{L}\d_])/iuy;
/** Other ways to write the identity on one qubit. */
const UNIT = /𝟙|𝕀|id\b/iuy;

/** What may lie between a factor i and its word. */
const TO_WORD = String.raw`(?:[ *·⋅×/()[\d.]|(?<=\()[${MINUS}]){0,40}`;
/** An i with an index is the identity. */
const FACTOR_I = String.raw`(?<![ixyzIXYZ]\d+)(?:i(?!\d| \d+ | ?[([]\d+[)\]])|j|im)`;
/** The i of `i X0` or `i/2 (XY - YX)`, but not that of a dense word in small letters. */
const IMAGINARY_UNIT = new RegExp(
  String.raw`${FACTOR_I}(?![ixyzIXYZ]+\b(?![([]))(?=${TO_WORD}(?:[IXYZ]|(?<![ij]|i\(|i\[)[xyz]\d))`,
  'y',
);
/** In a generator it may also touch a dense word, or come before small letters: iXY, i*xy. */
const GENERATOR_UNIT = new RegExp(`${FACTOR_I}(?=[IXYZ]| ?[*·⋅×/(]| [ixyzIXYZ]{2})`, 'y');

const MARKS = new Map(
  Object.entries<Mark>({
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
    '+': 'sign',
  }),
);

/** (3), (2.14), (A1) or (3b) at the end of a line, perhaps after the sentence's comma or full stop. */
const EQUATION_NUMBER = /[,.;]?[^\S\n]*(\((?:[A-HS]\.?)?\d+(?:[.-]\d+){0,3}[a-h]?\))[^\S\n]*(?:#|$)/my;

/** The first token at or after `from`. A sign's text is + or -, whichever dash was typed. */
export function tokenAt(source: PauliText, from: number): Token {
  const offset = skipped(source, from);
  const character = source.text[offset];
  if (character === undefined) return { kind: 'end', offset, text: '' };
  if ((character >= '0' && character <= '9') || character === '.')
    return numberAt(source, offset) ?? unreadable(source, offset);
  const word = character >= 'I' && character <= 'Z' ? plainWordAt(source, offset) : undefined;
  if (word) return word;
  const mark = MARKS.get(character);
  if (mark) return (character === '(' && pairAt(source, offset)) || { kind: mark, offset, text: character };
  if (NEGATIVE.test(character)) return { kind: 'sign', offset, text: '-' };
  return (
    (character === 'i' || character === 'j' ? imaginaryUnitAt(source, offset) : undefined) ?? wordAt(source, offset)
  );
}

/** The offset after any white space and comment. */
function skipped(source: PauliText, from: number): number {
  const { text } = source;
  let offset = text[from] === ' ' ? from + 1 : from;
  const next = text[offset];
  if (next !== '\n' && (next <= ' ' || next > '~' || next === '\\'))
    offset += matchAt(SPACE, source, offset)?.[0].length ?? 0;
  if (text[offset] !== '#') return offset;
  refuseErrorCell(source, offset);
  return offset + (matchAt(COMMENT, source, offset)?.[0].length ?? 0);
}

function imaginaryUnitAt(source: PauliText, offset: number): Token | undefined {
  const unit =
    matchAt(IMAGINARY_UNIT, source, offset) ?? (source.isGenerator && matchAt(GENERATOR_UNIT, source, offset));
  return unit ? { kind: 'number', offset, text: unit[0], re: 0, im: 1, complex: true } : undefined;
}

/** X0, X(0), XIZ or X, found with no match object, since programs write millions of them. */
function plainWordAt({ text }: PauliText, offset: number): Token | undefined {
  PLAIN_WORD.lastIndex = offset;
  if (!PLAIN_WORD.test(text)) return undefined;
  const word = text.slice(offset, PLAIN_WORD.lastIndex);
  if (word.length === 1 || word[1] >= 'I') return { kind: 'letters', offset, text: word };
  const wire = word[1] === '(' ? word.slice(2, -1) : word.slice(1);
  return { kind: 'factor', offset, text: word, letter: word[0], wire };
}

function wordAt(source: PauliText, offset: number): Token {
  const identity = matchAt(IDENTITY, source, offset);
  if (identity) {
    const list = (identity[1] ?? identity[2] ?? '').replace(NUMPY_INTEGER, '$1').replace(/^wires=|[[\]]/g, '');
    const wires = list.split(',').map((wire) => wire.trim());
    return { kind: 'identity', offset, text: identity[0], wires: wires.filter(Boolean) };
  }
  const factor = matchAt(FACTOR, source, offset);
  if (factor) {
    if (factor[0].startsWith('I (') && !source.holds(SPACED_PAULI)) refuseEquationNumber(source, offset + 1);
    if (factor[1] === 'x') refuseTimesSign(source, offset);
    const [text, letter, plain, braced, subscript] = factor;
    const wire = plain ?? braced ?? subscript?.normalize('NFKC') ?? factor.findLast(Boolean)?.trim();
    return { kind: 'factor', offset, text, letter: letter.toUpperCase(), wire };
  }
  const letters = matchAt(LETTERS, source, offset)?.[0];
  if (letters) {
    if (letters[0] === 'i' && /^i[IXYZ]+$/.test(letters)) {
      const word = letters.toUpperCase();
      source.warn('small i', offset, `${quote(letters)} is read as the word ${quote(word)}; write a factor i as 1j`);
    }
    return { kind: 'letters', offset, text: letters.toUpperCase() };
  }
  const unit = matchAt(UNIT, source, offset)?.[0];
  return unit ? { kind: 'identity', offset, text: unit, wires: [] } : unreadable(source, offset);
}

/** Among words in capitals, the small x of 2 x 3 Z0 is more likely a times sign than a factor on qubit 3. */
function refuseTimesSign(source: PauliText, offset: number): void {
  if (matchAt(X_BETWEEN_NUMBERS, source, offset) && source.holds(CAPITAL))
    source.refuseAmbiguous(offset, 'this x could be a times sign or a Pauli X; write * or a capital X');
}

/** Refuses an equation's number, if one starts at the offset. */
export function refuseEquationNumber(source: PauliText, offset: number): void {
  const number = matchAt(EQUATION_NUMBER, source, offset)?.[1];
  if (number)
    source.refuseAmbiguous(
      offset,
      `${number} looks like an equation's number; delete it, or put * before it if it is a factor`,
    );
}

function unreadable(source: PauliText, offset: number): never {
  refuseEquationNumber(source, offset);
  const text = matchAt(/\.?[\p{L}\d_.]+|./suy, source, offset)?.[0] ?? '';
  return failAt(source, offset, whyUnreadable(text));
}

function whyUnreadable(text: string): string {
  if (/^\.?(nan|inf(inity)?)j?$/i.test(text)) return `the coefficient ${text} is not a finite number`;
  if (text === ',') return 'unexpected comma; write decimals with a point, and join terms with + or -';
  if (text === '=') return 'unexpected =; give only the sum of terms, without a name such as "H =" before it';
  if (text === '^') return 'unexpected ^; only 10 takes a power, as in 1.2 × 10^-3, and a tensor product is ⊗ or @';
  const letter = text.match(/(?![ixyz])\p{L}/iu)?.[0];
  const reason = letter ? `${letter} is not a Pauli letter (I, X, Y or Z)` : 'it is neither a number nor a Pauli word';
  return `cannot read ${quote(text)}: ${reason}; write terms like 0.5 X0 Z2 or 0.5 XIZ`;
}
