// Raffenetti's supermatrix (1973), P(ij|kl) = (ij|kl) - ((ik|jl) + (il|jk)) / 4, gives a closed shell's field in a third
// of the multiplications. The integrals follow from it again, over any one set of orbitals, so it can take their place.
import type { ReportProgress } from '../../feedback.js';
import { Matrix } from '../matrix.js';
import type { KernelRepulsion, PairingWeights } from './kernel-repulsion.js';
import type { BasisRepulsion, CoulombAndExchange, OrbitalSets } from './packed-repulsion.js';

const TO_SUPERMATRIX: PairingWeights = { own: 1, other: -1 / 4 };
const TO_INTEGRALS: PairingWeights = { own: 6 / 5, other: 2 / 5 };

/** More integrals than this stay as they are, since a partial transformation would need as much memory again. */
const MAX_SUPERMATRIX_ENTRIES = 2 ** 25;

/** The same integrals in their quickest form. They may be overwritten. */
export const asSupermatrix = (integrals: KernelRepulsion): BasisRepulsion =>
  integrals.values.length <= MAX_SUPERMATRIX_ENTRIES ? new Supermatrix(integrals) : integrals;

class Supermatrix implements BasisRepulsion {
  /** The integrals themselves, once they have been needed. */
  private integrals?: KernelRepulsion;

  constructor(private readonly packed: KernelRepulsion) {
    packed.mixPairings(TO_SUPERMATRIX, packed);
  }

  closedShellField(density: Matrix): Matrix {
    return this.packed.coulomb(density);
  }

  /** In the place of J and K, P gives J - K / 2 and (3 K - J) / 4. */
  contract(density: Matrix): CoulombAndExchange {
    const { coulomb: direct, exchange: crossed } = this.packed.contract(density);
    const exchange = new Matrix(density.rows, density.rows).plus(direct.plus(crossed, 4), 2 / 5);
    return { coulomb: direct.plus(exchange, 1 / 2), exchange };
  }

  async transform(orbitals: Matrix, progress?: ReportProgress): Promise<Float64Array> {
    const all = await this.packed.transform(orbitals, progress);
    const m = orbitals.rows;
    for (let p = 0; p < m; p++) mixPairings(all.subarray(p * m ** 3), m, TO_INTEGRALS);
    return all;
  }

  /** Indices over different orbitals cannot change places. */
  partialTransform(sets: OrbitalSets, progress?: ReportProgress): Promise<Float64Array> {
    if (!this.integrals) {
      this.integrals = this.packed.sibling();
      this.packed.mixPairings(TO_INTEGRALS, this.integrals);
    }
    return this.integrals.partialTransform(sets, progress);
  }
}

/** In place, for one p of all m^4 entries (pq|rs). The three pairings are the cyclic orders of q, r and s. */
function mixPairings(entries: Float64Array, m: number, { own, other }: PairingWeights): void {
  for (let q = 0; q < m; q++) {
    for (let r = q; r < m; r++) {
      for (let s = r === q ? q : q + 1; s < m; s++) {
        const qrs = (q * m + r) * m + s;
        const rsq = (r * m + s) * m + q;
        const sqr = (s * m + q) * m + r;
        const a = entries[qrs];
        const b = entries[rsq];
        const c = entries[sqr];
        entries[qrs] = own * a + other * (b + c);
        entries[rsq] = own * b + other * (a + c);
        entries[sqr] = own * c + other * (a + b);
      }
    }
  }
}
