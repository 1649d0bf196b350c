// A qubit operator does not say how its electrons were laid out. These are the signs that the layout taken is wrong.

import { range } from '../../linalg/vectors.js';
import { conservesElectrons } from '../conservation.js';
import { createEncoding, hartreeFockBits, occupationOf } from '../encoding.js';
import { type Electrons, type Encoding, type Hamiltonian, operatorOf } from '../hamiltonian.js';
import { mappings, SPIN_ORDERS } from '../mappings.js';
import { basisEnergies } from '../reference.js';

/** Larger operators are not checked, since trying every move of a pair costs the fourth power of the orbitals. */
const MAX_ORBITALS_SEARCHED = 32;

const isClearlyLower = (energy: number, than: number): boolean => energy < than - 1e-6 * Math.abs(than);

const keysOf = ({ mapping, spinOrder }: Encoding): string => `mapping: ${mapping} and spin_order: ${spinOrder}`;

function allLayouts(orbitals: number): Encoding[] {
  return mappings.names.flatMap((mapping) =>
    SPIN_ORDERS.map((spinOrder) => createEncoding({ orbitals, mapping, spinOrder })),
  );
}

/** A layout under which the operator conserves its alpha and beta counts, if there is one. */
export function conservingLayout(hamiltonian: Hamiltonian): Encoding | undefined {
  const operator = operatorOf(hamiltonian);
  return allLayouts(hamiltonian.qubits / 2).find((layout) => conservesElectrons(operator, layout));
}

/** The warning for an operator that does not conserve its alpha and beta counts under `encoding`. */
export function conservationWarning(encoding: Encoding, fitting: Encoding | undefined): string {
  const advice = fitting
    ? `it does with ${keysOf(fitting)}, which should say how it was made`
    : 'leave out `electrons` to search every sector';
  return (
    `read as ${encoding.mapping} with ${encoding.spinOrder} spins, the operator does not conserve the numbers of ` +
    `alpha and beta electrons, so energies in their sector are not its eigenvalues; ${advice}`
  );
}

/**
 * A warning if another layout gives a lower Hartree-Fock energy. A small operator can conserve the counts by chance,
 * as H2's under Bravyi-Kitaev does when read as Jordan-Wigner.
 */
export function layoutWarning(hamiltonian: Hamiltonian, { encoding, reference }: Electrons): string | undefined {
  if (encoding.orbitals > MAX_ORBITALS_SEARCHED) return undefined;
  const diagonal = basisEnergies(hamiltonian);
  const energyUnder = (layout: Encoding): number => diagonal(hartreeFockBits({ encoding: layout, reference }));
  const energy = energyUnder(encoding);
  const better = allLayouts(encoding.orbitals)
    .sort((a, b) => energyUnder(a) - energyUnder(b))
    .find(
      (layout) => isClearlyLower(energyUnder(layout), energy) && conservesElectrons(operatorOf(hamiltonian), layout),
    );
  return (
    better &&
    `the operator is read with ${keysOf(encoding)}, but has a lower Hartree-Fock energy with ${keysOf(better)}; ` +
      'give these keys to say how it was made'
  );
}

/** A warning if moving two paired electrons lowers the reference's energy, which shows that it is not Hartree-Fock. */
export function orbitalOrderWarning(hamiltonian: Hamiltonian, electrons: Electrons): string | undefined {
  const { encoding, reference } = electrons;
  if (encoding.orbitals > MAX_ORBITALS_SEARCHED) return undefined;
  const energyOf = basisEnergies(hamiltonian);
  const energy = energyOf(hartreeFockBits(electrons));
  const empty = range(encoding.orbitals).filter((orbital) => !reference.alpha.includes(orbital));
  const moves = reference.beta.flatMap((from) => empty.map((to) => [from, to]));
  const move = moves.find((pair) => {
    const moved = occupationOf(encoding, { alpha: pair, beta: pair });
    const ones = encoding.encode(occupationOf(encoding, reference) ^ moved);
    return ones !== undefined && isClearlyLower(energyOf(ones), energy);
  });
  return (
    move &&
    `filling the first orbitals may not give the Hartree-Fock state: moving two electrons from orbital ${move[0]} ` +
      `to ${move[1]} lowers the energy; order the orbitals by energy, or start from an FCIDUMP`
  );
}
