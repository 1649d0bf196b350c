// The keys of a spec that say which electrons there are, and how they lie on qubits.

import type { Determinant } from '../../chemistry/electronic-structure.js';
import type { ElectronCounts } from '../../chemistry/molecule.js';
import { locating, refuse, type Warn } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import { conservesElectrons, conservesNumber } from '../conservation.js';
import { type FermionLayout, spinCounts, withElectrons } from '../electronic.js';
import { createEncoding, createModeEncoding, determinantOf } from '../encoding.js';
import type { StatedElectrons } from '../formats/format.js';
import { type Encoding, type Hamiltonian, operatorOf } from '../hamiltonian.js';
import { mappings } from '../mappings.js';
import type { HamiltonianSpec } from '../spec.js';
import { conservationWarning, conservingLayout, layoutWarning, orbitalOrderWarning } from './layout-checks.js';

/** The spec's layout, with defaults for what it leaves out. */
export function electronLayoutOf(
  { mapping, spinOrder, taper }: HamiltonianSpec,
  usualMapping = 'jordan-wigner',
): FermionLayout {
  return {
    mapping: mapping?.value ?? mappings.get(usualMapping).name,
    spinOrder: spinOrder?.value ?? 'interleaved',
    taper: taper?.value ?? false,
  };
}

/**
 * `electrons` and `multiplicity`, each in place of what the source states. Its multiplicity goes only with its
 * count.
 */
export function spinCountsOf(spec: HamiltonianSpec, orbitals: number, stated: StatedElectrons): ElectronCounts {
  const count = spec.electrons?.value ?? stated.count;
  const usual = count === stated.count ? stated.multiplicity : undefined;
  const culprit = (count <= 2 * orbitals ? spec.multiplicity : undefined) ?? spec.electrons ?? spec;
  return locating(culprit.where, () => spinCounts(orbitals, count, spec.multiplicity?.value ?? usual));
}

/** Checks that no key asks for what only electrons could give. */
export function expectNoElectrons({ multiplicity, taper }: HamiltonianSpec): void {
  for (const [key, given] of Object.entries({ multiplicity, taper })) {
    if (given?.value) refuse(given, `${key} needs the Hartree-Fock state; give hamiltonian.electrons too`);
  }
}

export function checkTaperable({ labels }: Hamiltonian, { taper, wires }: HamiltonianSpec): void {
  if (taper?.value && (labels || wires)) refuse(taper, 'tapering removes qubits, so it cannot go with labelled wires');
}

/** A qubit operator with the electrons that the spec or its file gives it, if any. */
export function attachElectrons(
  bare: Hamiltonian,
  spec: HamiltonianSpec,
  warn: Warn,
  stated?: StatedElectrons,
): Hamiltonian {
  const layout = electronLayoutOf(spec, stated?.mapping);
  const { mapping, spinOrder } = layout;
  const count = spec.electrons?.value ?? stated?.count;
  if (count === undefined) {
    expectNoElectrons(spec);
    if (mapping !== 'jordan-wigner' || spinOrder !== 'interleaved')
      warn(
        'mapping and spin_order say how a qubit operator was made, and have no effect without hamiltonian.electrons',
      );
    return bare;
  }
  checkTaperable(bare, spec);
  const operator = operatorOf(bare);
  const encoding = bare.qubits % 2 ? undefined : createEncoding({ orbitals: bare.qubits / 2, mapping, spinOrder });
  const fitting = encoding && (conservesElectrons(operator, encoding) ? encoding : conservingLayout(bare));
  if (!fitting && conservesNumber(operator, createModeEncoding(bare.qubits, mapping)))
    return withSpinlessFermions(bare, count, mapping, spec);
  if (!encoding) {
    refuse(
      spec.electrons ?? spec,
      `electrons need two qubits for each orbital, but the operator has ${counted(bare.qubits, 'qubit')}, ` +
        `and read as ${mapping} it does not conserve a number of spinless fermions either; ` +
        `if the last one is idle, set qubits: ${bare.qubits + 1}, and if it is tapered already, set ansatz.initial_state instead`,
    );
  }
  const reference = referenceOf(spec, encoding, stated ?? { count });
  const electrons = { encoding, reference };
  let warning = fitting === encoding ? undefined : conservationWarning(encoding, fitting);
  if (stated?.hartreeFock === undefined) {
    warning ??= orbitalOrderWarning(bare, electrons);
    if (!spec.mapping && !spec.spinOrder) warning ??= layoutWarning(bare, electrons);
  }
  if (warning) warn(warning);
  return withElectrons(bare, reference, layout);
}

/** An operator with its total number of fermions, where no pairing of its modes into orbitals conserves more. */
function withSpinlessFermions(bare: Hamiltonian, count: number, mapping: string, spec: HamiltonianSpec): Hamiltonian {
  const { electrons, multiplicity, taper } = spec;
  const modes = counted(bare.qubits, 'mode');
  if (count > bare.qubits) refuse(electrons ?? spec, `${counted(count, 'electron')} do not fit in ${modes}`);
  for (const [key, given] of Object.entries({ multiplicity, taper })) {
    if (!given?.value) continue;
    refuse(given, `${key} needs alpha and beta counts, but this operator conserves only their total; leave ${key} out`);
  }
  const facts = [bare.description, `${counted(count, 'spinless fermion')} in ${modes}`];
  const spinless = { count, encoding: createModeEncoding(bare.qubits, mapping) };
  return { ...bare, spinless, description: facts.filter(Boolean).join(', ') };
}

/** The first orbitals filled, unless the file gives a Hartree-Fock state with these electrons. */
function referenceOf(spec: HamiltonianSpec, encoding: Encoding, stated: StatedElectrons): Determinant {
  const { orbitals, qubits, decode } = encoding;
  const counts = spinCountsOf(spec, orbitals, stated);
  if (stated.hartreeFock !== undefined && stated.hartreeFock >> BigInt(qubits) === 0n) {
    const { alpha, beta } = determinantOf(encoding, decode(stated.hartreeFock));
    if (alpha.length === counts.alpha && beta.length === counts.beta) return { alpha, beta };
  }
  return { alpha: range(counts.alpha), beta: range(counts.beta) };
}
