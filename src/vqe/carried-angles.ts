// A warm start from another geometry. Angles are named for orbitals by rank, and between two geometries Hartree-Fock's
// orbitals can change places and signs, so that the same angles would make another state.
import type { Matrix } from '../chemistry/matrix.js';
import { type LowdinOrbitals, lowdinOrbitals, overlapsOf } from '../chemistry/orbitals/lowdin.js';
import type { OrbitalSpace } from '../chemistry/orbitals/space.js';
import { excitationName, excitationOf, inLayer } from '../circuits/ansatz/excitations.js';
import type { AnsatzFamily } from '../circuits/ansatz.js';
import { range } from '../linalg/vectors.js';
import type { ParameterSpec, SavedResult } from './experiment.js';

/** Above 1/sqrt(2), so that an orbital has at most one successor. */
const MIN_OVERLAP = 0.75;

/** What an orbital has become, if it has not mixed with others. */
type Successor = { readonly orbital: number; readonly sign: number } | undefined;

/** Amplitudes, such as UCCSD's angles, follow their orbitals. Where any orbital has changed, other circuits start afresh. */
export function carriedAngles(
  saved: SavedResult,
  before: LowdinOrbitals,
  space: OrbitalSpace,
  family: AnsatzFamily,
): ParameterSpec {
  const overlaps = overlapsOf(before, lowdinOrbitals(space));
  if (!overlaps) return saved;
  const successors = range(overlaps.rows).map((p) => successorOf(p, overlaps));
  if (successors.every((successor, p) => successor?.orbital === p && successor.sign > 0)) return saved;
  if (!family.anglesFollowOrbitals) return { kind: 'default' };

  const values = new Map<string, number>();
  for (const [name, angle] of saved.values) {
    const [, plain, layer = 0] = /^(.*?)(?:_(\d+))?$/s.exec(name) ?? [];
    const excitation = excitationOf(plain);
    const [from, to] = [excitation?.from, excitation?.to].map((side) => side && carried(side, successors));
    if (!from || !to) continue;
    const successor = excitationName({ from: from.indices, to: to.indices });
    values.set(inLayer(successor, Number(layer)), from.sign * to.sign * angle);
  }
  return { kind: 'carried', values };
}

function successorOf(p: number, overlaps: Matrix): Successor {
  const orbital = overlaps.row(p).findIndex((overlap) => Math.abs(overlap) > MIN_OVERLAP);
  return orbital < 0 ? undefined : { orbital, sign: Math.sign(overlaps.get(p, orbital)) };
}

/** The successors of one or two spin orbitals, ascending, with the sign that the product of their operators takes. */
function carried(
  spinOrbitals: readonly number[],
  successors: readonly Successor[],
): { indices: number[]; sign: number } | undefined {
  const indices: number[] = [];
  let sign = 1;
  for (const index of spinOrbitals) {
    const successor = successors[index >> 1];
    if (!successor) return undefined;
    indices.push(2 * successor.orbital + (index & 1));
    sign *= successor.sign;
  }
  return indices[0] > indices[1] ? { indices: indices.reverse(), sign: -sign } : { indices, sign };
}
