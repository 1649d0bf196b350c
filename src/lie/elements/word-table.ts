import { resized } from '../../linalg/vectors.js';
import { lowestPosition32, popcount32, positionsOf } from '../../pauli/bits.js';
import type { PauliWord } from '../../pauli/word.js';

/** A word as 32-bit limbs, x and z in turn. All limbs outside [from, to) are zero. */
export interface PackedWord {
  readonly limbs: Int32Array;
  readonly from: number;
  readonly to: number;
  readonly hash: number;
}

export const ABSENT = -1;

const MAX_TABLE_BYTES = 2 ** 30;

/** MurmurHash3's finaliser. A word's hash is the XOR of those of its bits, so a product's hash costs one XOR. */
function hashOfBit(position: number): number {
  let bits = Math.imul(position + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/**
 * A table that numbers Pauli words in order of arrival. It multiplies them on 32-bit limbs without allocating, which
 * measures over ten times as fast as `multiplyWords` on bigints.
 */
export class WordTable {
  size = 0;
  private readonly stride: number;
  private readonly identity: PackedWord;
  private limbs: Int32Array;
  private hashes: Int32Array = new Int32Array(16);
  /** Open addressing, at most half full: a word's index plus one, or zero. */
  private slots = new Int32Array(32);

  constructor(readonly qubits: number) {
    this.stride = 2 * Math.ceil(qubits / 32);
    this.limbs = new Int32Array(this.stride * this.hashes.length);
    this.identity = { limbs: new Int32Array(this.stride), from: 0, to: 0, hash: 0 };
  }

  /** The most words that a caller should let the table hold. */
  get room(): number {
    return Math.floor(MAX_TABLE_BYTES / (4 * this.stride + 12));
  }

  pack({ x, z }: PauliWord): PackedWord {
    const limbs = new Int32Array(this.stride);
    let hash = 0;
    for (const [half, bits] of [x, z].entries()) {
      for (const qubit of positionsOf(bits)) {
        limbs[2 * (qubit >>> 5) + half] |= 1 << qubit;
        hash ^= hashOfBit(2 * qubit + half);
      }
    }
    return trimmed(limbs, hash);
  }

  packed(index: number): PackedWord {
    return trimmed(this.limbs.slice(index * this.stride, (index + 1) * this.stride), this.hashes[index]);
  }

  word(index: number): PauliWord {
    let [x, z] = [0n, 0n];
    for (let at = (index + 1) * this.stride - 2; at >= index * this.stride; at -= 2) {
      x = (x << 32n) | BigInt(this.limbs[at] >>> 0);
      z = (z << 32n) | BigInt(this.limbs[at + 1] >>> 0);
    }
    return { x, z };
  }

  /** The word's letters, as `denseText` gives them but without making bigints. */
  text(index: number): string {
    const letters = Buffer.allocUnsafe(this.qubits);
    for (let qubit = 0; qubit < this.qubits; qubit++) {
      const at = index * this.stride + 2 * (qubit >>> 5);
      letters[qubit] = 'IXZY'.charCodeAt(((this.limbs[at] >>> qubit) & 1) + 2 * ((this.limbs[at + 1] >>> qubit) & 1));
    }
    return letters.toString('latin1');
  }

  /** The word's index, after adding it if it is new. */
  add(word: PauliWord): number {
    const { limbs, hash } = this.pack(word);
    return this.locate(this.identity.limbs, limbs, 0, hash, true);
  }

  find(word: PauliWord): number {
    const { limbs, hash } = this.pack(word);
    return this.locate(this.identity.limbs, limbs, 0, hash, false);
  }

  /** The index of the product, up to its phase, after adding it if it is new. */
  addProduct(left: PackedWord, right: number): number {
    return this.locate(left.limbs, this.limbs, right * this.stride, left.hash ^ this.hashes[right], true);
  }

  findProduct(left: PackedWord, right: number): number {
    return this.locate(left.limbs, this.limbs, right * this.stride, left.hash ^ this.hashes[right], false);
  }

  anticommutes({ limbs, from, to }: PackedWord, right: number): boolean {
    const start = right * this.stride;
    let clashes = 0;
    for (let at = from; at < to; at += 2) {
      clashes ^= (limbs[at] & this.limbs[start + at + 1]) ^ (limbs[at + 1] & this.limbs[start + at]);
    }
    return clashes !== 0 && (popcount32(clashes) & 1) === 1;
  }

  /** Lists the words that anticommute with the given one and have its first bit, and gives their count. */
  anticommutingWithBit({ limbs, from, to }: PackedWord, found: Int32Array): number {
    const { stride, size, limbs: all } = this;
    const limb = limbs[from] === 0 ? from + 1 : from;
    const place = 31 - Math.clz32(limbs[limb]);
    let count = 0;
    for (let index = 0; index < size; index++) {
      let clashes = 0;
      for (let at = from, own = index * stride + from; at < to; at += 2, own += 2) {
        clashes ^= (limbs[at] & all[own + 1]) ^ (limbs[at + 1] & all[own]);
      }
      found[count] = index;
      count += popcount32(clashes) & (all[index * stride + limb] >>> place) & 1;
    }
    return count;
  }

  /** For anticommuting words A and B with the product C up to a phase, the s of i A B = s C, so [iA, iB] = 2 s iC. */
  sign({ limbs, from, to }: PackedWord, right: number): number {
    const start = right * this.stride;
    let power = 0;
    for (let at = from; at < to; at += 2) {
      const ax = limbs[at];
      const az = limbs[at + 1];
      const bx = this.limbs[start + at];
      const bz = this.limbs[start + at + 1];
      power += popcount32(ax & az) + popcount32(bx & bz) + 2 * popcount32(az & bx) - popcount32((ax ^ bx) & (az ^ bz));
    }
    return (power & 3) - 2;
  }

  /** The product over the qubits of `factors[4 qubit + x + 2 z]`, leaving out the qubits that hold I. */
  productOver(index: number, factors: Float64Array): number {
    let product = 1;
    for (let at = 0; at < this.stride && product !== 0; at += 2) {
      const x = this.limbs[index * this.stride + at];
      const z = this.limbs[index * this.stride + at + 1];
      for (let rest = x | z; rest !== 0 && product !== 0; rest &= rest - 1) {
        const place = lowestPosition32(rest);
        product *= factors[4 * (16 * at + place) + ((x >>> place) & 1) + 2 * ((z >>> place) & 1)];
      }
    }
    return product;
  }

  /** Looks up the XOR of `left` with the word that begins at `start` in `right`. */
  private locate(left: Int32Array, right: Int32Array, start: number, hash: number, add: boolean): number {
    const { stride, slots, limbs, hashes } = this;
    let slot = this.slotOf(hash);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const index = slots[slot] - 1;
      if (hashes[index] !== hash) continue;
      let at = 0;
      while (at < stride && limbs[index * stride + at] === (left[at] ^ right[start + at])) at++;
      if (at === stride) return index;
    }
    if (!add) return ABSENT;
    const index = this.size++;
    for (let at = 0; at < stride; at++) limbs[index * stride + at] = left[at] ^ right[start + at];
    hashes[index] = hash;
    slots[slot] = index + 1;
    if (this.size === hashes.length) this.grow();
    return index;
  }

  private slotOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> (Math.clz32(this.slots.length) + 1);
  }

  private grow(): void {
    this.limbs = resized(this.limbs, 2 * this.limbs.length);
    this.hashes = resized(this.hashes, 2 * this.hashes.length);
    this.slots = new Int32Array(2 * this.slots.length);
    for (let index = 0; index < this.size; index++) {
      let slot = this.slotOf(this.hashes[index]);
      while (this.slots[slot] !== 0) slot = (slot + 1) & (this.slots.length - 1);
      this.slots[slot] = index + 1;
    }
  }
}

function trimmed(limbs: Int32Array, hash: number): PackedWord {
  let [from, to] = [0, limbs.length];
  while (from < to && (limbs[from] | limbs[from + 1]) === 0) from += 2;
  while (from < to && (limbs[to - 2] | limbs[to - 1]) === 0) to -= 2;
  return { limbs, from, to, hash };
}
