// The `hamiltonian` section: one source, then the keys that apply to whatever it gave.
import { basename } from 'node:path';
import { quote } from '../catalog.js';
import type { SizeLimit } from '../chemistry/active-space.js';
import { lowestDeterminant } from '../chemistry/determinant.js';
import type { ElectronicStructure } from '../chemistry/electronic-structure.js';
import type { Warn } from '../errors.js';
import { hamiltonianOfMatrix } from '../hamiltonians/decompose.js';
import { fromIntegrals } from '../hamiltonians/electronic.js';
import { mapModes } from '../hamiltonians/encoding.js';
import type { StatedElectrons } from '../hamiltonians/formats/format.js';
import { formats, readContent } from '../hamiltonians/formats/formats.js';
import { type Hamiltonian, hamiltonianOf } from '../hamiltonians/hamiltonian.js';
import type { Register } from '../pauli/register.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { counted } from '../text/format.js';
import { displayName, readBytes } from '../text/read.js';
import { applyActiveSpace, describeActiveSpace } from './active-space.js';
import { readName } from './choice.js';
import { expectNoElectrons, type HamiltonianSection, readElectrons, readLayout, readSpinCounts } from './electrons.js';
import { readModel } from './model.js';
import type { Chemistry } from './molecule.js';
import type { Config } from './schema/index.js';
import { readSparse } from './sparse.js';
import { readTerms } from './terms.js';

const SOURCES = ['terms', 'file', 'molecule', 'model', 'sparse'] as const;

interface Reading {
  readonly section: HamiltonianSection;
  readonly register: Register;
  readonly warn: Warn;
  readonly limit?: SizeLimit;
}

/** A molecule that does not fit `limit` is refused before its integrals are computed. */
export async function readHamiltonian(config: Config, warn: Warn, limit?: SizeLimit): Promise<Hamiltonian> {
  if (!config.value.hamiltonian) config.fail(`the config needs a hamiltonian, with one of ${SOURCES.join(', ')}`);
  const section: HamiltonianSection = config.get('hamiltonian').as();
  const register = readRegister(section);
  const hamiltonian = await section.locate(() => readSource({ section, register, warn, limit }));
  const { qubits, labels = hamiltonian.labels } = register;
  const declared = qubits ?? register.labels?.length;
  // Before tapering, the count is that of the operator as it was written.
  const untapered = register.labels ? undefined : 2 * (hamiltonian.electrons?.encoding.orbitals ?? 0);
  if (declared !== undefined && declared !== hamiltonian.qubits && declared !== untapered) {
    section
      .get(qubits === undefined ? 'wires' : 'qubits')
      .fail(`this Hamiltonian has ${counted(hamiltonian.qubits, 'qubit')}, not ${declared}`);
  }
  return { ...hamiltonian, labels };
}

function readRegister(section: HamiltonianSection): Register {
  const { qubits, wires } = section.value;
  const labels = new Set<string>();
  for (const wire of section.get('wires').items()) {
    const label = String(wire.value);
    if (labels.has(label)) wire.fail(`the wire ${quote(label)} is listed twice`);
    if (!/^[^()[\]'"\p{Cc}]+$/u.test(label) || label !== label.trim())
      wire.fail(`${quote(label)} cannot label a wire: use text with no brackets or quotes`);
    labels.add(label);
  }
  if (wires && qubits !== undefined && qubits !== wires.length)
    section.get('qubits').fail(`qubits is ${qubits}, but wires has ${counted(wires.length, 'label')}`);
  return { qubits, labels: wires && [...labels] };
}

async function readSource(reading: Reading): Promise<Hamiltonian> {
  const { section, register, warn, limit } = reading;
  const { file, molecule } = section.value;
  // A molecule with no atoms gives the basis and the charge for a geometry in `file`.
  const describesFile = file !== undefined && molecule?.atoms === undefined && molecule?.xyz === undefined;
  const [source, second] = SOURCES.filter(
    (key) => section.value[key] !== undefined && !(key === 'molecule' && describesFile),
  );
  if (!source) section.fail(`hamiltonian needs one of ${SOURCES.join(', ')}`);
  if (second) section.get(second).fail(`hamiltonian takes one source, but has both ${source} and ${second}`);
  if (source === 'file') return readFile(reading);
  if (section.value.format) section.get('format').fail(`format describes a file, but the source here is ${source}`);
  if (source === 'molecule') {
    const { readMolecule } = await import('./molecule.js');
    return ofIntegrals(await readMolecule(section, warn, limit), section);
  }

  expectNoActiveSpace(section);
  if (source === 'model') return readModel(section, warn);
  if (source === 'terms') return ofQubits(hamiltonianOf(readTerms(section.get('terms'), register)), reading);
  return ofQubits(hamiltonianOfMatrix(readSparse(section.get('sparse').as())), reading);
}

async function readFile(reading: Reading): Promise<Hamiltonian> {
  const { section, register, warn, limit } = reading;
  const file = section.get('file');
  const format = section.value.format === undefined ? undefined : readName(section.get('format'), formats, '');
  const name = displayName(file.path);
  const bytes = file.locate(() => readBytes(file.path));
  const { content, title } = await readContent(bytes, name, { register, warn }, format);
  if (content.kind === 'geometry') {
    const { readXyzMolecule } = await import('./molecule.js');
    return ofIntegrals(await readXyzMolecule(content.source, section, warn, limit), section);
  }
  if (section.value.molecule)
    section.get('molecule').fail(`molecule can describe only a geometry, and ${name} is none`);
  const description = `${basename(name)}: ${title}`;
  if (content.kind === 'integrals') {
    const structure = applyActiveSpace(refilled(content.structure, section), section, warn, limit);
    const facts = [description, describeActiveSpace(structure, section)];
    return ofIntegrals({ structure, description: facts.filter(Boolean).join(', ') }, section);
  }
  expectNoActiveSpace(section);
  if (content.kind === 'modes') return { ...ofModes(content.sentence, reading), description };
  return ofQubits({ ...content.hamiltonian, description }, reading, content.stated);
}

function expectNoActiveSpace(section: HamiltonianSection): void {
  for (const key of ['active', 'freeze_core'] as const) {
    if (section.value[key])
      section.get(key).fail(`${key} needs a molecule's orbitals: start from a geometry or an FCIDUMP`);
  }
}

function ofIntegrals({ structure, description }: Chemistry, section: HamiltonianSection): Hamiltonian {
  return { ...fromIntegrals(structure, readLayout(section)), description };
}

/** An operator that is given electrons is taken for a molecule's. */
function ofQubits(operator: Hamiltonian, { section, warn }: Reading, stated?: StatedElectrons): Hamiltonian {
  const hamiltonian = readElectrons(operator, section, warn, stated);
  return hamiltonian.electrons ? { ...hamiltonian, unit: 'hartree' } : hamiltonian;
}

/** The same orbitals, with the config's electrons in place of the file's. */
function refilled(structure: ElectronicStructure, section: HamiltonianSection): ElectronicStructure {
  const { integrals, reference } = structure;
  const [alpha, beta] = [reference.alpha.length, reference.beta.length];
  if (section.value.electrons === undefined && section.value.multiplicity === undefined) return structure;
  const counts = readSpinCounts(section, integrals.orbitals, {
    count: alpha + beta,
    multiplicity: Math.abs(alpha - beta) + 1,
  });
  return { ...structure, reference: lowestDeterminant(integrals, counts.alpha, counts.beta) };
}

/** A fermion operator, whose modes keep their numbers: `spin_order` says what those mean. */
function ofModes(onModes: PauliSentence, reading: Reading): Hamiltonian {
  const { section } = reading;
  const mapped = hamiltonianOf(mapModes(onModes, readLayout(section).mapping));
  if (section.value.electrons !== undefined) return ofQubits(mapped, reading);
  expectNoElectrons(section);
  return mapped;
}
