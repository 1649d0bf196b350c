// Which determinants a rotation mixes. Each of its conditions is a parity of the alpha string plus one of the beta
// string, so the pairs are a few products of a list of alpha strings with a list of beta strings.
import type { Spin } from '../../hamiltonians/hamiltonian.js';
import { parity32 } from '../../pauli/bits.js';
import type { Space, SpinMasks } from './space.js';
import { keepsCount } from './strings.js';
import type { ModeParity } from './translator.js';

/** The most conditions of a rotation: each takes a bit of an integer, and one more bit tells a pair's ends apart. */
export const MAX_CONDITIONS = 29;

/** exp(angle/2 K), where K takes a determinant d that meets the conditions to (-1)^|z & d| times d XOR flips. */
export interface SplitRotation {
  readonly flips: SpinMasks;
  readonly z: SpinMasks;
  readonly conditions: readonly ModeParity[];
}

/** The strings of one spin that give the same parities. Many rotations share one. */
export interface StringClass {
  readonly spin: Spin;
  readonly flips: number;
  readonly z: number;
  /** The indices of the strings that keep their electron count when flipped. */
  readonly members: number[];
  readonly blocks: number[];
  /** The blocks in which some strings change their count. */
  readonly leakingBlocks: number[];
}

/** The first ends of the pairs: every row with every column of the same block. */
export type Pairing = readonly { readonly rows: StringClass; readonly columns: StringClass }[];

const meet = (a: number[], b: number[]): boolean => a.some((block) => b.includes(block));

function addAscending(blocks: number[], block: number): void {
  if (blocks.length === 0 || blocks[blocks.length - 1] < block) blocks.push(block);
}

export class Pairings {
  private readonly classes = new Map<string, Map<number, StringClass>>();
  private readonly known = new Map<SplitRotation, Pairing | undefined>();

  constructor(private readonly space: Space) {}

  /** The pairs that a rotation mixes; undefined if it changes the count of either spin for some determinant. */
  of(rotation: SplitRotation): Pairing | undefined {
    if (!this.known.has(rotation)) this.known.set(rotation, this.find(rotation));
    return this.known.get(rotation);
  }

  private find(rotation: SplitRotation): Pairing | undefined {
    const { flips, conditions } = rotation;
    // The first end of a pair is the one that fills the lowest flipped orbital.
    const lowest = { alpha: flips.alpha & -flips.alpha, beta: flips.alpha ? 0 : flips.beta & -flips.beta };
    const parities = [lowest, ...conditions.map(({ modes }) => modes)];
    const wanted = conditions.reduce((bits, { value }, at) => bits | (value << (at + 1)), 0);
    const betaClasses = this.classesOf('beta', rotation, parities);

    const pairing: Pairing[number][] = [];
    for (const [signature, rows] of this.classesOf('alpha', rotation, parities)) {
      for (const isFirstEnd of [0, 1]) {
        const columns = betaClasses.get(signature ^ wanted ^ isFirstEnd);
        if (!columns) continue;
        if (meet(rows.leakingBlocks, columns.blocks) || meet(columns.leakingBlocks, rows.blocks)) return undefined;
        if (isFirstEnd) pairing.push({ rows, columns });
      }
    }
    return pairing;
  }

  private classesOf(spin: Spin, rotation: SplitRotation, parities: readonly SpinMasks[]): Map<number, StringClass> {
    const [flips, z, masks] = [rotation.flips[spin], rotation.z[spin], parities.map((modes) => modes[spin])];
    const key = `${spin} ${flips} ${z} ${masks}`;
    const known = this.classes.get(key);
    if (known) return known;

    const classes = new Map<number, StringClass>();
    const { all, blockOf } = this.space[spin];
    for (let index = 0; index < all.length; index++) {
      let signature = 0;
      for (let at = 0; at < masks.length; at++) signature |= parity32(masks[at] & all[index]) << at;
      let alike = classes.get(signature);
      if (!alike) {
        alike = { spin, flips, z, members: [], blocks: [], leakingBlocks: [] };
        classes.set(signature, alike);
      }
      addAscending(alike.blocks, blockOf[index]);
      if (keepsCount(all[index], flips)) alike.members.push(index);
      else addAscending(alike.leakingBlocks, blockOf[index]);
    }
    this.classes.set(key, classes);
    return classes;
  }
}
