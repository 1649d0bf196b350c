// The energy of a restricted determinant and its derivatives by the rotation exp(kappa) of its orbitals, with kappa
// antisymmetric. With N the occupations and F the Fock matrix of a spin, both among the orbitals, the density changes
// by [kappa, N] and the gradient is the sum over spins of 2 [F, N]. RHF and ROHF differ only in the two N.
import { dot, totalOf } from '../../linalg/vectors.js';
import type { BasisIntegrals } from '../integrals/basis-integrals.js';
import { Matrix } from '../matrix.js';
import type { ElectronCounts } from '../molecule.js';
import type { AdaptedVectors } from '../symmetry/adapted-basis.js';

/** Orbitals over the basis functions, the doubly filled first and then the singly filled, and their mean field. */
export interface ScfState extends AdaptedVectors {
  /** Without the nuclear repulsion. */
  readonly energy: number;
  /** Among the orbitals: one for a closed shell, else alpha's and beta's. */
  readonly focks: readonly Matrix[];
  readonly gradient: Matrix;
}

export class MeanField {
  /** How many orbitals each distinct spin fills. */
  private readonly filled: readonly number[];
  /** How many spins each of those stands for. */
  private readonly spins: number;

  constructor(
    readonly integrals: BasisIntegrals,
    readonly electrons: ElectronCounts,
    /** Called at each pass over the repulsion integrals, which is where the time goes. */
    private readonly onFockMatrix?: () => void,
  ) {
    this.filled = [...new Set([electrons.alpha, electrons.beta])];
    this.spins = 2 / this.filled.length;
  }

  /** 2, 1 or 0. */
  occupation(orbital: number): number {
    return Number(orbital < this.electrons.alpha) + Number(orbital < this.electrons.beta);
  }

  evaluate({ vectors, irreps }: AdaptedVectors): ScfState {
    const { core } = this.integrals;
    const densities = this.filled.map((count) => densityOf(vectors, count));
    const fields = this.fieldsOf(densities);
    const energies = fields.map(
      (field, s) => dot(densities[s].data, core.data) + dot(densities[s].data, field.data) / 2,
    );
    const focks = fields.map((field) => core.plus(field).between(vectors));
    const gradient = this.sumOverSpins((count, s) => commuteWithFilled(focks[s], count, 2));
    return { vectors, irreps, focks, gradient, energy: this.spins * totalOf(energies) };
  }

  /** The Hessian times `kappa`: the sum over spins of 2 [G, N] + [F, [kappa, N]] + [[F, kappa], N]. */
  curvature({ vectors, focks }: ScfState, kappa: Matrix): Matrix {
    const changes = this.filled.map((count) => commuteWithFilled(kappa, count));
    const back = vectors.transposed();
    const fields = this.fieldsOf(changes.map((change) => change.between(back)));
    return this.sumOverSpins((count, s) => {
      const [turned, moved] = [kappa.times(focks[s]), changes[s].times(focks[s])];
      const response = turned.plus(turned.transposed()).plus(fields[s].between(vectors), -2);
      return commuteWithFilled(response, count, -1).plus(moved.transposed()).plus(moved, -1);
    });
  }

  /** The Hessian's diagonal without the response of the field. */
  orbitalGaps({ focks }: ScfState): Matrix {
    return this.sumOverSpins((count, s) => {
      const fock = focks[s];
      return Matrix.build(
        fock.rows,
        fock.rows,
        (p, q) => 2 * (Number(q < count) - Number(p < count)) * (fock.get(p, p) - fock.get(q, q)),
      );
    });
  }

  /**
   * Roothaan's one Fock matrix for both spins, which is block-diagonal at a solution. Within a block it is the mean of
   * alpha's and beta's (Guest and Saunders), as in PySCF and Psi4, so that the same orbitals enter an active space.
   */
  effectiveFock({ focks: [alpha, beta] }: ScfState): Matrix {
    if (!beta) return alpha;
    return Matrix.build(alpha.rows, alpha.rows, (p, q) => {
      const share = this.alphaShare(p, q);
      return share * alpha.get(p, q) + (1 - share) * beta.get(p, q);
    });
  }

  /** Alpha's weight in element (p, q) of that matrix. Beta has the rest. */
  alphaShare(p: number, q: number): number {
    const electrons = this.occupation(p) + this.occupation(q);
    return electrons === 3 ? 0 : electrons === 1 ? 1 : 0.5;
  }

  /** For each spin, the Coulomb field of all electrons less the exchange with its own. */
  fieldsOf(densities: readonly Matrix[]): Matrix[] {
    const { repulsion } = this.integrals;
    this.onFockMatrix?.();
    if (densities.length === 1) return [repulsion.closedShellField(densities[0].plus(densities[0]))];
    const parts = densities.map((density) => repulsion.contract(density));
    const coulomb = parts[0].coulomb.plus(parts[1].coulomb);
    return parts.map(({ exchange }) => coulomb.plus(exchange, -1));
  }

  private sumOverSpins(term: (filled: number, spin: number) => Matrix): Matrix {
    const terms = this.filled.map(term);
    return terms[0].plus(terms[terms.length - 1]);
  }
}

/** The density of one electron in each of the first `count` orbitals. */
export function densityOf({ columns, data }: Matrix, count: number): Matrix {
  const filled = new Matrix(count, columns, data.subarray(0, count * columns));
  return filled.transposed().times(filled);
}

/** scale * [A, N], where N projects on the first `count` orbitals. */
function commuteWithFilled({ rows: n, data }: Matrix, count: number, scale = 1): Matrix {
  const result = new Float64Array(n * n);
  for (let p = count; p < n; p++) {
    for (let q = 0; q < count; q++) {
      result[p * n + q] = scale * data[p * n + q];
      result[q * n + p] = -scale * data[q * n + p];
    }
  }
  return new Matrix(n, n, result);
}
