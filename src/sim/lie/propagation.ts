// An observable in the Heisenberg picture, as a vector over the Pauli words that the rotations can make of it.
// A rotation about P turns each word B that anticommutes with P in the plane of B and i P B: the adjoint
// representation as Givens rotations (Goh, Larocca, Cincio, Cerezo and Sauvage, arXiv:2308.01432).
import { AngleMap, scaleAngle } from '../../circuits/angle.js';
import { InputError } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import type { PauliCircuit } from '../../lie/circuit/pauli-circuit.js';
import { type PackedWord, WordTable } from '../../lie/elements/word-table.js';
import { resized } from '../../linalg/vectors.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { keyOf } from '../../pauli/word.js';
import { formatCount } from '../../text/format.js';
import type { Slope } from '../backend.js';

/** Counts of work, so that where a propagation gives up never depends on the clock. */
export interface Limits {
  readonly words: number;
  /** Planes turned in one evaluation. */
  readonly turned: number;
  /** Commutation tests in setting up, where finding a plane counts as PLANE_COST of them. */
  readonly setup: number;
}

export const MAX_LIMITS: Limits = { words: 2_000_000, turned: 2e9, setup: 3e9 };

const PLANE_COST = 25;

/** The most words that can be followed on so many qubits. A table that doubles needs room to spare. */
export const maxWordsOn = (qubits: number): number =>
  Math.min(MAX_LIMITS.words, Math.floor(new WordTable(qubits).room / 4));

/** The planes that rotations about one word turn, as pairs of indices, among the first `scanned` words. */
class Axis {
  planes: Int32Array = new Int32Array(16);
  length = 0;
  scanned = 0;

  constructor(
    readonly index: number,
    private readonly word: PackedWord,
  ) {}

  scan(table: WordTable): void {
    const { word } = this;
    for (let index = this.scanned, end = table.size; index < end; index++) {
      if (!table.anticommutes(word, index)) continue;
      const partner = table.addProduct(word, index);
      if (partner < index) continue;
      if (this.length === this.planes.length) this.planes = resized(this.planes, 2 * this.length);
      const forward = table.sign(word, index) > 0;
      this.planes[this.length++] = forward ? index : partner;
      this.planes[this.length++] = forward ? partner : index;
    }
    this.scanned = table.size;
  }
}

/** Evaluates propagations at a circuit's parameters. */
export interface PropagationRunner {
  readonly kernel: string;
  expectation(propagation: Propagation, parameters: Float64Array): number;
  /** Carries the observable back to the start, then carries it and the state's expectations forward together. */
  slope(propagation: Propagation, parameters: Float64Array): Slope;
  close(): void;
}

export class Propagation {
  readonly words: number;
  readonly turned: number = 0;
  /**
   * The rotations, from the circuit's last to its first. Each turns only the planes that the observable has reached.
   */
  readonly sweep: { readonly axis: Axis; readonly length: number }[] = [];
  readonly axes: readonly Axis[];
  readonly angleMap: AngleMap;
  /** The observable's coefficients, which are those of the first words. */
  readonly coefficients: Float64Array;
  /** The expectation of each word in the initial state. */
  readonly initial: Float64Array;

  /** Finds the words that the observable reaches, and refuses it past the limits. */
  constructor(form: PauliCircuit, operator: PauliSentence, limits: Limits = MAX_LIMITS, progress?: ReportProgress) {
    const table = new WordTable(form.circuit.qubits);
    const maxWords = Math.min(limits.words, maxWordsOn(table.qubits));
    const { terms } = form.observed(operator);
    for (const { word } of terms) table.add(word);
    const rotations = form.rotations
      .flatMap(({ terms, angle }) =>
        terms.map(({ word, coefficient }) => ({ word, angle: scaleAngle(angle, coefficient) })),
      )
      .reverse();
    const axes = new Map<string, Axis>();
    let setup = 0;
    for (const { word } of rotations) {
      progress?.({ stage: 'Following Pauli words', done: this.sweep.length, total: rotations.length });
      const key = keyOf(word);
      const axis = axes.get(key) ?? new Axis(axes.size, table.pack(word));
      axes.set(key, axis);
      setup += table.size - axis.scanned - (PLANE_COST * axis.length) / 2;
      axis.scan(table);
      setup += (PLANE_COST * axis.length) / 2;
      this.turned += axis.length / 2;
      if (table.size > maxWords || this.turned > limits.turned || setup > limits.setup) {
        throw new InputError(
          `the circuit spreads the observable over too many Pauli words to follow (${formatCount(table.size)} or more)`,
        );
      }
      this.sweep.push({ axis, length: axis.length });
    }
    const angles = rotations.map(({ angle }) => angle);
    this.axes = [...axes.values()];
    this.angleMap = new AngleMap(angles, form.circuit.parameters);
    this.words = table.size;
    this.coefficients = Float64Array.from(terms, ({ coefficient }) => coefficient);
    this.initial = new Float64Array(table.size).map((_, index) => table.productOver(index, form.state.factors));
  }
}
