// The keys `spin_pure` and `irrep`, which say what states are sought and change no energy.

import { type Determinant, SPINS } from '../../chemistry/electronic-structure.js';
import { lowestOfIrrep } from '../../chemistry/symmetry/irrep-determinant.js';
import { findIrrep, irrepOfDeterminant, listedIrreps } from '../../chemistry/symmetry/orbital-irreps.js';
import { type Located, locating, refuse } from '../../errors.js';
import { once } from '../../once.js';
import { counted } from '../../text/format.js';
import { taperedSentence } from '../electronic.js';
import { createEncoding, decodeSentence, modesOfSpin } from '../encoding.js';
import type { Electrons, Hamiltonian, SoughtStates } from '../hamiltonian.js';
import { integralSentence } from '../integrals.js';
import type { HamiltonianSpec } from '../spec.js';
import { conservesTotalSpin, sharesOrbitals } from '../spin.js';
import { irrepSymmetries, modeSymmetries } from '../symmetries.js';
import { checkTaperable } from './electrons.js';

/** Takes the Hamiltonian before any tapering, since the sector to taper into depends on the states that are sought. */
export function withSoughtStates(hamiltonian: Hamiltonian, spec: HamiltonianSpec): Hamiltonian {
  const { spinPure, irrep, taper } = spec;
  const key = irrep ? 'irrep' : 'spin_pure';
  const known =
    hamiltonian.electrons ??
    refuse(irrep ?? spinPure ?? spec, `${key} needs electrons of two spins, and this Hamiltonian names none`);
  if (spinPure?.value) checkTotalSpin(hamiltonian, known, spinPure);
  const { name, reference } = irrep ? irrepReference(known, irrep) : { ...known, name: undefined };
  const sought: SoughtStates = { isSpinPure: spinPure?.value ?? false, irrep: name };
  const electrons = { ...known, reference, sought, ...(reference !== known.reference && { isExcited: true }) };
  checkTaperable(hamiltonian, spec);
  return taper?.value ? tapered(hamiltonian, electrons) : { ...hamiltonian, electrons };
}

function checkTotalSpin(hamiltonian: Hamiltonian, electrons: Electrons, key: Located<boolean>): void {
  if (!sharesOrbitals(electrons))
    refuse(key, 'spin_pure needs orbitals that both spins share, and these integrals are unrestricted');
  if (!electrons.integrals && !electrons.onSites && !conservesTotalSpin(hamiltonian.sentence(), electrons.encoding))
    refuse(
      key,
      'spin_pure needs an operator that keeps its electrons and treats all directions of spin alike, and this one does not',
    );
}

/** The irrep's usual spelling, and a determinant that has it: the Hartree-Fock state if that does. */
function irrepReference(electrons: Electrons, irrep: Located<string>): { name: string; reference: Determinant } {
  const { irreps, integrals, reference } = electrons;
  if (!irreps || !integrals) {
    const sources = 'a geometry, or a restricted FCIDUMP file whose ORBSYM has several labels that fit its integrals';
    refuse(irrep, `irrep needs the symmetry of each orbital, which this Hamiltonian lacks; it comes from ${sources}`);
  }
  const { code, name } = locating(irrep.where, () => findIrrep(irreps, irrep.value));
  if (irrepOfDeterminant(irreps, reference) === code) return { name, reference };
  const lowest = lowestOfIrrep(integrals, reference, irreps, code);
  if (lowest) return { name, reference: lowest };
  const possible = [...irreps.names].filter(([other]) => lowestOfIrrep(integrals, reference, irreps, other));
  return refuse(
    irrep,
    `no state of ${counted(reference.alpha.length + reference.beta.length, 'electron')} in these ${counted(irreps.codes.length, 'orbital')} ` +
      `has the irrep ${name} at this multiplicity; the orbitals are ${irreps.codes.map((each) => irreps.names.get(each)).join(' ')}, ` +
      `and their states can be ${listedIrreps(possible)}`,
  );
}

function tapered(hamiltonian: Hamiltonian, electrons: Electrons): Hamiltonian {
  const { encoding: whole, reference, integrals, onSites } = electrons;
  const encoding = createEncoding({
    ...whole,
    taper: { symmetries: sharedSymmetries(hamiltonian, electrons), reference },
  });
  const sentence = once(() =>
    integrals && !onSites
      ? integralSentence(integrals, encoding)
      : taperedSentence(decodeSentence(hamiltonian.sentence(), whole), encoding),
  );
  return {
    ...hamiltonian,
    qubits: encoding.qubits,
    sentence,
    matrix: undefined,
    electrons: { ...electrons, encoding },
  };
}

/** The symmetries to taper off. The states of an irrep may differ in any others that the Hamiltonian has. */
function sharedSymmetries(hamiltonian: Hamiltonian, electrons: Electrons): bigint[] {
  const { encoding, sought } = electrons;
  if (sought?.irrep === undefined) return modeSymmetries(hamiltonian, electrons);
  const spins = SPINS.map((spin) => modesOfSpin(encoding, spin));
  return [...spins, ...irrepSymmetries(electrons)];
}
