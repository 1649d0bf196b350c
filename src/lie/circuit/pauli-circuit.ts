// A circuit as a product state, rotations about Pauli words, and last of all the circuit's Clifford gates.
// Moving those gates to the end changes the words of later rotations and of observables, but never their number.
import { type Angle, fixedAngle, isFixed } from '../../circuits/angle.js';
import type { Circuit, Parity } from '../../circuits/circuit.js';
import { stepsOf } from '../../circuits/lower.js';
import type { Rotation, Step, Unitary } from '../../circuits/steps.js';
import { InputError } from '../../errors.js';
import { maskOf } from '../../pauli/bits.js';
import { multiplySentences, type PauliSentence, type PauliTerm } from '../../pauli/sentence.js';
import { IDENTITY, isIdentity, letterAt, type PauliWord, supportOf, wordOf } from '../../pauli/word.js';
import { CliffordFrame } from './clifford-frame.js';
import { ProductState } from './product-state.js';

/** The limit on a gate's controls. Each control doubles the words of a gate. */
const MAX_CONTROLS = 8;

/** How near to a multiple of pi/2, in quarter turns, a fixed angle must be to count as a Clifford gate. */
const QUARTER_TOLERANCE = 1e-14;

/** The largest angle that can count as a Clifford gate. Larger ones are too coarsely rounded to tell. */
const MAX_QUARTERS = 64;

/** The gate exp(-i angle/2 sum of terms). The words commute, and none is the identity. */
export interface PauliRotation {
  readonly terms: readonly PauliTerm[];
  readonly angle: Angle;
}

export class PauliCircuit {
  readonly state: ProductState;
  readonly rotations: PauliRotation[] = [];
  /** Whether a Clifford gate on several qubits comes after a parameter. */
  hasEntanglers = false;
  private hasParameters = false;
  private readonly frame = new CliffordFrame();
  /** The qubits whose later gates can no longer be folded into the state. */
  private touched = 0n;

  /** Rewrites a circuit, and refuses a gate that is not a few Pauli rotations. */
  constructor(readonly circuit: Circuit) {
    this.state = new ProductState(circuit.qubits);
    for (const operation of circuit.operations) {
      for (const step of stepsOf(operation)) this.append(step, operation.gate);
    }
  }

  /** Whether the whole circuit went into `state`. */
  get isProduct(): boolean {
    return this.touched === 0n;
  }

  /** The operator whose expectation after the rotations is that of `operator` after the circuit. */
  observed({ terms }: PauliSentence): PauliSentence {
    return { qubits: this.circuit.qubits, terms: terms.map((term) => this.frame.conjugate(term)) };
  }

  private append(step: Step, gate: string): void {
    const problem = obstacle(step);
    if (problem) throw new InputError(`${gate} ${problem} cannot be written as a few Pauli rotations`);
    if (step.kind === 'preparation') {
      this.state.prepare(step.targets[0], step.amplitudes);
      return;
    }
    const rotations = rotationsOf(step).map((rotation) => ({ terms: generatorOf(rotation), angle: rotation.angle }));
    const support = rotations.reduce((all, { terms }) => all | maskOfTerms(terms), 0n);
    const prepares = (support & (support - 1n)) === 0n && (support & this.touched) === 0n;
    for (const { terms, angle } of rotations.filter(({ terms }) => terms.length > 0)) {
      if (!isFixed(angle)) this.appendRotation(terms, angle);
      else for (const term of terms) this.appendFixed(term.word, term.coefficient * angle.constant, prepares);
    }
  }

  private appendFixed(word: PauliWord, angle: number, prepares: boolean): void {
    const quarters = angle / (Math.PI / 2);
    if (prepares) {
      const [qubit] = supportOf(word);
      this.state.rotate(qubit, letterAt(word, qubit), angle);
    } else if (Math.abs(quarters) > MAX_QUARTERS || Math.abs(quarters - Math.round(quarters)) > QUARTER_TOLERANCE) {
      this.appendRotation([{ word, coefficient: 1 }], fixedAngle(angle));
    } else if (Math.round(quarters) % 4 !== 0) {
      this.touched |= word.x | word.z;
      this.hasEntanglers ||= this.hasParameters && Math.round(quarters) % 2 !== 0 && supportOf(word).length > 1;
      this.frame.append(word, Math.round(quarters));
    }
  }

  private appendRotation(terms: readonly PauliTerm[], angle: Angle): void {
    this.touched |= maskOfTerms(terms);
    this.hasParameters ||= !isFixed(angle);
    this.rotations.push({ terms: terms.map((term) => this.frame.conjugate(term)), angle });
  }
}

/** The qubits that some term acts on. */
export function maskOfTerms(terms: readonly PauliTerm[]): bigint {
  return terms.reduce((all, { word }) => all | word.x | word.z, 0n);
}

function obstacle(step: Step): string | undefined {
  if (step.kind === 'unitary' || step.kind === 'preparation') {
    if (step.targets.length > 1) return 'on more than one wire';
    if (step.kind === 'preparation') return undefined;
  }
  const controls = step.kind === 'rotation' ? step.parities.length : step.controls.length + step.targets.length - 1;
  return controls > MAX_CONTROLS ? `with more than ${MAX_CONTROLS} controls` : undefined;
}

function rotationsOf(step: Exclude<Step, { kind: 'preparation' }>): Rotation[] {
  if (step.kind === 'rotation') return [step];
  const controls = step.controls.map(({ wire, value }) => ({ wires: [wire], value }));
  if (step.kind === 'unitary') return eulerRotations(step, controls);
  return step.entries.map(([re, im], index) => {
    const bits = step.targets.map(
      (wire, i): Parity => ({ wires: [wire], value: (index >> (step.targets.length - 1 - i)) & 1 ? 1 : 0 }),
    );
    return fixedRotation(IDENTITY, -2 * Math.atan2(im, re), [...controls, ...bits]);
  });
}

function fixedRotation(word: PauliWord, angle: number, parities: readonly Parity[]): Rotation {
  return { kind: 'rotation', word, parities, angle: fixedAngle(angle) };
}

/** A one-qubit gate as exp(i phase) RZ(last) RY(middle) RZ(first). A Clifford gate's angles are quarter turns. */
function eulerRotations({ matrix, targets }: Unitary, controls: readonly Parity[]): Rotation[] {
  const [[a, b], [c, d]] = matrix.toRows();
  const [cos, sin] = [Math.hypot(...a), Math.hypot(...c)];
  const [argA, argB, argC, argD] = [a, b, c, d].map(([re, im]) => Math.atan2(im, re));
  const phase = cos > sin ? (argA + argD) / 2 : (argB + argC + Math.PI) / 2;
  const sum = cos < Number.EPSILON ? undefined : argD - phase;
  const difference = sin < Number.EPSILON ? undefined : argC - phase;
  const first = sum === undefined || difference === undefined ? 0 : sum - difference;
  const last = (sum ?? difference ?? 0) + (difference ?? sum ?? 0);
  return [
    fixedRotation(wordOf('Z', targets), first, controls),
    fixedRotation(wordOf('Y', targets), 2 * Math.atan2(sin, cos), controls),
    fixedRotation(wordOf('Z', targets), last, controls),
    fixedRotation(IDENTITY, -2 * phase, controls),
  ].filter(({ angle }) => angle.constant !== 0);
}

/** The word times (1 +- Z...Z)/2 for each parity, without the global phase. */
function generatorOf({ word, parities }: Rotation): PauliTerm[] {
  let generator: PauliSentence = { qubits: 0, terms: [{ coefficient: 1, word }] };
  for (const { wires, value } of parities) {
    const terms = [
      { coefficient: 0.5, word: IDENTITY },
      { coefficient: 0.5 - value, word: { x: 0n, z: maskOf(wires) } },
    ];
    generator = multiplySentences(generator, { qubits: 0, terms }).sentence(0);
  }
  return generator.terms.filter((term) => !isIdentity(term.word));
}
