// A molecule's orbitals as a value, which can be rotated among themselves or carried to another geometry.
import { range } from '../../linalg/vectors.js';
import type { ActiveWindow, ProblemSize } from '../active-space.js';
import type { BasisSet } from '../basis/basis-set.js';
import { placeShells } from '../basis/shells.js';
import { type BasisIntegrals, basisIntegrals, type IntegralOptions } from '../integrals/basis-integrals.js';
import { Matrix } from '../matrix.js';
import { type Atom, checkMovedAtoms, type ElectronCounts } from '../molecule.js';
import { operateOnBasis } from '../symmetry/adapted-basis.js';
import { irrepNames, irrepsInSubgroup, pointGroupName } from '../symmetry/irreps.js';
import { movedFrame, type Orientation, toInputAxes } from '../symmetry/orientation.js';
import type { SymmetryFrame } from '../symmetry/point-group.js';
import { orthonormalise, rotateOrbitals } from './transforms.js';

/** An angle this small between orbitals of two irreps is rounding, and does not break the symmetry. */
const NEGLIGIBLE_ANGLE = 1e-12;

/**
 * How the orbitals were made, which decides how they answer a move of the atoms. `canonical` orbitals are Hartree-Fock's,
 * however the window was picked. The next three mix the filled ones among themselves, and the empty ones, and so keep
 * Hartree-Fock's determinant: towards atomic orbitals, to MP2's natural orbitals, or towards another geometry's active
 * space. `rotated` ones meet no condition.
 */
export type OrbitalOrigin = 'canonical' | 'avas' | 'natural' | 'followed' | 'optimized' | 'rotated';

/** What orbitals were optimised for: the weighted average of the lowest states that a solver finds. */
export interface OrbitalOptimization {
  readonly solver: 'exact' | 'vqe';
  /** One for each state. They add up to 1. */
  readonly weights: readonly number[];
  readonly converged: boolean;
  readonly iterations: number;
  readonly gradientNorm: number;
  /** The weighted energy, and the weighted one-particle density over the active orbitals. */
  readonly energy: number;
  readonly density: Matrix;
  /** They were read from an earlier result. */
  readonly isSaved?: boolean;
}

export interface OrbitalData {
  readonly basis: BasisSet;
  readonly electrons: ElectronCounts;
  /**
   * The atoms on their axes of symmetry, where the basis functions stand, and the operations that the orbitals
   * keep.
   */
  readonly frame: SymmetryFrame;
  /** How the frame lies in the axes of the input. */
  readonly orientation: Orientation;
  /** A row for each orbital, over the basis functions: the doubly filled, the singly filled, then the empty. */
  readonly coefficients: Matrix;
  /** For each orbital, a bit for each of the frame's operations that changes its sign. */
  readonly irreps: readonly number[];
  readonly origin: OrbitalOrigin;
  /** The Hartree-Fock energy at this geometry, where it has been found. */
  readonly hartreeFock?: number;
  /** The diagonal of Hartree-Fock's Fock matrix, for orbitals that were made from its solution at this geometry. */
  readonly energies?: readonly number[];
  /** Of `natural` orbitals. */
  readonly occupations?: readonly number[];
  /** Of `optimized` orbitals. */
  readonly optimization?: OrbitalOptimization;
  /** The frozen and the active orbitals, each ascending. */
  readonly window: ActiveWindow;
}

/** What any change of the orbitals makes untrue. */
const ROTATED = { origin: 'rotated', energies: undefined, occupations: undefined, optimization: undefined } as const;

type IntegralSource = () => Promise<BasisIntegrals>;

/** Orthonormal orbitals that both spins share. It never changes: each method gives a new space. */
export class OrbitalSpace {
  private constructor(
    readonly data: OrbitalData,
    /** The integrals over the basis functions, made on first use and shared by the spaces at one geometry. */
    readonly integrals: IntegralSource,
  ) {}

  /** A space from its data, and from the integrals in the data's frame if they are `known`. */
  static of(data: OrbitalData, known?: BasisIntegrals): OrbitalSpace {
    let integrals = known && Promise.resolve(known);
    return new OrbitalSpace(data, () => (integrals ??= integralsIn(data.frame, data.basis)));
  }

  /** The atoms in bohr, on the axes of the input. A geometry that was nearly symmetric is exactly so here. */
  get atoms(): Atom[] {
    return toInputAxes(this.data.frame.atoms, this.data.orientation);
  }

  /** All orbitals and all electrons, active or not. */
  get size(): ProblemSize {
    return { orbitals: this.data.coefficients.rows, ...this.data.electrons };
  }

  /** The subgroup of D2h that the orbitals are adapted to, such as C2v. */
  get pointGroup(): string {
    return pointGroupName(this.data.frame.operations);
  }

  /** Each orbital's irrep by name, such as B2. */
  get irrepNames(): string[] {
    return irrepNames(this.data.frame, this.data.irreps);
  }

  /** Other orbitals, or another window, at the same geometry. */
  with(changes: Partial<Omit<OrbitalData, 'basis' | 'frame' | 'orientation'>>): OrbitalSpace {
    return new OrbitalSpace({ ...this.data, ...changes }, this.integrals);
  }

  withWindow(window: ActiveWindow): OrbitalSpace {
    return this.with({ window });
  }

  withoutSymmetry(): OrbitalSpace {
    const { frame, irreps } = this.data;
    const changes = { frame: { ...frame, operations: frame.operations.slice(0, 1) }, irreps: irreps.map(() => 0) };
    return new OrbitalSpace({ ...this.data, ...changes }, this.integrals);
  }

  /** The same orbitals in the subgroup that a matrix over them keeps: its entries above `negligible` join no two irreps. */
  inSubgroupOf(matrix: Matrix, negligible: number): OrbitalSpace {
    const { frame, irreps } = this.data;
    let broken = 0;
    for (const p of range(matrix.rows)) {
      for (const q of range(p)) if (Math.abs(matrix.get(p, q)) > negligible) broken |= irreps[p] ^ irreps[q];
    }
    const operations = frame.operations.filter((_, k) => !(broken & (1 << k)));
    const changes = { frame: { ...frame, operations }, irreps: irrepsInSubgroup(irreps, frame.operations, operations) };
    return new OrbitalSpace({ ...this.data, ...changes }, this.integrals);
  }

  /**
   * Orbital q becomes the sum over p of orbital p times exp(kappa)_pq, for an antisymmetric `kappa` over all orbitals.
   * A rotation that mixes irreps leaves the subgroup that does not tell them apart.
   */
  rotated(kappa: Matrix): OrbitalSpace {
    checkGenerator(kappa, this.size.orbitals);
    const space = this.inSubgroupOf(kappa, NEGLIGIBLE_ANGLE);
    const { coefficients, irreps } = space.data;
    const allowed = Matrix.build(kappa.rows, kappa.rows, (p, q) => (irreps[p] === irreps[q] ? kappa.get(p, q) : 0));
    return space.with({ ...ROTATED, coefficients: rotateOrbitals(coefficients, allowed) });
  }

  /**
   * The orbitals carried to the same atoms at other positions, in bohr on the axes of the input. They follow the
   * molecule as it turns, and keep their order, their signs, and the symmetry that the two geometries share.
   */
  async movedTo(geometry: readonly Atom[], options?: IntegralOptions): Promise<OrbitalSpace> {
    const { data } = this;
    checkMovedAtoms(data.frame.atoms, geometry);
    const { frame, orientation } = movedFrame(data.frame, data.orientation, geometry);
    const integrals = await integralsIn(frame, data.basis, options);
    const { core, active } = data.window;
    const empty = range(data.coefficients.rows).filter((p) => !core.includes(p) && !active.includes(p));
    const coefficients = orthonormalise(data.coefficients, integrals.overlap, [core, active, empty]);
    const irreps = irrepsInSubgroup(data.irreps, data.frame.operations, frame.operations);
    const changes = { frame, orientation, coefficients, irreps, hartreeFock: undefined };
    return OrbitalSpace.of({ ...data, ...ROTATED, ...changes }, integrals);
  }
}

/** Where nobody has said how many threads there are to spare, it takes one. */
function integralsIn(
  { atoms, operations }: SymmetryFrame,
  basis: BasisSet,
  options: IntegralOptions = { threads: 1 },
): Promise<BasisIntegrals> {
  const shells = placeShells(atoms, basis);
  const onBasis = operations.map((operation) => operateOnBasis(operation, shells));
  return basisIntegrals(atoms, shells, onBasis, options);
}

function checkGenerator(kappa: Matrix, orbitals: number): void {
  const fits = kappa.rows === orbitals && kappa.columns === orbitals;
  if (fits && kappa.plus(kappa.transposed()).data.every((sum) => Math.abs(sum) < 1e-10)) return;
  throw new Error(`kappa must be a finite antisymmetric matrix over all ${orbitals} orbitals`);
}
