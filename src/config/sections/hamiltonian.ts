// The `hamiltonian` section: one source, then the keys that apply to any. It is parsed here, and built elsewhere.

import { basename } from 'node:path';
import { quote } from '../../catalog.js';
import type { Located, Warn } from '../../errors.js';
import { hamiltonianOfMatrix } from '../../hamiltonians/decompose.js';
import { formats } from '../../hamiltonians/formats/formats.js';
import { readContent } from '../../hamiltonians/formats/read-content.js';
import { hamiltonianOf } from '../../hamiltonians/hamiltonian.js';
import { mappings } from '../../hamiltonians/mappings.js';
import type { HamiltonianSource, HamiltonianSpec } from '../../hamiltonians/spec.js';
import type { TextContext } from '../../pauli/parse.js';
import type { Register } from '../../pauli/register.js';
import { counted } from '../../text/format.js';
import { displayName, readBytes } from '../../text/read.js';
import { formatVersionOf } from '../format-version.js';
import { NO_XYZ_FILE, xyzFileOf } from '../frames.js';
import type { ConfigNode } from '../node.js';
import type { CheckedConfig, ConfigData } from '../schema/index.js';
import { readName } from './choice.js';
import { readModel } from './model.js';
import { readOrbitalKeys } from './orbitals.js';
import { readSparse } from './sparse.js';
import { readTerms } from './terms.js';

type HamiltonianSection = ConfigNode<NonNullable<ConfigData['hamiltonian']>>;

const SOURCES = ['terms', 'file', 'molecule', 'model', 'sparse'] as const;

/** Parses the section and any file that it names. It computes no integral and maps no operator. */
export async function readHamiltonianSpec(config: CheckedConfig, warn: Warn): Promise<HamiltonianSpec> {
  const section: HamiltonianSection = config.get('hamiltonian').as();
  const register = { ...readRegister(section), acceptsAmbiguity: formatVersionOf(config) === 1 };
  const [mapping, irrep] = [section.get('mapping'), section.get('irrep')];
  const source = await section.locate(() => readHamiltonianSource(section, register, config.value.seed ?? 0, warn));
  if (section.value.frame !== undefined && (source.kind !== 'molecule' || xyzFileOf(section).value === undefined))
    section.get('frame').fail(NO_XYZ_FILE);
  return {
    source,
    where: section.located.where,
    qubits: given(section.get('qubits')),
    wires: register.labels && section.get('wires').holding(register.labels),
    electrons: given(section.get('electrons')),
    multiplicity: given(section.get('multiplicity')),
    mapping: given(mapping) && mapping.holding(readName(mapping, mappings).name),
    spinOrder: given(section.get('spin_order')),
    taper: given(section.get('taper')),
    spinPure: given(section.get('spin_pure')),
    irrep: given(irrep) && irrep.holding(String(irrep.value)),
    ...(await readOrbitalKeys(section)),
    freezeCore: given(section.get('freeze_core')),
  };
}

/** A key's located value, if the user gave the key. */
function given<Value>(node: ConfigNode<Value | undefined>): Located<Value> | undefined {
  return node.value === undefined ? undefined : node.holding(node.value);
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

async function readHamiltonianSource(
  section: HamiltonianSection,
  register: TextContext,
  seed: number,
  warn: Warn,
): Promise<HamiltonianSource> {
  const { file, molecule } = section.value;
  // A molecule with no atoms gives the basis and the charge for a geometry in `file`.
  const describesFile = file !== undefined && molecule?.atoms === undefined && molecule?.xyz === undefined;
  const [source, second] = SOURCES.filter(
    (key) => section.value[key] !== undefined && !(key === 'molecule' && describesFile),
  );
  if (!source) section.fail(`hamiltonian needs one of ${SOURCES.join(', ')}`);
  if (second) section.get(second).fail(`hamiltonian takes one source, but has both ${source} and ${second}`);
  if (source !== 'file' && section.value.format)
    section.get('format').fail(`format describes a file, but the source here is ${source}`);
  switch (source) {
    case 'file':
      return readFile(section, register, warn);
    case 'molecule':
      return (await import('./molecule.js')).readMolecule(section, warn);
    case 'model':
      return readModel(section.get('model'), seed);
    case 'terms':
      return { kind: 'qubits', hamiltonian: hamiltonianOf(readTerms(section.get('terms'), register, warn)) };
    case 'sparse':
      return { kind: 'qubits', hamiltonian: hamiltonianOfMatrix(readSparse(section.get('sparse').as())) };
  }
}

async function readFile(section: HamiltonianSection, register: TextContext, warn: Warn): Promise<HamiltonianSource> {
  const file = section.get('file');
  const format = section.value.format === undefined ? undefined : readName(section.get('format'), formats);
  const name = displayName(file.path);
  const bytes = file.locate(() => readBytes(file.path));
  const { content, title } = await readContent(bytes, name, { register, warn }, format);
  if (content.kind === 'geometry')
    return (await import('./molecule.js')).readGeometryFile(content.source, section, warn);
  if (section.value.molecule)
    section.get('molecule').fail(`molecule can describe only a geometry, and ${name} is none`);
  const description = `${basename(name)}: ${title}`;
  if (content.kind === 'qubits') return { ...content, hamiltonian: { ...content.hamiltonian, description } };
  return { ...content, description };
}
