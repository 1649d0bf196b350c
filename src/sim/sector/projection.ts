import type { Integrals } from '../../chemistry/electronic-structure.js';
import { type Hamiltonian, isSentence, type Operator, operatorOf } from '../../hamiltonians/hamiltonian.js';
import { type Lazy, once } from '../../once.js';
import type { KernelContext } from './context.js';
import { integralSum } from './integral-sum.js';
import { submatrix } from './matrix-operator.js';
import { leakOf, type SplitTerm, sentenceSum, splitTerms } from './sentence-sum.js';
import type { Space } from './space.js';
import { type RealOperator, SplitOperator } from './split-operator.js';
import type { SplitSum } from './split-sum.js';
import type { Translator } from './translator.js';

/** A relative leak this small is a file's rounding, and moves an energy by its square. */
const LEAK_TOLERANCE = 1e-6;

/**
 * P O P = real + i imaginary, where P projects on a space. A real state's expectation and gradient need only the
 * real part, whether or not O conserves anything.
 */
export interface Projection {
  /** Whether O keeps every state within the space, as a variance or an eigenvalue needs. */
  isClosed(): boolean;
  real(context: KernelContext): Promise<RealOperator>;
  readonly imaginary?: (context: KernelContext) => Promise<RealOperator>;
  /** The same operator projected on a part of the space. */
  within(part: Space): Projection;
}

export const isIntegrals = (source: Integrals | Operator): source is Integrals => 'mixed' in source;

export const cheapestForm = (hamiltonian: Hamiltonian): Integrals | Operator =>
  hamiltonian.electrons?.integrals ?? operatorOf(hamiltonian);

export function project(source: Integrals | Operator, space: Space, translator: Translator): Projection {
  if (isIntegrals(source)) {
    const sum = once(() => integralSum(source, space));
    return projectSum(sum, space);
  }
  if (isSentence(source)) return projectTerms(splitTerms(source, translator), space);
  const { real, imaginary, leak } = submatrix(source, space, translator);
  return {
    isClosed: () => leak <= LEAK_TOLERANCE,
    real: async () => real,
    imaginary: imaginary && (async () => imaginary),
    within: (part) => project(source, part, translator),
  };
}

function projectSum(sum: Lazy<SplitSum>, space: Space): Projection {
  return {
    isClosed: () => true,
    real: (context) => SplitOperator.build(sum(), space, context),
    within: (part) => projectSum(sum, part),
  };
}

function projectTerms(terms: readonly SplitTerm[], space: Space): Projection {
  const component = (imaginary: boolean) => (context: KernelContext) => {
    const alike = terms.filter((term) => term.imaginary === imaginary);
    return SplitOperator.build(sentenceSum(alike, space), space, context);
  };
  return {
    isClosed: once(() => leakOf(terms, space) <= LEAK_TOLERANCE),
    real: component(false),
    imaginary: terms.some(({ imaginary }) => imaginary) ? component(true) : undefined,
    within: (part) => projectTerms(terms, part),
  };
}
