// The ways to choose a molecule's active orbitals other than by their energies.
import {
  type ActiveWindow,
  activeSizeOf,
  type CoreOrbitals,
  type ProblemSize,
  warnOfSplitLevels,
  windowFor,
} from '../../chemistry/active-space.js';
import type { Molecule } from '../../chemistry/molecule.js';
import { atomicActiveSpace, namedOrbitals } from '../../chemistry/orbitals/avas.js';
import { carriedSpace, followedSpace, type SavedOrbitals } from '../../chemistry/orbitals/follow.js';
import { frontierOrbitals } from '../../chemistry/orbitals/frontier.js';
import { BY_OCCUPATION, mp2NaturalSpace } from '../../chemistry/orbitals/mp2-natural.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { type Located, locating, refuse, type Warn } from '../../errors.js';
import { range, totalOf } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import type { HamiltonianSpec } from '../spec.js';
import { frozenOf, windowOf } from './active-space.js';

/** Refuses what shows without orbitals, and gives a window of the size to come if that is known. */
export function checkChoice(
  { atoms }: Molecule,
  spec: HamiltonianSpec,
  size: ProblemSize,
  core: CoreOrbitals,
): ActiveWindow | undefined {
  const active = spec.active?.value;
  if (active?.kind === 'avas') namedOrbitals(atoms, active.labels);
  const isOpen = active?.kind === 'irreps' || (active?.kind === 'avas' && !(active.electrons && active.orbitals));
  // Only for its refusals: `freeze_core` must leave electrons, whatever the choice.
  windowOf({ ...spec, active: undefined }, size, core);
  const window = isOpen ? undefined : windowOf(spec, size, core);
  const { orbitalsFrom } = spec;
  if (orbitalsFrom && !isOfMolecule(orbitalsFrom.value, atoms.length, size))
    refuse(orbitalsFrom, 'the saved orbitals are of another molecule, charge or basis set');
  if (orbitalsFrom) checkSavedSize(orbitalsFrom, spec, size, window);
  return window;
}

function isOfMolecule(
  { active, electrons, optimized, positions }: SavedOrbitals,
  atoms: number,
  size: ProblemSize,
): boolean {
  const hasElectrons = !optimized || electrons + 2 * optimized.core.length === size.alpha + size.beta;
  return hasElectrons && active[0].length === size.orbitals && (positions?.length ?? atoms) === atoms;
}

function checkSavedSize(
  saved: Located<SavedOrbitals>,
  { active }: HamiltonianSpec,
  size: ProblemSize,
  window?: ActiveWindow,
): void {
  const { active: rows, electrons } = saved.value;
  const planned = window && activeSizeOf(size, window);
  const asked =
    active?.value.kind === 'irreps' &&
    totalOf([...active.value.occupied, ...active.value.virtual].map(({ value }) => value.count));
  // Singly filled orbitals may come on top of those that are counted by irrep.
  const fits = planned
    ? planned.orbitals === rows.length && planned.alpha + planned.beta === electrons
    : asked === false || (asked <= rows.length && rows.length <= asked + size.alpha - size.beta);
  if (!fits) {
    refuse(
      saved,
      `the saved active space has ${counted(electrons, 'electron')} in ${counted(rows.length, 'orbital')}, and this config asks for another size`,
    );
  }
}

/** From the canonical orbitals. `core` is what `freeze_core: true` stands for. */
export async function chosenSpace(
  canonical: OrbitalSpace,
  spec: HamiltonianSpec,
  core: CoreOrbitals,
  warn: Warn,
): Promise<OrbitalSpace> {
  const { size } = canonical;
  const { count, ranks: frozen = [] } = frozenOf(spec, size, core);
  const { orbitalsFrom } = spec;
  if (orbitalsFrom) {
    const { value: saved, where } = orbitalsFrom;
    const { optimized } = saved;
    return locating(where, () =>
      optimized ? carriedSpace(canonical, { ...saved, optimized }) : followedSpace(canonical, saved, frozen),
    );
  }
  const active = spec.active?.value;
  return locating((spec.active ?? spec).where, async () => {
    if (active?.kind === 'avas') return atomicActiveSpace(canonical, active, frozen, warn);
    if (active?.kind === 'irreps') {
      const orbitals = frontierOrbitals(canonical, active, frozen);
      return canonical.withWindow(windowFor(size, { orbitals }, { count, ranks: frozen }));
    }
    // Among the natural orbitals, the frozen ones come first.
    const window = windowOf(spec, size, { count: core.count, ranks: range(core.count) });
    const space = (await mp2NaturalSpace(canonical, frozen)).withWindow(window);
    warnOfSplitLevels(size, window, space.data.occupations ?? [], warn, BY_OCCUPATION);
    return space;
  });
}
