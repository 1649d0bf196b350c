// LUCJ's start, from a double factorisation of CCSD's amplitudes. T2 is a sum of value/2 Y^2 with one-electron Y, and
// with the Hermitian X± = exp(±i pi/4) Y + h.c., Y^2 - h.c. = (X+^2 - X-^2)/2i. Each X^2 is one layer.
import { ccsd } from '../../chemistry/correlation/ccsd.js';
import { correlationBytes } from '../../chemistry/correlation/energies.js';
import { referenceOf } from '../../chemistry/correlation/reference.js';
import { Matrix } from '../../chemistry/matrix.js';
import { rotateOrbitals } from '../../chemistry/orbitals/transforms.js';
import type { Electrons } from '../../hamiltonians/hamiltonian.js';
import { type Complex, ComplexMatrix, cis, complexProduct } from '../../linalg/complex-matrix.js';
import { type GivensMesh, givensMesh } from '../../linalg/givens-mesh.js';
import { hermitianEigen } from '../../linalg/hermitian-eigen.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { averageOf, range } from '../../linalg/vectors.js';
import { withTensorKernels } from '../../wasm/tensor-kernels.js';
import type { AnsatzContext } from '../ansatz.js';
import { diagonalMatrix } from '../gates/gate.js';
import { type Excitation, spinOrbital } from './excitations.js';
import { excitationAmplitudes, type Perturbation, perturbationOf } from './perturbation.js';

export interface JastrowStart {
  /** The orbital rotation before each Jastrow factor, and the one after the last. */
  readonly meshes: readonly GivensMesh['layers'][];
  /** For each factor, the phase that two electrons in orbitals p and q get. */
  readonly couplings: readonly Matrix[];
}

type Amplitude = Perturbation['amplitude'];

/** exp(i weight (sum of levels[k] n_k)^2), where n_k counts the electrons in column k of `orbitals`. */
interface Factor {
  readonly weight: number;
  readonly levels: readonly number[];
  readonly orbitals: ComplexMatrix;
}

/** The size of the random amplitudes that stand in where none are known. */
const SPREAD = 0.02;

export async function jastrowStart(
  context: AnsatzContext,
  electrons: Electrons,
  layers: number,
): Promise<JastrowStart> {
  const { singles, doubles } = spinFree(await amplitudesFor(context, electrons), electrons);
  const factors = factorsOf(doubles, singles.rows, layers);
  // exp(T1 - T1^T).
  const rotation = rotateOrbitals(Matrix.identity(singles.rows), singles.transposed(), 2);
  const meshes: GivensMesh['layers'][] = [];
  // Phases on single orbitals commute with a Jastrow factor. So they pass from each rotation to the one before it, and
  // on the determinant are a global phase.
  let later = ComplexMatrix.build(rotation.rows, (p, q) => rotation.get(p, q));
  for (const { weight, levels, orbitals } of factors.toReversed()) {
    const { diagonal, layers: mesh } = givensMesh(later.times(orbitals));
    meshes.unshift(mesh);
    const phases = diagonal.map((entry, p) => complexProduct(entry, cis(weight * levels[p] ** 2)));
    later = diagonalMatrix(phases).times(orbitals.adjoint());
  }
  return {
    meshes: [givensMesh(later).layers, ...meshes],
    couplings: factors.map(({ weight, levels }) =>
      Matrix.build(levels.length, levels.length, (p, q) => 2 * weight * levels[p] * levels[q]),
    ),
  };
}

/** CCSD's where there are integrals, and otherwise MP2's. A lattice's sites are no orbitals to start either from. */
async function amplitudesFor({ hamiltonian, random, warn }: AnsatzContext, electrons: Electrons): Promise<Amplitude> {
  const { integrals, reference } = electrons;
  const atRandom = (): number => random.uniform(-SPREAD, SPREAD);
  if (electrons.onSites) return atRandom;
  if (integrals) {
    const structure = { integrals, reference };
    const solved = await withTensorKernels(
      async (kernels) => ccsd(await referenceOf(structure, kernels)),
      correlationBytes(structure),
    );
    if (solved) return excitationAmplitudes(solved.amplitudes);
    warn("CCSD did not converge, so the lucj ansatz starts from MP2's amplitudes");
  }
  return perturbationOf(hamiltonian, electrons)?.amplitude ?? atRandom;
}

/** A move of one electron between orbitals, with the spins for which the reference allows it. */
interface Move {
  readonly from: number;
  readonly to: number;
  readonly spins: readonly number[];
}

interface Doubles {
  readonly moves: readonly Move[];
  /** The coefficient of each product of two moves in 2 T2. */
  readonly amplitudes: Matrix;
}

/** The amplitudes of operators that move either spin alike. For an open shell they are a mean over the spins. */
function spinFree(amplitude: Amplitude, { reference, encoding }: Electrons): { singles: Matrix; doubles: Doubles } {
  const n = encoding.orbitals;
  const isFilled = (index: number): boolean => reference[spinOrbital(index).spin].includes(index >> 1);
  const moves = range(n)
    .flatMap((from) =>
      range(n).map((to) => ({
        from,
        to,
        spins: [0, 1].filter((s) => isFilled(2 * from + s) && !isFilled(2 * to + s)),
      })),
    )
    .filter(({ spins }) => spins.length > 0);
  const meanOf = (excitations: Excitation[]): number => averageOf(excitations.map(amplitude)) || 0;

  const singles = new Matrix(n, n);
  for (const { from, to, spins } of moves)
    singles.row(to)[from] = meanOf(spins.map((s) => ({ from: [2 * from + s], to: [2 * to + s] })));
  const products = Matrix.build(moves.length, moves.length, (row, column) => {
    const [one, other] = [moves[row], moves[column]];
    const spins = one.spins.filter((s) => other.spins.includes(1 - s));
    return meanOf(
      spins.map((s) => ({
        from: [2 * one.from + s, 2 * other.from + 1 - s],
        to: [2 * other.to + 1 - s, 2 * one.to + s],
      })),
    );
  });
  const amplitudes = Matrix.build(moves.length, moves.length, (i, j) => (products.get(i, j) + products.get(j, i)) / 2);
  return { singles, doubles: { moves, amplitudes } };
}

/** The largest terms. Past the last, a layer does nothing. */
function factorsOf({ moves, amplitudes }: Doubles, n: number, layers: number): Factor[] {
  const { values, vectors } = symmetricEigen(amplitudes.data, moves.length);
  const ranked = range(moves.length).sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]));
  return range(layers).map((layer) => {
    const [term, sign] = [ranked.at(layer >> 1), layer % 2 ? -1 : 1];
    const y = new Matrix(n, n);
    if (term !== undefined)
      for (const [k, { from, to }] of moves.entries()) y.row(to)[from] = vectors[term * moves.length + k];
    const { values: levels, basis } = hermitianEigen(hermitianPart(y, cis((sign * Math.PI) / 4)));
    // A local ansatz keeps only the phases of neighbours, so the largest levels go side by side.
    const order = range(n).sort((a, b) => Math.abs(levels[b]) - Math.abs(levels[a]));
    return {
      weight: term === undefined ? 0 : (-sign * values[term]) / 4,
      levels: order.map((k) => levels[k]),
      orbitals: ComplexMatrix.build(n, (k, p) => basis.get(order[k], p)).adjoint(),
    };
  });
}

/** factor A + its adjoint. */
function hermitianPart(a: Matrix, [re, im]: Complex): ComplexMatrix {
  return ComplexMatrix.build(a.rows, (p, q) => [re * (a.get(p, q) + a.get(q, p)), im * (a.get(p, q) - a.get(q, p))]);
}
