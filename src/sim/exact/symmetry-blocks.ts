// The blocks into which symmetry splits a Hamiltonian among determinants. Each is searched apart from the others.
import { parity32 } from '../../pauli/bits.js';
import { type CiVector, ciVectorOf } from '../determinants/ci-vector.js';
import { projectOnSpin } from '../determinants/spin.js';
import { Space, type SpinMasks } from '../sector/space.js';
import { allStrings } from '../sector/strings.js';

/** A bit for each set of orbitals, which says whether a string fills an odd number of them. */
const paritiesOf = (string: number, sets: readonly number[]): number =>
  sets.reduce((bits, orbitals, k) => bits | (parity32(string & orbitals) << k), 0);

/** The parts of a space in which each set of orbitals holds an even or an odd number of electrons. Its member's is first. */
export function splitByParities(space: Space, sets: readonly number[]): Space[] {
  const { orbitals, member, symmetries, alpha, beta } = space;
  const members = new Map<number, SpinMasks>([[paritiesOf(member.alpha ^ member.beta, sets), member]]);
  for (const block of space.blocks.keys()) {
    const [rows, columns] = [alpha, beta].map(({ all, starts }) => {
      const strings = all.subarray(starts[block], starts[block + 1]);
      return new Map(Array.from(strings, (string) => [paritiesOf(string, sets), string]));
    });
    for (const [left, row] of rows) {
      for (const [right, column] of columns)
        if (!members.has(left ^ right)) members.set(left ^ right, { alpha: row, beta: column });
    }
  }
  if (members.size === 1) return [space];
  const finer = [...symmetries, ...sets.map((set) => ({ alpha: set, beta: set }))];
  return [...members.values()].map((each) => new Space(orbitals, each, finer));
}

/**
 * How many states of a space have the least total spin, S = |S_z|. Each of the others has a partner among the
 * determinants in which one more spin has turned.
 */
export function countLowestSpin({ orbitals, member, symmetries, alpha, beta, dimension }: Space): number {
  const [more, fewer] = [Math.max(alpha.filled, beta.filled) + 1, Math.min(alpha.filled, beta.filled) - 1];
  if (more > orbitals || fewer < 0) return dimension;
  const sets = symmetries.map((symmetry) => symmetry.alpha);
  const [rows, columns] = [more, fewer].map((filled) => {
    const counts = new Map<number, number>();
    for (const string of allStrings(orbitals, filled)) {
      const parities = paritiesOf(string, sets);
      counts.set(parities, (counts.get(parities) ?? 0) + 1);
    }
    return counts;
  });
  const wanted = paritiesOf(member.alpha ^ member.beta, sets);
  return [...rows].reduce((left, [parities, count]) => left - count * (columns.get(parities ^ wanted) ?? 0), dimension);
}

/** Removes the states of higher spin from a vector, whose `parts` are interleaved if there are two. */
export function keepLowestSpin(vector: Float64Array, space: Space, parts: number): void {
  const spin = Math.abs(space.alpha.filled - space.beta.filled) / 2;
  for (let part = 0; part < parts; part++) {
    const entries = parts === 1 ? vector : vector.filter((_, at) => at % parts === part);
    const kept = flattened(projectOnSpin(ciVectorOf(space, entries), spin));
    for (let k = 0; k < kept.length; k++) vector[parts * k + part] = kept[k];
  }
}

/** A vector of a block, as one of the `whole` space. */
export function embedded(vector: Float64Array, block: Space, whole: Space): Float64Array {
  if (block === whole) return vector;
  const image = new Float64Array(whole.dimension);
  const rowStarts = new Float64Array(whole.alpha.all.length + 1);
  for (const [row, at] of whole.alpha.blockOf.entries()) rowStarts[row + 1] = rowStarts[row] + whole.blocks[at].columns;
  const rows = Float64Array.from(block.alpha.all, (string) => rowStarts[whole.alpha.indexOf(string)]);
  const columns = block.beta.all.map((string) => whole.beta.places[whole.beta.indexOf(string)]);
  let at = 0;
  block.forEach((_, row, column) => {
    image[rows[row] + columns[column]] = vector[at++];
  });
  return image;
}

export function flattened({ blocks }: CiVector): Float64Array {
  const values = new Float64Array(blocks.reduce((sum, { data }) => sum + data.length, 0));
  let start = 0;
  for (const { data } of blocks) {
    values.set(data, start);
    start += data.length;
  }
  return values;
}
