import type { Spin } from '../electronic-structure.js';
import { transformTensor } from '../matrix.js';
import { spaceOf, tensorName } from './equations.js';
import type { Reference } from './reference.js';

export interface SpinOrbital {
  readonly orbital: number;
  readonly spin: Spin;
}

/** An amplitude is 0 unless i and j are occupied in the reference, and a and b virtual. */
export interface ClusterAmplitudes {
  /** The amplitude of a+_a a_i. */
  single(i: SpinOrbital, a: SpinOrbital): number;
  /** The amplitude of a+_a a+_b a_j a_i. */
  double(i: SpinOrbital, j: SpinOrbital, a: SpinOrbital, b: SpinOrbital): number;
}

/** The workspace's t[ia] and t[ijab], turned back from the semicanonical orbitals to those of the integrals. */
export function amplitudesOf(reference: Reference): ClusterAmplitudes {
  const [singles, doubles] = [entriesOf(reference, 't[ia]'), entriesOf(reference, 't[ijab]')];
  const single: ClusterAmplitudes['single'] = (i, a) => (i.spin === a.spin ? singles(i, a) : 0);
  if (!reference.closedShell) return { single, double: doubles };
  const direct: ClusterAmplitudes['double'] = (i, j, a, b) =>
    i.spin === a.spin && j.spin === b.spin ? doubles(i, j, a, b) : 0;
  return { single, double: (i, j, a, b) => direct(i, j, a, b) - direct(i, j, b, a) };
}

function entriesOf({ workspace, orbitals, closedShell }: Reference, name: string): (...at: SpinOrbital[]) => number {
  const tensor = tensorName(name);
  const blocks = new Map<string, () => Float64Array>();
  for (const spins of workspace.spinsOf(tensor.indices)) {
    // A copy outlives the workspace. It is turned on first use, since most callers want only the energy.
    const block = workspace.block(tensor, spins)?.slice();
    if (!block) continue;
    const back = tensor.indices.map((index) => orbitals[spins[index]][spaceOf(index)].rotation.transposed());
    let turned: Float64Array | undefined;
    blocks.set(String(tensor.indices.map((index) => spins[index])), () => (turned ??= transformTensor(block, back)));
  }
  return (...at) => {
    const spins = at.map(({ spin }) => Number(!closedShell && spin === 'beta'));
    let entry = 0;
    for (const [k, index] of tensor.indices.entries()) {
      const space = orbitals[spins[k]][spaceOf(index)].orbitals;
      if (!space.includes(at[k].orbital)) return 0;
      entry = entry * space.length + space.indexOf(at[k].orbital);
    }
    return blocks.get(String(spins))?.()[entry] ?? 0;
  };
}
