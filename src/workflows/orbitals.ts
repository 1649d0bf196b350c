// A molecule's orbitals as a table, and as a Molden file.
import { activeSizeOf } from '../chemistry/active-space.js';
import { charactersOf } from '../chemistry/orbitals/characters.js';
import { moldenText } from '../chemistry/orbitals/molden.js';
import { naturalOrbitals, type OccupiedOrbitals } from '../chemistry/orbitals/natural.js';
import type { OrbitalSpace } from '../chemistry/orbitals/space.js';
import { refuse } from '../errors.js';
import { orbitalsOfMolecule } from '../hamiltonians/sources/molecule.js';
import type { BuildOptions } from '../hamiltonians/spec.js';
import { writeOutput } from '../text/write.js';
import type { Experiment } from '../vqe/experiment.js';
import { buildProblem } from '../vqe/problem.js';
import { orbitalFieldsOf } from './shared/active-orbitals.js';
import type { Subject } from './shared/subject.js';

export interface OrbitalResult {
  /** As `active.orbitals` counts it, from 0. */
  readonly index: number;
  /** In hartree. For orbitals that are not canonical, it is the mean of the Fock operator. */
  readonly energy: number;
  /** Whole numbers are Hartree-Fock's. Natural and optimised orbitals have fractions. */
  readonly occupation: number;
  readonly irrep: string;
  /** Its largest parts, such as "O 2s 71%, H 1s 24%". */
  readonly character: string;
  readonly active: boolean;
}

/** The result of `ritz orbitals`, under the names that `--json` prints. */
export interface OrbitalsResult extends Omit<Subject, 'qubits' | 'sought'> {
  readonly hartree_fock: number | null;
  readonly orbitals: readonly OrbitalResult[];
  /** The Molden file that was written, if any. */
  readonly molden?: string;
}

interface OrbitalsOptions extends Pick<BuildOptions, 'warn' | 'progress'> {
  /** The path of a Molden file to write. */
  readonly molden?: string;
}

/** Unless the orbitals are optimised, nothing goes onto qubits, so a molecule of any size can be looked at. */
export async function listOrbitals(experiment: Experiment, options: OrbitalsOptions): Promise<OrbitalsResult> {
  const { space, description } = await orbitalsOf(experiment, options);
  const { window, hartreeFock, optimization } = space.data;
  const shown = optimization ? await naturalOrbitals(space, optimization.density) : withOccupations(space);
  if (options.molden !== undefined) writeOutput(options.molden, moldenText(space, shown));
  const characters = charactersOf(space, shown.coefficients);
  // Natural orbitals come with the frozen ones first.
  const active = optimization ? window.active.map((_, k) => window.core.length + k) : window.active;
  const { alpha, beta, orbitals } = activeSizeOf(space.size, window);
  return {
    name: experiment.name,
    description: description ?? null,
    unit: 'hartree',
    point_group: space.pointGroup,
    active_space: orbitals < space.size.orbitals ? { electrons: alpha + beta, orbitals } : null,
    ...orbitalFieldsOf(space),
    hartree_fock: hartreeFock ?? null,
    orbitals: characters.map((character, index) => ({
      index,
      energy: shown.energies[index],
      occupation: shown.occupations[index],
      irrep: shown.irreps[index],
      character,
      active: active.includes(index),
    })),
    ...(options.molden !== undefined && { molden: options.molden }),
  };
}

async function orbitalsOf(
  experiment: Experiment,
  { warn, progress }: OrbitalsOptions,
): Promise<{ space: OrbitalSpace; description?: string }> {
  const spec = experiment.hamiltonian.value;
  if (spec?.source.kind === 'molecule' && !spec.optimizeOrbitals)
    return orbitalsOfMolecule(spec.source, spec, { warn, progress });
  const hasAtoms = spec?.source.kind === 'molecule' || spec?.source.kind === 'ready';
  const built = hasAtoms ? (await buildProblem(experiment, { warn, progress })).hamiltonian : undefined;
  if (built?.orbitals) return { space: built.orbitals, description: built.description };
  return refuse(spec ?? experiment, 'only a molecule has orbitals to list; give a geometry, such as an XYZ file');
}

function withOccupations(space: OrbitalSpace): Required<OccupiedOrbitals> {
  const { coefficients, electrons, irreps, energies, occupations } = space.data;
  const fillings = irreps.map((_, p) => Number(p < electrons.alpha) + Number(p < electrons.beta));
  return { coefficients, energies: energies ?? [], occupations: occupations ?? fillings, irreps: space.irrepNames };
}
