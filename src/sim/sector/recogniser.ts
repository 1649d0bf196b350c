// Finds out whether a circuit stays in a sector, from its steps alone, and which symmetries it keeps on the way.
import { type Angle, scaleAngle } from '../../circuits/angle.js';
import type { Circuit, Operation } from '../../circuits/circuit.js';
import { stepsOf } from '../../circuits/lower.js';
import type { Rotation, Step } from '../../circuits/steps.js';
import type { Electrons, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { modeSymmetries } from '../../hamiltonians/symmetries.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { bit, maskOf, parity32, popcount32 } from '../../pauli/bits.js';
import { nullSpace, reducedRows, sumRows } from '../../pauli/gf2.js';
import { keyOf } from '../../pauli/word.js';
import type { Refusal } from '../assessment.js';
import { tooManyStrings } from './cost.js';
import { MAX_CONDITIONS, type Pairing, Pairings, type SplitRotation } from './pairing.js';
import { Space, type SpinMasks } from './space.js';
import { Translator } from './translator.js';

export interface SectorRotation {
  readonly pairing: Pairing;
  readonly flips: SpinMasks;
  readonly angle: Angle;
}

export interface SectorCircuit {
  readonly space: Space;
  /** The amplitudes that are not zero before the first rotation. */
  readonly start: readonly (SpinMasks & { readonly offset: number; readonly amplitude: number })[];
  readonly rotations: readonly SectorRotation[];
}

type Superposition = readonly { readonly ones: bigint; readonly amplitude: number }[];

/** A rotation with the sign that goes into its angle, and the symmetries that it breaks, as bits. */
type KnownRotation = SplitRotation & { readonly sign: number; readonly broken: bigint };

/** One rotation of a gate, before the circuit's space is known. */
interface GateRotation {
  readonly operation: Operation;
  readonly rotation: KnownRotation;
  readonly angle: Angle;
}

const NOT = ComplexMatrix.fromRows([
  [0, 1],
  [1, 0],
]);

const refuse = ({ gate, wires }: Operation, why: string): Refusal => ({
  refusal: `${gate} on wires [${wires.join(', ')}] ${why}`,
});

/** The real state that a leading step makes, or undefined if it is not a bit flip or a real preparation. */
function afterPreparing(state: Superposition | undefined, step: Step): Superposition | undefined {
  if (!state) return undefined;
  if (step.kind === 'unitary') {
    if (step.controls.length > 0 || step.targets.length > 1 || step.matrix.distance(NOT) !== 0) return undefined;
    return state.map(({ ones, amplitude }) => ({ ones: ones ^ bit(step.targets[0]), amplitude }));
  }
  if (step.kind !== 'preparation' || step.amplitudes.some(([, im]) => im !== 0)) return undefined;
  return step.amplitudes.flatMap(([factor], index) => {
    if (factor === 0) return [];
    const set = maskOf(step.targets.filter((_, at) => (index >> (step.targets.length - 1 - at)) & 1));
    return state.map(({ ones, amplitude }) => ({ ones: ones ^ set, amplitude: amplitude * factor }));
  });
}

const recognisers = new WeakMap<Hamiltonian, Recogniser>();

/**
 * Reads circuits as rotations among determinants. It remembers its work, since ADAPT compiles the same rotations again
 * and again.
 */
export class Recogniser {
  readonly translator: Translator;
  private readonly symmetries: readonly bigint[];
  private readonly splitSymmetries: readonly SpinMasks[];
  private readonly rotations = new Map<string, KnownRotation | undefined>();
  private readonly byOperation = new WeakMap<Operation, readonly GateRotation[]>();
  private readonly spaces = new Map<string, { space: Space; pairings: Pairings }>();

  private constructor(hamiltonian: Hamiltonian, electrons: Electrons) {
    this.translator = new Translator(electrons.encoding);
    const conserved = hamiltonian.matrix ? [] : modeSymmetries(hamiltonian, electrons);
    this.symmetries = [...reducedRows([...this.translator.taperedSymmetries(), ...conserved]).values()];
    this.splitSymmetries = this.symmetries.map((modes) => this.translator.split(modes));
  }

  static of(hamiltonian: Hamiltonian, electrons: Electrons): Recogniser {
    const recogniser = recognisers.get(hamiltonian) ?? new Recogniser(hamiltonian, electrons);
    recognisers.set(hamiltonian, recogniser);
    return recogniser;
  }

  /** With `other`, the rotations act on that determinant, in its space, and not on the circuit's initial state. */
  recognise({ operations }: Circuit, other?: SpinMasks): SectorCircuit | Refusal {
    let initial: Superposition | undefined = [{ ones: 0n, amplitude: 1 }];
    const gateRotations: GateRotation[] = [];
    for (const operation of operations) {
      const own = this.gateRotationsOf(operation);
      if (own) gateRotations.push(...own);
      else initial = gateRotations.length === 0 ? stepsOf(operation).reduce(afterPreparing, initial) : undefined;
      if (!initial) return refuse(operation, 'is not a real rotation that moves electrons, as excitations are');
    }

    const { translator } = this;
    const determinants = initial.map(({ ones }) => translator.split(translator.encoding.decode(ones)));
    const [member] = determinants;
    const tooMany = tooManyStrings(translator.encoding.orbitals, member);
    if (tooMany) return { refusal: tooMany };
    const spread = determinants.map(({ alpha, beta }) => ({ alpha: alpha ^ member.alpha, beta: beta ^ member.beta }));
    const broken = [
      ...spread.map((flips) => this.brokenBy(flips)),
      ...gateRotations.map(({ rotation }) => rotation.broken),
    ];
    const { space, pairings } = this.spaceOf(other ?? member, new Set(broken));

    const start = other
      ? [{ ...other, offset: space.offsetOf(other.alpha, other.beta), amplitude: 1 }]
      : determinants.map(({ alpha, beta }, at) => ({
          alpha,
          beta,
          offset: space.offsetOf(alpha, beta),
          amplitude: initial[at].amplitude * translator.sign(alpha, beta),
        }));
    if (start.some(({ offset }) => offset < 0))
      return { refusal: 'the initial state has no definite numbers of alpha and beta electrons' };
    const rotations: SectorRotation[] = [];
    for (const { operation, rotation, angle } of gateRotations) {
      const pairing = pairings.of(rotation);
      if (!pairing) return refuse(operation, 'changes the number of alpha or beta electrons');
      rotations.push({ pairing, flips: rotation.flips, angle });
    }
    return { space, start, rotations };
  }

  /** The rotations of an operation; undefined unless all its steps are real rotations. */
  private gateRotationsOf(operation: Operation): readonly GateRotation[] | undefined {
    const known = this.byOperation.get(operation);
    if (known) return known;
    const gateRotations: GateRotation[] = [];
    for (const step of stepsOf(operation)) {
      if (step.kind !== 'rotation') return undefined;
      const rotation = this.rotationOf(step);
      if (!rotation) return undefined;
      gateRotations.push({ operation, rotation, angle: scaleAngle(step.angle, rotation.sign) });
    }
    this.byOperation.set(operation, gateRotations);
    return gateRotations;
  }

  /** A step as a real rotation, if it is one: -i word is real if the word has an odd number of Ys. */
  private rotationOf({ word, parities }: Rotation): KnownRotation | undefined {
    const key = parities.reduce((text, { wires, value }) => `${text};${wires}=${value}`, keyOf(word));
    if (this.rotations.has(key)) return this.rotations.get(key);
    const { flips, z, power } = this.translator.word(word);
    const conditions = parities.map(({ wires, value }) => this.translator.condition(maskOf(wires), value));
    const isUsable = power % 2 === 1 && conditions.length <= MAX_CONDITIONS;
    const rotation = isUsable ? { flips, z, sign: 2 - power, conditions, broken: this.brokenBy(flips) } : undefined;
    this.rotations.set(key, rotation);
    return rotation;
  }

  private brokenBy({ alpha, beta }: SpinMasks): bigint {
    const isBroken = (symmetry: SpinMasks): number => parity32((symmetry.alpha & alpha) ^ (symmetry.beta & beta));
    return maskOf(this.splitSymmetries.flatMap((symmetry, at) => (isBroken(symmetry) ? at : [])));
  }

  /** The space around `member` under those products of symmetries that nothing breaks. */
  private spaceOf(member: SpinMasks, broken: Set<bigint>): { space: Space; pairings: Pairings } {
    const products = nullSpace(broken, this.symmetries.length).map((chosen) => sumRows(this.symmetries, chosen));
    const conserved = [...reducedRows(products)]
      .sort(([a], [b]) => a - b)
      .map(([, modes]) => this.translator.split(modes));
    const parities = conserved.map(({ alpha, beta }) => [
      alpha,
      beta,
      parity32((alpha & member.alpha) ^ (beta & member.beta)),
    ]);
    const key = `${popcount32(member.alpha)} ${popcount32(member.beta)} ${parities}`;
    let known = this.spaces.get(key);
    if (!known) {
      const space = new Space(this.translator.encoding.orbitals, member, conserved);
      known = { space, pairings: new Pairings(space) };
      this.spaces.set(key, known);
    }
    return known;
  }
}
