// Tensor equations, written as the papers print them:
//
//     F[ae] = f[ae] - 1/2 f[me] t[ma] + t[mf] v[mafe]
//
// The letters i to n are occupied orbitals and a to f virtual ones. A term has one or two factors, and an index that
// both have is summed. A name stands for a different tensor with each pattern of occupied and virtual indices.

export type OrbitalKind = 'occupied' | 'virtual';

export const spaceOf = (index: string): OrbitalKind => (index < 'i' ? 'virtual' : 'occupied');

export interface TensorName {
  readonly name: string;
  readonly indices: readonly string[];
  /** The same for every way to letter one tensor, such as "t[ov]" for t[ia] and t[me]. */
  readonly key: string;
}

export interface Term {
  readonly scale: number;
  readonly factors: readonly TensorName[];
  /** Those of all the factors, each once. */
  readonly indices: readonly string[];
}

export interface Equation {
  readonly target: TensorName;
  readonly terms: readonly Term[];
}

const TENSOR = String.raw`\w+\[[a-fi-n]*\]`;
const TERM = new RegExp(String.raw`^(-?)\s*(?:([\d.]+)(?:/(\d+))? )?(${TENSOR})(?: (${TENSOR}))?$`);

/** Reads a name such as "t[ijab]". */
export function tensorName(text: string): TensorName {
  const [name, letters] = text.split(/[[\]]/);
  const indices = [...letters];
  return { name, indices, key: `${name}[${indices.map((index) => spaceOf(index)[0]).join('')}]` };
}

/** Each equation begins a line, and may go on over further lines. */
export function parseEquations(text: string): Equation[] {
  return text
    .trim()
    .split(/\n(?=.*=)/)
    .map((equation) => {
      const [left, right] = equation.split('=').map((side) => side.trim());
      const target = tensorName(left);
      return { target, terms: right.split(/\s+(?:\+|(?=-))/).map((term) => parseTerm(term.trim(), target)) };
    });
}

function parseTerm(text: string, target: TensorName): Term {
  const match = TERM.exec(text);
  if (!match) throw new Error(`cannot read the term "${text}"`);
  const [, sign, numerator = '1', denominator = '1', ...names] = match;
  const factors = names.filter(Boolean).map(tensorName);
  if (factors.some(({ key }) => key === target.key)) throw new Error(`"${text}" reads the tensor that it defines`);
  const indices = [...new Set(factors.flatMap((factor) => factor.indices))];
  return { scale: ((sign ? -1 : 1) * Number(numerator)) / Number(denominator), factors, indices };
}
