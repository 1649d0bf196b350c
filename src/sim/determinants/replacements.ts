// What a+_p a_q does to the strings of one spin (Knowles and Handy's replacement lists).
import { range } from '../../linalg/vectors.js';
import { paritySign32 } from '../../pauli/bits.js';
import type { Strings } from '../sector/strings.js';

/** The string at place `from[k]` of one block becomes `signs[k]` times that at place `to[k]` of block `target`. */
export interface Replacements {
  readonly target: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly signs: Int32Array;
}

/** The replacements of a+_p a_q on each block, at [p n + q][block]. */
type ReplacementTable = readonly (readonly Replacements[])[];

const tables = new WeakMap<Strings, ReplacementTable>();

/** The sign of moving an operator for this orbital past the string's electrons in lower ones. */
export const signBelow = (string: number, orbital: number): number => paritySign32(string & ((1 << orbital) - 1));

export function replacementsOf(strings: Strings, orbitals: number): ReplacementTable {
  const blocks = range(strings.starts.length - 1);
  const table =
    tables.get(strings) ??
    range(orbitals ** 2).map((pq) =>
      blocks.map((block) => replacements(strings, block, Math.floor(pq / orbitals), pq % orbitals)),
    );
  tables.set(strings, table);
  return table;
}

function replacements(strings: Strings, block: number, p: number, q: number): Replacements {
  const [from, to, signs]: number[][] = [[], [], []];
  let target = -1;
  for (let index = strings.starts[block]; index < strings.starts[block + 1]; index++) {
    const rest = strings.all[index] ^ (1 << q);
    if (rest & ((1 << p) | (1 << q))) continue;
    const image = strings.indexOf(rest | (1 << p));
    if (image < 0) continue;
    target = strings.blockOf[image];
    from.push(strings.places[index]);
    to.push(strings.places[image]);
    signs.push(signBelow(rest, p) * signBelow(rest, q));
  }
  return { target, from: Int32Array.from(from), to: Int32Array.from(to), signs: Int32Array.from(signs) };
}
