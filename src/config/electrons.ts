// The keys of the `hamiltonian` section that say which electrons there are, and how they lie on qubits.
import { type Determinant, SPINS } from '../chemistry/electronic-structure.js';
import type { Warn } from '../errors.js';
import { doubtConservation, doubtLayout, doubtOrbitalOrder } from '../hamiltonians/doubts.js';
import { type Layout, type SpinCounts, spinCounts, withElectrons } from '../hamiltonians/electronic.js';
import { createEncoding } from '../hamiltonians/encoding.js';
import type { StatedElectrons } from '../hamiltonians/formats/format.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { mappings } from '../hamiltonians/mappings.js';
import { range } from '../linalg/vectors.js';
import { hasBit } from '../pauli/bits.js';
import { counted } from '../text/format.js';
import { readName } from './choice.js';
import type { ConfigNode } from './node.js';
import type { ConfigData } from './schema/index.js';

export type HamiltonianSection = ConfigNode<NonNullable<ConfigData['hamiltonian']>>;

export function readLayout(section: HamiltonianSection, mapping = 'jordan-wigner'): Layout {
  const { spin_order: spinOrder = 'interleaved', taper = false } = section.value;
  return { mapping: readName(section.get('mapping'), mappings, mapping).name, spinOrder, taper };
}

/** `electrons` and `multiplicity`, each in place of what the source says. Its multiplicity goes only with its count. */
export function readSpinCounts(section: HamiltonianSection, orbitals: number, source: StatedElectrons): SpinCounts {
  const { electrons = source.count, multiplicity } = section.value;
  const culprit = multiplicity === undefined || electrons > 2 * orbitals ? 'electrons' : 'multiplicity';
  const usual = electrons === source.count ? source.multiplicity : undefined;
  return section.get(culprit).locate(() => spinCounts(orbitals, electrons, multiplicity ?? usual));
}

/** Checks that no key asks for what only electrons could give. */
export function expectNoElectrons(section: HamiltonianSection): void {
  for (const key of ['multiplicity', 'taper'] as const) {
    if (section.value[key])
      section.get(key).fail(`${key} needs the Hartree-Fock state; give hamiltonian.electrons too`);
  }
}

/** The first orbitals filled, unless the file gives a Hartree-Fock state with these electrons. */
function readReference(
  section: HamiltonianSection,
  qubits: number,
  layout: Layout,
  stated: StatedElectrons,
): Determinant {
  if (qubits % 2 === 1) {
    section
      .get('electrons')
      .fail(
        `electrons need two qubits for each orbital, but the operator has ${counted(qubits, 'qubit')}; ` +
          `if the last one is idle, set qubits: ${qubits + 1}, and if it is tapered already, set ansatz.initial_state instead`,
      );
  }
  const orbitals = qubits / 2;
  const counts = readSpinCounts(section, orbitals, stated);
  if (stated.hartreeFock !== undefined && stated.hartreeFock >> BigInt(qubits) === 0n) {
    const { mode, decode } = createEncoding({ orbitals, mapping: layout.mapping, spinOrder: layout.spinOrder });
    const occupation = decode(stated.hartreeFock);
    const [alpha, beta] = SPINS.map((spin) => range(orbitals).filter((p) => hasBit(occupation, mode(p, spin))));
    if (alpha.length === counts.alpha && beta.length === counts.beta) return { alpha, beta };
  }
  return { alpha: range(counts.alpha), beta: range(counts.beta) };
}

/** A qubit operator with the electrons that the config or its file gives it, if any. */
export function readElectrons(
  bare: Hamiltonian,
  section: HamiltonianSection,
  warn: Warn,
  stated?: StatedElectrons,
): Hamiltonian {
  const layout = readLayout(section, stated?.mapping);
  const count = section.value.electrons ?? stated?.count;
  if (count === undefined) {
    expectNoElectrons(section);
    if (layout.mapping !== 'jordan-wigner' || layout.spinOrder !== 'interleaved')
      warn(
        'mapping and spin_order say how a qubit operator was made, and have no effect without hamiltonian.electrons',
      );
    return bare;
  }
  if (layout.taper && (bare.labels || section.value.wires))
    section.get('taper').fail('tapering removes qubits, so it cannot go with labelled wires');
  const reference = readReference(section, bare.qubits, layout, stated ?? { count });
  const encoding = createEncoding({ orbitals: bare.qubits / 2, mapping: layout.mapping, spinOrder: layout.spinOrder });
  const electrons = { encoding, reference };
  let doubt = doubtConservation(bare, electrons);
  if (stated?.hartreeFock === undefined) {
    doubt ??= doubtOrbitalOrder(bare, electrons);
    if ((section.value.mapping ?? section.value.spin_order) === undefined) doubt ??= doubtLayout(bare, electrons);
  }
  if (doubt) warn(doubt);
  return withElectrons(bare, reference, layout);
}
