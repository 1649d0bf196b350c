import type { Encoding } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { bit, parity32, paritySign32, popcount, positionsOf } from '../../pauli/bits.js';
import { nullSpace } from '../../pauli/gf2.js';
import type { PauliWord } from '../../pauli/word.js';
import type { Space, SpinMasks } from './space.js';

/** Takes a determinant d to i^power (-1)^|z & d| times the determinant d XOR flips. */
export interface SplitWord {
  readonly flips: SpinMasks;
  readonly z: SpinMasks;
  readonly power: number;
}

/** Holds for the determinants that fill an odd number of `modes` if `value` is 1, and an even number if it is 0. */
export interface ModeParity {
  readonly modes: SpinMasks;
  readonly value: number;
}

/** For each determinant of a space: where its amplitude lies, its basis state, and the sign between the two. */
export interface DeterminantImages {
  readonly offsets: Uint32Array;
  readonly indices: Int32Array;
  readonly signs: Int8Array;
}

/** Bit p is the parity of the bits of `bits` above p. */
function parityAbove(bits: number): number {
  let parities = bits >>> 1;
  for (let shift = 1; shift < 32; shift *= 2) parities ^= parities >>> shift;
  return parities;
}

/** Bit p is the parity of the bits of `bits` below p. */
function parityBelow(bits: number): number {
  let parities = bits << 1;
  for (let shift = 1; shift < 32; shift *= 2) parities ^= parities << shift;
  return parities;
}

/** Translates from an encoding's qubits to strings of alpha and beta electrons. */
export class Translator {
  private readonly interleaved: boolean;
  private readonly alphaBits: number[] = [];
  private readonly betaBits: number[] = [];

  constructor(readonly encoding: Encoding) {
    this.interleaved = encoding.spinOrder === 'interleaved';
    for (const orbital of range(encoding.orbitals)) {
      const [alpha, beta] = [encoding.mode(orbital, 'alpha'), encoding.mode(orbital, 'beta')];
      [this.alphaBits[alpha], this.betaBits[alpha]] = [1 << orbital, 0];
      [this.alphaBits[beta], this.betaBits[beta]] = [0, 1 << orbital];
    }
  }

  split(modes: bigint): SpinMasks {
    let [alpha, beta] = [0, 0];
    for (const mode of positionsOf(modes)) {
      alpha |= this.alphaBits[mode];
      beta |= this.betaBits[mode];
    }
    return { alpha, beta };
  }

  /** The symmetries that tapering has fixed, as sets of modes. */
  taperedSymmetries(): bigint[] {
    const { qubits, orbitals, toModes } = this.encoding;
    const flips = range(qubits).map((qubit) => toModes({ x: bit(qubit), z: 0n }).word.x);
    return nullSpace(flips, 2 * orbitals);
  }

  /** A determinant is this sign times its basis state: that of moving its alpha electrons in front of the beta. */
  sign(alpha: number, beta: number): number {
    return this.interleaved ? paritySign32(parityAbove(alpha) & beta) : 1;
  }

  /**
   * A word on qubits as it acts on determinants. The sign is bilinear in the two strings, so under it a word stays a
   * word.
   */
  word(onQubits: PauliWord): SplitWord {
    const { sign, word } = this.encoding.toModes(onQubits);
    const [flips, z] = [this.split(word.x), this.split(word.z)];
    const power = (popcount(word.x & word.z) + 1 - sign * this.sign(flips.alpha, flips.beta)) & 3;
    if (!this.interleaved) return { flips, z, power };
    const alpha = (z.alpha ^ parityBelow(flips.beta)) & (2 ** this.encoding.orbitals - 1);
    return { flips, z: { alpha, beta: z.beta ^ parityAbove(flips.alpha) }, power };
  }

  /** The condition that the bits of these qubits add up to `value`. */
  condition(qubits: bigint, value: number): ModeParity {
    const { sign, word } = this.encoding.toModes({ x: 0n, z: qubits });
    return { modes: this.split(word.z), value: value ^ Number(sign < 0) };
  }

  /** For up to 31 qubits. */
  basisStates(space: Space): DeterminantImages {
    const { rows, columns } = this.outcomes(space, range(this.encoding.qubits));
    const [indices, signs] = [new Int32Array(space.dimension), new Int8Array(space.dimension)];
    let count = 0;
    space.forEach((_, row, column) => {
      indices[count] = rows[row] ^ columns[column];
      signs[count++] = this.sign(space.alpha.all[row], space.beta.all[column]);
    });
    return { offsets: space.offsets(), indices, signs };
  }

  /** The outcome on up to 32 wires, the first most significant, is rows[row] XOR columns[column]. */
  outcomes({ alpha, beta }: Space, wires: readonly number[]): { rows: Uint32Array; columns: Uint32Array } {
    const zeros = wires.map((wire) => this.condition(bit(wire), 0));
    const bitsOf = (read: (isZero: ModeParity) => number): number =>
      zeros.reduce((bits, isZero) => (bits << 1) | read(isZero), 0);
    return {
      rows: Uint32Array.from(alpha.all, (string) =>
        bitsOf(({ modes, value }) => parity32(modes.alpha & string) ^ value),
      ),
      columns: Uint32Array.from(beta.all, (string) => bitsOf(({ modes }) => parity32(modes.beta & string))),
    };
  }
}
