// Hamiltonians of electrons, from integrals, from an operator on modes, or from one that is already on qubits.

import type { Determinant, ElectronicStructure } from '../chemistry/electronic-structure.js';
import type { ElectronCounts } from '../chemistry/molecule.js';
import { InputError } from '../errors.js';
import { largestMagnitude } from '../linalg/vectors.js';
import { once } from '../once.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { counted } from '../text/format.js';
import { createEncoding, decodeSentence, encodeSentence } from './encoding.js';
import { type Electrons, type Encoding, type Hamiltonian, hamiltonianOf } from './hamiltonian.js';
import { integralSentence } from './integrals.js';
import { integralSymmetries, sentenceSymmetries } from './symmetries.js';

/** How electrons are to be laid out on qubits. */
export interface FermionLayout {
  readonly mapping: string;
  readonly spinOrder: Encoding['spinOrder'];
  readonly taper: boolean;
}

/** What tapering leaves of terms that cancel, relative to the largest. */
const CANCELLED = 1e-15;

/** The electrons of each spin. The multiplicity is by default the lowest. */
export function spinCounts(orbitals: number, electrons: number, multiplicity = 1 + (electrons % 2)): ElectronCounts {
  const room = counted(2 * orbitals, 'spin orbital');
  if (electrons > 2 * orbitals) throw new InputError(`${counted(electrons, 'electron')} do not fit in ${room}`);
  const [alpha, beta] = [(electrons + multiplicity - 1) / 2, (electrons - multiplicity + 1) / 2];
  if (Number.isInteger(alpha) && beta >= 0 && alpha <= orbitals) return { alpha, beta };
  const [lowest, highest] = [1 + (electrons % 2), 1 + Math.min(electrons, 2 * orbitals - electrons)];
  const possible = lowest === highest ? lowest : `${lowest === 1 ? 'odd' : 'even'}, from ${lowest} to ${highest}`;
  throw new InputError(
    `multiplicity ${multiplicity} is impossible for ${counted(electrons, 'electron')} in ${room}; it must be ${possible}`,
  );
}

function encodingFor(
  orbitals: number,
  { mapping, spinOrder, taper }: FermionLayout,
  reference: Determinant,
  symmetriesUnder: (plain: Encoding) => bigint[],
): Encoding {
  const plain = createEncoding({ orbitals, mapping, spinOrder });
  if (!taper) return plain;
  return createEncoding({ orbitals, mapping, spinOrder, taper: { symmetries: symmetriesUnder(plain), reference } });
}

export function fromIntegrals(structure: ElectronicStructure, layout: FermionLayout): Hamiltonian {
  const { integrals, reference, nuclearRepulsion, irreps } = structure;
  const encoding = encodingFor(integrals.orbitals, layout, reference, (plain) => integralSymmetries(integrals, plain));

  return {
    qubits: encoding.qubits,
    sentence: once(() => integralSentence(integrals, encoding)),
    electrons: { encoding, reference, integrals, nuclearRepulsion: nuclearRepulsion ?? undefined, irreps },
    unit: 'hartree',
  };
}

/** Maps a sentence on modes that are numbered in the layout's spin order. */
export function fromModes(
  onModes: PauliSentence,
  reference: Determinant,
  layout: FermionLayout,
): Hamiltonian & { electrons: Electrons } {
  const encoding = encodingFor(onModes.qubits / 2, layout, reference, () => sentenceSymmetries(onModes));
  const sentence = layout.taper ? taperedSentence(onModes, encoding) : encodeSentence(onModes, encoding);
  return { ...hamiltonianOf(sentence), electrons: { encoding, reference } };
}

export function taperedSentence(onModes: PauliSentence, encoding: Encoding): PauliSentence {
  const cutoff = CANCELLED * largestMagnitude(onModes.terms.map(({ coefficient }) => coefficient));
  return encodeSentence(onModes, encoding, cutoff);
}

/** Gives electrons to an operator that is mapped already. The layout says how, and only its tapering is applied. */
export function withElectrons(hamiltonian: Hamiltonian, reference: Determinant, layout: FermionLayout): Hamiltonian {
  const { mapping, spinOrder, taper } = layout;
  const encoding = createEncoding({ orbitals: hamiltonian.qubits / 2, mapping, spinOrder });
  if (!taper) return { ...hamiltonian, electrons: { encoding, reference } };
  const { description } = hamiltonian;
  return { ...fromModes(decodeSentence(hamiltonian.sentence(), encoding), reference, layout), description };
}
