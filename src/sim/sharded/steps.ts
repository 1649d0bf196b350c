// Rewrites steps so that they fit in a shard, and then as one shard sees them.
import { scaleAngle } from '../../circuits/angle.js';
import type { Bit, Parity } from '../../circuits/circuit.js';
import type { Preparation, Rotation, Unitary } from '../../circuits/steps.js';
import { type Complex, ComplexMatrix } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { bit, lowestPosition32, maskOf, popcount, positionsOf } from '../../pauli/bits.js';
import type { GateStep, QubitLayout } from './schedule.js';

/** The same product, in steps that flip as few wires as they can, and no rotation more than `localQubits`. */
export function narrowed(step: GateStep, localQubits: number): GateStep[] {
  if (step.kind === 'rotation') return popcount(step.word.x) > localQubits ? folded(step, localQubits) : [step];
  if (step.kind === 'diagonal' || !isDiagonal(step.matrix)) return [step];
  const { targets, controls, matrix } = step;
  return [{ kind: 'diagonal', targets, controls, entries: range(matrix.size).map((row) => matrix.get(row, row)) }];
}

function isDiagonal({ size, data }: ComplexMatrix): boolean {
  return data.every((part, index) => part === 0 || (index >> 1) % (size + 1) === 0);
}

/** Between CNOTs from a pivot to the excess wires, X_pivot X_excess is X_pivot, and Z_excess is Z_pivot Z_excess. */
function folded({ word, parities, angle }: Rotation, localQubits: number): GateStep[] {
  const flipped = positionsOf(word.x);
  const [pivot, excess] = [flipped[0], flipped.slice(localQubits)];
  const conjugated = (z: bigint): bigint => (popcount(z & maskOf(excess)) % 2 ? z ^ bit(pivot) : z);
  const [x, z] = [word.x ^ maskOf(excess), conjugated(word.z)];
  const matrix = ComplexMatrix.build(2, (row, column) => row ^ column);
  const cnots = excess.map(
    (wire): Unitary => ({ kind: 'unitary', targets: [wire], controls: [{ wire: pivot, value: 1 }], matrix }),
  );
  const rotation: Rotation = {
    kind: 'rotation',
    word: { x, z },
    parities: parities.map(({ wires, value }) => ({ wires: positionsOf(conjugated(maskOf(wires))), value })),
    angle: scaleAngle(angle, (popcount(word.x & word.z) - popcount(x & z)) % 4 === 0 ? 1 : -1),
  };
  return [...cnots, rotation, ...cnots];
}

/** Where the wires are for one shard: a global wire has a fixed bit, and a local one is a qubit of the shard. */
export class ShardView {
  private readonly qubits: number[] = [];

  constructor(
    layout: QubitLayout,
    globalQubits: number,
    private readonly shard: number,
  ) {
    for (const [place, wire] of layout.entries()) this.qubits[wire] = place - globalQubits;
  }

  /** The shard's qubits for those of `wires` that are local. */
  localQubits(wires: readonly number[]): number[] {
    return wires.map((wire) => this.qubits[wire]).filter((qubit) => qubit >= 0);
  }

  /** From the bits on the local ones of `wires` to the bits on all of them, the first being the most significant. */
  outcomes(wires: readonly number[]): (localBits: number) => number {
    let fixed = 0;
    const weights: number[] = [];
    for (const [position, wire] of wires.toReversed().entries()) {
      if (this.isGlobal(wire)) fixed += this.bitOf(wire) * 2 ** position;
      else weights.push(2 ** position);
    }
    return (localBits) => {
      let outcome = fixed;
      for (let rest = localBits; rest; rest &= rest - 1) outcome += weights[lowestPosition32(rest)];
      return outcome;
    };
  }

  /** This shard's share of a prepared state, which is not normalised; undefined if that is zero. */
  prepared(preparations: readonly Preparation[]): Preparation[] | undefined {
    const covered = new Set(preparations.flatMap(({ targets }) => targets));
    if (this.qubits.some((_, wire) => this.isGlobal(wire) && this.bitOf(wire) && !covered.has(wire))) return undefined;
    return preparations.map(({ kind, targets, amplitudes }) => ({
      kind,
      targets: this.localQubits(targets),
      amplitudes: this.sliced(targets, amplitudes),
    }));
  }

  /** What a step that flips no global wire does to this shard: one step on its qubits, or none. */
  restricted(step: GateStep): GateStep[] {
    if (step.kind === 'rotation') return this.restrictedRotation(step);
    if (step.controls.some(({ wire, value }) => this.isGlobal(wire) && this.bitOf(wire) !== value)) return [];
    const controls = step.controls
      .filter(({ wire }) => !this.isGlobal(wire))
      .map(({ wire, value }) => ({ wire: this.qubits[wire], value }));
    const targets = this.localQubits(step.targets);
    if (step.kind === 'unitary') return [{ ...step, targets, controls }];
    return [{ kind: 'diagonal', targets, controls, entries: this.sliced(step.targets, step.entries) }];
  }

  /** Of a number for each outcome of `wires`, those that this shard has. */
  private sliced(wires: readonly number[], numbers: readonly Complex[]): Complex[] {
    const outcomeOf = this.outcomes(wires);
    return range(2 ** this.localQubits(wires).length).map((bits) => numbers[outcomeOf(bits)]);
  }

  private restrictedRotation({ word, parities, angle }: Rotation): Rotation[] {
    const remaining: Parity[] = [];
    for (const parity of parities) {
      const [wires, value] = [this.localQubits(parity.wires), (parity.value ^ this.globalParity(parity.wires)) as Bit];
      if (wires.length > 0) remaining.push({ wires, value });
      else if (value) return [];
    }
    const [x, z] = [word.x, word.z].map((mask) => maskOf(this.localQubits(positionsOf(mask))));
    const sign = this.globalParity(positionsOf(word.z)) ? -1 : 1;
    return [{ kind: 'rotation', word: { x, z }, parities: remaining, angle: scaleAngle(angle, sign) }];
  }

  private isGlobal(wire: number): boolean {
    return this.qubits[wire] < 0;
  }

  private bitOf(globalWire: number): number {
    return (this.shard >> (-1 - this.qubits[globalWire])) & 1;
  }

  private globalParity(wires: readonly number[]): number {
    return wires.reduce((parity, wire) => (this.isGlobal(wire) ? parity ^ this.bitOf(wire) : parity), 0);
  }
}
