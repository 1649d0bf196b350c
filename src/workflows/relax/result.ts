import type { LengthUnit } from '../../chemistry/molecule.js';
import type { StateLabels } from '../../vqe/state-labels.js';
import type { PropertyFields } from '../properties/result.js';
import type { Subject } from '../shared/subject.js';

/** One geometry on the way. */
export interface RelaxStep {
  /** 0 for the geometry of the input. */
  readonly step: number;
  readonly energy: number;
  readonly max_force: number;
}

/** The result of `ritz relax`, under the names that `--json` prints. It is of the lowest geometry that was met. */
export interface RelaxResult extends Subject, Pick<StateLabels, 'spin_squared' | 'irrep'>, PropertyFields {
  readonly command: 'relax';
  readonly solver: 'vqe' | 'exact';
  /** Null for the exact solver. */
  readonly ansatz: string | null;
  /** On the axes of the input, and in the form that `molecule.atoms` takes. */
  readonly atoms: readonly (readonly [element: string, x: number, y: number, z: number])[];
  /** The unit of `atoms` and `bonds`, which is that of the input. */
  readonly length_unit: LengthUnit;
  /** Atoms are counted from 1. Separate fragments are joined where they are closest. */
  readonly bonds: readonly { readonly atoms: readonly number[]; readonly length: number }[];
  /** Between two bonds, with the apex in the middle. */
  readonly angles: readonly { readonly atoms: readonly number[]; readonly degrees: number }[];
  /** About each bond that has others at both its ends. */
  readonly dihedrals: readonly { readonly atoms: readonly number[]; readonly degrees: number }[];
  readonly energy: number;
  /** At this geometry. Null where it was not computed. */
  readonly exact: number | null;
  /** [x, y, z] for each atom, in hartree per bohr. */
  readonly forces: readonly (readonly number[])[];
  /** The length of the largest of them. */
  readonly max_force: number;
  /** The `relax.max_force` that it had to reach. */
  readonly force_tolerance: number;
  /** Whether it did, with a state that had converged too. */
  readonly converged: boolean;
  readonly stop_reason: 'max-force' | 'max-steps' | 'no-progress' | 'broken-symmetry';
  /** Where the geometry proved to be a saddle point, a lower one of less symmetry, in the form of `atoms`. Else null. */
  readonly downhill_atoms: RelaxResult['atoms'] | null;
  /** How many times the atoms were moved. */
  readonly steps: number;
  readonly path: readonly RelaxStep[];
  /** The evaluations of the circuit's energy, over all geometries. Null for the exact solver. */
  readonly evaluations: number | null;
  /** The number of geometries that the checkpoint held. */
  readonly resumed_from: number | null;
  readonly seconds: number;
  readonly folder: string | null;
  readonly warnings: readonly string[];
}
