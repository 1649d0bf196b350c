// The parts of a `dla` result that are given only when asked for, since they need the algebra written out.

import { InputError, type Warn } from '../../errors.js';
import { type Algebra, listWords, spanOf } from '../../lie/algebra.js';
import type { ClosureLimits } from '../../lie/closure/closure.js';
import type { Span } from '../../lie/elements/span.js';
import { algebraName } from '../../lie/ideals/ideal.js';
import { entriesOf, type SparseVector } from '../../lie/sparse/vector.js';
import { basisOf } from '../../lie/structure/basis.js';
import { cartanDecomposition } from '../../lie/structure/cartan.js';
import { killingForm, type StructureConstants, structureConstants } from '../../lie/structure/constants.js';
import type { Involution } from '../../lie/structure/involutions.js';
import { range } from '../../linalg/vectors.js';
import { denseTerms } from '../../pauli/sentence.js';
import { counted, formatCount } from '../../text/format.js';

/** The limits of a listed basis, which must fit in one JSON text. */
const MAX_LISTED_WORDS = 5_000_000;
const MAX_LISTED_LETTERS = 250_000_000;

/** The limit for structure constants and Cartan subalgebras, whose time grows as the square of the dimension. */
const MAX_DETAILED_DIMENSION = 25_000;

/** An element of the algebra, as a sum of Pauli words. */
export type Element = [coefficient: number, word: string][];

export type StructureConstant = [gamma: number, alpha: number, beta: number, value: number];
export type MatrixEntry = [row: number, column: number, value: number];

/** Which of the details to give. */
export interface DetailRequest {
  readonly basis?: boolean;
  readonly structureConstants?: boolean;
  readonly killingForm?: boolean;
  readonly cartan?: { readonly involution: Involution; readonly wire: number | null };
}

export interface Details {
  readonly basis?: Element[];
  readonly center?: Element[] | null;
  readonly structure_constants?: StructureConstant[] | null;
  readonly killing_form?: MatrixEntry[] | null;
  readonly cartan?: {
    readonly involution: string;
    readonly wire: number | null;
    readonly k: Element[];
    readonly m: Element[];
    readonly subalgebra: Element[];
  } | null;
}

const nameOf = ({ ideals }: Algebra): string => (ideals ? algebraName(ideals) : 'the algebra');

const elementsIn = ({ words }: Span, vectors: readonly SparseVector[]): Element[] =>
  vectors.map((vector) => entriesOf(vector).map(([index, coefficient]) => [coefficient, words.text(index)]));

export function listConstants(constants: StructureConstants): StructureConstant[] {
  return constants.flatMap(({ alphas, betas, values }, gamma) =>
    Array.from(values, (value, at): StructureConstant => [gamma, alphas[at], betas[at], value]),
  );
}

function listEntries(rows: readonly SparseVector[]): MatrixEntry[] {
  return rows.flatMap((entries, row) => entriesOf(entries).map((entry): MatrixEntry => [row, ...entry]));
}

/** The details that were asked for. Where the closure stopped early, they hold what is known and null for the rest. */
export function detailsOf(algebra: Algebra, request: DetailRequest, limits: ClosureLimits, warn: Warn): Details {
  const { qubits, dimension, generators } = algebra;
  const needsConstants = request.structureConstants || request.killingForm;
  const needsBasis = request.basis || needsConstants;
  if (!needsBasis && !request.cartan) return {};
  const span = spanFor(algebra, Boolean(needsConstants || request.cartan), limits);
  const basis = span && needsBasis ? basisOf(span, generators) : undefined;
  const constants = basis && needsConstants ? structureConstants(basis, limits.progress) : null;
  let elements = generators.map(({ terms }): Element => denseTerms(terms, qubits));
  if (span && basis) elements = elements.concat(elementsIn(span, basis.elements.slice(generators.length)));
  else if (needsBasis && algebra.method === 'graph') elements = elements.concat(addedWords(algebra, limits));
  if (!span && (algebra.stop || elements.length < dimension)) {
    warn(
      `the algebra was not written out in full, so there are no constants, no decomposition and only the first ${counted(elements.length, 'element')} of a basis`,
    );
  }
  return {
    ...(needsBasis && {
      basis: elements,
      center: algebra.center?.map(({ terms }) => denseTerms(terms, qubits)) ?? null,
    }),
    ...(request.structureConstants && { structure_constants: constants && listConstants(constants) }),
    ...(request.killingForm && { killing_form: constants && listEntries(killingForm(constants, limits.progress)) }),
    ...(request.cartan && { cartan: span ? cartanOf(span, request.cartan, limits) : null }),
  };
}

/** The whole algebra as vectors, if it was closed. An algebra of single words needs that only to take brackets. */
function spanFor(algebra: Algebra, takesBrackets: boolean, limits: ClosureLimits): Span | undefined {
  if (algebra.stop || algebra.dimension > limits.dimension) return undefined;
  if (takesBrackets && algebra.dimension > MAX_DETAILED_DIMENSION) {
    throw new InputError(
      `${nameOf(algebra)} is too large: the limit for structure constants, the Killing form and Cartan decompositions is dimension ${formatCount(MAX_DETAILED_DIMENSION)}`,
    );
  }
  return takesBrackets || algebra.method !== 'graph' ? spanOf(algebra) : undefined;
}

/** The words that the closure adds to the generators. A long list is refused, since it could not be printed. */
function addedWords(algebra: Algebra, limits: ClosureLimits): Element[] {
  const dimension = Math.min(Number(algebra.dimension), limits.dimension);
  const maxCount = Math.min(MAX_LISTED_WORDS, Math.floor(MAX_LISTED_LETTERS / algebra.qubits));
  if (dimension > maxCount) {
    throw new InputError(
      `${nameOf(algebra)} is too large: the limit for a basis is ${formatCount(maxCount)} words; --max-dimension N lists the first N`,
    );
  }
  const words = listWords(algebra, { ...limits, dimension });
  return range(words.size)
    .slice(algebra.generators.length)
    .map((index) => [[1, words.text(index)]]);
}

function cartanOf(
  span: Span,
  { involution, wire }: NonNullable<DetailRequest['cartan']>,
  { progress }: ClosureLimits,
): Details['cartan'] {
  const { k, m, a } = cartanDecomposition(span, involution, wire ?? 0, progress);
  return {
    involution: involution.name,
    wire,
    k: elementsIn(span, k),
    m: elementsIn(span, m),
    subalgebra: elementsIn(span, a),
  };
}
