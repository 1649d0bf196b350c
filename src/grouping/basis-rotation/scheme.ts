// Basis rotation grouping (Huggins et al., arXiv:1907.13117): each term of the double factorisation is diagonal in
// orbitals of its own. With m = <L> in the proxy, L^2 = (L - m)^2 + 2 m L - m^2. The first term varies far less than
// L^2, and the second joins the one-body operator, which becomes nearly the Fock operator and so varies less too.
import { SPINS } from '../../chemistry/electronic-structure.js';
import { InputError } from '../../errors.js';
import type { Encoding } from '../../hamiltonians/hamiltonian.js';
import { addScaled } from '../../linalg/vectors.js';
import { constantOf, multiplySentences, type PauliSentence, type PauliTerm, TermSum } from '../../pauli/sentence.js';
import { IDENTITY } from '../../pauli/word.js';
import { yieldToEventLoop } from '../../runtime.js';
import { counted } from '../../text/format.js';
import type { SparseState } from '../proxy/sparse-state.js';
import { type Fragmentation, type Part, partsOf, plannedDeviation, type SchemeProblem } from '../scheme.js';
import { measuredTerms } from '../terms.js';
import { factorise, type OneBody } from './factorise.js';
import { diagonalised, oneBodySentence } from './one-body.js';

const MAX_ORBITALS = 24;
/** The variances of all squares take about orbitals^6 steps for each amplitude of the proxy, which is cut to fit. */
const MAX_WORK = 1e8;

export async function splitByRotations(problem: SchemeProblem): Promise<Fragmentation> {
  const { hamiltonian, proxy, progress, signal } = problem;
  const { integrals, encoding } = hamiltonian.electrons ?? {};
  if (!integrals || !encoding) {
    throw new InputError(
      'basis-rotation needs integrals, as a molecule or an FCIDUMP has, and this Hamiltonian has none; use overlapping',
    );
  }
  if (integrals.orbitals > MAX_ORBITALS) {
    throw new InputError(
      `basis-rotation takes at most ${MAX_ORBITALS} orbitals, and there are ${counted(integrals.orbitals, 'orbital')}; choose an active space`,
    );
  }
  const { oneBody, squares } = factorise(integrals);
  const sum = new RotatedParts(encoding, proxy?.truncated(Math.max(1, MAX_WORK / integrals.orbitals ** 6)));
  for (const [done, { weight, operator }] of squares.entries()) {
    progress?.({ stage: 'Planning', done, total: squares.length });
    const sentence = oneBodySentence(operator, encoding);
    const mean = proxy ? proxy.moments(sentence.terms).mean : constantOf(sentence);
    sum.add(operator, sentence, (form) => [affine(form, weight, -weight * mean), affine(form, 1, -mean)]);
    for (const spin of SPINS) addScaled(oneBody[spin], 2 * weight * mean, operator[spin]);
    sum.constant -= weight * mean ** 2;
    await yieldToEventLoop(signal);
  }
  sum.add(oneBody, oneBodySentence(oneBody, encoding), (form) => [form]);
  return {
    relation: 'rotated-orbitals',
    constant: integrals.constant + sum.constant,
    terms: measuredTerms(hamiltonian.sentence()).length,
    parts: sum.parts(),
  };
}

/** scale * sentence + shift. */
function affine({ qubits, terms }: PauliSentence, scale: number, shift: number): PauliSentence {
  const sum = new TermSum();
  for (const { coefficient, word } of terms) sum.add(word, scale * coefficient);
  sum.add(IDENTITY, shift);
  return sum.sentence(qubits, 0);
}

/** Collects polynomials in one-body operators. Those that need no rotation share one circuit. */
class RotatedParts {
  constant = 0;
  private readonly rotated: Part[] = [];
  private readonly unrotated = new TermSum();

  constructor(
    private readonly encoding: Encoding,
    private readonly proxy?: SparseState,
  ) {}

  /** Adds the product of the factors that `factorsOf` makes of the operator's `sentence`, in whatever orbitals it is written. */
  add(operator: OneBody, sentence: PauliSentence, factorsOf: (form: PauliSentence) => PauliSentence[]): void {
    const { encoding, proxy } = this;
    const { basis, diagonal } = diagonalised(operator, encoding);
    const product = factorsOf(oneBodySentence(diagonal, encoding)).reduce((a, b) =>
      multiplySentences(a, b).sentence(encoding.qubits, 0),
    );
    this.constant += constantOf(product);
    const terms = measuredTerms(product);
    if (basis.length === 0 || terms.length === 0) {
      for (const { coefficient, word } of terms) this.unrotated.add(word, coefficient);
      return;
    }
    const factors: (readonly PauliTerm[])[] = factorsOf(sentence).map((each) => each.terms);
    const variance = (state: SparseState): number => state.moments(...factors).variance;
    this.rotated.push({
      terms,
      fragment: () => ({ basis, diagonal: terms }),
      variance,
      deviation: () => plannedDeviation(terms, proxy && variance(proxy)),
    });
  }

  parts(): Part[] {
    const { terms } = this.unrotated.sentence(this.encoding.qubits, 0);
    return [...partsOf(terms.length > 0 ? [terms] : [], 'qubit-wise', this.proxy), ...this.rotated];
  }
}
