// Excited states by the self-consistent quantum equation of motion (q-sc-EOM: Asthana et al., Chem. Sci. 14, 2405, 2023).
// If the ground state is U|0>, the states U|I> for the excitations I of |0> are orthonormal and orthogonal to it. So the
// equation's metric is the identity, and the excited states are the eigenvectors of <I| U* H U |J>.
import { irrepOfDeterminant } from '../../chemistry/symmetry/orbital-irreps.js';
import { AngleMap } from '../../circuits/angle.js';
import type { Circuit } from '../../circuits/circuit.js';
import { InputError } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import type { Electrons, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { groupBy } from '../../linalg/combinatorics.js';
import { totalOf } from '../../linalg/vectors.js';
import { parity32, positionsOf } from '../../pauli/bits.js';
import { isRefusal } from '../assessment.js';
import { type CiState, ciVectorOf } from '../determinants/ci-vector.js';
import { searchBlocks, separateBlocks } from '../exact/block-search.js';
import { KernelContext } from '../sector/context.js';
import { lackOfRoom, productSeconds, tooManyOrbitals } from '../sector/cost.js';
import { cheapestForm, project } from '../sector/projection.js';
import { Recogniser, type SectorCircuit } from '../sector/recogniser.js';
import type { SpinMasks } from '../sector/space.js';
import { type Combination, excitationsOf } from './excitations.js';
import { type BlockLevel, levelsOfLowestSpin } from './spin-projection.js';
import { TransformedHamiltonian } from './transformed-hamiltonian.js';

export interface ExcitedLevel {
  readonly energy: number;
  readonly determinants: CiState;
}

interface SolveOptions {
  readonly threads?: number;
  readonly progress?: ReportProgress;
}

/** About how many products the search for one level takes, which decides whether threads pay. */
const TYPICAL_PRODUCTS = 30;
/** Among the low levels with S_z = 0, at least one in this many is mostly a singlet. */
const LEVELS_PER_SPIN = 3;

/** The equation of motion of one circuit. Making it refuses all that cannot be solved, and allocates nothing large. */
export class EquationOfMotion {
  private readonly recogniser: Recogniser;
  /** The excitations, apart by the symmetries that both the Hamiltonian and the circuit keep. */
  private readonly bases: readonly (readonly Combination[])[];

  constructor(
    private readonly hamiltonian: Hamiltonian,
    private readonly electrons: Electrons,
    private readonly circuit: Circuit,
  ) {
    const tooWide = tooManyOrbitals(electrons.encoding.orbitals);
    if (tooWide) throw new InputError(`qeom is out of reach: ${tooWide}`);
    this.recogniser = Recogniser.of(hamiltonian, electrons);
    const { translator } = this.recogniser;
    const { space, start } = this.recognised();
    const noRoom = lackOfRoom(space, { vectors: 2 });
    if (noRoom) throw new InputError(`qeom is out of reach: ${noRoom}`);
    const projection = project(cheapestForm(hamiltonian), space, translator);
    if (projection.imaginary || !projection.isClosed())
      throw new InputError('qeom needs a real Hamiltonian that conserves the numbers of alpha and beta electrons');

    const tapered = translator.taperedSymmetries().map((modes) => translator.split(modes));
    const excitations = excitationsOf(start, space.orbitals).filter(
      ([first]) => paritiesOf(first, tapered) === paritiesOf(start[0], tapered) && this.hasSoughtIrrep(first),
    );
    this.bases = [...groupBy(excitations, ([first]) => paritiesOf(first, space.symmetries)).values()];
    // A gate that keeps the electron counts in one symmetry may change them in another.
    for (const [[first]] of this.bases) this.recognised(first);
  }

  /** The distinct elements of the matrix that symmetry does not forbid. On hardware, each costs as much as an energy. */
  get elements(): number {
    return totalOf(this.bases.map(({ length }) => (length * (length + 1)) / 2));
  }

  /** The `count` lowest excited levels at these parameters, or all if there are fewer. */
  async solve(point: Float64Array, count: number, options: SolveOptions): Promise<ExcitedLevel[]> {
    const dimension = totalOf(this.bases.map(({ length }) => length));
    for (let sought = count * (this.electrons.sought?.isSpinPure ? LEVELS_PER_SPIN : 1); ; sought *= 2) {
      const levels = await this.levelsAmongLowest(point, sought, options);
      if (levels.length >= count || sought >= dimension) return levels.slice(0, count);
    }
  }

  private async levelsAmongLowest(
    point: Float64Array,
    count: number,
    { threads, progress }: SolveOptions,
  ): Promise<ExcitedLevel[]> {
    const blocks = this.bases.map((basis) => ({
      dimension: basis.length,
      open: () => this.open(basis, point, threads),
    }));
    const found = await searchBlocks(separateBlocks(blocks), count, {
      threads,
      onStep: (done, residual) =>
        progress?.({
          stage: 'qEOM',
          done,
          total: count * blocks.length,
          note: `residual ${residual.toExponential(0)}`,
        }),
    });
    const levels: ExcitedLevel[] = [];
    for (const [block, own] of groupBy(found, (level) => level.block)) {
      const operator = await this.open(this.bases[block], point, threads);
      try {
        const states: BlockLevel[] = [];
        for (const { energy, vector } of own) states.push({ energy, amplitudes: await operator.stateOf(vector) });
        const kept = this.electrons.sought?.isSpinPure ? await levelsOfLowestSpin(states, operator) : states;
        for (const { energy, amplitudes } of kept)
          levels.push({ energy, determinants: [{ real: ciVectorOf(operator.space, amplitudes) }] });
      } finally {
        await operator.close();
      }
    }
    return levels.sort((a, b) => a.energy - b.energy);
  }

  private async open(
    basis: readonly Combination[],
    point: Float64Array,
    threads?: number,
  ): Promise<TransformedHamiltonian> {
    const recognised = this.recognised(basis[0][0]);
    const { space, rotations } = recognised;
    const angles = new AngleMap(
      rotations.map(({ angle }) => angle),
      this.circuit.parameters,
    ).angles(point);
    const context = await KernelContext.start(threads, TYPICAL_PRODUCTS * productSeconds(space));
    const hamiltonian = await project(cheapestForm(this.hamiltonian), space, this.recogniser.translator).real(context);
    return new TransformedHamiltonian(hamiltonian, recognised, angles, basis, context);
  }

  private recognised(around?: SpinMasks): SectorCircuit {
    const recognised = this.recogniser.recognise(this.circuit, around);
    if (!isRefusal(recognised)) return recognised;
    throw new InputError(
      `qeom needs a circuit of excitations, but ${recognised.refusal}; use the ansatz uccsd, or excited: deflation`,
    );
  }

  private hasSoughtIrrep(determinant: SpinMasks): boolean {
    const { irreps, sought } = this.electrons;
    if (!irreps || sought?.irrep === undefined) return true;
    const [alpha, beta] = [determinant.alpha, determinant.beta].map((string) => positionsOf(BigInt(string)));
    return irreps.names.get(irrepOfDeterminant(irreps, { alpha, beta })) === sought.irrep;
  }
}

const paritiesOf = ({ alpha, beta }: SpinMasks, symmetries: readonly SpinMasks[]): string =>
  symmetries.map((symmetry) => parity32((alpha & symmetry.alpha) ^ (beta & symmetry.beta))).join('');
