// What the chemistry ansatz families and pools share.
import type { OptionSchema } from '../../catalog.js';
import { InputError } from '../../errors.js';
import type { Electrons, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { irrepSymmetries, keepsSymmetries, modeSymmetries } from '../../hamiltonians/symmetries.js';
import { formatCount } from '../../text/format.js';
import { type AnsatzContext, MAX_OPERATIONS } from '../ansatz.js';
import { type Excitation, flippedModes } from './excitations.js';

export function electronsOf({ electrons, spinless }: Hamiltonian, user: string): Electrons {
  if (electrons) return electrons;
  if (spinless) {
    throw new InputError(
      `${user} keeps the count of each spin, but this operator conserves only the total; adapt with its fermionic pool keeps that`,
    );
  }
  throw new InputError(`${user} needs to know the number of electrons; add hamiltonian.electrons, or choose another`);
}

/** Warns that a circuit which is not made of excitations can change the number of spinless fermions. */
export function warnOfUnkeptNumber({ hamiltonian: { spinless }, warn }: AnsatzContext): void {
  if (!spinless) return;
  warn(
    `this ansatz need not keep the number of fermions at ${spinless.count}, so its energy may belong to another number and lie below the exact one; the adapt ansatz keeps it`,
  );
}

export function symmetryOption(byDefault: boolean): OptionSchema {
  return {
    type: 'boolean',
    default: byDefault,
    description: "Leave out the excitations that the Hamiltonian's symmetry forbids.",
  };
}

/** A test of whether an excitation keeps every Z2 symmetry of the Hamiltonian. Without `symmetry`, only an irrep that is sought counts. */
export function symmetryFilter(
  hamiltonian: Hamiltonian,
  electrons: Electrons,
  symmetry: boolean,
): (excitation: Excitation) => boolean {
  const symmetries = [...irrepSymmetries(electrons), ...(symmetry ? modeSymmetries(hamiltonian, electrons) : [])];
  return (excitation) => keepsSymmetries(flippedModes(excitation, electrons.encoding), symmetries);
}

export function limitExcitations(count: number, user: string): void {
  if (count <= MAX_OPERATIONS) return;
  throw new InputError(
    `${user} would have about ${formatCount(Math.round(count))} excitations, more than the limit of ` +
      `${formatCount(MAX_OPERATIONS)}; choose a smaller system, or for a molecule a smaller active space`,
  );
}
