// The (T) correction of Raghavachari, Trucks, Pople and Head-Gordon, Chem. Phys. Lett. 157, 479 (1989), with the term
// in f[ia] that an ROHF reference needs: Watts, Gauss and Bartlett, J. Chem. Phys. 98, 8718 (1993). Each set of three
// occupied orbitals i, j, k adds the sum of Z[abc] V[abc] / gap, so that no tensor of six indices is ever stored.
import type { ReportProgress } from '../../feedback.js';
import { parseEquations, tensorName } from './equations.js';
import type { Reference } from './reference.js';

const SPIN_ORBITAL_TRIPLES = parseEquations(`
  X[abc] = -t[jkae] v[iebc] + t[ikae] v[jebc] + t[jiae] v[kebc]
         - t[imbc] v[jkma] + t[jmbc] v[ikma] + t[kmbc] v[jima]
  V[abc] = X[abc] + t[ia] v[jkbc] - t[ja] v[ikbc] - t[ka] v[jibc]
         + f[ia] t[jkbc] - f[ja] t[ikbc] - f[ka] t[jibc]
  Z[abc] = 1/2 X[abc] - 1/2 X[bac] - 1/2 X[cba]
`);

/** Summed over spin as by Rendell, Lee and Komornicki, Chem. Phys. Lett. 178, 462 (1991). */
const CLOSED_SHELL_TRIPLES = parseEquations(`
  W[abc] = v[ifab] t[kjcf] + v[ifac] t[jkbf] + v[jfba] t[kicf] + v[jfbc] t[ikaf] + v[kfca] t[jibf] + v[kfcb] t[ijaf]
         - v[jima] t[kmcb] - v[kima] t[jmbc] - v[ijmb] t[kmca] - v[kjmb] t[imac] - v[ikmc] t[jmba] - v[jkmc] t[imab]
  V[abc] = W[abc] + v[ijab] t[kc] + v[ikac] t[jb] + v[jkbc] t[ia] + t[ijab] f[kc] + t[ikac] f[jb] + t[jkbc] f[ia]
  Z[abc] = 4 W[abc] + W[bca] + W[cab] - 2 W[acb] - 2 W[bac] - 2 W[cba]
`);

const [Z, V, D] = ['Z[abc]', 'V[abc]', 'D[abc]'].map(tensorName);

/** What (T) adds to the CCSD energy, whose amplitudes the workspace must hold. */
export async function triplesCorrection(reference: Reference, progress?: ReportProgress): Promise<number> {
  const { workspace, closedShell } = reference;
  const triples = occupiedTriples(reference);
  let correction = 0;
  for (const [done, { weight, ...fixed }] of triples.entries()) {
    progress?.({ stage: 'CCSD(T)', done, total: triples.length });
    await workspace.evaluate(closedShell ? CLOSED_SHELL_TRIPLES : SPIN_ORBITAL_TRIPLES, fixed);
    const occupied = fixed.i.energy + fixed.j.energy + fixed.k.energy;
    for (const spins of workspace.spinsOf(Z.indices)) {
      const [z, v, virtual] = [Z, V, D].map((tensor) => workspace.block(tensor, spins));
      if (z && v && virtual) correction -= weight * sumOverGaps(z, v, virtual, occupied);
    }
  }
  return correction;
}

function sumOverGaps(z: Float64Array, v: Float64Array, virtual: Float64Array, occupied: number): number {
  let sum = 0;
  for (let at = 0; at < z.length; at++) sum += (z[at] * v[at]) / (virtual[at] - occupied);
  return sum;
}

/** Each i <= j <= k that three electrons can leave. In a closed shell it weighs a third of its orderings. */
function occupiedTriples({ orbitals, closedShell }: Reference) {
  const occupied = orbitals.flatMap(({ occupied: { energies } }, spin) =>
    Array.from(energies, (energy, orbital) => ({ spin, orbital, energy })),
  );
  return occupied.flatMap((i, first) =>
    occupied.slice(first).flatMap((j, second) =>
      occupied.slice(first + second).flatMap((k) => {
        const distinct = new Set([i, j, k]).size;
        const weight = closedShell ? distinct - 1 : Number(distinct === 3);
        return weight > 0 ? [{ i, j, k, weight }] : [];
      }),
    ),
  );
}
