// Sources that have no orbitals to choose among: models, and operators on modes or on qubits.

import { locating, refuse, type Warn } from '../../errors.js';
import { conservesElectrons } from '../conservation.js';
import { createEncoding, createModeEncoding, encodeSentence } from '../encoding.js';
import { type Hamiltonian, hamiltonianOf } from '../hamiltonian.js';
import type { HamiltonianSpec, ModelSource, ModesSource, QubitsSource, ReadySource } from '../spec.js';
import { attachElectrons, electronLayoutOf, expectNoElectrons, spinCountsOf } from './electrons.js';

export function buildFromModel(source: ModelSource, spec: HamiltonianSpec, warn: Warn): Hamiltonian {
  const { model, lattice, whereCoupling } = source;
  const { entry, options } = model.value;
  const origin = { model: entry.name, description: `${entry.name} model on ${lattice.description}` };
  if (entry.kind === 'spins') {
    const sentence = locating(whereCoupling, () => entry.spins(lattice, options));
    return { ...attachElectrons(hamiltonianOf(sentence), spec, warn), ...origin };
  }
  const counts = spinCountsOf(spec, lattice.sites, { count: lattice.sites });
  return {
    ...locating(model.where, () => entry.fermions(lattice, options, counts, electronLayoutOf(spec))),
    ...origin,
  };
}

/** Maps a fermion operator. The modes keep their numbers, and `spin_order` says what those mean. */
export function buildFromModes(source: ModesSource, spec: HamiltonianSpec, warn: Warn): Hamiltonian {
  const { sentence, description } = source;
  const encoding = createModeEncoding(sentence.qubits, electronLayoutOf(spec).mapping);
  const hamiltonian = { ...hamiltonianOf(encodeSentence(sentence, encoding)), description };
  if (spec.electrons) return buildFromQubits({ hamiltonian }, withUsualSpinOrder(source, spec), warn);
  expectNoElectrons(spec);
  return hamiltonian;
}

/** Unless the spec names one, the spin order is that of the source's program, if the operator conserves both spins so. */
function withUsualSpinOrder({ sentence, usualSpinOrder }: ModesSource, spec: HamiltonianSpec): HamiltonianSpec {
  if (spec.spinOrder || !usualSpinOrder || sentence.qubits % 2 === 1) return spec;
  const encoding = createEncoding({ orbitals: sentence.qubits / 2, spinOrder: usualSpinOrder });
  return conservesElectrons(sentence, encoding)
    ? { ...spec, spinOrder: { value: usualSpinOrder, where: spec.where } }
    : spec;
}

/** An operator that is given electrons is taken for a molecule's, and so is in hartree. */
export function buildFromQubits(source: Omit<QubitsSource, 'kind'>, spec: HamiltonianSpec, warn: Warn): Hamiltonian {
  const hamiltonian = attachElectrons(source.hamiltonian, spec, warn, source.stated);
  return hamiltonian.electrons ? { ...hamiltonian, unit: 'hartree' } : hamiltonian;
}

/** A bare operator takes the keys that written terms take. One that has its electrons is final. */
export function buildFromReady({ hamiltonian }: ReadySource, spec: HamiltonianSpec, warn: Warn): Hamiltonian {
  if (!hamiltonian.electrons && !hamiltonian.spinless) return buildFromQubits({ hamiltonian }, spec, warn);
  const { electrons, multiplicity, mapping, spinOrder, taper, spinPure, irrep } = spec;
  const keys = { electrons, multiplicity, mapping, spin_order: spinOrder, taper, spin_pure: spinPure, irrep };
  for (const [key, given] of Object.entries(keys)) {
    if (given) refuse(given, `this Hamiltonian has its electrons on qubits already; give ${key} where it is built`);
  }
  return hamiltonian;
}
