// A molecule's orbitals as a value, which can be rotated among themselves or carried to another geometry.
import { range } from '../../linalg/vectors.js';
import type { ActiveWindow, ProblemSize } from '../active-space.js';
import type { BasisSet } from '../basis/basis-set.js';
import { placeShells } from '../basis/shells.js';
import { type BasisIntegrals, basisIntegrals } from '../integrals/basis-integrals.js';
import { Matrix } from '../matrix.js';
import { type Atom, checkMovedAtoms, type ElectronCounts } from '../molecule.js';
import { operateOnBasis } from '../symmetry/adapted-basis.js';
import { irrepNames, irrepsInSubgroup, pointGroupName } from '../symmetry/irreps.js';
import { movedFrame, type Orientation, toInputAxes } from '../symmetry/orientation.js';
import type { SymmetryFrame } from '../symmetry/point-group.js';
import { orthonormalise, rotateOrbitals } from './transforms.js';

/** An angle this small between orbitals of two irreps is rounding, and does not break the symmetry. */
const NEGLIGIBLE_ANGLE = 1e-12;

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
  /** In hartree. Only canonical Hartree-Fock orbitals have them. */
  readonly energies?: readonly number[];
  /** The frozen and the active orbitals, each ascending. */
  readonly window: ActiveWindow;
}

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

  withWindow(window: ActiveWindow): OrbitalSpace {
    return new OrbitalSpace({ ...this.data, window }, this.integrals);
  }

  /**
   * Orbital q becomes the sum over p of orbital p times exp(kappa)_pq, for an antisymmetric `kappa` over all orbitals.
   * A rotation that mixes irreps leaves the subgroup that does not tell them apart.
   */
  rotated(kappa: Matrix): OrbitalSpace {
    const { frame, coefficients, irreps } = this.data;
    checkGenerator(kappa, coefficients.rows);
    let broken = 0;
    for (const p of range(kappa.rows)) {
      for (const q of range(p)) if (Math.abs(kappa.get(p, q)) > NEGLIGIBLE_ANGLE) broken |= irreps[p] ^ irreps[q];
    }
    const operations = frame.operations.filter((_, k) => !(broken & (1 << k)));
    const kept = irrepsInSubgroup(irreps, frame.operations, operations);
    const allowed = Matrix.build(kappa.rows, kappa.rows, (p, q) => (kept[p] === kept[q] ? kappa.get(p, q) : 0));
    const changes = { frame: { ...frame, operations }, coefficients: rotateOrbitals(coefficients, allowed) };
    return new OrbitalSpace({ ...this.data, ...changes, irreps: kept, energies: undefined }, this.integrals);
  }

  /**
   * The orbitals carried to the same atoms at other positions, in bohr on the axes of the input. They follow the
   * molecule as it turns, and keep their order, their signs, and the symmetry that the two geometries share.
   */
  async movedTo(geometry: readonly Atom[]): Promise<OrbitalSpace> {
    const { data } = this;
    checkMovedAtoms(data.frame.atoms, geometry);
    const { frame, orientation } = movedFrame(data.frame, data.orientation, geometry);
    const integrals = await integralsIn(frame, data.basis);
    const { core, active } = data.window;
    const empty = range(data.coefficients.rows).filter((p) => !core.includes(p) && !active.includes(p));
    const coefficients = orthonormalise(data.coefficients, integrals.overlap, [core, active, empty]);
    const irreps = irrepsInSubgroup(data.irreps, data.frame.operations, frame.operations);
    return OrbitalSpace.of({ ...data, frame, orientation, coefficients, irreps, energies: undefined }, integrals);
  }
}

function integralsIn({ atoms, operations }: SymmetryFrame, basis: BasisSet): Promise<BasisIntegrals> {
  const shells = placeShells(atoms, basis);
  const onBasis = operations.map((operation) => operateOnBasis(operation, shells));
  return basisIntegrals(atoms, shells, onBasis);
}

function checkGenerator(kappa: Matrix, orbitals: number): void {
  const fits = kappa.rows === orbitals && kappa.columns === orbitals;
  if (fits && kappa.plus(kappa.transposed()).data.every((sum) => Math.abs(sum) < 1e-10)) return;
  throw new Error(`kappa must be a finite antisymmetric matrix over all ${orbitals} orbitals`);
}
