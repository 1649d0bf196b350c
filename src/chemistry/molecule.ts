import { InputError, type Location, locating } from '../errors.js';
import { addScaled } from '../linalg/vectors.js';
import { counted } from '../text/format.js';
import type { BasisSet, CorePotential } from './basis/basis-set.js';
import { type Species, symbolOf } from './elements.js';

/** x, y and z. */
export type Position = readonly number[];

/** To move one, write `{ ...atom, position }`, so that it stays a ghost or keeps its potential. */
export interface Atom extends Species {
  /** What the basis set puts in place of the inner electrons. */
  readonly potential?: CorePotential;
  /** In bohr. */
  readonly position: Position;
}

export interface ElectronCounts {
  readonly alpha: number;
  readonly beta: number;
}

export interface Molecule {
  readonly atoms: readonly Atom[];
  readonly basis: BasisSet;
  readonly electrons: ElectronCounts;
  /** Take the lowest Hartree-Fock solution even if it lacks the symmetry of the nuclei. */
  readonly breakSymmetry?: boolean;
  /** Move the atoms onto the point group that they nearly have. */
  readonly symmetrize?: boolean;
}

export type LengthUnit = 'angstrom' | 'bohr';

/** CODATA 2018. */
export const BOHRS_PER: Readonly<Record<LengthUnit, number>> = { angstrom: 1 / 0.529177210903, bohr: 1 };

/** An atom as the user gave it, in the user's unit. */
export interface WrittenAtom extends Species {
  readonly coordinates: Position;
  locate(): Location;
}

/** The limit on basis functions, whose repulsion integrals take 1.6 GB. Every atom has one, so it limits atoms too. */
export const MAX_BASIS_FUNCTIONS = 200;
/**
 * The limits of a geometry, in bohr. Nuclei any closer were meant to be one, and coordinates any larger lose the digits
 * that bonds need.
 */
const MIN_DISTANCE = 0.01;
const MAX_COORDINATE = 1e5;

export const distance = (a: Position, b: Position): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** Whether one geometry is the other, moved, turned or mirrored, to 1e-8 bohr. */
export const haveSameDistances = (first: readonly Position[], second: readonly Position[]): boolean =>
  first.every((from, i) =>
    first.every((to, j) => Math.abs(distance(from, to) - distance(second[i], second[j])) < 1e-8),
  );

/** The charge that the electrons and the other nuclei see: none for a ghost, and less the core of a potential. */
export const nuclearCharge = ({ element, ghost, potential }: Atom): number =>
  ghost ? 0 : element - (potential?.electrons ?? 0);

/** Such as "He" or "ghost-He". */
export const labelOf = ({ element, ghost }: Species): string => `${ghost ? 'ghost-' : ''}${symbolOf(element)}`;

/** Whether a symmetry may exchange the two. */
export const areAlike = (a: Atom, b: Atom): boolean => a.element === b.element && !a.ghost === !b.ghost;

/** The atoms that are no ghosts. */
export const realAtoms = <Each extends Species>(atoms: readonly Each[]): Each[] => atoms.filter(({ ghost }) => !ghost);

/** Converts to bohr, gives the atoms the basis set's potentials, and refuses what cannot be a molecule. */
export function placeAtoms(written: readonly WrittenAtom[], unit: LengthUnit, basis: BasisSet): Atom[] {
  if (realAtoms(written).length === 0)
    throw new InputError('all of these atoms are ghosts, so there are no electrons', written[0].locate());
  const atoms: Atom[] = [];
  for (const { element, ghost, coordinates, locate } of written) {
    if (atoms.length === MAX_BASIS_FUNCTIONS) {
      const problem = `${counted(written.length, 'atom')} are past the limit of ${MAX_BASIS_FUNCTIONS} basis functions`;
      throw new InputError(problem, locate());
    }
    const position = coordinates.map((value) => value * BOHRS_PER[unit]);
    const atom = ghost ? { element, ghost, position } : { element, potential: basis.potentialOf(element), position };
    locating(locate, () => checkPosition(atom, atoms));
    atoms.push(atom);
  }
  return atoms;
}

/** Refuses a geometry that is not these atoms, in this order, at possible positions. */
export function checkMovedAtoms(atoms: readonly Atom[], moved: readonly Atom[]): void {
  const [expected, found] = [atoms, moved].map((list) => list.map(labelOf).join(' '));
  if (found !== expected) throw new InputError(`the molecule's atoms are ${expected}, but the geometry has ${found}`);
  if (moved.some((atom, i) => nuclearCharge(atom) !== nuclearCharge(atoms[i])))
    throw new InputError("the geometry's atoms have other core potentials than the molecule's");
  for (const [i, atom] of moved.entries()) checkPosition(atom, moved.slice(0, i));
}

function checkPosition(atom: Atom, earlier: readonly Atom[]): void {
  const { position } = atom;
  const name = `atom ${earlier.length + 1} (${labelOf(atom)})`;
  if (!position.every((value) => Math.abs(value) <= MAX_COORDINATE))
    throw new InputError(`${name} lies more than ${MAX_COORDINATE} bohr from the origin; check its coordinates`);
  const twin = earlier.findIndex((other) => distance(other.position, position) < MIN_DISTANCE);
  if (twin >= 0) throw new InputError(`${name} is in the same place as atom ${twin + 1}; move or remove one of them`);
}

/** The mean position of the protons. Ghosts count as the atoms that they stand for. */
export function centreOfCharge(atoms: readonly Atom[]): Position {
  const centre = [0, 0, 0];
  const protons = atoms.reduce((sum, { element }) => sum + element, 0);
  for (const { element, position } of atoms) addScaled(centre, element / protons, position);
  return centre;
}

export function nuclearRepulsion(atoms: readonly Atom[]): number {
  let energy = 0;
  for (const [i, a] of atoms.entries()) {
    for (const b of atoms.slice(0, i))
      energy += (nuclearCharge(a) * nuclearCharge(b)) / distance(a.position, b.position);
  }
  return energy;
}

/** Those that core potentials replace do not count. */
export function countElectrons(atoms: readonly Atom[], charge: number): number {
  const protons = atoms.reduce((sum, atom) => sum + nuclearCharge(atom), 0);
  if (charge < protons) return protons - charge;
  const where = atoms.some(({ potential }) => potential) ? ' outside its core potentials' : '';
  throw new InputError(
    `a charge of ${charge} leaves ${formulaOf(atoms)} no electrons${where}; it must be below ${protons}`,
  );
}

/** The state of highest spin projection; by default that of the lowest multiplicity. */
export function splitBySpin(electrons: number, multiplicity = 1 + (electrons % 2)): ElectronCounts {
  const unpaired = multiplicity - 1;
  if (unpaired >= 0 && unpaired <= electrons && (electrons - unpaired) % 2 === 0) {
    return { alpha: (electrons + unpaired) / 2, beta: (electrons - unpaired) / 2 };
  }
  const allowed = `${electrons % 2 ? 'even, from 2' : 'odd, from 1'} to ${electrons + 1}`;
  throw new InputError(
    `multiplicity ${multiplicity} is impossible with ${counted(electrons, 'electron')}: it must be ${allowed}; change it or the charge`,
  );
}

/**
 * The formula as chemists write it: carbon and then hydrogen lead, and so does the hydrogen of HF, H2O and their like.
 * Ghosts are left out.
 */
export function formulaOf(atoms: readonly Atom[]): string {
  const symbols = realAtoms(atoms).map(({ element }) => symbolOf(element));
  const withCount = (symbol: string): string => {
    const count = symbols.filter((each) => each === symbol).length;
    return count === 0 ? '' : symbol + (count > 1 ? count : '');
  };
  const formula = [...new Set([...(symbols.includes('C') ? ['C', 'H'] : []), ...symbols])].map(withCount).join('');
  return formula.replace(/^(F|Cl|Br|I)(H)$|^([OS]\d*|Se|Te)(H\d+)$/, '$2$1$4$3');
}

/** What the formula and the basis set's name leave out, such as "2 ghost atoms" and "core potential for 28 electrons of I". */
export function describeSpecialAtoms(atoms: readonly Atom[]): string[] {
  const ghosts = atoms.length - realAtoms(atoms).length;
  const cores = atoms.flatMap(({ element, potential }) =>
    potential ? `core potential for ${counted(potential.electrons, 'electron')} of ${symbolOf(element)}` : [],
  );
  return [...new Set(cores), ...(ghosts > 0 ? [counted(ghosts, 'ghost atom')] : [])];
}

export function chargeOf({ atoms, electrons }: Molecule): number {
  return countElectrons(atoms, 0) - electrons.alpha - electrons.beta;
}
