import { InputError } from '../errors.js';
import { complexOf } from '../linalg/complex-matrix.js';
import {
  commutatorTerms,
  denseMatrix,
  nonzeroTerms,
  productTerms,
  sumOfTerms,
  type Terms,
  termsData,
  termsText,
} from '../pauli/complex-sum.js';
import { type PauliSentence, termsOf } from '../pauli/sentence.js';
import { IDENTITY, MAX_QUBITS } from '../pauli/word.js';
import { readOperands } from '../workflows/pauli.js';
import { checkArgument, checkOptions, count, FUNCTION, type Rules, refuseArgument, rule } from './arguments.js';

/** A complex number. */
type Complex = readonly [re: number, im: number];

/** Another sum, the text of one, or a number, which stands for that multiple of the identity. */
type Operand = PauliSum | string | number | Complex;

/**
 * A sum of Pauli words with complex coefficients, made by `pauli`. It never changes: each operation gives a new sum,
 * on as many qubits as the wider operand has. In a config it stands for its text.
 */
export class PauliSum {
  // An editor offers no member of a class with a private one as a key of a config.
  declare private readonly brand: never;
  readonly #terms: Terms;
  /** How many qubits it acts on, idle ones included. */
  readonly qubits: number;

  /** @internal */
  constructor(terms: Terms, qubits: number) {
    this.qubits = qubits;
    this.#terms = nonzeroTerms(terms);
    Object.freeze(this);
  }

  /** The sum A + B. */
  plus(other: Operand): PauliSum;
  plus(...operands: Operand[]): PauliSum {
    return this.#combine('plus', operands, (a, b) => sumOfTerms([a, b]));
  }

  /** The product A B, with this sum on the left. */
  times(other: Operand): PauliSum;
  times(...operands: Operand[]): PauliSum {
    return this.#combine('times', operands, productTerms);
  }

  /** The commutator A B - B A. It has no terms if the two commute. */
  commutator(other: Operand): PauliSum;
  commutator(...operands: Operand[]): PauliSum {
    return this.#combine('commutator', operands, commutatorTerms);
  }

  /** The dense matrix by rows, for up to 10 qubits. Qubit 0 is the most significant bit of an index. */
  matrix(): Complex[][] {
    return denseMatrix(this.#terms, this.qubits);
  }

  /** The terms that are not zero. Each word has a letter for every qubit, with qubit 0 on the left. */
  terms(): [coefficient: Complex, word: string][] {
    return termsData(this.#terms, this.qubits);
  }

  /** Text such as `0.5 X0 X1 - Z0`, from which `pauli` makes the same sum again, to the last bit. */
  toString(): string {
    return termsText(this.#terms, this.qubits);
  }

  /** The same text, so that a config with sums in it can be saved as JSON. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `pauli('${this}')`;
  }

  /** It is given all the arguments, since JavaScript would drop a second one silently. */
  #combine(method: string, operands: readonly Operand[], operation: (a: Terms, b: Terms) => Terms): PauliSum {
    if (operands.length > 1)
      throw new InputError(`${method} takes one argument, not ${operands.length}; for more, chain the calls`);
    const other = operandOf(operands[0], method);
    return new PauliSum(operation(this.#terms, other.#terms), Math.max(this.qubits, other.qubits));
  }
}

export const isPauliSum = (value: unknown): value is PauliSum => value instanceof PauliSum;

/** @internal */
export const sumOfSentence = (sentence: PauliSentence): PauliSum => new PauliSum(termsOf(sentence), sentence.qubits);

const isCoefficient = (value: unknown): value is number | Complex =>
  Number.isFinite(value) ||
  (Array.isArray(value) && value.length === 2 && Number.isFinite(value[0]) && Number.isFinite(value[1]));

function constantTerms(coefficient: number | Complex): Terms {
  const [re, im] = complexOf(coefficient);
  return [{ re, im, word: IDENTITY }];
}

function operandOf(value: unknown, method: string): PauliSum {
  if (value instanceof PauliSum) return value;
  if (typeof value === 'string') return readSum([[1, value]]);
  if (isCoefficient(value)) return new PauliSum(constantTerms(value), 1);
  return refuseArgument(`the argument of ${method}`, 'a Pauli sum, its text, a finite number or [re, im]', value);
}

/** A coefficient, and the text of the word or the sum that it multiplies. */
type Term = readonly [coefficient: number | Complex, word: string];

function readSum(terms: readonly Term[], options: PauliOptions = {}): PauliSum {
  const { warn = (message) => process.emitWarning(message) } = options;
  const texts = terms.map(([, text]) => text);
  if (texts.some((text) => text.trim() === '')) throw new InputError('the text is empty; write a sum such as Z0 Z1');
  const { operands, qubits } = readOperands(texts, { qubits: options.qubits }, warn);
  return new PauliSum(
    sumOfTerms(operands.map((operand, i) => productTerms(constantTerms(terms[i][0]), operand))),
    qubits,
  );
}

const TERM = rule(
  "a pair such as [0.5, 'ZZ']",
  (term) => Array.isArray(term) && term.length === 2 && isCoefficient(term[0]) && typeof term[1] === 'string',
);

interface PauliOptions {
  /** The size of the register. Default: the fewest qubits that hold the words. */
  readonly qubits?: number;
  /** Hears of text that may not mean what it is read as. Default: a warning of the Node process. */
  readonly warn?: (message: string) => void;
}

const PAULI_RULES: Rules<PauliOptions> = {
  qubits: count(MAX_QUBITS),
  warn: FUNCTION,
};

/**
 * Makes a Pauli sum from text, in any spelling that `ritz pauli` reads, or from a list of terms such as `terms()` gives.
 *
 * @example
 * const h = pauli('Z0 Z1').plus(pauli('X0 + X1').times(0.5));
 * h.toString(); // 'Z0 Z1 + 0.5 X0 + 0.5 X1'
 * h.commutator('Z0').terms(); // [[[0, -1], 'YI']]
 * pauli('X').times('Y').matrix(); // [[[0, 1], [0, 0]], [[0, 0], [0, -1]]]
 * (await exact({ hamiltonian: h })).energies; // [-1.41421356]
 */
export function pauli(sum: string | readonly Term[] | PauliSum, options: PauliOptions = {}): PauliSum {
  const checked = checkOptions('pauli', options, PAULI_RULES);
  if (typeof sum === 'string' || isPauliSum(sum)) return readSum([[1, String(sum)]], checked);
  if (!Array.isArray(sum)) refuseArgument('the argument of pauli', "text such as 'Z0 Z1', or a list of terms", sum);
  for (const term of sum) checkArgument('each term', TERM, term);
  return readSum(sum, checked);
}
