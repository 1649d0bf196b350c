// Active orbitals are chosen by their energies at each geometry. Where one changes places with an inactive orbital, the
// energies on the two sides answer different questions, and the curve has a step.
import { haveSameDistances, type Position } from '../../../chemistry/molecule.js';
import { isLowdinOrbitals, type LowdinOrbitals, leastOverlap, overlapsOf } from '../../../chemistry/orbitals/lowdin.js';
import { groupBy } from '../../../linalg/combinatorics.js';

/** An orbital that keeps less has turned more than halfway out of the active space. */
const MIN_OVERLAP = 0.6;

interface Row {
  readonly name: string;
  readonly case?: string;
  readonly point: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
}

interface PointOrbitals {
  readonly index: number;
  readonly description: unknown;
  readonly orbitals: LowdinOrbitals;
  /** Older results lack them. */
  readonly positions?: readonly Position[];
}

/** Gathers the active orbitals of a batch's points, and compares the neighbours along each curve. */
export class ActiveSpaces {
  private readonly points: PointOrbitals[] = [];

  /** Notes the result of the row at `index`. */
  add(index: number, result: Readonly<Record<string, unknown>> | undefined): void {
    if (!result?.active_space || !isLowdinOrbitals(result.active_orbitals)) return;
    this.points.push({
      index,
      description: result.description,
      orbitals: result.active_orbitals,
      positions: result.orbital_positions as PointOrbitals['positions'],
    });
  }

  /** The rows, with a warning on each whose active space is not that of the one before it. `isFollowed` tells the rows under `follow_orbitals`. */
  flagged<Each extends Row>(
    rows: readonly Each[],
    keys: readonly string[],
    isFollowed: (index: number) => boolean,
  ): Each[] {
    const flagged = [...rows];
    for (const key of keys) {
      const points = this.points
        .map((each) => ({ ...each, value: Number(rows[each.index].point[key]) }))
        .filter(({ value }) => Number.isFinite(value))
        .sort((a, b) => a.value - b.value);
      // The description names the molecule, its basis set and the size of its active space.
      const curves = groupBy(points, ({ index, description }) => {
        const { name, case: variant, point } = rows[index];
        return JSON.stringify([name, variant, description, { ...point, [key]: null }]);
      });
      for (const curve of curves.values()) {
        for (const [k, { index, orbitals, value }] of curve.slice(1).entries()) {
          const overlaps = overlapsOf(curve[k].orbitals, orbitals);
          const overlap = overlaps ? leastOverlap(overlaps) : 1;
          if (overlap >= MIN_OVERLAP || hasOnlyTurned(curve[k], curve[k + 1])) continue;
          const warning =
            `the active space changes character between ${key}=${curve[k].value} and ${value}: one of its orbitals overlaps the new space by only ${overlap.toFixed(2)}, ` +
            `so the curve may have a step there. ${adviceOn(key, keys, [curve[k].index, index].some(isFollowed))}`;
          flagged[index] = { ...flagged[index], warnings: [...flagged[index].warnings, warning] };
        }
      }
    }
    return flagged;
  }
}

/** The orbitals then turn with the molecule, and seem to change because they are compared on fixed axes. */
function hasOnlyTurned({ positions: before }: PointOrbitals, { positions: after }: PointOrbitals): boolean {
  return !!before && !!after && String(before) !== String(after) && haveSameDistances(before, after);
}

function adviceOn(key: string, keys: readonly string[], isFollowed: boolean): string {
  const isLast = key === keys.at(-1);
  if (isFollowed && isLast)
    return 'Its orbitals were followed, so they have changed fast, or else the molecule has turned too';
  const follow = `Set follow_orbitals: true${isLast ? '' : ` with ${key} last in the sweep`}`;
  return `${follow}, or enlarge hamiltonian.active to hold both orbitals that change places`;
}
