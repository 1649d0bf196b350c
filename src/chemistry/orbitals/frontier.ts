// An active space by irreps: the highest filled and the lowest empty orbitals of each.
import { InputError, type Located, locating } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import type { IrrepActiveSpace, IrrepCount } from '../active-space.js';
import { orbitalIrrepsIn } from '../symmetry/irreps.js';
import { findIrrep } from '../symmetry/orbital-irreps.js';
import type { OrbitalSpace } from './space.js';

/** The ranks of the active orbitals. Singly filled ones count as occupied, and are active even if they are not asked for. */
export function frontierOrbitals(space: OrbitalSpace, wanted: IrrepActiveSpace, frozen: readonly number[]): number[] {
  const { size, data } = space;
  const irreps = orbitalIrrepsIn(data.frame, data.irreps);

  function leading(ranks: readonly number[], kind: string, counts: readonly Located<IrrepCount>[]): number[] {
    const seen = new Set<number>();
    return counts.flatMap(({ value: { irrep, count }, where }) =>
      locating(where, () => {
        const { code, name } = findIrrep(irreps, irrep);
        if (seen.has(code)) throw new InputError(`the irrep ${name} is listed twice`);
        seen.add(code);
        const members = ranks.filter((p) => data.irreps[p] === code);
        if (count <= members.length) return members.slice(0, count);
        const present = counted(members.length, `${kind} orbital`);
        throw new InputError(
          `the irrep ${name} has only ${present}, not ${count}; \`ritz orbitals\` lists them, once active is left out`,
        );
      }),
    );
  }

  const filled = range(size.alpha).filter((p) => !frozen.includes(p));
  const occupied = leading(filled.reverse(), frozen.length > 0 ? 'unfrozen occupied' : 'occupied', wanted.occupied);
  const virtual = leading(range(size.orbitals).slice(size.alpha), 'virtual', wanted.virtual);
  return [...new Set([...occupied, ...range(size.alpha).slice(size.beta), ...virtual])];
}
