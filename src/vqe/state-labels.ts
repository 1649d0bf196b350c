// What tells one state of electrons from another, under the names that results give it.
import { ENERGY_UNITS } from '../chemistry/units.js';
import { unlessRefused } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { Eigenstate } from './solver.js';

export interface StateLabels {
  /** The expectation value of S². Null without electrons, and where the two spins have different orbitals. */
  readonly spin_squared: number | null;
  /** Such as B2, or for an FCIDUMP file a number of its ORBSYM. Null without a point group, and for a mixture. */
  readonly irrep: string | null;
  /** Above the lowest state that was found, in electronvolts. Null unless the energies are in hartree. */
  readonly excitation_ev: number | null;
}

export function excitationEv(energy: number, lowest: number, { unit }: Hamiltonian): number | null {
  return unit === 'hartree' ? (energy - lowest) * ENERGY_UNITS.get('eV').perHartree : null;
}

/** The name of a state's irrep. Null without a point group, for a mixture, and on a backend that gives no amplitudes. */
export async function irrepOf(
  state: Pick<Eigenstate, 'determinants'>,
  { electrons }: Hamiltonian,
): Promise<string | null> {
  if (!electrons?.irreps) return null;
  if (electrons.irreps.codes.every((code) => code === 0)) return electrons.irreps.names.get(0) ?? null;
  const { irrepOfState } = await import('../sim/determinants/irrep.js');
  const determinants = await unlessRefused(() => state.determinants());
  return determinants ? irrepOfState(determinants, electrons.irreps) : null;
}
