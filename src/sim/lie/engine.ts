import type { Circuit } from '../../circuits/circuit.js';
import { InputError, unlessRefused } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import { type Hamiltonian, isSentence, type Operator } from '../../hamiltonians/hamiltonian.js';
import { PauliCircuit } from '../../lie/circuit/pauli-circuit.js';
import { multiplySentences, type PauliSentence } from '../../pauli/sentence.js';
import { isIdentity } from '../../pauli/word.js';
import { formatCount } from '../../text/format.js';
import { hasSpareKernels } from '../../wasm/support.js';
import { untimed } from '../assessment.js';
import type { Assessment, Engine, Job, Program } from '../backend.js';
import { KernelRunner } from './kernel-runner.js';
import { plainRunner } from './plain-runner.js';
import { type Limits, MAX_LIMITS, maxWordsOn, Propagation } from './propagation.js';
import { windowsAround } from './window.js';

/** Measured times: a commutation test, and a plane in an energy with its gradient. */
const TEST_SECONDS = 5e-9;
const PLANE_SECONDS = 8e-9;

/** A span with more than this part of a state vector's length is growing exponentially, and will lose. */
const SPAN_SHARE = 1 / 32;

/**
 * How many terms are followed first where there is no alternative. They get their share of the words, up to this many.
 */
const PROBE_TERMS = 3;
const PROBE_WORDS = 100_000;
/** A Hamiltonian that can be followed within this many commutation tests needs no probe. */
const BRIEF_SETUP = 1e7;

/** A variance is given if the operator's square has this few products, and spreads no further than this. */
const MAX_PRODUCTS = 50_000;
const VARIANCE_LIMITS: Limits = { words: 200_000, turned: 2e7, setup: 2e7 };

/** What `assess` has built, so that `compile` need not build it again. */
const assessed = new WeakMap<Circuit, LieCircuit>();

/** The alternative to this backend: a state vector, with its time and the time allowed for finding out, or nothing. */
export type Alternative =
  { readonly kind: 'statevector'; readonly seconds: number; readonly trialSeconds: number } | { readonly kind: 'none' };

/** The work past which the baseline would win. */
function limitsOf({ circuit, evaluations }: Job, baseline: Alternative): Limits {
  const words = Math.min(MAX_LIMITS.words, SPAN_SHARE * 2 ** circuit.qubits);
  if (baseline.kind === 'none') return { ...MAX_LIMITS, words };
  return {
    words,
    turned: Math.min(MAX_LIMITS.turned, baseline.seconds / (evaluations * PLANE_SECONDS)),
    setup: Math.min(MAX_LIMITS.setup, baseline.trialSeconds / TEST_SECONDS),
  };
}

/** Follows the Hamiltonian through the circuit for as long as that could beat the baseline. */
export function assessAgainst(job: Job, baseline: Alternative): Assessment {
  const { hamiltonian, circuit, evaluations } = job;
  try {
    const rewritten = spreadsInWindows(job) ? undefined : new LieCircuit(hamiltonian, circuit, job.progress);
    if (!rewritten || (baseline.kind === 'none' && rewritten.spreadsTooFar())) {
      const doubt = 'the circuit spreads the observable over very many Pauli words; `backend: lie` follows up to';
      return untimed(`${doubt} ${formatCount(maxWordsOn(circuit.qubits))}`);
    }
    const { turned, words } = rewritten.propagation(undefined, limitsOf(job, baseline));
    assessed.set(circuit, rewritten);
    return { seconds: evaluations * PLANE_SECONDS * (turned + words + 20 * circuit.operations.length) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return baseline.kind === 'none' ? { refusal: error.problem } : untimed();
  }
}

/** Rewriting a circuit takes the square of its width. Past `MAX_UNSCREENED_QUBITS`, windows on it are tried first. */
const MAX_UNSCREENED_QUBITS = 200;
const WINDOW_QUBITS = 24;

/** Whether in each of a few windows the terms reach more than their share of the words. */
function spreadsInWindows({ hamiltonian, circuit }: Job): boolean {
  if (circuit.qubits <= MAX_UNSCREENED_QUBITS) return false;
  const sentence = hamiltonian.sentence();
  const centres = probeOf(sentence).terms.map(({ word }) => word);
  for (const [piece, inside] of windowsAround(centres, circuit, sentence, WINDOW_QUBITS)) {
    const words = (maxWordsOn(circuit.qubits) * inside.terms.length) / sentence.terms.length;
    if (new LieCircuit(hamiltonian, piece).within({ ...MAX_LIMITS, words }, inside)) return false;
  }
  return centres.length > 0;
}

/** A few terms from all over a sentence. */
function probeOf({ qubits, terms }: PauliSentence): PauliSentence {
  const varying = terms.filter(({ word }) => !isIdentity(word));
  const stride = Math.ceil(varying.length / PROBE_TERMS);
  return { qubits, terms: varying.filter((_, at) => at % stride === stride >> 1) };
}

export class LieEngine implements Engine {
  private readonly runner = hasSpareKernels() ? new KernelRunner() : plainRunner;
  readonly kernel = this.runner.kernel;
  readonly threads = 1;

  constructor(private readonly job: Pick<Job, 'hamiltonian' | 'progress'>) {}

  compile(circuit: Circuit): Program {
    const { hamiltonian, progress } = this.job;
    const known = assessed.get(circuit);
    const rewritten =
      known?.hamiltonian === hamiltonian ? known : refusing(() => new LieCircuit(hamiltonian, circuit, progress));
    const propagationOf = (operator?: Operator): Propagation => refusing(() => rewritten.propagation(operator));
    return {
      energy: async (parameters, cost) => this.runner.expectation(propagationOf(cost?.operator), parameters),
      gradient: async (parameters, cost) => this.runner.slope(propagationOf(cost?.operator), parameters),
      prepare: async (given) => {
        const parameters = given.slice();
        return {
          expectation: async (operator) => this.runner.expectation(propagationOf(operator), parameters),
          variance: async (operator) => this.variance(rewritten, parameters, operator),
        };
      },
    };
  }

  close(): void {
    this.runner.close();
  }

  private variance(circuit: LieCircuit, parameters: Float64Array, operator?: Operator): number | null {
    const { qubits, terms } = refusing(() => circuit.sentenceOf(operator));
    if (terms.length ** 2 > MAX_PRODUCTS) return null;
    const varying = { qubits, terms: terms.filter(({ word }) => !isIdentity(word)) };
    const products = multiplySentences(varying, varying).terms.filter(({ re }) => re !== 0);
    const square = { qubits, terms: products.map(({ re, word }) => ({ coefficient: re, word })) };
    const second = circuit.within(VARIANCE_LIMITS, square);
    const first = second && circuit.within(VARIANCE_LIMITS, varying);
    if (!second || !first) return null;
    return Math.max(0, this.runner.expectation(second, parameters) - this.runner.expectation(first, parameters) ** 2);
  }
}

function refusing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`backend lie cannot do this: ${error.problem}`) : error;
  }
}

/** A circuit as Pauli rotations, with the operators that have been followed through it. */
class LieCircuit {
  private readonly form: PauliCircuit;
  private readonly propagations = new WeakMap<PauliSentence, Propagation>();

  constructor(
    readonly hamiltonian: Hamiltonian,
    circuit: Circuit,
    private readonly progress?: ReportProgress,
  ) {
    this.form = new PauliCircuit(circuit);
  }

  propagation(operator?: Operator, limits?: Limits): Propagation {
    const sentence = this.sentenceOf(operator);
    const propagation = this.propagations.get(sentence) ?? new Propagation(this.form, sentence, limits, this.progress);
    this.propagations.set(sentence, propagation);
    return propagation;
  }

  /** Whether a few terms from all over the Hamiltonian already spread so far that all of them would hardly fit. */
  spreadsTooFar(): boolean {
    const sentence = this.hamiltonian.sentence();
    // Each term of a ring of free fermions can reach all of its words.
    const ofFreeFermions = Math.min(MAX_LIMITS.words, 4 * sentence.qubits ** 2);
    const brief = { ...MAX_LIMITS, words: ofFreeFermions, setup: BRIEF_SETUP };
    if (unlessRefused(() => this.propagation(undefined, brief))) return false;
    const probe = probeOf(sentence);
    const share = Math.min(PROBE_WORDS, (MAX_LIMITS.words * probe.terms.length) / sentence.terms.length);
    return !this.within({ ...MAX_LIMITS, words: Math.max(share, ofFreeFermions) }, probe);
  }

  /** The propagation of a sentence, or undefined where it spreads past the limits. */
  within(limits: Limits, sentence: PauliSentence): Propagation | undefined {
    return unlessRefused(() => new Propagation(this.form, sentence, limits, this.progress));
  }

  sentenceOf(operator?: Operator): PauliSentence {
    if (!operator || operator === this.hamiltonian.matrix) return this.hamiltonian.sentence();
    if (isSentence(operator)) return operator;
    throw new InputError('it needs observables as Pauli sentences, not as matrices');
  }
}
