// The `molecule` section, and an XYZ file or a Z-matrix that stands for one.
import type { Static } from '@sinclair/typebox';
import { quote } from '../../catalog.js';
import { speciesOf } from '../../chemistry/elements.js';
import {
  type Atom,
  countElectrons,
  type ElectronCounts,
  placeAtoms,
  splitBySpin,
  type WrittenAtom,
} from '../../chemistry/molecule.js';
import type { Warn } from '../../errors.js';
import { type Geometry, parseAtoms, parseCoordinate } from '../../hamiltonians/formats/xyz/xyz.js';
import { opensAsZMatrix } from '../../hamiltonians/formats/z-matrix/layout.js';
import { readZMatrix } from '../../hamiltonians/formats/z-matrix/z-matrix.js';
import type { MoleculeSource } from '../../hamiltonians/spec.js';
import { counted } from '../../text/format.js';
import type { Source } from '../../text/source.js';
import { NO_XYZ_FILE, readFrame } from '../frames.js';
import type { ConfigNode } from '../node.js';
import type { moleculeSection } from '../schema/molecule.js';
import { readBasis } from './basis.js';

type MoleculeSection = ConfigNode<Static<ReturnType<typeof moleculeSection>> | undefined>;

/** `section` is the whole `hamiltonian` section, here and below. */
export function readMolecule(section: ConfigNode, warn: Warn): MoleculeSource {
  const molecule: MoleculeSection = section.child('molecule').as();
  const [atoms, xyz] = [molecule.get('atoms'), molecule.get('xyz')];
  if (atoms.value !== undefined && xyz.value !== undefined) xyz.fail('a molecule takes atoms or xyz, not both');
  if (xyz.value !== undefined) return readGeometryFile(xyz.readFile(), section, warn);
  const sources = typeof atoms.value === 'string' ? [atoms.source] : atoms.items().map(asText);
  if (opensAsZMatrix(sources.map(({ text }) => text).join('\n')))
    return moleculeAt(readZMatrix(sources, warn), section, warn);
  const written = readAtoms(atoms);
  if (written.length === 0) atoms.fail('a molecule needs atoms, such as atoms: "H 0 0 0; H 0 0 0.74", or xyz: FILE');
  return moleculeAt({ atoms: written }, section, warn);
}

/** The geometry is that of `source`; the `molecule` section, if there is one, gives the rest. */
export function readGeometryFile(source: Source, section: ConfigNode, warn: Warn): MoleculeSource {
  if (!opensAsZMatrix(source.text))
    return moleculeAt(readFrame(source, section, warn, givenChargeAndSpin(section)), section, warn);
  if (section.child('frame').value !== undefined) section.child('frame').fail(NO_XYZ_FILE);
  return moleculeAt(readZMatrix([source], warn), section, warn);
}

/** An item of `atoms`, which is text or a list of fields. */
function asText(item: ConfigNode): Source {
  return Array.isArray(item.value) ? { text: item.value.flat().join(' '), locate: item.located.where } : item.source;
}

function givenChargeAndSpin(section: ConfigNode): Pick<Geometry, 'charge' | 'multiplicity'> {
  const molecule: MoleculeSection = section.child('molecule').as();
  const outer = section.child('multiplicity').as<number | undefined>();
  return { charge: molecule.value?.charge, multiplicity: molecule.value?.multiplicity ?? outer.value };
}

function readAtoms(node: ConfigNode): WrittenAtom[] {
  if (typeof node.value === 'string') return parseAtoms(node.source);
  return node.items().flatMap((item) => {
    if (typeof item.value === 'string') return parseAtoms(item.source);
    // PySCF and OpenFermion put the coordinates in a list of their own.
    const entries = item.items().flatMap((entry) => (Array.isArray(entry.value) ? entry.items() : entry));
    const [label, ...numbers] = entries;
    if (numbers.length !== 3)
      item.fail(`an atom is [element, x, y, z], but this has ${counted(entries.length, 'entry', 'entries')}`);
    const coordinates = numbers.map(
      (each) =>
        parseCoordinate(String(each.value)) ??
        each.fail(`expected a coordinate, but found ${quote(String(each.value))}`),
    );
    return { ...label.locate(() => speciesOf(String(label.value))), coordinates, locate: item.located.where };
  });
}

function moleculeAt(geometry: Geometry, section: ConfigNode, warn: Warn): MoleculeSource {
  const molecule: MoleculeSection = section.child('molecule').as();
  const unit = molecule.value?.unit ?? 'angstrom';
  if (geometry.mentionsBohr && molecule.value?.unit === undefined) {
    warn('the geometry speaks of bohr, but XYZ is read in angstrom; set hamiltonian.molecule.unit to say which');
  }
  const basis = readBasis(molecule.get('basis'), molecule.value?.cartesian, geometry.atoms, warn);
  const atoms = placeAtoms(geometry.atoms, unit, basis);
  const charge = molecule.value?.charge ?? geometry.charge ?? 0;
  const electrons = readElectronCounts(section, atoms, charge, geometry.multiplicity);
  const { break_symmetry: breakSymmetry, symmetrize } = molecule.value ?? {};
  return { kind: 'molecule', molecule: molecule.holding({ atoms, basis, electrons, breakSymmetry, symmetrize }), unit };
}

function readElectronCounts(
  section: ConfigNode,
  atoms: readonly Atom[],
  charge: number,
  stated?: number,
): ElectronCounts {
  const molecule = section.child('molecule');
  const count = molecule.child('charge').locate(() => countElectrons(atoms, charge));
  const declared = section.child('electrons');
  if (declared.value !== undefined && declared.value !== count) {
    declared.fail(
      `this molecule has ${counted(count, 'electron')}; set hamiltonian.molecule.charge or hamiltonian.active.electrons instead`,
    );
  }
  const [inner, outer] = [molecule, section].map((node) => node.child('multiplicity').as<number | undefined>());
  if (inner.value && outer.value && inner.value !== outer.value) {
    outer.fail(`the multiplicity is ${outer.value} here, but ${inner.value} under molecule; give it once`);
  }
  const multiplicity = inner.value ? inner : outer;
  return multiplicity.locate(() => splitBySpin(count, multiplicity.value ?? stated));
}
