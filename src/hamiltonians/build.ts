// From a recipe to a Hamiltonian. Each kind of source has its builder in sources/.
import { locating, refuse } from '../errors.js';
import { counted } from '../text/format.js';
import type { Hamiltonian } from './hamiltonian.js';
import { buildFromModel, buildFromModes, buildFromQubits, buildFromReady } from './sources/operators.js';
import type { BuildOptions, HamiltonianSpec } from './spec.js';

/** Does the work that a spec describes: integrals, Hartree-Fock, the active space, the mapping and tapering. */
export async function buildHamiltonian(spec: HamiltonianSpec, options: BuildOptions): Promise<Hamiltonian> {
  const build = spec.spinPure?.value || spec.irrep ? buildForSoughtStates : buildSource;
  const hamiltonian = await locating(spec.where, () => build(spec, options));
  checkQubitCount(spec, hamiltonian);
  return { ...hamiltonian, labels: spec.wires?.value ?? hamiltonian.labels };
}

/** Refuses a spec that cannot be built, as far as that shows without a molecule's integrals. Other sources are built. */
export async function checkHamiltonian(
  spec: HamiltonianSpec,
  options: Pick<BuildOptions, 'warn' | 'limit'>,
): Promise<void> {
  if (spec.source.kind !== 'molecule') {
    await buildHamiltonian(spec, options);
    return;
  }
  const { value: molecule, where } = spec.source.molecule;
  const { checkMolecule } = await import('./sources/molecule.js');
  await locating(where, () => checkMolecule(molecule, spec, options.limit));
}

async function buildForSoughtStates(spec: HamiltonianSpec, options: BuildOptions): Promise<Hamiltonian> {
  const { withSoughtStates } = await import('./sources/sought-states.js');
  return withSoughtStates(await buildSource({ ...spec, taper: undefined }, options), spec);
}

async function buildSource(spec: HamiltonianSpec, options: BuildOptions): Promise<Hamiltonian> {
  const { source } = spec;
  if (source.kind === 'molecule')
    return (await import('./sources/molecule.js')).buildFromMolecule(source, spec, options);
  if (options.geometry || options.orbitals)
    refuse(spec, 'only a molecule has atoms to move and orbitals to change; start from a geometry');
  expectNoChoiceOfOrbitals(spec);
  if (source.kind === 'integrals')
    return (await import('./sources/integrals.js')).buildFromIntegrals(source, spec, options);

  expectNoActiveSpace(spec);
  switch (source.kind) {
    case 'model':
      return buildFromModel(source, spec, options.warn);
    case 'modes':
      return buildFromModes(source, spec, options.warn);
    case 'qubits':
      return buildFromQubits(source, spec, options.warn);
    case 'ready':
      return buildFromReady(source, spec, options.warn);
  }
}

function expectNoChoiceOfOrbitals({ active, optimizeOrbitals, orbitalsFrom }: HamiltonianSpec): void {
  const problem = "needs a molecule's atoms and basis set: start from a geometry";
  if (optimizeOrbitals) refuse(optimizeOrbitals, `optimize_orbitals ${problem}`);
  if (orbitalsFrom) refuse(orbitalsFrom, `orbitals_from ${problem}`);
  if (!active || active.value.kind === 'canonical') return;
  const way = { avas: 'atomic orbitals', natural: 'natural orbitals', irreps: 'irreps' }[active.value.kind];
  refuse(active, `an active space by ${way} ${problem}, or give electrons and orbitals alone`);
}

function expectNoActiveSpace({ active, freezeCore }: HamiltonianSpec): void {
  const problem = "needs a molecule's orbitals: start from a geometry or an FCIDUMP";
  if (active) refuse(active, `active ${problem}`);
  if (freezeCore?.value) refuse(freezeCore, `freeze_core ${problem}`);
}

function checkQubitCount({ qubits, wires }: HamiltonianSpec, hamiltonian: Hamiltonian): void {
  const declared = qubits ?? (wires && { ...wires, value: wires.value.length });
  // `qubits` may also count the operator as it was written, before tapering.
  const untapered = wires ? undefined : 2 * (hamiltonian.electrons?.encoding.orbitals ?? 0);
  if (declared && declared.value !== hamiltonian.qubits && declared.value !== untapered)
    refuse(declared, `this Hamiltonian has ${counted(hamiltonian.qubits, 'qubit')}, not ${declared.value}`);
}
